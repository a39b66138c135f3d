"""A frame of work.py in OpenSeesPy, to second order.

Its best settings here are force-based elements that allow for P-delta, one section for each Gauss
point, Newton's method in one load step, and a banded solver.
"""

import math
from functools import cache
from itertools import count, pairwise
from typing import Any

import numpy as np
from work import Frame


@cache
def _gauss(points: int) -> tuple[list[float], list[float]]:
    places, weights = np.polynomial.legendre.leggauss(points)
    return ((places + 1) / 2).tolist(), (weights / 2).tolist()


def _area_and_inertia(section: dict[str, Any], s: float) -> tuple[float, float]:
    if "depth" not in section:
        return section["A"], section["I"]
    depth = section["depth"][0] * (1 - s) + section["depth"][1] * s
    width, web_depth = section["flange_width"], depth - 2 * section["flange_thickness"]
    gaps = width - section["web_thickness"]
    return width * depth - gaps * web_depth, (width * depth**3 - gaps * web_depth**3) / 12


def _elements(
    ops: Any, tags: Any, chain: list[int], section: dict[str, Any], points: int
) -> list[int]:
    places, weights = _gauss(points)
    found, rule = [], next(tags)
    if is_prismatic := "depth" not in section:
        ops.section("Elastic", rule, section["E"], *_area_and_inertia(section, 0))
        ops.beamIntegration("Legendre", rule, rule, points)
    for number, ends in enumerate(pairwise(chain)):
        if not is_prismatic:
            rule, own = next(tags), [next(tags) for _ in places]
            for tag, place in zip(own, places, strict=True):
                s = (number + place) / (len(chain) - 1)
                ops.section("Elastic", tag, section["E"], *_area_and_inertia(section, s))
            ops.beamIntegration("UserDefined", rule, points, *own, *places, *weights)
        found.append(next(tags))
        ops.element("forceBeamColumnCBDI", found[-1], *ends, 1, rule)
    return found


def _member(
    ops: Any, tags: Any, frame: Frame, name: str, numbers: dict[str, int], level: tuple[int, int]
) -> None:
    member, (pieces, points) = frame["members"][name], level
    (x0, y0), (x1, y1) = frame["nodes"][member["from"]], frame["nodes"][member["to"]]
    chain = [numbers[member["from"]], *(next(tags) for _ in range(pieces - 1))]
    chain.append(numbers[member["to"]])
    for step in range(1, pieces):
        ops.node(chain[step], x0 + (x1 - x0) * step / pieces, y0 + (y1 - y0) * step / pieces)
    for end, point, joint in zip(
        (0, -1), ((x0, y0), (x1, y1)), member.get("joints", ()), strict=False
    ):
        if joint != "rigid":
            node, chain[end] = chain[end], next(tags)
            ops.node(chain[end], *map(float, point))
            ops.equalDOF(node, chain[end], 1, 2)
            ops.uniaxialMaterial("Elastic", chain[end], joint)
            ops.element("zeroLength", next(tags), node, chain[end], "-mat", chain[end], "-dir", 3)
    elements = _elements(ops, tags, chain, frame["sections"][member["section"]], points)
    length = math.hypot(x1 - x0, y1 - y0)
    cos, sin = (x1 - x0) / length, (y1 - y0) / length
    for load in frame["loads"]:
        if load.get("member") == name:
            qx, qy = load.get("qx", 0), load.get("qy", 0) * (abs(cos) if "projected" in load else 1)
            across, along = qy * cos - qx * sin, qx * cos + qy * sin
            ops.eleLoad("-ele", *elements, "-type", "-beamUniform", across, along)


def displacement(frame: Frame, node: str, component: str, level: tuple[int, int]) -> float:
    """`level` is the number of elements in a member, and of Gauss points in an element."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.geomTransf("PDelta", 1)
    tags = count(1)
    numbers = {name: next(tags) for name in frame["nodes"]}
    for name, point in frame["nodes"].items():
        ops.node(numbers[name], *map(float, point))
    for name, kind in frame["supports"].items():
        ops.fix(numbers[name], 1, 1, int(kind == "fixed"))
    for name in frame["members"]:
        _member(ops, tags, frame, name, numbers, level)
    for load in frame["loads"]:
        if "node" in load:
            ops.load(numbers[load["node"]], float(load.get("Fx", 0)), float(load["Fy"]), 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        return math.nan
    return float(ops.nodeDisp(numbers[node], 1 + ("ux", "uy").index(component)))
