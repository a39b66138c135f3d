"""What the public functions do with their arguments."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from exactframe.symbolic.standalone.arithmetic import Floats, arithmetic_of
from exactframe.symbolic.standalone.member import Formulas
from exactframe.symbolic.standalone.system import Frame, System


def require(holds: bool, message: str) -> None:
    """Refuse parameters for which the equations do not hold."""
    if not holds:
        raise ValueError(message)


class Statement(NamedTuple):
    """All that belongs to one model file."""

    names: tuple[tuple[str, str], ...]
    """Each parameter's name in Python, and that in the file."""
    frame: Callable[[Floats, dict[str, Any]], Frame]
    formulas: Formulas

    def system(self, digits: int | None, parameters: Mapping[str, Any]) -> System:
        """In float64 for None, and otherwise in mpmath."""
        keys = {written: key for key, written in self.names} | {key: key for key, _ in self.names}
        given = {}
        for name, value in parameters.items():
            if name not in keys:
                known = ", ".join(key for key, _ in self.names) or "none"
                raise TypeError(f"unknown parameter {name!r}; the model has {known}")
            if keys[name] in given:
                raise TypeError(f"the parameter {keys[name]!r} is given under both of its names")
            given[keys[name]] = arithmetic_of(digits).number(value)
            require(not math.isnan(given[keys[name]]), f"the parameter {name!r} is NaN")
        return _solved(self, digits, tuple(sorted(given.items())))

    def in_floats(self, what: Callable[..., Any], load_factor: Any, parameters: Mapping) -> Any:
        """`what(system, load_factor)` for each entry of the arguments, which broadcast."""
        arrays = np.broadcast(load_factor, *parameters.values())
        rows = arrays if parameters else ((entry,) for entry in np.ravel(load_factor))
        found = np.array(
            [
                self.at(None, what, factor, dict(zip(parameters, values, strict=True)))
                for factor, *values in rows
            ],
            dtype=float,
        )
        return found.reshape(arrays.shape + found.shape[1:])[()]

    def at(
        self, digits: int | None, what: Callable[..., Any], load_factor: Any, parameters: Mapping
    ) -> Any:
        """The same for single numbers, in either arithmetic."""
        system = self.system(digits, parameters)
        factor = system.m.number(load_factor)
        require(math.isfinite(factor), "the load factor must be finite")
        return what(system, factor)


@lru_cache(maxsize=16)
def _solved(statement: Statement, digits: int | None, given: tuple) -> System:
    m = arithmetic_of(digits)
    try:
        frame = statement.frame(m, dict(given))
    except (ArithmeticError, TypeError) as error:
        # Comparing a complex number is a TypeError.
        raise ValueError("an expression of the model is undefined for these parameters") from error
    return System(m, statement.formulas, frame)


def determinant_of(system: System, load_factor: Any) -> Any:
    """In the system's own arithmetic."""
    return system.m.determinant(system.rows(load_factor))
