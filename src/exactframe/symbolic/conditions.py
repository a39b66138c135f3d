"""A frame's boundary conditions, in the end values of its members and the motion of its nodes."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from exactframe.derive.member.springs import spring_of_fixity
from exactframe.frame.assembly.problem import Problem
from exactframe.model.loads import OnNode
from exactframe.model.resolve import FrameData
from exactframe.symbolic.members import SymbolicMember, exact_frame, symbolic_member
from exactframe.symbolic.standalone.system import GROUPS, STATE
from exactframe.symbolic.values import ExactRanges, derived

MOTIONS = ("ux", "uy", "rz")
LOAD_TERMS = {group: sp.Symbol(group) for group in GROUPS}
"""Each multiplies the loads of its group."""


class Condition(NamedTuple):
    """A sum that vanishes, as the factor on each of its symbols."""

    label: str
    factors: dict[sp.Symbol, sp.Expr]


class SymbolicFrame(NamedTuple):
    """The first conditions belong to the `unknowns`, in their order. Four a member follow."""

    ranges: ExactRanges
    data: FrameData
    members: list[SymbolicMember]
    unknowns: list[sp.Symbol]
    conditions: list[Condition]
    motions: list[sp.Matrix]
    """Each node's ux, uy and rz in global axes, with the movements of its support."""


def tension(member: SymbolicMember) -> sp.Symbol:
    """The unknown axial force."""
    return sp.Symbol(f"N_{member.number}")


def end_values(member: SymbolicMember, side: int) -> list[sp.Symbol]:
    """w, theta, M and V at the start, for side 0, or at the end."""
    return [sp.Symbol(f"{name}_{member.number}{'ab'[side]}") for name in STATE]


def symbolic_frame(problem: Problem) -> SymbolicFrame:
    """The conditions of a model that has passed `require_covered`."""
    ranges = ExactRanges(problem.model)
    data = exact_frame(problem.model, ranges, problem.situation)
    members = [symbolic_member(name, data, ranges) for name in data.members]
    nodes = range(len(data.nodes))
    freedoms = {
        (node, axis): sp.Symbol(f"{name}_{node + 1}")
        for node in sorted({node for member in members for node in member.data.nodes})
        for axis, name in enumerate(MOTIONS)
        if data.supports.get((node, axis), 0) is not None
    }
    motions = [_node_axes(data, node).T * _own_motion(data, node, freedoms) for node in nodes]
    sums = [(f"length of member {one.number}", _stretch(one, motions)) for one in members]
    for (node, axis), freedom in freedoms.items():
        force = (_node_axes(data, node) * _unbalanced(data, members, node))[axis]
        label = f"{('force in x', 'force in y', 'moment')[axis]} at node {node + 1}"
        sums.append((label, force + data.supports.get((node, axis), 0) * freedom))
    sums += [joint for member in members for joint in _joints(member, motions)]
    unknowns = [*map(tension, members), *freedoms.values()]
    ends = [value for one in members for side in (0, 1) for value in end_values(one, side)]
    order = [*ends, *unknowns, *LOAD_TERMS.values()]
    conditions = [Condition(label, linear_factors(total, order)) for label, total in sums]
    return SymbolicFrame(ranges, data, members, unknowns, conditions, motions)


def linear_factors(total: sp.Expr, symbols: list[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
    """The factor on each of the symbols in a sum of their multiples, unless it is zero."""
    present = [symbol for symbol in symbols if symbol in total.free_symbols]
    zeros = dict.fromkeys(present, sp.S.Zero)
    found = {symbol: total.xreplace(zeros | {symbol: sp.S.One}) for symbol in present}
    return {symbol: factor for symbol, factor in found.items() if factor != 0}


def _load_sum(loads: list[OnNode], node: int) -> sp.Matrix:
    own = (
        sp.Matrix(load.components) * LOAD_TERMS[GROUPS[load.group]]
        for load in loads
        if load.node == node
    )
    return sum(own, sp.zeros(3, 1))


def _own_motion(data: FrameData, node: int, freedoms: dict[tuple[int, int], Any]) -> sp.Matrix:
    free = sp.Matrix([freedoms.get((node, axis), 0) for axis in range(3)])
    return free + _load_sum(data.loads.movements, node)


def _node_axes(data: FrameData, node: int) -> sp.Matrix:
    angle = data.support_angles.get(node, 0)
    return sp.diag(*derived("local_axes", sp.cos(angle), sp.sin(angle)), 1)


def in_member_axes(member: SymbolicMember, motion: sp.Matrix) -> sp.Matrix:
    """A node's displacements along the member and across it."""
    return derived("local_axes", member.symbols.cos, member.symbols.sin)[0] * motion[:2, :]


def _stretch(member: SymbolicMember, motions: list[sp.Matrix]) -> sp.Expr:
    start, end = (in_member_axes(member, motions[node])[0] for node in member.data.nodes)
    heating = sum(strain * LOAD_TERMS[group] for group, strain in member.strains)
    return end - start - member.symbols.f * tension(member) - member.symbols.L * heating


def _unbalanced(data: FrameData, members: list[SymbolicMember], node: int) -> sp.Matrix:
    """What the node exerts on its members, less its loads."""
    loads = [*data.loads.on_nodes, *(load for member in members for load in member.on_nodes)]
    total = -_load_sum(loads, node)
    for member in members:
        for side in (side for side in (0, 1) if member.data.nodes[side] == node):
            _, _, moment, shear = end_values(member, side)
            (forces,) = derived("node_forces", member.symbols.cos, member.symbols.sin, 2 * side - 1)
            total += forces * sp.Matrix([tension(member), shear, moment])
    return total


@cache
def _spring_of_fixity() -> sp.Lambda:
    """The spring as a numerator and a denominator, which stay finite at a fixity of 1."""
    arguments = sp.symbols("fixity rigidity length", cls=sp.Dummy)
    held, free = sp.fraction(sp.factor(spring_of_fixity(*arguments)))
    sign = -1 if held.could_extract_minus_sign() else 1
    return sp.Lambda(arguments, sp.Tuple(sign * held, sp.factor_terms(sp.expand(sign * free))))


def _held_and_free(member: SymbolicMember, side: int) -> tuple[Any, Any]:
    joint, own = member.data.joints[side], member.symbols
    if joint is None:
        return 1, 0
    if joint.fixity is None:
        return joint.stiffness, 1
    rigidity = member.end_rigidity if side and own.growth != 0 else own.EI
    held, free = _spring_of_fixity()(joint.fixity, rigidity, own.L)
    return held, free


def _joints(member: SymbolicMember, motions: list[sp.Matrix]) -> Iterator[tuple[str, sp.Expr]]:
    own = member.symbols
    for side, node in enumerate(member.data.nodes):
        joint = _held_and_free(member, side)
        (factors,) = derived("joint_conditions", own.cos, own.sin, 2 * side - 1, *joint)
        sums = factors * sp.Matrix([*end_values(member, side), *motions[node]])
        for what, total in zip(("deflection", "joint"), sums, strict=True):
            yield f"{what} of member {member.number} at node {node + 1}", total
