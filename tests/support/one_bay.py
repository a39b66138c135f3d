"""One-bay frames as whole models, for `buckle` to check the characteristic equations against."""

import math

import exactframe as ef


def _stiffness(value, rigid, absent):
    if value == math.inf:
        return rigid
    return absent if value == 0 else float(value)


def whole_frame(
    shape, E, Ic, lc, Ib, lb, Kf, Kc, Kb, eta_c=0, eta_b=0, pitch=30, braced="BD", loads="eaves"
):
    """A unit load on each column. The brace is shared among the eaves named in `braced`."""

    def section(inertia, eta):
        return {"E": E, "I": [inertia, inertia * (1 + eta) ** 2], "A": "rigid"}

    run, rise = lb * math.cos(math.radians(pitch)), lb * math.sin(math.radians(pitch))
    span = lb if shape == "portal" else 2 * run
    nodes = {"A": [0, 0], "B": [0, lc], "D": [span, lc], "E": [span, 0]}
    joint = _stiffness(Kc, "rigid", "pinned")
    members = {
        "left": {"from": "A", "to": "B", "section": "column"},
        "right": {"from": "E", "to": "D", "section": "column"},
    }
    if shape == "portal":
        members["beam"] = {"from": "B", "to": "D", "section": "roof", "joints": [joint, joint]}
        # An inextensible beam carries the brace's force across.
        braced = "D"
    else:
        nodes["C"] = [run, lc + rise]
        for eave in "BD":
            members[eave] = {"from": "C", "to": eave, "section": "roof", "joints": ["rigid", joint]}
    base = {"x": "fixed", "y": "fixed", "rotation": _stiffness(Kf, "fixed", "free")}
    brace = {"x": _stiffness(Kb / len(braced), "fixed", "free")}
    patterns = {
        "eaves": [{"node": eave, "Fy": -1} for eave in "BD"],
        "ridge": [{"node": "C", "Fy": -2}],
        "roof": [{"member": eave, "qy": -2 / span, "projected": True} for eave in "BD"],
    }
    return ef.Model(
        nodes=nodes,
        sections={"column": section(Ic, eta_c), "roof": section(Ib, eta_b)},
        members=members,
        supports={"A": base, "E": base, **dict.fromkeys(braced, brace)},
        loads=patterns[loads],
    )


def whole_frame_load(shape, **frame):
    return ef.buckle(whole_frame(shape, **frame)).load_factors[0]
