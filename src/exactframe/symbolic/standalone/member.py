"""A member's state (w, theta, M, V) at its two ends, for any axial force and taper."""

from collections.abc import Callable, Iterator, Sequence
from operator import mul
from typing import Any, NamedTuple

from exactframe.symbolic.standalone.arithmetic import Floats, Rows

IDENTITY = [[int(row == column) for column in range(4)] for row in range(4)]
# A step of the series spans at most this phase, and this change of ln(1 + eta x).
LONGEST_PHASE, LONGEST_GROWTH = 2, 0.25
MOST_STEPS = 20_000


class Formulas(NamedTuple):
    """What SymPy has derived from the member's energy."""

    rates: Callable[..., Any]
    phase: Callable[..., Any]
    quadratic_transfer: Callable[..., Any]
    state_transfer: Callable[..., Any]
    taut_states: Callable[..., Any]


class Bending(NamedTuple):
    """A member of length 1, with EI = (1 + eta x)^n, growth = ln(1 + eta) and compression p."""

    m: Floats
    formulas: Formulas
    growth: Any
    n: Any
    p: Any

    def end_states(self) -> tuple[Rows, Rows]:
        """The states at the start and at the end, with a column for each of four constants.

        The constants are the state at the start. In tension the last one is M(1) - M(0) in place
        of V(0), which divides the determinant by a positive number and keeps it from overflowing.
        """
        if not self.growth or self.n == 2:
            r = 1 / self.m.exprel(self.growth)
            y, z = self.formulas.phase(self.m, self.p, self.growth, r)
            # Nearer to zero force the closed form is 0/0, and loses its digits.
            if abs(y) > 1:
                return self._closed_form(y, z, r)
        if self.p >= 0:
            return IDENTITY, self.transfer()
        transfer, is_whole = self._taut_transfer()
        if is_whole and max(transfer[1][1], transfer[2][2]) < 10:
            return _with_end_moment(transfer)
        reverse, _ = self._reversed()._taut_transfer()
        a_over_b, d_over_b = (one[2][2] / one[2][3] for one in (transfer, reverse))
        one_over_b = 1 / transfer[2][3] if is_whole else 0
        return self.formulas.taut_states(self.m, self.p, a_over_b, d_over_b, one_over_b)

    def _closed_form(self, y: Any, z: Any, r: Any) -> tuple[Rows, Rows]:
        """For n = 2, and for a prismatic member. z is zero at the threshold of n = 2."""
        m, f, phase = self.m, self.m.library, self.m.library.sqrt(abs(z))
        if z > 0:
            C, S, decay = f.cos(phase), f.sin(phase) / phase, 1
        else:
            # cosh(phase) and sinh(phase)/phase, both times the decay.
            decay = f.exp(-phase)
            C, S = (1 + decay**2) / 2, m.exprel(-2 * phase)
        t = self.growth
        a, b, c, d = self.formulas.quadratic_transfer(m, C, S, f.exp(t / 2), y, t, r)
        if self.p < 0:
            return self.formulas.taut_states(m, self.p, a / b, d / b, decay / b)
        entries = (entry / decay for entry in (a, b, c, d))
        return IDENTITY, self.formulas.state_transfer(m, self.p, *entries)

    def _reversed(self) -> "Bending":
        p = self.p * self.m.library.exp(-self.n * self.growth)
        return self._replace(growth=-self.growth, p=p)

    def transfer(self) -> Rows:
        """The matrix that carries the state from the start to the end, by series."""
        *_, columns = self._march(IDENTITY, 0, 1)
        return [list(row) for row in zip(*columns, strict=True)]

    def _taut_transfer(self) -> tuple[Rows, bool]:
        """The same in tension, and whether it reaches the end.

        It stops early where the moment has become so large that the rest cannot change a/b.
        """
        for columns in self._march(IDENTITY, 0, 1):
            if is_cut := min(columns[1][1], columns[2][2]) * self.m.eps > 1:
                break
        return [list(row) for row in zip(*columns, strict=True)], not is_cut

    def carried(self, state: Sequence[Any], first: Any, last: Any, q: Sequence[Any]) -> list[Any]:
        """The state at x = `last` from that at `first`, under a load from q[0] to q[1]."""
        if first >= last:
            return list(state)
        *_, (found,) = self._march([list(state)], first, last, q[0], (q[1] - q[0]) / (last - first))
        return found

    def _coordinate(self, x: Any) -> Any:
        """ln(1 + eta x)/growth, in which a steep taper keeps its digits at the thin end."""
        f, t = self.m.library, self.growth
        return f.log1p(x * f.expm1(t)) / t if t and 0 < x < 1 else self.m.number(x)

    def _march(
        self, states: Rows, first: Any, last: Any, q: Any = 0, q_rate: Any = 0
    ) -> Iterator[Rows]:
        """The states after each step from x = `first` to `last`."""
        m, f, t = self.m, self.m.library, self.growth
        here = self._coordinate(first)
        rest = self._coordinate(last) - here
        for _ in range(MOST_STEPS):
            stretch, compliance = f.exp(t * here) / m.exprel(t), f.exp(-self.n * t * here)
            phase = stretch * f.sqrt(abs(self.p) * compliance)
            pace = max(1, phase / LONGEST_PHASE, abs(t) * max(1, self.n / 2) / LONGEST_GROWTH)
            step = min(rest, 1 / m.number(pace))
            h, eta = stretch * step * m.exprel(t * step), f.expm1(t * step)
            states = [self._step(one, h, eta, compliance, (q, q_rate * h)) for one in states]
            yield states
            here, rest, q = here + step, rest - step, q + q_rate * h
            if rest <= 0:
                return
        raise ValueError("the load factor is too far above the buckling load of a tapered member")

    def _step(self, state: list[Any], h: Any, eta: Any, compliance: Any, q: tuple) -> list[Any]:
        """Taylor's series over a length h, along which 1/EI = compliance (1 + eta x/h)^-n."""
        term, total, sizes = state, state, [abs(one) for one in state]
        compliances, k, small_terms = [compliance], 0, 0
        moments: list[Any] = []
        while k <= len(q) or small_terms < 3:
            _, slope, moment, shear = term
            moments.insert(0, moment)
            bend, load = sum(map(mul, compliances, moments)), q[k] if k < len(q) else 0
            rates = self.formulas.rates(self.m, slope, bend, shear, self.p, load)
            if eta:
                compliances.append(-compliances[-1] * eta * (self.n + k) / (k + 1))
            k += 1
            term = [rate * h / k for rate in rates]
            total = [old + new for old, new in zip(total, term, strict=True)]
            sizes = [max(size, abs(new)) for size, new in zip(sizes, term, strict=True)]
            matters = any(abs(new) > self.m.eps * s for new, s in zip(term, sizes, strict=True))
            small_terms = 0 if matters else small_terms + 1
        return total


def _with_end_moment(transfer: Rows) -> tuple[Rows, Rows]:
    """The states at both ends, with M(1) - M(0) as the last constant."""
    w, slope, moment, shear = transfer[2]
    start = [*IDENTITY[:3], [-w / shear, -slope / shear, (1 - moment) / shear, 1 / shear]]
    columns = list(zip(*start, strict=True))
    return start, [[sum(map(mul, row, column)) for column in columns] for row in transfer]
