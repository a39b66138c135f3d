"""Frames for tests, as plain dicts in kN and m."""

import copy
from itertools import pairwise

import numpy as np

E = 210e6
COLUMN = {"E": E, "I": 7.76e-5, "A": 7.68e-3}
BEAM = {"E": E, "I": 8.36e-5, "A": 5.38e-3}
LENGTH = 5.0
EULER = np.pi**2 * E * COLUMN["I"] / LENGTH**2


def member(start, end, section, joints=("rigid", "rigid")):
    return {"from": start, "to": end, "section": section, "joints": list(joints)}


def column(base="fixed", top=None, loads=({"node": "B", "Fy": -1},), **section):
    return {
        "nodes": {"A": [0, 0], "B": [0, LENGTH]},
        "sections": {"s": COLUMN | section},
        "members": {"c": member("A", "B", "s")},
        "supports": {"A": base} | ({"B": top} if top else {}),
        "loads": list(loads),
    }


def storeys(count=1, bays=1, base="fixed", joints=("rigid", "rigid"), **section):
    """A regular frame with a unit load on every joint; node "s_b" is at storey s and line b."""
    grid = [(s, b) for s in range(count + 1) for b in range(bays + 1)]
    members = {f"c{s}_{b}": member(f"{s - 1}_{b}", f"{s}_{b}", "column") for s, b in grid if s}
    members |= {
        f"b{s}_{b}": member(f"{s}_{b - 1}", f"{s}_{b}", "beam", joints) for s, b in grid if s and b
    }
    return {
        "nodes": {f"{s}_{b}": [5.0 * b, 4.0 * s] for s, b in grid},
        "sections": {"column": COLUMN | section, "beam": BEAM | section},
        "members": members,
        "supports": {f"0_{b}": base for b in range(bays + 1)},
        "loads": [{"node": f"{s}_{b}", "Fy": -1} for s, b in grid if s],
    }


def _section(random, rigid):
    inertia, area = 1e-4 * random.uniform(0.4, 3), 6e-3 * random.uniform(0.5, 2)
    kind = random.integers(3 if rigid else 4)
    if kind == 3:
        plates = {"flange_width": 0.18, "flange_thickness": 0.011, "web_thickness": 0.006}
        return {"E": E, "depth": random.uniform(0.2, 0.6, 2).tolist(), **plates}
    if kind == 0:
        return {"E": E, "I": inertia, "A": "rigid" if rigid else area}
    return {
        "E": E,
        "I": [inertia, inertia * 8 ** random.uniform(-1, 1)],
        "taper": 2 if kind == 1 else random.uniform(1, 5),
        "A": "rigid" if rigid else [area, area * random.uniform(0.5, 2)],
    }


def random_frame(seed):
    """A skewed gable with a lean-to: any mix of sections, joints, supports and loads."""
    random = np.random.default_rng(seed)
    corners = {
        "A": (0, 0),
        "B": (0, 4),
        "C": (4, 5.5),
        "D": (8, 4),
        "E": (8, 0),
        "F": (12, 3),
        "G": (12, 0),
    }
    nodes = {
        name: (point + random.uniform(-0.5, 0.5, 2)).tolist() for name, point in corners.items()
    }

    def joint(*more):
        kinds = [
            "rigid",
            "rigid",
            10 ** random.uniform(3.5, 5),
            {"fixity": random.uniform(0.3, 0.95)},
            *more,
        ]
        return kinds[random.integers(len(kinds))]

    def support():
        springs = {"x": random.uniform(1e4, 1e5), "y": "fixed", "rotation": random.uniform(0, 1e4)}
        return ["fixed", "pinned", springs][random.integers(3)]

    members, loads = {}, []
    for name in "AB", "BC", "CD", "ED", "DF", "GF":
        joints = [joint("pinned") if name == "DF" else joint() for _ in range(2)]
        members[name] = member(*name[:: random.choice([1, -1])], name, joints)
        if random.random() < 0.4:
            spread = {"qx": random.uniform(-3, 3), "qy": random.uniform(-10, 2)}
            flags = {"projected": random.random() < 0.5, "constant": random.random() < 0.3}
            loads.append({"member": name, **spread, **flags})
    for name in "BCDF":
        forces = {
            "Fx": random.uniform(-10, 10),
            "Fy": random.uniform(-100, -10),
            "M": random.uniform(-9, 9),
        }
        loads.append({"node": name, **forces, "constant": name != "B" and random.random() < 0.3})
    return {
        "nodes": nodes,
        "sections": {name: _section(random, random.random() < 0.25) for name in members},
        "members": members,
        "supports": {name: support() for name in "AEG"},
        "loads": loads,
    }


def enriched_frame(seed):
    """`random_frame` with any mix of shear, foundations, written laws, flanges and haunches."""
    model, random = random_frame(seed), np.random.default_rng([seed, 1])
    for name, one in model["members"].items():
        section, kind = model["sections"][name], random.integers(5)
        plates = {
            "E": E,
            "top_flange": {"width": 0.2, "thickness": random.uniform(0.008, 0.02)},
            "bottom_flange": {"width": random.uniform(0.1, 0.3), "thickness": 0.01},
            "web_thickness": 0.007,
        }
        if kind == 0:
            law = f"2e-4*exp({random.uniform(-1.5, 1.5):.3f}*s)*(1 + 0.3*sin(4*s))"
            section = {"E": E, "I": {"along": law}, "A": {"along": "6e-3/(1 + s^2)"}}
        elif kind == 1:
            section = plates | {"depth": random.uniform(0.2, 0.6, 2).tolist()}
        elif kind == 2:
            section = plates | {"depth": 0.3}
            haunches = [{"length": random.uniform(0.3, 1.4), "depth": d} for d in (0.5, 0.7)]
            one["haunches"] = [h if random.random() < 0.7 else "none" for h in haunches]
        if random.random() < 0.5:
            areas = [2e-3, [1e-3, 3e-3], "web" if "depth" in section else 5e-4]
            section["shear_area"] = areas[random.integers(3)]
        if random.random() < 0.3:
            one["foundation"] = [500, [0, 3000], {"along": "2000*s*(1 - s)"}][random.integers(3)]
        model["sections"][name] = section
    return model


def loaded_frame(seed):
    """`enriched_frame` with any mix of loads, on an inclined support, with bowed members."""
    model, random = enriched_frame(seed), np.random.default_rng([seed, 2])
    for section in model["sections"].values():
        if section.get("A") == "rigid":
            section["A"] = 5e-3
    model["supports"] |= {"A": "fixed", "G": {"x": 3e4, "y": "fixed", "angle": random.normal()}}
    model["loads"].append({"node": "A", "uy": -1e-4, "rz": 1e-5, "constant": seed % 2 == 0})

    def pair():
        return random.uniform(-6, 3, 2).tolist()

    for name in model["members"]:
        kinds = [
            {"at": float(random.choice([0, 0.7, 1.6])), "Fx": 5, "Fy": -30, "M": random.normal()},
            {"qx": pair(), "qy": pair(), "projected": True},
            {"qn": pair(), "qy": -2, "over": [0.3, 1.9]},
            {"self_weight": True, "constant": True},
            {"temperature": random.uniform(-2, 2)},
        ]
        for number in random.choice(len(kinds), 2, replace=False):
            model["loads"].append(
                {"member": name, "constant": random.random() < 0.3} | kinds[number]
            )
    return model | {"imperfections": {"bows": {"AB": 0.02, "CD": -0.01}}}


def scaled(model, factor):
    """The model with its growing loads multiplied."""
    model = copy.deepcopy(model)
    for load in model["loads"]:
        for key in load.keys() & {"Fx", "Fy", "M", "qx", "qy", "qn", "temperature", "uy", "rz"}:
            load[key] = np.multiply(load[key], 1 if load.get("constant") else factor).tolist()
    return model


def _between(section, start, end):
    """The section of the part between two fractions of a member."""
    part, x = dict(section), np.array([start, end])
    if "depth" in section:
        part["depth"] = np.interp(x, [0, 1], section["depth"]).tolist()
    elif isinstance(section["I"], list):
        growth = np.log(section["I"][1] / section["I"][0]) / section.get("taper", 2)
        for key in "IA":
            if isinstance(section[key], list):
                first, last = section[key]
                part[key] = (
                    first * (last / first) ** (np.log1p(np.expm1(growth) * x) / growth)
                ).tolist()
    return part


def divided(model, name, count):
    """The model with one member cut into pieces. Its joints must not be given as fixities."""
    model = copy.deepcopy(model)
    old = model["members"].pop(name)
    names = [old["from"], *(f"{name}.{k}" for k in range(1, count)), old["to"]]
    points = np.linspace(model["nodes"][old["from"]], model["nodes"][old["to"]], count + 1)
    model["nodes"] |= dict(zip(names, points.tolist(), strict=True))
    spread = [load for load in model["loads"] if load.get("member") == name]
    model["loads"] = [load for load in model["loads"] if load not in spread]
    for k, ends in enumerate(pairwise(names)):
        piece = f"{name}/{k}"
        joints = (
            old["joints"][0] if k == 0 else "rigid",
            old["joints"][1] if k == count - 1 else "rigid",
        )
        model["sections"][piece] = _between(
            model["sections"][old["section"]], k / count, (k + 1) / count
        )
        model["members"][piece] = member(*ends, piece, joints)
        model["loads"] += [load | {"member": piece} for load in spread]
    return model


def reversed_members(model):
    """The same frame with every member drawn the other way."""
    model = copy.deepcopy(model)
    for one in model["members"].values():
        one["from"], one["to"], one["joints"] = one["to"], one["from"], one["joints"][::-1]
    for section in model["sections"].values():
        section |= {key: value[::-1] for key, value in section.items() if isinstance(value, list)}
    return model


def braced_tower(count, bays, brace_inertia=8e-7, crossed=False):
    """A regular frame under wind and floor loads, with pin-ended braces in its first bay."""
    model = storeys(count, bays)
    model["sections"]["brace"] = {"E": E, "I": brace_inertia, "A": 7.6e-4}
    pins = ("pinned", "pinned")
    for s in range(1, count + 1):
        model["members"][f"d{s}"] = member(f"{s}_0", f"{s - 1}_1", "brace", pins)
        if crossed:
            model["members"][f"e{s}"] = member(f"{s - 1}_0", f"{s}_1", "brace", pins)
    model["loads"] = [{"node": f"{s}_0", "Fx": 10} for s in range(1, count + 1)]
    model["loads"] += [{"member": name, "qy": -30} for name in model["members"] if name[0] == "b"]
    return model


def irregular_frame(seed, largest_ratio=1e14, size=None, stubs=0.2):
    """Uneven storeys and bays, with braces, short stubs, a bracket, and very stiff members."""
    random = np.random.default_rng(seed)
    count, bays = size or (int(random.integers(1, 5)), int(random.integers(1, 4)))
    model = storeys(count, bays, str(random.choice(["fixed", "pinned"])))
    nodes, members, sections = model["nodes"], model["members"], model["sections"]
    sections["brace"] = {"E": E, "I": 10 ** random.uniform(-6.5, -5), "A": 8e-4}
    for name in nodes:
        nodes[name] = (nodes[name] + random.uniform(-0.4, 0.4, 2) * (seed % 3 > 0)).tolist()
    model["loads"] = []
    for s in range(1, count + 1):
        model["loads"].append({"node": f"{s}_0", "Fx": random.uniform(2, 10)})
        for b in range(1, bays + 1):
            model["loads"].append({"member": f"b{s}_{b}", "qy": -random.uniform(2, 15)})
            if random.random() < 0.3:
                ends = f"{s}_{b - 1}", f"{s - 1}_{b}"
                members[f"d{s}_{b}"] = member(*ends, "brace", ("pinned", "pinned"))
    for name in [name for name in members if name[0] == "c" and random.random() < stubs]:
        bottom, top = (np.array(nodes[members[name][key]]) for key in ("from", "to"))
        nodes[f"{name} cut"] = (top + (bottom - top) * 10 ** random.uniform(-5, -2)).tolist()
        members[f"{name} stub"] = member(f"{name} cut", members[name]["to"], "column")
        members[name]["to"] = f"{name} cut"
    nodes["tip"] = np.add(nodes[f"{count}_{bays}"], (0.4, 0)).tolist()
    members["bracket"] = member(f"{count}_{bays}", "tip", "beam")
    model["loads"].append({"node": "tip", "Fy": -40})
    share = random.choice([0.1, 0.3, 0.7])
    for name, one in members.items():
        if "stub" not in name and (name == "bracket" or random.random() < share):
            ratio, keys = largest_ratio ** random.uniform(0.3, 1), random.choice(["I", "A", "IA"])
            usual = sections[one["section"]]
            sections[name] = usual | {key: usual[key] * ratio for key in keys}
            one["section"] = name
    return model
