"""The member, stated once: its potential energy per length. Every bending formula follows from it.

To add a term, declare its coefficient here, add the term to `ENERGY`, and run `exactframe derive`.
The energy may be any quadratic form in w, w', theta and theta' that is linear in P;
docs/equations.md has the details.

Shear is treated as by Engesser (1891). A section without a shear area has an infinite GAs, which
makes theta equal to w'.
"""

# L and s, the member's length and the place along it, are imported for new terms to use.
from exactframe.derive.member.symbols import EI, Coefficient, GAs, L, P, q, s, theta, w, x

k = Coefficient("foundation", dimension="force/length^2", default=0)

ENERGY = (
    EI * theta.diff(x) ** 2 / 2
    + GAs * (w.diff(x) - theta) ** 2 / 2
    + k * w**2 / 2
    - P * w.diff(x) ** 2 / 2
    - q * w
)
