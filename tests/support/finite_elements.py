"""A third route: high-order finite elements, sharing nothing with the package.

It reads a model as a plain dict of bare numbers, with linear joints.
"""

from itertools import pairwise

import numpy as np
import scipy.linalg
from numpy.polynomial import Legendre, Polynomial
from support.sections import along, stretches

ELEMENTS, DEGREE = 3, 11
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(DEGREE + 6)
_R, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2
_HERMITE = [[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]
_SUPPORTS = {"fixed": ("x", "y", "rotation"), "pinned": ("x", "y"), "roller": ("y",)}


def _legendre(k):
    return Legendre.basis(k, domain=[0, 1])


_BENDING = [
    *map(Polynomial, _HERMITE),
    *(_legendre(k).integ(2, lbnd=0) for k in range(2, DEGREE - 1)),
]
_AXIAL = [
    Polynomial([1, -1]),
    Polynomial([0, 1]),
    *(_legendre(k).integ(lbnd=0) for k in range(1, DEGREE)),
]
_W, _DW, _DDW = (np.array([f.deriv(n)(_R) for f in _BENDING]).T for n in range(3))
_U, _DU = (np.array([f.deriv(n)(_R) for f in _AXIAL]).T for n in range(2))


def _integral(left, weight, right):
    return left.T @ (right * weight[:, None])


def _times_width(value, dx):
    return np.broadcast_to(value, dx.shape) * dx


def usual_energy(f, member):
    """The energy per length as terms (c, a, b), each meaning c a b/2; and those that P multiplies.

    `f` holds the fields at the Gauss points. `f["GAs"]` is 0 in a member without shear.
    """
    shear_strain = f["slope"] - f["theta"]
    return [
        (f["EI"], f["curvature"], f["curvature"]),
        (f["GAs"], shear_strain, shear_strain),
        (along(member.get("foundation", 0))(f["s"]), f["w"], f["w"]),
    ], [(-1, f["slope"], f["slope"])]


def _matrix(terms, dx):
    total = sum(_integral(a, _times_width(c, dx), b) for c, a, b in terms)
    return (total + total.T) / 2


class Mesh:
    """Every field is a row of coefficients on all the freedoms."""

    def __init__(self, model, energy=usual_energy, elements=ELEMENTS):
        self.model, self.first = model, {name: 3 * i for i, name in enumerate(model["nodes"])}
        self._energy, self._elements = energy, elements
        self.size = 3 * len(self.first) + sum(map(self._most_freedoms, model["members"].values()))
        self._used = 3 * len(self.first)
        self.elastic, self.loads = np.zeros((self.size, self.size)), np.zeros((self.size, 2))
        self.fields, self.held, self.ties = {}, [], []
        for name, member in model["members"].items():
            self._add_member(name, member)
        for name, support in model.get("supports", {}).items():
            support = (
                dict.fromkeys(_SUPPORTS[support], "fixed") if isinstance(support, str) else support
            )
            for axis, key in enumerate(("x", "y", "rotation")):
                if support.get(key) == "fixed":
                    self.held.append(self.first[name] + axis)
                else:
                    self.elastic[self.first[name] + axis, self.first[name] + axis] += support.get(
                        key, 0
                    )
        for load in model["loads"]:
            if "node" in load:
                forces = [load.get(key, 0) for key in ("Fx", "Fy", "M")]
                self.loads[
                    self.first[load["node"]] + np.arange(3), int(not load.get("constant"))
                ] += forces
        diagonal = self.elastic.diagonal() + sum(tie**2 for tie in self.ties)
        free = np.setdiff1d(np.flatnonzero(diagonal), self.held)
        self.basis = np.eye(self.size)[:, free]
        self.free_ties = np.reshape(self.ties, (-1, self.size)) @ self.basis
        self.kept = (
            self.basis @ scipy.linalg.null_space(self.free_ties) if self.ties else self.basis
        )

    def _most_freedoms(self, member):
        parts = 1 + sum(haunch != "none" for haunch in member.get("haunches", ()))
        fields = 3 if "shear_area" in self.model["sections"][member["section"]] else 2
        return 2 + parts * self._elements * fields * DEGREE

    def _row(self, index=None):
        if index is None:
            index, self._used = self._used, self._used + 1
        return np.eye(1, self.size, index)[0]

    def _end(self, member, side, rigidity_over_length, cos, sin):
        """u, w and theta at one end of a member."""
        node, joint = member[("from", "to")[side]], member.get("joints", ["rigid"] * 2)[side]
        ux, uy, turn = (self._row(self.first[node] + axis) for axis in range(3))
        if joint != "rigid":
            if isinstance(joint, dict):
                joint = 3 * rigidity_over_length / (1 / joint["fixity"] - 1)
            node_turn, turn = turn, self._row()
            self.elastic += (0 if joint == "pinned" else joint) * np.outer(*[node_turn - turn] * 2)
        return cos * ux + sin * uy, cos * uy - sin * ux, turn

    def _continuous(self, first, last, h):
        """A field with these end values, and its derivative."""
        rows = np.array([first, last, *(self._row() for _ in _AXIAL[2:])])
        return _U @ rows, _DU @ rows / h

    def _element(self, section, part, ends, s, h):
        (u0, w0, t0), (u1, w1, t1) = ends
        E = section["E"]
        f = {"s": s, "dx": _WEIGHTS * h, "EI": E * part.inertia(s), "EA": 0 * s, "GAs": 0 * s}
        if part.shear_area:
            f["GAs"] = section.get("G", E / 2.6) * part.shear_area(s)
            f["w"], f["slope"] = self._continuous(w0, w1, h)
            f["theta"], f["curvature"] = self._continuous(t0, t1, h)
        else:
            w = np.array([w0, h * t0, w1, h * t1, *(self._row() for _ in _BENDING[4:])])
            f["w"], f["slope"], f["curvature"] = _W @ w, _DW @ w / h, _DDW @ w / h**2
            f["theta"] = f["slope"]
        if part.area:
            f["EA"] = E * part.area(s)
            f["u"], f["strain"] = self._continuous(u0, u1, h)
        return f

    def _add_member(self, name, member):
        section = self.model["sections"][member["section"]]
        chord = np.subtract(*(self.model["nodes"][member[key]] for key in ("to", "from")))
        length = np.hypot(*chord)
        cos, sin = chord / length
        parts = stretches(section, member, length)
        ends = [
            self._end(member, side, section["E"] * parts[-side].inertia(side) / length, cos, sin)
            for side in (0, 1)
        ]
        cells, steps = [], np.linspace(0, 1, self._elements + 1)
        for part in parts:
            cuts = ((1 + part.eta) ** steps - 1) / part.eta if abs(part.eta) > 1e-3 else steps
            cells += [(part, *two) for two in pairwise(part.start + (part.end - part.start) * cuts)]
        points = [ends[0], *([self._row() for _ in range(3)] for _ in cells[1:]), ends[1]]
        elements = [
            self._element(section, part, two, low + _R * (high - low), (high - low) * length)
            for (part, low, high), two in zip(cells, pairwise(points), strict=True)
        ]
        f = {key: np.concatenate([one[key] for one in elements]) for key in elements[0]}
        x, dx, w, area = f["s"], f["dx"], f["w"], parts[0].area
        u = f["u"] if area else np.outer(np.ones_like(x), ends[0][0])
        strain = f["strain"] if area else 0 * w
        unloaded, per_load = self._energy(f | {"L": length}, member)
        self.elastic += _matrix([*unloaded, (f["EA"], strain, strain)], dx)
        axial = np.zeros(2)
        for load in self.model["loads"]:
            if name in np.atleast_1d(load.get("member", [])):
                qx, qy = load.get("qx", 0), load.get("qy", 0)
                if load.get("projected"):
                    qx, qy = qx * abs(sin), qy * abs(cos)
                case = int(not load.get("constant"))
                axial[case] += qx * cos + qy * sin
                self.loads[:, case] += dx @ ((qx * cos + qy * sin) * u + (qy * cos - qx * sin) * w)
        tie = None if area else len(self.ties)
        if not area:
            self.ties.append(ends[1][0] - ends[0][0])
        self.fields[name] = {
            "x": x * length, "dx": dx, "w": w, "M": f["EI"][:, None] * f["curvature"], "tie": tie,
            "N": f["EA"][:, None] * strain, "beyond": np.outer((1 - x) * length, axial),
            "per_load": per_load,
        }  # fmt: skip

    def solve(self, cases, geometric=0):
        """Displacements, and each member's tension at its Gauss points."""
        matrix, loads = self.elastic + geometric, self.loads @ cases
        moves = self.kept @ np.linalg.solve(self.kept.T @ matrix @ self.kept, self.kept.T @ loads)
        ties = np.linalg.lstsq(self.free_ties.T, self.basis.T @ (loads - matrix @ moves))[0]
        return moves, {
            name: f["N"] @ moves if f["tie"] is None else ties[f["tie"]] + f["beyond"] @ cases
            for name, f in self.fields.items()
        }

    def geometric(self, tensions):
        return sum(_matrix(f["per_load"], -tensions[n] * f["dx"]) for n, f in self.fields.items())

    def load_factors(self, modes):
        constant, growing = (self.geometric(self.solve(case)[1]) for case in np.eye(2))
        pencil = (
            self.kept.T @ matrix @ self.kept for matrix in (-growing, self.elastic + constant)
        )
        return 1 / scipy.linalg.eigh(*pencil, eigvals_only=True)[::-1][:modes]

    def analyse(self, order):
        moves, tensions = self.solve(np.ones(2))
        for _ in range(60 * (order - 1)):
            before, (moves, tensions) = moves, self.solve(np.ones(2), self.geometric(tensions))
            if abs(moves - before).max() < 1e-11 * abs(moves).max():
                break
        return moves, tensions
