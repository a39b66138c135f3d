"""The general frame solver, in the cases that a short model file cannot state.

The other cases of this part are the model files of data/frames/, with their own checks.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any

import mpmath

from exactframe.errors import AnalysisError, MechanismError
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.elastic import LARGEST_DENSE, banded_system
from exactframe.frame.assembly.first_order import axial_forces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.banded_bounds import bounded_lowest_roots
from exactframe.frame.buckling.loading import Loading, Ramp
from exactframe.model.loading import load
from exactframe.model.schema import Model
from exactframe.situations.analysis import analyze, load_deflection
from exactframe.situations.buckling import buckle
from exactframe.verify.auditing import published
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.precise.zeros import verified_load_factors

# With two freedoms a node, this many spans go to the sparse solver.
_SPANS = LARGEST_DENSE // 2 + 10


def case_model(name: str) -> Model:
    """One of the model files of data/frames/."""
    return load(published.DATA / "frames" / f"{name}.toml")


def changed(model: Model, **parts: Any) -> Model:
    """The model with some of its parts replaced."""
    return Model(**{**dict(model), **parts})


def comparisons(digits: int) -> Iterator[Comparison]:
    """Large frames, the load-deflection curve, and frames that must be refused."""
    yield from _large_frames()
    yield Comparison(
        id="curve/sway",
        command="load_deflection",
        key="a cantilever's sway, half-way along the curve",
        source="H (tan k - k)/k^3, with k^2 = P",
        computed=lambda: _cantilever_curve()[1],
        expected=lambda: _cantilever_sway(_cantilever_curve()[0]),
        # The point's load factor follows the limit, which is located to about 1e-6.
        digits=5,
    )
    yield from _unequal_stiffnesses()
    yield from _refusals()


def _large_frames() -> Iterator[Comparison]:
    column = cache(lambda: buckle(_continuous_column(), modes=3).load_factors)
    for mode in 1, 2, 3:
        yield Comparison(
            id=f"sparse/continuous-column/{mode}",
            command="buckle --modes 3",
            key=f"mode {mode} of a column over {_SPANS} equal spans",
            source="The three-moment equation, as a difference equation",
            computed=partial(lambda index: column()[index], mode - 1),
            expected=partial(_continuous_column_load, mode),
        )
    yield Comparison(
        id="banded/continuous-column",
        command="buckle",
        key="the same column's first mode, by the band solver alone",
        source="The three-moment equation, as a difference equation",
        computed=lambda: _on_a_band(_continuous_column()),
        expected=partial(_continuous_column_load, 1),
    )
    small = case_model("mixed-frame")
    large = _side_by_side(small, LARGEST_DENSE // len(small.nodes) // 2)
    yield Comparison(
        id="sparse/mixed-frame/buckle",
        command="buckle",
        key="the load factor of many frames side by side",
        source="The determinant of the most loaded one, in mpmath",
        computed=lambda: buckle(large).load_factors[0],
        expected=lambda: verified_load_factors(small, digits=15)[0],
    )
    yield Comparison(
        id="sparse/mixed-frame/analyze",
        command="analyze",
        key="the ridge's deflection, in many frames side by side",
        source="High-order finite elements",
        computed=lambda: analyze(large).nodes["C/0"].uy,
        expected=lambda: next(
            check.printed
            for check in small.checks
            if (check.command, check.key) == ("analyze", "nodes.C.uy")
        ),
    )


def _on_a_band(model: Model) -> float:
    """`buckle` turns to the sparse solver if this one fails, and that would hide a fault here."""
    elastic = banded_system(Mesh(build_frame(*Problem(model).resolve())))
    loading = Loading.of(elastic.mesh, Ramp(axial_forces(elastic, batched=True).mean))
    system: Any = elastic.system
    roots, _ = bounded_lowest_roots(system, loading, loading.ceilings().min(axis=1))
    return float(roots[0])


def _continuous_column() -> Model:
    names = [str(level) for level in range(_SPANS + 1)]
    tables = {
        "nodes": {name: (0, int(name)) for name in names},
        "sections": {"column": {"E": 1, "I": 1, "A": 1e4}},
        "members": {
            top: {"from": bottom, "to": top, "section": "column"} for bottom, top in pairwise(names)
        },
        "supports": {name: {"x": "fixed"} for name in names} | {"0": "pinned"},
        "loads": [{"node": names[-1], "Fy": -1}],
    }
    return Model.model_validate(tables)


def _continuous_column_load(mode: int) -> Any:
    """The rotations over the supports follow a cosine, which makes the equations one."""
    wave = mpmath.cos((mode - 1) * mpmath.pi / _SPANS)

    def residual(u: Any) -> Any:
        return mpmath.sin(u) - u * mpmath.cos(u) - wave * (u - mpmath.sin(u))

    return mpmath.findroot(residual, mpmath.pi) ** 2


def _side_by_side(model: Model, count: int) -> Model:
    """Copies of a frame that do not touch. Only the first, numbered 0, carries loads."""
    nodes: dict[str, Any] = {}
    members: dict[str, Any] = {}
    supports: dict[str, Any] = {}
    for copy in range(count):
        nodes |= {f"{name}/{copy}": (x + 100 * copy, y) for name, (x, y) in model.nodes.items()}
        supports |= {f"{name}/{copy}": support for name, support in model.supports.items()}
        for name, member in model.members.items():
            ends = {"from_": f"{member.from_}/{copy}", "to": f"{member.to}/{copy}"}
            members[f"{name}/{copy}"] = member.model_copy(update=ends)
    loads = [
        one.model_copy(
            update={"node": f"{one.node}/0"} if one.node else {"member": f"{one.member}/0"}
        )
        for one in model.loads
    ]
    return changed(model, nodes=nodes, members=members, supports=supports, loads=loads)


def _cantilever(**top_load: float) -> Model:
    loads = [{"node": "top", **top_load}]
    return changed(case_model("euler"), supports={"base": "fixed"}, loads=loads)


def _cantilever_curve() -> tuple[float, float]:
    """The middle one of three points: its load factor, and the sway."""
    curve = load_deflection(_cantilever(Fx=0.01, Fy=-1), points=3)
    return curve.load_factors[1], curve.nodes["top"][1, 0]


def _cantilever_sway(factor: float) -> Any:
    k = mpmath.sqrt(factor)
    return 0.01 * factor * (mpmath.tan(k) - k) / k**3


def _unequal_stiffnesses() -> Iterator[Comparison]:
    def with_an_arm(tip: tuple[float, float], inertia: float, force: float) -> Model:
        column = _cantilever(Fy=-1)
        return changed(
            column,
            nodes=column.nodes | {"tip": tip},
            sections=column.sections | {"arm": {"E": 1, "I": inertia, "A": "rigid"}},
            members=column.members | {"arm": {"from": "top", "to": "tip", "section": "arm"}},
            loads=[*column.loads, {"node": "tip", "Fy": -force}],
        )

    yield Comparison(
        id="stiff-bracket",
        command="analyze",
        key="the moment in a bracket 1e14 times as stiff as its column",
        source="Statics",
        computed=lambda: analyze(with_an_arm((0.1, 1), 1e14, 0.5)).members["arm"].start.M,
        expected=lambda: -0.5 * 0.1,
    )
    yield Comparison(
        id="stiff-bracket/sway",
        command="analyze --order 1",
        key="the sway of the column under that bracket, to first order",
        source="M L^2/(2 EI)",
        computed=lambda: analyze(with_an_arm((0.1, 1), 1e14, 0.5), order=1).nodes["top"].ux,
        expected=lambda: 0.5 * 0.1 / 2,
    )
    yield Comparison(
        id="tiny-force",
        command="buckle",
        key="the factor of a hair-thin cantilever under 1e-13 of the frame's load",
        source="(pi/2)^2 EI/(L^2 P)",
        computed=lambda: buckle(with_an_arm((0, 2), 1e-14, 1e-13)).load_factors[0],
        expected=lambda: mpmath.pi**2 / 40,
    )
    yield Comparison(
        id="soft-member/joint",
        command="analyze --order 1",
        key="the rotation of a power-law joint, in a frame that has a hair-thin member",
        source="M/(Re sqrt(1 - (M/M0)^2)), for the shape 2",
        computed=lambda: _rotation_of_a_joint(with_an_arm((0, 2), 1e-8, 0)),
        expected=lambda: 4 / (1000 * mpmath.sqrt(1 - mpmath.mpf("0.8") ** 2)),
    )


def _rotation_of_a_joint(model: Model) -> float:
    """At the column's base, under a moment of 0.8 times the joint's capacity."""
    law = {"law": "power", "initial": 1, "moment": 0.005, "shape": 2}
    column = {**dict(model.members["column"]), "joints": [law, "rigid"]}
    loads = [*model.loads, {"node": "top", "M": -0.004}]
    loaded = changed(model, members=model.members | {"column": column}, loads=loads)
    return analyze(loaded, order=1).members["column"].joint_rotations[0]


def _refusals() -> Iterator[Comparison]:
    mechanism = changed(case_model("euler"), supports={"base": "pinned"})
    overloaded = _cantilever(Fx=0.01, Fy=-1.0001 * float(mpmath.pi) ** 2 / 4)
    for name, command, solve, error in (
        ("mechanism", "buckle", partial(buckle, mechanism), MechanismError),
        ("load-past-the-limit", "analyze", partial(analyze, overloaded), AnalysisError),
    ):
        yield Comparison(
            id=f"refused/{name}",
            command=command,
            key=f"1 if a {name.replace('-', ' ')} is refused",
            source="The frame has no stable equilibrium",
            computed=partial(_is_refused, solve, error),
            expected=lambda: 1,
        )


def _is_refused(solve: Callable[[], object], error: type[Exception]) -> int:
    try:
        solve()
    except error:
        return 1
    return 0
