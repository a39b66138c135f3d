"""A third route: high-order finite elements, sharing nothing with the package.

It reads a model as a plain dict of bare numbers, with linear joints. An axially rigid member takes
only uniform loads, and its frame no settlement. The freedoms of a node are in its support's axes.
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


def _group(load):
    return int(not load.get("constant"))


def _spread(load, x, area, chord):
    """The loads along and across a member, at these distances from its start."""
    length = np.hypot(*chord)
    cos, sin = chord / length
    first, last = load.get("over", (0, length))
    qx, qy, qn = (
        np.interp(x, [first, last], np.broadcast_to(load.get(key, 0), 2), left=0, right=0)
        for key in ("qx", "qy", "qn")
    )
    if load.get("projected"):
        qx, qy = qx * abs(sin), qy * abs(cos)
    if load.get("self_weight"):
        qy = qy - 78.5 * area
    return qx * cos + qy * sin, qy * cos - qx * sin + qn


def _matrix(terms, dx):
    total = sum(_integral(a, _times_width(c, dx), b) for c, a, b in terms)
    return (total + total.T) / 2


class Mesh:
    """Every field is a row of coefficients on all the freedoms."""

    def __init__(self, model, energy=usual_energy, elements=ELEMENTS):
        self.model, self.first = model, {name: 3 * i for i, name in enumerate(model["nodes"])}
        self._energy, self._elements = energy, elements
        self.size = 3 * len(self.first) + sum(map(self._most_freedoms, model["members"]))
        self._used = 3 * len(self.first)
        self.elastic, self.loads = np.zeros((self.size, self.size)), np.zeros((self.size, 2))
        self.fields, self.held, self.ties = {}, [], []
        self.settled = np.zeros((self.size, 2))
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
            for name in np.atleast_1d(load.get("node", [])):
                group, forces = _group(load), [load.get(key, 0) for key in ("Fx", "Fy", "M")]
                self.loads[:, group] += np.dot(forces, self.node(name))
                own = self.first[name] + np.arange(3)
                self.settled[own, group] += [load.get(key, 0) for key in ("ux", "uy", "rz")]
        diagonal = self.elastic.diagonal() + sum(tie**2 for tie in self.ties)
        free = np.setdiff1d(np.flatnonzero(diagonal), self.held)
        self.basis = np.eye(self.size)[:, free]
        self.free_ties = np.reshape(self.ties, (-1, self.size)) @ self.basis
        self.kept = (
            self.basis @ scipy.linalg.null_space(self.free_ties) if self.ties else self.basis
        )

    def node(self, name):
        """ux, uy and rz in global axes."""
        support = self.model.get("supports", {}).get(name)
        angle = support.get("angle", 0) if isinstance(support, dict) else 0
        x, y, turn = (self._row(self.first[name] + axis) for axis in range(3))
        cos, sin = np.cos(angle), np.sin(angle)
        return np.array([cos * x - sin * y, sin * x + cos * y, turn])

    def _loads_on(self, name):
        return [one for one in self.model["loads"] if name in np.atleast_1d(one.get("member", []))]

    def _breaks(self, name):
        loads = self._loads_on(name)
        return {x for one in loads for x in [*one.get("over", ()), one.get("at")] if x}

    def _most_freedoms(self, name):
        member = self.model["members"][name]
        haunches = sum(haunch != "none" for haunch in member.get("haunches", ()))
        parts = 1 + haunches + len(self._breaks(name))
        fields = 3 if "shear_area" in self.model["sections"][member["section"]] else 2
        return 2 + parts * self._elements * fields * DEGREE

    def _row(self, index=None):
        if index is None:
            index, self._used = self._used, self._used + 1
        return np.eye(1, self.size, index)[0]

    def _end(self, member, side, rigidity_over_length, cos, sin):
        """u, w and theta at one end of a member."""
        node, joint = member[("from", "to")[side]], member.get("joints", ["rigid"] * 2)[side]
        ux, uy, turn = self.node(node)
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
        for s in (distance / length for distance in self._breaks(name)):
            for number, part in enumerate(parts):
                if part.start + 1e-12 < s < part.end - 1e-12:
                    parts[number : number + 1] = part._replace(end=s), part._replace(start=s)
                    break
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
        axial, heating = np.zeros(2), np.zeros(2)
        places = np.array([*(low for _, low, _ in cells), 1]) * length
        for load in self._loads_on(name):
            group = _group(load)
            along_it, across = _spread(load, x * length, f["EA"] / section["E"], chord)
            axial[group] += along_it[0]
            heating[group] += 12e-6 * load.get("temperature", 0)
            self.loads[:, group] += (dx * along_it) @ u + (dx * across) @ w
            if "at" in load:
                Fx, Fy, M = (load.get(key, 0) for key in ("Fx", "Fy", "M"))
                point = points[abs(places - load["at"]).argmin()]
                self.loads[:, group] += np.dot([Fx * cos + Fy * sin, Fy * cos - Fx * sin, M], point)
        self.loads += np.outer((f["EA"] * dx) @ strain, heating)
        bow = self.model.get("imperfections", {}).get("bows", {}).get(name, 0)
        tie = None if area else len(self.ties)
        if not area:
            self.ties.append(ends[1][0] - ends[0][0])
        self.fields[name] = {
            "x": x * length, "dx": dx, "w": w, "M": f["EI"][:, None] * f["curvature"], "tie": tie,
            "N": f["EA"][:, None] * strain, "beyond": np.outer((1 - x) * length, axial),
            "per_load": per_load, "heated": np.outer(f["EA"], heating), "slope": f["slope"],
            "initial_slope": bow * np.pi / length * np.cos(np.pi * x),
        }  # fmt: skip

    def solve(self, groups, tensions=None):
        """Displacements, and each member's tension at its Gauss points; under these, if given."""
        matrix, loads, settled = self.elastic, self.loads @ groups, self.settled @ groups
        if tensions is not None:
            matrix = matrix + self.geometric(tensions)
            for name, f in self.fields.items():
                loads = loads - (tensions[name] * f["initial_slope"] * f["dx"]) @ f["slope"]
        right = self.kept.T @ (loads - matrix @ settled)
        moves = settled + self.kept @ np.linalg.solve(self.kept.T @ matrix @ self.kept, right)
        ties = np.linalg.lstsq(self.free_ties.T, self.basis.T @ (loads - matrix @ moves))[0]
        return moves, {
            name: f["N"] @ moves - f["heated"] @ groups
            if f["tie"] is None
            else ties[f["tie"]] + f["beyond"] @ groups
            for name, f in self.fields.items()
        }

    def geometric(self, tensions):
        return sum(_matrix(f["per_load"], -tensions[n] * f["dx"]) for n, f in self.fields.items())

    def load_factors(self, modes):
        return self.modes(modes)[0]

    def modes(self, count):
        """The factors, and the displacements of each in a row."""
        constant, growing = (self.geometric(self.solve(case)[1]) for case in np.eye(2))
        pencil = (
            self.kept.T @ matrix @ self.kept for matrix in (-growing, self.elastic + constant)
        )
        inverses, vectors = scipy.linalg.eigh(*pencil)
        return 1 / inverses[::-1][:count], (self.kept @ vectors).T[::-1][:count]

    def analyse(self, order):
        moves, tensions = self.solve(np.ones(2))
        for _ in range(60 * (order - 1)):
            before, (moves, tensions) = moves, self.solve(np.ones(2), tensions)
            if abs(moves - before).max() < 1e-11 * abs(moves).max():
                break
        return moves, tensions
