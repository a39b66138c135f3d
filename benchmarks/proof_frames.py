"""Small irregular frames, each from its seed, with every kind of member, joint and load."""

import math
import random
from itertools import pairwise
from typing import Any

import exactframe as ef

Table = dict[str, Any]
# A section that varies takes twenty times as long to prove, so few members have one.
_VARYING = 0.07


class Draw(random.Random):
    """Numbers of four digits, as a person would write them."""

    def between(self, low: float, high: float) -> float:
        return float(f"{self.uniform(low, high):.4g}")

    def size(self, low: float, high: float) -> float:
        """Evenly in its logarithm."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.4g}")

    def chance(self, probability: float) -> bool:
        return self.random() < probability


def irregular_frame(seed: int, attempt: int = 0) -> tuple[ef.Model, int]:
    """The model, and the number of modes to ask for."""
    draw = Draw(f"{seed}/{attempt}")
    nodes, bars, bases = _layout(draw)
    tables: Table = {"nodes": nodes, "sections": {}, "members": {}, "loads": []}
    # Equal members give double roots and close pairs.
    shared = _section(draw) if draw.chance(0.2) else None
    for number, ends in enumerate(bars):
        name, length = f"m{number}", math.dist(*(nodes[end] for end in ends))
        section = tables["sections"][name] = shared or _section(draw, draw.chance(_VARYING))
        start, end = ends if draw.chance(0.7) else reversed(ends)
        keys = _member_keys(draw, section, length)
        tables["members"][name] = {"from": start, "to": end, "section": name, **keys}
        if draw.chance(0.25):
            tables["loads"].append({"member": name, **_member_load(draw, section, length)})
    tables["supports"] = {node: _support(draw) for node in bases}
    for node in nodes:
        if node not in bases:
            tables["loads"].append({"node": node, **_node_load(draw, shared is not None)})
            if draw.chance(0.15):
                tables["supports"][node] = {"x": draw.choice(["fixed", draw.size(1, 1e7)])}
        elif tables["supports"][node] == "fixed" and draw.chance(0.1):
            tables["loads"].append({"node": node, "uy": draw.between(-0.003, 0.003)})
    for load in tables["loads"]:
        load["constant"] = draw.chance(0.12)
    if draw.chance(0.1):
        tables["imperfections"] = {"sway": draw.between(-0.01, 0.01)}
    return ef.Model(**tables), draw.choice([1, 1, 1, 1, 2, 3])


def _layout(draw: Draw) -> tuple[Table, list[tuple[str, str]], list[str]]:
    storeys, bays = draw.choice([(1, 0), (2, 0), (1, 1), (1, 1), (1, 1), (1, 1), (1, 2), (2, 1)])
    height, span = draw.between(2.5, 7), draw.between(3, 12)
    skew = draw.choice([0, 0, 0.001, 0.3, 0.8])
    grid = [[f"n{level}{line}" for line in range(bays + 1)] for level in range(storeys + 1)]
    nodes = {
        name: tuple(round(place + draw.uniform(-skew, skew), 4) for place in (i * span, j * height))
        for j, row in enumerate(grid)
        for i, name in enumerate(row)
    }
    bars = [pair for line in zip(*grid, strict=True) for pair in pairwise(line)]
    bars += [pair for row in grid[1:] for pair in pairwise(row)]
    if bays and draw.chance(0.3):
        left, right = bars.pop()
        across, up = (sum(pair) / 2 for pair in zip(nodes[left], nodes[right], strict=True))
        nodes["ridge"] = round(across, 4), round(up + draw.between(0.2, 3), 4)
        bars += [(left, "ridge"), ("ridge", right)]
    if bays and draw.chance(0.25):
        bars.append((grid[0][0], grid[1][1]))
    return nodes, bars, grid[0]


def _section(draw: Draw, varies: bool = False) -> Table:
    I, A, depth = draw.size(2e-6, 2e-3), draw.size(1e-3, 3e-2), draw.between(0.25, 0.7)
    plates = {"flange_width": 0.2, "flange_thickness": 0.012, "web_thickness": 0.008}
    ratio = draw.size(0.35, 3)
    prismatic: list[Table] = [
        *[{"I": I, "A": A}] * 4,
        {"I": I, "A": "rigid"},
        {"I": I, "A": A, "shear_area": draw.size(1e-3, 1e-2)},
        {"I": draw.size(1e-9, 1e-1), "A": draw.size(1e-4, 10)},
        {"profile": draw.choice(["IPE300", "HEA240", "W14x48"])},
        {"depth": depth, **plates},
        {"diameter": depth / 2, "thickness": 0.008},
    ]
    varying: list[Table] = [
        {"I": (I, I * ratio), "A": A, "taper": draw.choice([1, 2, 2, 3, 4, draw.between(0.5, 5)])},
        {"I": (I, I * ratio), "A": (A, A * draw.size(0.6, 1.6))},
        {"depth": (depth, round(depth * ratio**0.4, 3)), **plates},
        {"I": {"along": f"{I}*exp({draw.between(-1, 1)}*s)"}, "A": A},
    ]
    return {"E": draw.choice([2.1e8, 2e8, 7e7]), **draw.choice(varying if varies else prismatic)}


def _member_keys(draw: Draw, section: Table, length: float) -> Table:
    keys: Table = {"joints": (_joint(draw), _joint(draw))}
    if draw.chance(0.06):
        keys["foundation"] = draw.size(1, 2e4)
    if "profile" in section and draw.chance(0.12):
        keys["haunches"] = ({"length": round(length / 5, 2), "depth": 0.5}, "none")
    return keys


def _joint(draw: Draw) -> Any:
    others = ["pinned", draw.size(1, 1e9), {"fixity": draw.between(0.01, 0.99)}]
    return draw.choice(others) if draw.chance(0.3) else "rigid"


def _support(draw: Draw) -> Any:
    spring = {"x": "fixed", "y": "fixed", "rotation": draw.size(1, 1e8)}
    sloping = {"x": draw.size(1e2, 1e7), "y": "fixed", "angle": draw.between(-0.7, 0.7)}
    return draw.choice(["fixed", "fixed", "fixed", "pinned", "pinned", spring, spring, sloping])


def _node_load(draw: Draw, is_even: bool) -> Table:
    if is_even:
        return {"Fy": -100}
    return {"Fx": draw.between(-30, 30), "Fy": draw.between(-300, 40), "M": draw.between(-9, 9)}


def _member_load(draw: Draw, section: Table, length: float) -> Table:
    q = draw.between(-30, 5)
    first, last = (round(length * draw.uniform(low, low + 0.45), 3) for low in (0, 0.5))
    loads: list[Table] = [
        {"qy": q, "projected": draw.chance(0.3)},
        {"qn": q},
        {"qx": (q / 4, 0), "qy": (0, q)},
        {"qy": q, "over": (first, last)},
        {"at": draw.choice([0, first, last]), "Fx": q, "Fy": 5 * q, "M": q},
        {"temperature": draw.between(-20, 40)},
    ]
    return draw.choice(loads if section.get("A") == "rigid" else [*loads, {"self_weight": True}])
