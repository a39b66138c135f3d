"""Kernels in ball arithmetic. Written by `exactframe derive`."""

from typing import Any

from flint import arb, fmpq

_pi, _ratio = arb.pi, fmpq


def _exact(value: Any) -> Any:
    """Otherwise Python divides two integer arguments in float64."""
    return fmpq(value) if type(value) is int else value


def _apply(name: str, value: Any, *others: Any) -> Any:
    value = arb(value) if isinstance(value, int | fmpq) else value
    if not hasattr(value, name):
        raise NotImplementedError(f"the function {name} has no proved bounds")
    return getattr(value, name)(*others)


def _power(base: Any, exponent: Any) -> Any:
    """Arb's own power of a ball that is centred on zero is undefined."""
    if type(exponent) is int and exponent > 0:
        return base if exponent == 1 else base * _power(base, exponent - 1)
    return (arb(base) if isinstance(base, int | fmpq) else base) ** exponent
