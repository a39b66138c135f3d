"""The four-parameter power law of a joint (Richard and Abbott 1975).

With plastic = initial it is a linear spring, and with plastic = 0 the law of Kishi and Chen (1990).
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel


def kernels() -> list[Kernel]:
    """The secant stiffness, which defines the law, and the tangent that follows."""
    size, softening, reference, shape = sp.symbols("rotation softening moment shape", positive=True)
    initial, plastic = sp.symbols("initial plastic")
    excess = sp.Symbol("excess", positive=True)
    used = (softening * size / reference) ** shape
    secant = softening / (1 + excess) ** (1 / shape) + plastic
    # d(secant * rotation)/d rotation by the chain rule, which leaves no division by the rotation.
    rate = sp.simplify(size * used.diff(size) / used) * excess
    tangent = plastic + sp.simplify(secant - plastic + secant.diff(excess) * rate)
    known = {
        excess: sp.Pow((initial - plastic) * size / reference, shape),
        softening: initial - plastic,
    }
    return [
        Kernel(
            "power_law",
            "Moment over rotation, and its tangent, at a rotation of the given size (>= 0).",
            (size, initial, plastic, reference, shape),
            {"secant": secant.xreplace(known), "tangent": tangent.xreplace(known)},
        )
    ]
