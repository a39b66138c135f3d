"""What the member's energy is written in."""

import sympy as sp

x = sp.Symbol("x", real=True)
"""The distance along the member."""
w, theta = sp.Function("w")(x), sp.Function("theta")(x)
"""The deflection, and the rotation of the section."""
EI, GAs = sp.symbols("EI GAs", positive=True)
"""The section's stiffness in bending and in shear. Both may vary along the member."""
P, q = sp.symbols("P q", real=True)
"""The axial force, positive in compression, and the load across the member."""
L, s = sp.Symbol("L", positive=True), sp.Symbol("s", nonnegative=True)
"""The member's length, and the place along it, from 0 at `from` to 1 at `to`."""


class Coefficient(sp.Symbol):
    """A named coefficient of the energy. It becomes a key of each member in the model file.

    `dimension` is written in force and length, as "force/length^2", or is "1". `default` is what a
    member without the key has: a number, or text with a unit. Negative values are refused unless
    the coefficient is `signed`.
    """

    dimension: str
    default: float | str
    signed: bool

    def __new__(
        cls, name: str, dimension: str, default: float | str = 0, *, signed: bool = False
    ) -> "Coefficient":
        assumptions = {"real": True} if signed else {"nonnegative": True}
        # SymPy's own constructor would hand out a cached symbol, with another's default.
        symbol = sp.Symbol.__xnew__(cls, name, **assumptions)
        symbol.dimension, symbol.default, symbol.signed = dimension, default, signed
        return symbol
