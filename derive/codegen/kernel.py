"""What a derivation hands to the code generator."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy as sp


class DerivationError(Exception):
    """A derivation, or the proof of one of its steps, failed.

    `place` is the file under derive/ that is at fault, if that is not the one that raises it.
    """

    def __init__(self, message: str, place: str = "") -> None:
        super().__init__(message)
        self.place = place


@dataclass(frozen=True)
class Constant:
    """A fact that a derivation hands on as it is: numbers, text, and tuples of those."""

    name: str
    doc: str
    value: object
    annotation: str


@dataclass(frozen=True)
class Kernel:
    """One function to generate, in NumPy, in mpmath and as LaTeX.

    It returns its outputs in order, as a tuple if there are several. A matrix comes back as an
    array of shape (..., rows, columns), or as an `mpmath.matrix`. Give each branch of a piecewise
    formula a kernel of its own: shared subexpressions would be evaluated outside their range.
    """

    name: str
    doc: str
    arguments: Sequence[sp.Symbol]
    outputs: Mapping[str, sp.Expr | sp.Matrix]
    scalar: bool = False
    """Also write it on plain floats, for callers to whom NumPy's call overhead matters."""

    def __post_init__(self) -> None:
        outputs = {name: sp.sympify(value, strict=True) for name, value in self.outputs.items()}
        object.__setattr__(self, "outputs", outputs)
        for name, value in outputs.items():
            if stray := value.free_symbols - set(self.arguments):
                names = ", ".join(sorted(map(str, stray)))
                raise DerivationError(f"{self.name}: {name} uses {names}, not among its arguments")
            if value.has(sp.Float, sp.Piecewise, sp.nan, sp.zoo):
                raise DerivationError(f"{self.name}: {name} is inexact, piecewise or undefined")


def prove_zero(expression: sp.Expr, claim: str) -> None:
    """Stop the derivation unless SymPy reduces the expression to zero."""
    expanded = sp.expand(expression)
    # The cheap tests come first: simplify can take seconds.
    if expanded == 0 or sp.expand(sp.numer(sp.together(expanded))) == 0:
        return
    if sp.simplify(expanded) != 0:
        raise DerivationError(f"could not prove that {claim}")
