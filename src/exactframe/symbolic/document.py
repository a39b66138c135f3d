"""A frame's equations as the blocks of a document."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import sympy as sp

from exactframe.derive.member.solutions import p
from exactframe.frame.assembly.problem import Problem
from exactframe.inputs.units import NUMBER, Dimension
from exactframe.model.schema import Model
from exactframe.symbolic import theory
from exactframe.symbolic.building import Built
from exactframe.symbolic.characteristic import Characteristic, axial_forces, characteristic
from exactframe.symbolic.conditions import SymbolicFrame
from exactframe.symbolic.end_forces import end_forces
from exactframe.symbolic.members import exprel
from exactframe.symbolic.notation import equality, latex, linear_form, rounded
from exactframe.symbolic.standalone.system import System
from exactframe.symbolic.states import (
    DIGITS,
    State,
    boundary_matrix,
    member_states,
    prismatic_entries,
    u,
    with_signs,
)
from exactframe.symbolic.theory import members_named
from exactframe.symbolic.typesetting import (
    BREAK,
    Block,
    Formula,
    Heading,
    Table,
    Words,
    side_by_side,
)

# A larger matrix is only listed entry by entry. Above half that size it is listed as well.
_LARGEST_SHOWN, _LONGEST_ENTRY = 24, 200


class Document(NamedTuple):
    """All that the document is written from."""

    model: Model
    combination: str | None
    built: Built
    system: System
    states: list[State]
    closed_form: Characteristic | None

    @property
    def frame(self) -> SymbolicFrame:
        return self.built.frame

    def blocks(self) -> list[Block]:
        """In reading order."""
        sections = {
            "Buckling factor": self._result,
            "Parameters": self._parameters,
            "Members": self._members,
            "General solutions": self._solutions,
            "Slope-deflection equations": self._slope_deflection,
            "Boundary conditions": self._conditions,
            "Boundary-condition matrix": self._matrix,
        }
        found = {title: list(section()) for title, section in sections.items()}
        return [one for title, own in found.items() if own for one in (Heading(title), *own)]

    def _shown(self, expression: Any) -> Any:
        """A property that is one parameter, or 0, 1 or -1, is written in place of its symbol."""
        short = {
            symbol: value
            for state in self.states
            for symbol, value in zip(state.member.symbols, state.properties, strict=True)
            if symbol.is_Symbol and (value.is_Symbol or value in (0, 1, -1))
        }
        return with_signs(self.frame, expression.xreplace(short))

    def _result(self) -> Iterator[Block]:
        if self.combination is not None:
            yield Words(f"Combination: {self.combination}")
        yield (
            r"The load factor $\lambda$ multiplies the first-order axial forces of the loads that "
            "are not constant."
        )
        if self.built.load_factor is not None:
            yield (
                "For the values in the file, the first zero of the determinant is "
                rf"$\lambda = {rounded(self.built.load_factor)}$. The command buckle, which uses "
                f"another method, finds ${rounded(self.built.buckle_load_factor)}$."
            )
        yield from (Words(f"Warning: {warning}.") for warning in self.built.warnings)
        if self.closed_form is None:
            return
        first, *others = self.closed_form.equations
        yield "The characteristic equation is"
        yield Formula(equality(*first.args))
        if others:
            yield "That equation gives the first factor. The frame also buckles where"
            yield from (Formula(equality(*other.args)) for other in others)
        yield " ".join(self._closed_form_notes(self.closed_form))

    def _closed_form_notes(self, closed_form: Characteristic) -> Iterator[str]:
        for leader, *others in closed_form.alike:
            which = members_named([one.member.number for one in (leader, *others)])
            if leader.is_prismatic:
                own, entries = leader.member.symbols, prismatic_entries(leader.solution)
                name = u if leader.own(u) == closed_form.lone_phase else leader.own(u)
                phase = own.L * sp.sqrt(leader.own("P") / own.EI * u**2 / entries[p])
                yield f"Here ${equality(name, self._shown(phase))}$, for {which}."
            else:
                yield (
                    f"The symbols with the index {leader.member.number} belong to {which}, "
                    "and the general solutions below define them."
                )
            if others:
                yield "These members are alike for the values in the file, and must stay so."
        if idle := [state.member.number for state in self.states if not state.is_loaded]:
            yield f"The axial force in {members_named(idle)} is zero, and must stay so."
        yield "A root at zero axial force is no buckling load."

    def _unit(self, dimension: Dimension | None) -> Words:
        if dimension in (None, NUMBER):
            return Words()
        units = self.model.units
        return Words(str(dimension).replace("force", units.force).replace("length", units.length))

    def _parameters(self) -> Iterator[Block]:
        if not (definitions := self.frame.ranges.definitions):
            return
        yield "They are set in typewriter type, under the names that the Python module gives them."
        rows = [
            [
                f"${latex(d.symbol)}$",
                Words(d.name),
                f"${rounded(d.value)}$",
                self._unit(d.dimension),
            ]
            for d in definitions
        ]
        yield Table(["symbol", "name in the file", "value", "unit"], rows)
        for one in definitions:
            if one.expression.free_symbols:
                yield Formula(equality(one.symbol, one.expression))

    def _members(self) -> Iterator[Block]:
        units, nodes = self.model.units, enumerate(self.frame.data.nodes, start=1)
        yield Words(f"Lengths are in {units.length}, and forces in {units.force}.")
        yield Table(["node", "name"], [[str(number), Words(name)] for number, name in nodes])
        rows = []
        for state in self.states:
            member, (fixed, rising) = state.member, state.forces
            terms = [rounded(fixed)] * bool(fixed) + [rf"{rounded(rising)}\,\lambda"] * bool(rising)
            force = " + ".join(terms).replace("+ -", "- ") or "0"
            ends = (str(node + 1) for node in member.data.nodes)
            rows.append([str(member.number), Words(member.name), *ends, f"${force}$"])
        header = ["member", "name", "node at $a$", "node at $b$", "compression $P$"]
        yield Table(header, rows)
        yield (
            r"A member has the length $L$, the angle $\varphi$ to the $x$ axis and the rigidity "
            r"$\mathit{EI}$ at its end $a$. A unit tension stretches it by $f$. The signs of "
            "lengths and forces are those for the values in the file."
        )
        if any(state.properties.f.has(exprel) for state in self.states):
            yield r"The function $\mathrm{exprel}(x)$ is $(e^x - 1)/x$, which is 1 at zero."
        forces = axial_forces(self.frame, self.system, self.states)
        for index, state in enumerate(self.states):
            values = state.properties._asdict()
            values["eta"] = sp.exp(values.pop("growth")) - 1
            if values["eta"] == 0:
                del values["eta"], values["n"]
            values |= {"P": forces[index]} if forces else {}
            listed = (equality(state.own(name), value) for name, value in values.items())
            yield side_by_side(listed)

    def _solutions(self) -> Iterator[Block]:
        yield from theory.member_equation()
        yield "Each member is listed below under the solution that holds at the first factor."
        for name in dict.fromkeys(state.solution for state in self.states):
            numbers = [state.member.number for state in self.states if state.solution == name]
            yield from theory.general_solution(name, numbers)

    def _slope_deflection(self) -> Iterator[Block]:
        yield (
            r"In a buckling mode, node $j$ moves by $X_j$ and $Y_j$ and turns anticlockwise by "
            r"$\Theta_j$, in the axes of its support. A member's chord turns by $\psi$. Moments "
            r"are positive where they cause a positive $w''$, so the anticlockwise end moments are "
            r"$-M_a$ and $M_b$. An end whose joint is not rigid has its own rotation $\theta$. "
            "The boundary conditions for the nodes and the joints complete these equations."
        )
        for state in self.states:
            yield Heading(f"Member {state.member.number}", 2)
            for left, unit, terms in end_forces(self.frame, state):
                right = linear_form({k: self._shown(factor) for k, factor in terms.items()})
                if unit != 1 and right != "0":
                    right = rf"{latex(self._shown(unit))}\left({right}\right)"
                yield Formula(f"{latex(left)} = {right}")

    def _conditions(self) -> Iterator[Block]:
        yield (
            r"$N_i$ is a tension in member $i$. In a buckling mode the loads do not change, so the "
            r"terms in $\kappa$ and $\lambda$ drop out. With them, and with $p = 0$ in every "
            r"member, the same conditions give the first-order forces $P_i = -N_i$. There "
            r"$\kappa = 1$ marks the constant loads, and the loads across a member add their own "
            r"solution to its values at the end $b$."
        )
        if idle := [latex(sp.Symbol(name)) for name in self.system.idle]:
            yield (
                f"No condition settles ${', '.join(idle)}$: the force of a redundant rigid member, "
                "or the rotation of a node with only pinned joints. Each is taken as zero."
            )
        kept = (one for index, one in enumerate(self.frame.conditions) if not self._is_idle(index))
        for row, (label, factors) in enumerate(kept, start=1):
            shown = {symbol: self._shown(factor) for symbol, factor in factors.items()}
            terms = {k: v for k, v in shown.items() if k.name not in self.system.idle}
            yield Formula(f"{linear_form(terms)} = 0", f"({row}) {label}")

    def _is_idle(self, index: int) -> bool:
        return any(one.name in self.system.idle for one in self.frame.unknowns[index : index + 1])

    def _matrix(self) -> Iterator[Block]:
        transfers = [state.transfer() for state in self.states]
        matrix = boundary_matrix(self.frame, self.system.idle, transfers)
        entries, size = matrix.entries.applyfunc(self._shown), len(matrix.rows)
        yield (
            rf"Each member's $T$ gives its values at the end $b$. The {size} conditions then read "
            r"$B z = 0$, and the frame buckles where $\det B = 0$. The unknowns are"
        )
        columns = rf",\,{BREAK}".join(map(latex, matrix.columns))
        yield Formula(f"z = ({columns})")
        fits = size <= _LARGEST_SHOWN and all(len(latex(one)) < _LONGEST_ENTRY for one in entries)
        if fits:
            yield Formula(f"B = {theory.matrix_latex(entries.tolist())}", is_whole=True)
        if not fits or size > _LARGEST_SHOWN // 2:
            yield "The entries of $B$ that are not zero are"
            for i, row in enumerate(entries.tolist(), start=1):
                listed = (
                    f"B_{{{i},{j}}} = {latex(one)}" for j, one in enumerate(row, 1) if one != 0
                )
                yield side_by_side(listed)


def document_of(problem: Problem, built: Built) -> Document:
    """The members are taken at the first factor, or at a factor of 1 if there is none."""
    system, zero = built.statement.system(DIGITS, {}), built.load_factor
    states = member_states(built.frame, system, zero or 1)
    closed_form = None if zero is None else characteristic(built.frame, system, states, zero)
    combination = problem.situation.combination
    return Document(problem.model, combination, built, system, states, closed_form)
