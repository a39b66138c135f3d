"""A third route: high-order finite elements, sharing nothing with the package.

It reads a model as a plain dict of bare numbers, with linear joints.
"""

import numpy as np
import scipy.linalg
from numpy.polynomial import Legendre, Polynomial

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


def _laws(section):
    """I(x), A(x) or None, and the taper's eta."""
    if "depth" in section:
        d0, d1 = np.broadcast_to(section["depth"], 2)
        b, tf, tw = (section[key] for key in ("flange_width", "flange_thickness", "web_thickness"))

        def web(x):
            return d0 + (d1 - d0) * x - 2 * tf

        return (
            lambda x: (b * (web(x) + 2 * tf) ** 3 - (b - tw) * web(x) ** 3) / 12,
            lambda x: 2 * b * tf + web(x) * tw,
            d1 / d0 - 1,
        )
    (i0, i1), n = np.broadcast_to(section["I"], 2), section.get("taper", 2)
    eta = (i1 / i0) ** (1 / n) - 1

    def area(x):
        a0, a1 = np.broadcast_to(section["A"], 2)
        return a0 * (a1 / a0) ** (np.log1p(eta * x) / np.log1p(eta) if eta else x)

    return lambda x: i0 * (1 + eta * x) ** n, None if section["A"] == "rigid" else area, eta


class Mesh:
    """Every field is a row of coefficients on all the freedoms."""

    def __init__(self, model):
        self.model, self.first = model, {name: 3 * i for i, name in enumerate(model["nodes"])}
        self.size = 3 * len(self.first) + len(model["members"]) * (2 + ELEMENTS * 2 * DEGREE)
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

    def _row(self, index=None):
        if index is None:
            index, self._used = self._used, self._used + 1
        return np.eye(1, self.size, index)[0]

    def _add_member(self, name, member):
        section = self.model["sections"][member["section"]]
        inertia, area, eta = _laws(section)
        chord = np.subtract(*(self.model["nodes"][member[key]] for key in ("to", "from")))
        length = np.hypot(*chord)
        cos, sin = chord / length
        ends = []
        for side, (key, joint) in enumerate(
            zip(("from", "to"), member.get("joints", ["rigid"] * 2), strict=True)
        ):
            ux, uy, turn = (self._row(self.first[member[key]] + axis) for axis in range(3))
            if joint != "rigid":
                if isinstance(joint, dict):
                    joint = 3 * section["E"] * inertia(side) / length / (1 / joint["fixity"] - 1)
                node_turn, turn = turn, self._row()
                self.elastic += (0 if joint == "pinned" else joint) * np.outer(
                    *[node_turn - turn] * 2
                )
            ends.append((cos * ux + sin * uy, cos * uy - sin * ux, turn))
        points = [ends[0], *([self._row() for _ in range(3)] for _ in range(ELEMENTS - 1)), ends[1]]
        steps = np.linspace(0, 1, ELEMENTS + 1)
        cuts = ((1 + eta) ** steps - 1) / eta if abs(eta) > 1e-3 else steps
        parts = []
        for k in range(ELEMENTS):
            (u0, w0, t0), (u1, w1, t1), h = *points[k : k + 2], (cuts[k + 1] - cuts[k]) * length
            w = np.array([w0, h * t0, w1, h * t1, *(self._row() for _ in _BENDING[4:])])
            u = (
                np.array([u0, u1, *(self._row() for _ in _AXIAL[2:])])
                if area
                else np.array([ends[0][0]])
            )
            x = cuts[k] + _R * h / length
            along = (_U @ u, _DU @ u / h) if area else (np.outer(np.ones_like(x), u), 0 * _W @ w)
            parts.append((x, _WEIGHTS * h, _W @ w, _DW @ w / h, _DDW @ w / h**2, *along))
        x, dx, w, slope, curvature, u, strain = map(np.concatenate, zip(*parts, strict=True))
        EI, EA = section["E"] * inertia(x), section["E"] * area(x) if area else 0 * x
        self.elastic += curvature.T @ (curvature * (EI * dx)[:, None]) + strain.T @ (
            strain * (EA * dx)[:, None]
        )
        along = np.zeros(2)
        for load in self.model["loads"]:
            if load.get("member") == name:
                qx, qy = load.get("qx", 0), load.get("qy", 0)
                if load.get("projected"):
                    qx, qy = qx * abs(sin), qy * abs(cos)
                case = int(not load.get("constant"))
                along[case] += qx * cos + qy * sin
                self.loads[:, case] += dx @ ((qx * cos + qy * sin) * u + (qy * cos - qx * sin) * w)
        tie = None if area else len(self.ties)
        if not area:
            self.ties.append(ends[1][0] - ends[0][0])
        self.fields[name] = {
            "x": x * length, "dx": dx, "w": w, "slope": slope, "M": EI[:, None] * curvature,
            "N": EA[:, None] * strain, "tie": tie, "beyond": np.outer((1 - x) * length, along),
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
        return sum(
            f["slope"].T @ (f["slope"] * (tensions[n] * f["dx"])[:, None])
            for n, f in self.fields.items()
        )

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
