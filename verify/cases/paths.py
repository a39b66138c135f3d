"""The rod with large rotations, in the cases that a model file's checks cannot state.

The other cases of this part are the model files of data/paths/, with their own checks.
"""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import mpmath

from exactframe.frame.path.matrices import LARGEST_DENSE
from exactframe.model.schema import Model
from exactframe.situations.paths import path
from exactframe.sweeps.sweeping import sweep
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.cases.frames import case_model, changed

_TIP_DEGREES = 170
# Each column has five unknowns, so this many go to the sparse factorisation.
_COLUMNS = LARGEST_DENSE // 5 + 1


def comparisons(digits: int) -> Iterator[Comparison]:
    """Euler's elastica, a sweep, and a large frame."""
    for sign in 1, -1:
        end = cache(partial(_elastica, sign * _TIP_DEGREES))
        for number, key in enumerate(("load factor", "ux", "uy")):
            yield Comparison(
                id=f"elastica/{sign * _TIP_DEGREES}/{key.replace(' ', '-')}",
                command="path --until",
                key=f"the {key} of a cantilever that has turned by {sign * _TIP_DEGREES} degrees",
                source="Elliptic integrals",
                computed=partial(lambda found, index: found()[index], end, number),
                expected=partial(_by_elliptic_integrals, sign * _TIP_DEGREES, number),
            )
    yield Comparison(
        id="sweep/limit-load",
        command="sweep --quantity limit_load_factor",
        key="the first critical point of a cantilever whose EI is doubled",
        source="(pi/2)^2 EI/L^2",
        computed=_swept_limit_load,
        expected=lambda: 2 * mpmath.pi**2 / 4,
    )
    yield Comparison(
        id="sparse/cantilevers",
        command="path",
        key=f"the bifurcation of the one loaded cantilever among {_COLUMNS}",
        source="(pi/2)^2 EI/L^2",
        computed=lambda: (
            path(_cantilevers(_COLUMNS), max_factor=2.5).critical_points[0].load_factor
        ),
        expected=lambda: mpmath.pi**2 / 4,
    )


def _cantilevers(count: int) -> Model:
    """Inextensible, with EI = L = 1. Only the first carries a load."""
    column = case_model("euler")
    (section,) = column.sections
    return changed(
        column,
        nodes={f"{end}{n}": (n, y) for n in range(count) for y, end in enumerate(("base", "top"))},
        sections={section: {"E": 1, "I": 1, "A": "rigid"}},
        members={
            str(n): {"from": f"base{n}", "to": f"top{n}", "section": section} for n in range(count)
        },
        supports={f"base{n}": "fixed" for n in range(count)},
        loads=[{"node": "top0", "Fy": -1}],
    )


def _elastica(degrees: int) -> list[float]:
    result = path(_cantilevers(1), f"top0.rz={degrees} deg")
    return [result.load_factors[-1], *result.nodes["top0"][-1, :2]]


def _by_elliptic_integrals(degrees: int, index: int) -> Any:
    modulus = mpmath.sin(mpmath.radians(degrees) / 2)
    first, second = mpmath.ellipk(modulus**2), mpmath.ellipe(modulus**2)
    return (first**2, -2 * modulus / first, 2 * second / first - 2)[index]


def _swept_limit_load() -> float:
    column = changed(
        case_model("euler"),
        parameters={"E": 1},
        sections={"column": {"E": "$E", "I": 1, "A": "rigid"}},
        supports={"base": "fixed"},
    )
    found = sweep(column, {"E": [1, 2]}, quantities="limit_load_factor")
    return found.quantities["limit_load_factor"][-1]
