"""Bambaeechee and Paseban (2020): the two-bar frame's printed values, recomputed.

Linear loads are determinant zeros in mpmath. Limit points come from the library, in float64.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from typing import Any

import mpmath

from exactframe.generated.mp import two_bar_column
from exactframe.precision import working_digits
from exactframe.twobar.analysis import critical_point, two_bar
from exactframe.twobar.equations import BEAM_BLOCK, BEAM_FORCE, COLUMN_FORCE, LOAD, Equations
from exactframe.twobar.exact import exact_critical_point
from exactframe.twobar.frame import TwoBarFrame
from exactframe.verify.auditing.findings import Comparison, NoValue, Recomputed
from exactframe.verify.auditing.published import read_paper
from exactframe.verify.papers.two_bar_equations import check_equations
from exactframe.verify.papers.two_bar_model import straight_frame_load
from exactframe.verify.precise.two_bar import limit_load, linear_load

__all__ = ["check_equations", "comparisons", "recompute", "with_large_rotations"]

# A bifurcation is located to about 1e-7, and the forces at a flat peak are little better.
FLOAT_DIGITS = 7
_LIMIT_DIGITS = 12

Inputs = tuple[tuple[str, str], ...]
"""The keywords of `two_bar` as sorted pairs, which can be the key of a cache."""
Theory = Callable[[TwoBarFrame], Equations]
# The keywords that stand for each of the paper's symbols, where the names differ.
_OPTIONS = {"Cr": ("cr",), "Ct": ("ct",), "R": ("joint",), "lambda": ("lambda1", "lambda2")}
_AT_LIMIT = {"beta2_limit": LOAD, "k1sq_limit": COLUMN_FORCE, "k2sq_limit": BEAM_FORCE}
_COMPARISONS: dict[str, Callable[[Any], Any]] = {
    "ratio": lambda ratio: ratio,
    "increase": lambda ratio: 100 * (ratio - 1),
    "decrease": lambda ratio: 100 * (1 - ratio),
}


class _BeamBendsUnloaded(Equations):
    """Table 2's column "k2 = 0": the beam bends as if it had no axial force."""

    def beam_table(self, force: float) -> list[float]:
        ends = super().beam_table(0.0)[:BEAM_BLOCK]
        rates = [0.0] * BEAM_BLOCK
        return ends + rates


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One printed quantity. A claim that compares two frames has inputs NAME_from and NAME_to."""
    frame = _frame(inputs, "_from")
    with working_digits(digits + 10):
        match quantity.split("_"):
            case ["beta2", "linear"]:
                return _linear(frame, digits)
            case ["load", "I0", "linear"]:
                return _linear(frame, digits) / _base_rigidity(frame)
            case ["load", "I0", "nonlinear"]:
                return _critical_load(frame) / float(_base_rigidity(frame))
            case ["beta2", "limit", "k2off"]:
                return _at_limit(frame, LOAD, _BeamBendsUnloaded)
            case [_, "limit"]:
                return _at_limit(frame, _AT_LIMIT[quantity], Equations)
            case ["linear", "over", "nonlinear", "excess"]:
                # Rounded to the accuracy of a bifurcation load, so that no gap shows as none.
                ratio = round(float(_linear(frame, digits)) / _critical_load(frame), 9)
                return _COMPARISONS["increase"](ratio)
            case ["linear", comparison]:
                ratio = _linear(_frame(inputs, "_to"), digits) / _linear(frame, digits)
                return _COMPARISONS[comparison](ratio)
            case ["limit", comparison]:
                ratio = _critical_load(_frame(inputs, "_to")) / _critical_load(frame)
                return _COMPARISONS[comparison](ratio)
    raise ValueError(f"no quantity {quantity!r} in the two-bar paper")


def with_large_rotations(quantity: str, inputs: Mapping[str, str]) -> Recomputed | None:
    """A printed limit load by the exact rod, which makes none of the paper's approximations."""
    if quantity not in ("beta2_limit", "beta2_limit_k2off", "load_I0_nonlinear"):
        return None
    frame = _frame(inputs, "_from")
    if (found := exact_critical_point(TwoBarFrame.from_mapping(dict(frame)))) is None:
        return NoValue.DOES_NOT_EXIST
    return found[1] / (float(_base_rigidity(frame)) if quantity.startswith("load") else 1)


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each straight frame through `buckle` and `two_bar`, and a limit load of each taper."""
    straight: dict[Inputs, str] = {}
    with_limit: dict[str, tuple[Inputs, str]] = {}
    for row in read_paper("two-bar").rows:
        for side, suffix in ("_from", ""), ("_to", "-to"):
            frame = _frame(row.inputs, side)
            straight.setdefault(_without_path_inputs(frame), row.id + suffix)
            outcome, _ = _critical(frame, Equations)
            if outcome == "limit point":
                with_limit[dict(frame)["n"]] = frame, row.id
    for frame, name in straight.items():
        for command, solve in ("buckle", _as_a_model), ("two-bar", _linear_in_float64):
            yield Comparison(
                id=f"{name}/{command}",
                command=command,
                key="the linear load",
                source="The two-bar frame's determinant, in mpmath",
                computed=partial(solve, frame),
                expected=partial(_linear, frame, digits),
            )
    for frame, name in with_limit.values():
        yield Comparison(
            id=f"{name}/limit-of-n{dict(frame)['n']}",
            command="two-bar",
            key="the limit load",
            source="Newton's method on the closed forms, in mpmath",
            computed=partial(_limit_in_float64, frame),
            expected=partial(_limit_in_mpmath, frame),
        )


def _without_path_inputs(frame: Inputs) -> Inputs:
    """The linear load depends on neither the eccentricity nor the slenderness."""
    return tuple((name, text) for name, text in frame if name not in ("e", "lambda1", "lambda2"))


def _as_a_model(frame: Inputs) -> float:
    return straight_frame_load(TwoBarFrame.from_mapping(dict(frame)))


def _linear_in_float64(frame: Inputs) -> float:
    return Equations(TwoBarFrame.from_mapping(dict(frame))).linear_load


def _limit_in_float64(frame: Inputs) -> float | None:
    return two_bar(**dict(frame)).limit_load


def _limit_in_mpmath(frame: Inputs) -> mpmath.mpf:
    _, near = critical_point(Equations(TwoBarFrame.from_mapping(dict(frame))))
    return limit_load(dict(frame), near, _LIMIT_DIGITS)


def _frame(inputs: Mapping[str, str], side: str) -> Inputs:
    """The keywords of `two_bar` for one side of a comparison."""
    chosen = {key.removesuffix(side): text for key, text in inputs.items()}
    return tuple(
        sorted(
            (option, text)
            for key, text in chosen.items()
            if not key.endswith(("_from", "_to"))
            for option in _OPTIONS.get(key, (key,))
        )
    )


def _base_rigidity(frame: Inputs) -> mpmath.mpf:
    inputs = dict(frame)
    section = getattr(two_bar_column, f"section_{inputs['n']}")
    rigidity, _, _ = section(0, 1 / mpmath.mpf(inputs["alpha"]))
    return rigidity


def _linear(frame: Inputs, digits: int) -> mpmath.mpf:
    return _determinant_zero(_without_path_inputs(frame), digits)


@lru_cache(maxsize=128)
def _determinant_zero(frame: Inputs, digits: int) -> mpmath.mpf:
    return linear_load(dict(frame), digits)


@lru_cache(maxsize=128)
def _critical(frame: Inputs, theory: Theory) -> tuple[str, tuple[float, ...]]:
    outcome, point = critical_point(theory(TwoBarFrame.from_mapping(dict(frame))))
    return outcome, tuple(point.state.tolist())


def _at_limit(frame: Inputs, unknown: int, theory: Theory) -> Recomputed:
    outcome, state = _critical(frame, theory)
    return state[unknown] if outcome == "limit point" else NoValue.DOES_NOT_EXIST


def _critical_load(frame: Inputs) -> float:
    """The limit load or the bifurcation load, which the paper does not tell apart."""
    outcome, state = _critical(frame, Equations)
    if outcome == "none":
        raise ValueError("the path has neither a limit point nor a bifurcation")
    return state[LOAD]
