"""`one_bay_load`: the critical load of symmetric portal and gable frames, in batches."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactframe.climb import select
from exactframe.errors import InputError, MechanismError
from exactframe.generated.float64 import frames_condensed as kernels
from exactframe.member.closed_forms import require_closed_forms
from exactframe.onebay import column
from exactframe.onebay.arguments import POSITIVE, SPRING, TAPER, Range, checked, subscript
from exactframe.onebay.batches import chunks, common_shape
from exactframe.onebay.taper import Array, unloaded_coefficients

_RESTRAINTS = {"portal": kernels.portal_restraint, "gable": kernels.gable_restraint}
_PRISMATIC = Range(0, 0, "0 for a portal, whose beam is prismatic")
_SMALLEST = np.finfo(float).tiny


def one_bay_load(
    shape: str,
    *,
    E: ArrayLike,
    Ic: ArrayLike,
    lc: ArrayLike,
    Ib: ArrayLike,
    lb: ArrayLike,
    Kf: ArrayLike = np.inf,
    Kc: ArrayLike = np.inf,
    Kb: ArrayLike = 0.0,
    eta_c: ArrayLike = 0.0,
    eta_b: ArrayLike = 0.0,
) -> Any:
    """The lowest critical load on each column of a symmetric "portal" or "gable", to 1e-11.

    Arguments are numbers in any consistent units, or arrays that broadcast together; the result is
    a float, or an array of their common shape. Members are inextensible and loaded only along the
    columns. A gable's eaves sway equally, which overestimates a frame braced at one eave or loaded
    on its roof: use `buckle` for those.

    Args:
        E: Young's modulus.
        Ic, lc: a column's inertia at its base, and its height.
        Ib, lb: the inertia and length of the whole beam, or of one rafter (inertia at the ridge).
        Kf: the rotational spring at each base, from 0 (pinned) to inf (fixed).
        Kc: the rotational spring between each column and the roof, from 0 to inf.
        Kb: the frame's lateral spring at the eaves, from 0 (unbraced) to inf.
        eta_c, eta_b: the tapers in I (1 + eta s/l)^2, with s from the base and from the ridge.

    Raises:
        InputError: an argument is out of range; the message gives its name and index.
        MechanismError: all three springs of a frame are zero.
    """
    require_closed_forms("one_bay_load")
    if not isinstance(shape, str) or shape not in _RESTRAINTS:
        raise InputError(f'shape: expected "portal" or "gable", got {shape!r:.60}')
    groups = (
        (POSITIVE, {"E": E, "Ic": Ic, "lc": lc, "Ib": Ib, "lb": lb}),
        (SPRING, {"Kf": Kf, "Kc": Kc, "Kb": Kb}),
        (TAPER, {"eta_c": eta_c}),
        (TAPER if shape == "gable" else _PRISMATIC, {"eta_b": eta_b}),
    )
    arrays = {
        name: checked(name, value, allowed)
        for allowed, group in groups
        for name, value in group.items()
    }
    loads = np.empty(common_shape(arrays))
    if not loads.size:
        return loads
    # Springs of 0 and inf pass through divisions on purpose; the results are checked instead.
    with np.errstate(all="ignore"):
        for start, chunk in chunks(arrays):
            try:
                found = _solve(_RESTRAINTS[shape], **chunk)
            except _Refused as refusal:
                place = subscript(start + refusal.index, loads.shape)
                raise refusal.kind(f"frame{place}: {refusal.reason}") from None
            loads.reshape(-1)[start : start + found.size] = found
    return loads if loads.ndim else float(loads)


class _Refused(Exception):
    """A frame without an answer: the error to raise, its index in the chunk, and the reason."""

    def __init__(self, kind: type[Exception], index: int, reason: str) -> None:
        self.kind, self.index, self.reason = kind, index, reason


def _require(fine: Array, kind: type[Exception], reason: str) -> None:
    if not fine.all():
        raise _Refused(kind, int(np.flatnonzero(~fine)[0]), reason)


def _require_in_range(*values: Array) -> None:
    for value in values:
        fine = (value >= _SMALLEST) & (value < np.inf)
        _require(fine, InputError, "its stiffnesses are too large or too small for float64")


def _solve(restraint: Callable[..., Any], **frame: Array) -> Array:
    """The loads of one chunk. `restraint` gives the roof's stiffness at an eave in each mode."""
    springs = frame["Kf"] + frame["Kc"] + frame["Kb"]
    _require(springs > 0, MechanismError, "Kf, Kc and Kb are all zero, so it is a mechanism")

    lc, eta = frame["lc"], frame["eta_c"]
    moment_unit = frame["E"] * frame["Ic"] / lc
    roof = frame["Ib"] / frame["Ic"] * (lc / frame["lb"])
    # abs turns -0.0, whose reciprocal is -inf, into 0.
    base, joint = abs(frame["Kf"]) / moment_unit, abs(frame["Kc"]) / moment_unit
    brace = abs(frame["Kb"]) / moment_unit * lc * lc
    antisymmetric, symmetric = (
        kernels.in_series(joint, roof * stiffness)
        for stiffness in restraint(*unloaded_coefficients(frame["eta_b"]))
    )
    # The springs may be infinite, so only their lower limit is checked.
    _require_in_range(moment_unit, np.minimum(base + antisymmetric + brace, 1.0))

    loads = column.lowest_load(eta, base, antisymmetric, brace)
    # The symmetric mode can come first only where the roof holds it less. Its second load is above
    # that of a column with a clamped top, and so above `loads`, as `buckles_braced` requires.
    lower = (symmetric < antisymmetric) & column.buckles_braced(loads, eta, base, symmetric)
    if (index := np.flatnonzero(lower)).size:
        braced = column.lowest_load(*select([eta, base, symmetric, column.RIGID], index))
        loads[index] = np.minimum(loads[index], braced)
    loads *= moment_unit / lc
    _require_in_range(loads)
    return loads
