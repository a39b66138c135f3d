"""Every generated kernel at one point, whether or not another case calls it.

The mpmath kernel's value goes into the record, and its twins in other arithmetics are held to it.
This shows that a kernel has changed, or differs from a twin. Other parts show that it is right.
"""

import inspect
import pkgutil
import random
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from typing import Any

import mpmath
import numpy as np
from flint import arb, fmpq

from exactframe.errors import AnalysisError
from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.auditing.record import RECORD_DIGITS
from exactframe.verify.precise.zeros import AGREEMENT
from exactframe.verify.proof.numbers import working_bits

Kernel = Callable[..., Any]
_TWINS = ("float64", "scalar", "ball")
_TRIES = 200
# Closed forms cancel, and so lose some digits at an arbitrary point.
_GUARD_DIGITS, _BALL_BITS = 20, 128


def kernels_of(folder: str) -> dict[str, Kernel]:
    """The functions in one folder of generated/, by "module.function"."""
    package = import_module(f"exactframe.generated.{folder}")
    found: dict[str, Kernel] = {}
    for module in pkgutil.iter_modules(package.__path__):
        functions = vars(import_module(f"{package.__name__}.{module.name}"))
        for name, function in functions.items():
            if inspect.isfunction(function) and not name.startswith("_"):
                found[f"{module.name}.{name}"] = function
    return found


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each kernel in mpmath against each of its twins."""
    precise = kernels_of("mp")
    for folder in _TWINS:
        for name, kernel in kernels_of(folder).items():
            twin = partial(_in_balls, kernel) if folder == "ball" else kernel
            yield Comparison(
                id=f"{name}/{folder}",
                command=f"generated.mp.{name}",
                key="a weighted sum of its outputs",
                source=f"generated.{folder}.{name}, output by output",
                computed=partial(_precise_sum, precise[name], name, digits),
                expected=partial(_twin_sum, twin, precise[name], name),
                digits=min(digits, RECORD_DIGITS),
            )


def _in_balls(kernel: Kernel, *point: float) -> Any:
    with working_bits(_BALL_BITS):
        return kernel(*map(arb, point))


def _precise_sum(kernel: Kernel, name: str, digits: int) -> Any:
    with working_digits(digits + _GUARD_DIGITS):
        return _weighted_sum(_real_point(kernel, name)[1])


def _twin_sum(twin: Kernel, precise: Kernel, name: str) -> Any:
    """The same sum from a twin, once each of its outputs has been held to the precise one."""
    with working_digits(_GUARD_DIGITS + 10):
        point, reference = _real_point(precise, name)
        outputs = _flat(twin(*point))
        # An output may be zero but for the rounding of larger terms.
        rounding = 1e-13 * max(map(abs, reference))
        for number, (found, exact) in enumerate(zip(outputs, reference, strict=True), start=1):
            if not abs(found - exact) <= AGREEMENT * abs(exact) + rounding:
                shown = (mpmath.nstr(value, 12) for value in (found, exact))
                raise AnalysisError("output {} is {} here, and {} in mpmath".format(number, *shown))
        return _weighted_sum(outputs)


def _weighted_sum(outputs: list[Any]) -> Any:
    """The weights differ, so that errors do not cancel and outputs cannot change places."""
    return mpmath.fsum(output / mpmath.sqrt(number) for number, output in enumerate(outputs, 1))


def _real_point(kernel: Kernel, name: str) -> tuple[list[float], list[Any]]:
    """Arguments at which the kernel is real, and its outputs there."""
    generator = random.Random(name)
    count = len(inspect.signature(kernel).parameters)
    for attempt in range(_TRIES):
        # Some kernels hold only for a negative load, or for a large one.
        scales = (1, 1, -1, 4) if attempt else (1,)
        point = [
            (0.3 + 0.6 * generator.random()) * scales[int(len(scales) * generator.random())]
            for _ in range(count)
        ]
        outputs = _flat(kernel(*point))
        if all(isinstance(one, mpmath.mpf) and mpmath.isfinite(one) for one in outputs):
            return point, outputs
    raise AnalysisError("no point was found at which the kernel is real")


def _flat(outputs: Any) -> list[Any]:
    """The entries of a kernel's numbers and matrices, in order, as mpmath numbers."""
    if isinstance(outputs, np.ndarray | mpmath.matrix):
        outputs = outputs.tolist()
    if isinstance(outputs, tuple | list):
        return [entry for output in outputs for entry in _flat(output)]
    return [mpmath.mpmathify(float(outputs) if isinstance(outputs, arb | fmpq) else outputs)]
