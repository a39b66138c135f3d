"""How a member meets its nodes and its neighbouring pieces, whatever its energy. By virtual work.

A piece has four strains: its end rotations from the chord, the chord's rotation, and the offset,
which is the deflection of its start. A table gives the forces that do work on them.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.symbols import q, x

cos, sin, outward = sp.symbols("cos sin outward")
length = sp.Symbol("length", positive=True)
STRAINS = turn_start, turn_end, chord, offset = sp.symbols("turn_start turn_end chord offset")
_ENDS = sp.symbols("w_start theta_start w_end theta_end")


def local_motion(ux: sp.Expr, uy: sp.Expr, rz: sp.Expr) -> sp.Matrix:
    """A node's motion along a member, across it, and in rotation."""
    return sp.Matrix([cos * ux + sin * uy, cos * uy - sin * ux, rz])


def strains_of(ends: list[sp.Expr], span: sp.Expr) -> sp.Matrix:
    """From the deflection and the rotation at the start, and those at the end."""
    w_start, theta_start, w_end, theta_end = ends
    rotation = (w_end - w_start) / span
    return sp.Matrix([theta_start - rotation, theta_end - rotation, rotation, w_start])


def boundary_work(
    forces: tuple[sp.Expr, sp.Expr, sp.Expr], motion: sp.Matrix, normal: sp.Expr
) -> sp.Expr:
    """The work of N, V and M at an end whose outward normal is +1 or -1 along the axis."""
    tension, shear, moment = forces
    return normal * (tension * motion[0] - shear * motion[1] + moment * motion[2])


def _strain_terms() -> Kernel:
    """A joint's own freedom is the node's rotation less that of the member's end."""
    freedoms = sp.symbols("ux0 uy0 rz0 joint0 ux1 uy1 rz1 joint1")
    start, end = (
        local_motion(ux, uy, rz - joint) for ux, uy, rz, joint in (freedoms[:4], freedoms[4:])
    )
    operator = strains_of([*start[1:], *end[1:]], length).jacobian(freedoms).applyfunc(sp.expand)
    factors = {"constant": 1, "cos": cos, "sin": sin}
    factors |= {"cos_per_length": cos / length, "sin_per_length": sin / length}
    terms = {
        name: operator.applyfunc(lambda entry, f=factor: entry.as_coefficients_dict().get(f, 0))
        for name, factor in factors.items()
    }
    translations = [*freedoms[:2], *freedoms[4:6]]
    stretch = sp.Matrix([end[0] - start[0]]).jacobian(translations)
    return Kernel(
        "strain_terms",
        """The strains for unit ux, uy, rz and joint rotation at each end, as a sum of five terms.

        The first five matrices are to be multiplied by what their names say. The last gives the
        stretch for unit ux and uy at each end: its rows are to be multiplied by cos and by sin.
        """,
        (),
        terms | {"stretch": sp.Matrix.vstack(stretch.diff(cos), stretch.diff(sin))},
    )


def _end_forces() -> Kernel:
    on_strains = sp.symbols("on_start on_end on_chord on_offset")
    strains = strains_of(list(_ENDS), length)
    inner = sp.Matrix(on_strains).dot(strains)
    unknowns = sp.symbols("V_start M_start V_end M_end")
    V_start, M_start, V_end, M_end = unknowns
    outer = boundary_work((0, V_start, M_start), sp.Matrix([0, *_ENDS[:2]]), -1)
    outer += boundary_work((0, V_end, M_end), sp.Matrix([0, *_ENDS[2:]]), 1)
    found = sp.solve([(inner - outer).diff(end) for end in _ENDS], unknowns)
    return Kernel(
        "end_forces",
        "The shear and the moment at both ends, from the forces on the strains.",
        (*on_strains, length),
        {name.name: sp.collect(sp.expand(found[name]), 1 / length) for name in unknowns},
    )


def _split(name: str, own: int) -> Kernel:
    """The two parts of a piece, with the end rotations of one of them as the new unknowns."""
    spans = first, second = sp.symbols("first second", positive=True)
    deflection, rotation = middle = sp.symbols("w_middle theta_middle")
    start = [offset, chord + turn_start]
    end = [offset + chord * (first + second), chord + turn_end]
    parts = strains_of([*start, *middle], first), strains_of([*middle, *end], second)
    unknowns = sp.symbols("own_start own_end")
    solved = sp.solve([parts[own][side] - unknowns[side] for side in (0, 1)], middle)

    def rows(values: sp.Matrix) -> sp.Matrix:
        return values.subs(solved).jacobian([*STRAINS, *unknowns]).applyfunc(sp.factor)

    return Kernel(
        f"split_by_{name}",
        f"""A piece in two parts of the given lengths.

        Columns: the piece's four strains, then the end rotations of its {name} part. The outputs
        are each part's strains, and the deflection and the rotation where they meet.
        """,
        spans,
        {
            "first_strains": rows(parts[0]),
            "second_strains": rows(parts[1]),
            "middle": rows(sp.Matrix([deflection, rotation])),
        },
    )


def _point_load() -> Kernel:
    """The point between two pieces is in equilibrium with the loads on it."""
    force, moment, deflection, rotation = sp.symbols("force moment w theta")
    steps = step_M, step_V = sp.symbols("step_M step_V")
    at_start = boundary_work((0, step_V, step_M), sp.Matrix([0, deflection, rotation]), -1)
    work = at_start - force * deflection - moment * rotation
    found = sp.solve([work.diff(deflection), work.diff(rotation)], steps)
    return Kernel(
        "point_load",
        "The steps of M and V at a force across a member and an anticlockwise moment.",
        (force, moment),
        {step.name: found[step] for step in steps},
    )


def _at_nodes() -> list[Kernel]:
    node = sp.symbols("ux uy rz")
    forces = sp.symbols("N V M")
    motion = local_motion(*node)
    exerted = sp.Matrix([boundary_work(forces, motion, outward)]).jacobian(node)
    deflection, rotation, held, free = sp.symbols("w theta held free")
    # The end's rotation makes the energy stationary, that of a spring held/free included.
    spring = held / free * (motion[2] - rotation) ** 2 / 2
    at_end = boundary_work(forces, sp.Matrix([0, deflection, rotation]), outward)
    conditions = [deflection - motion[1], sp.expand(-free * (spring + at_end).diff(rotation))]
    return [
        Kernel(
            "node_forces",
            "Fx, Fy and M that a node exerts on a member (rows), for unit N, V and M at that end.",
            (cos, sin, outward),
            {"forces": exerted.T.jacobian(forces)},
        ),
        Kernel(
            "joint_conditions",
            """Two forms that vanish where a joint of stiffness held/free ties an end to a node.

            Columns: the end's w, theta, M and V, then the node's ux, uy and rz.
            """,
            (cos, sin, outward, held, free),
            {
                "conditions": sp.Matrix(conditions).jacobian(
                    [deflection, rotation, forces[2], forces[1], *node]
                )
            },
        ),
        Kernel(
            "local_axes",
            "Motion along a member and across it (rows), for unit ux and uy.",
            (cos, sin),
            {"motion": motion[:2, :].jacobian(node[:2])},
        ),
        Kernel(
            "in_member_axes",
            "A vector's components along a member and across it. With -sin it is the reverse.",
            (cos, sin, *node[:2]),
            {"along": motion[0], "across": motion[1]},
        ),
    ]


def kernels() -> list[Kernel]:
    """The strains, the end forces, the loads' shares, a piece in two parts, and the joints."""
    load = sp.integrate(-q * (offset + chord * x), (x, 0, length))
    return [
        _strain_terms(),
        _end_forces(),
        Kernel(
            "load_shares",
            "The forces on the chord and on the offset that hold a uniform load.",
            (q, length),
            {"on_chord": load.diff(chord), "on_offset": load.diff(offset)},
        ),
        _split("first", 0),
        _split("second", 1),
        _point_load(),
        *_at_nodes(),
    ]
