"""First-order end forces by the textbook stiffness method, at 60 digits.

It shares nothing with the package, and takes prismatic members with rigid or pinned joints.
"""

from decimal import Decimal, localcontext

import numpy as np

_HELD = {"fixed": (0, 1, 2), "pinned": (0, 1)}


def _member(model, name):
    """The stiffness in local axes, the rotation to those, and the fixed-end forces."""
    member = model["members"][name]
    E, I, A = (Decimal(model["sections"][member["section"]][key]) for key in "EIA")
    (x0, y0), (x1, y1) = (map(Decimal, model["nodes"][member[end]]) for end in ("from", "to"))
    L = ((x1 - x0) ** 2 + (y1 - y0) ** 2).sqrt()
    c, s = (x1 - x0) / L, (y1 - y0) / L
    stiffness = np.zeros((6, 6), object)
    stiffness[np.ix_([0, 3], [0, 3])] = np.array([[1, -1], [-1, 1]]) * (E * A / L)
    if member["joints"] != ["pinned", "pinned"]:
        shear = np.array([12, 6 * L, -12, 6 * L])
        near, far = 4 * L * L, 2 * L * L
        rows = [shear, [6 * L, near, -6 * L, far], -shear, [6 * L, far, -6 * L, near]]
        stiffness[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = np.array(rows) * (E * I / L**3)
    turn = np.zeros((6, 6), object)
    turn[:3, :3] = turn[3:, 3:] = [[c, s, 0], [-s, c, 0], [0, 0, 1]]
    q = sum(Decimal(load["qy"]) for load in model["loads"] if load.get("member") == name)
    fixed = np.array([s, c, c * L / 6, s, c, -c * L / 6]) * (-q * L / 2)
    return stiffness, turn, fixed


def _solve(matrix, right):
    work = np.column_stack([matrix, right])
    for row in range(len(work)):
        work[row] = work[row] / work[row, row]
        for other in np.flatnonzero(work[:, row] != 0):
            if other != row:
                work[other] = work[other] - work[other, row] * work[row]
    return work[:, -1]


def end_forces(model):
    """By member: N, V and M at its start and at its end, with the package's signs."""
    first = {name: 3 * number for number, name in enumerate(model["nodes"])}
    size = 3 * len(first)
    with localcontext(prec=60):
        matrix, loads, parts = np.zeros((size, size), object), np.zeros(size, object), {}
        for name, member in model["members"].items():
            places = [first[member[end]] + axis for end in ("from", "to") for axis in range(3)]
            stiffness, turn, fixed = _member(model, name)
            matrix[np.ix_(places, places)] += turn.T @ stiffness @ turn
            loads[places] -= turn.T @ fixed
            parts[name] = places, stiffness @ turn, fixed
        for load in model["loads"]:
            for axis, key in enumerate(("Fx", "Fy", "M") if "node" in load else ()):
                loads[first[load["node"]] + axis] += Decimal(load.get(key, 0))
        held = [first[node] + a for node, kind in model["supports"].items() for a in _HELD[kind]]
        free = np.setdiff1d(np.arange(size), held)
        moves = np.zeros(size, object)
        moves[free] = _solve(matrix[np.ix_(free, free)], loads[free])
        signs = np.array([-1, 1, -1, 1, -1, 1])
        return {
            name: ((stiffness @ moves[places] + fixed) * signs).astype(float)
            for name, (places, stiffness, fixed) in parts.items()
        }
