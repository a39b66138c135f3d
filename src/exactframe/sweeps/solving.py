"""The results of many frames, from whichever analyses the quantities need."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exactframe.model.quantities import LIMIT_LOAD, LOAD_FACTOR, Quantity
from exactframe.model.schema import Model
from exactframe.sweeps.troubles import HARMLESS, MEANINGS, Troubles

if TYPE_CHECKING:
    from exactframe.frame.buckling.batch import Batch as Buckled
    from exactframe.frame.second_order.batch import Batch as Analysed

BUCKLING = Quantity(LOAD_FACTOR)


class SolvedFrames(NamedTuple):
    """The answers for a batch of frames. Each array has one row for each sample."""

    values: dict[str, np.ndarray]
    """By the name of the quantity, with NaN where there is none. `load_factor` has all modes."""
    marks: dict[str, np.ndarray]
    """By a key of `MEANINGS`: the samples that had this trouble."""
    messages: dict[str, str]

    def has(self, kind: str) -> Any:
        """Which samples had this kind of trouble."""
        return self.marks.get(kind, False)

    def joined(self, other: "SolvedFrames") -> "SolvedFrames":
        """With the answers of another analysis of the same samples."""
        marks = {kind: self.has(kind) | other.has(kind) for kind in self.marks | other.marks}
        return SolvedFrames(self.values | other.values, marks, other.messages | self.messages)

    @property
    def troubles(self) -> Troubles:
        """A sample with several faults is counted under the first."""
        counts, is_faulty = {}, np.False_
        for kind in MEANINGS:
            marked = self.has(kind)
            if kind not in HARMLESS:
                marked, is_faulty = marked & ~is_faulty, marked | is_faulty
            counts[kind] = int(np.count_nonzero(marked))
        return Troubles({kind: count for kind, count in counts.items() if count}, self.messages)


def frames_per_chunk(model: Model) -> int:
    """Under a second's work. It follows from the model alone, as a seed's samples depend on it."""
    return max(1, int(50_000 / max(3, len(model.members)) ** 1.5))


def of_second_order(quantities: Sequence[Quantity]) -> list[Quantity]:
    """Those that second-order analysis gives."""
    return [quantity for quantity in quantities if quantity.kind not in (LOAD_FACTOR, LIMIT_LOAD)]


def check(
    model: Model, sample: Mapping[str, Any], quantities: Sequence[Quantity], combination: str | None
) -> tuple[str, ...]:
    """Refuse a quantity that the model cannot give, and return warnings about the others."""
    if not (analysed := of_second_order(quantities)):
        return ()
    from exactframe.situations.quantities import check_quantities

    return check_quantities(model, sample, analysed, combination)


def solve(
    model: Model,
    overrides: Mapping[str, Any],
    quantities: Sequence[Quantity],
    modes: int = 1,
    clip_springs: bool = False,
    combination: str | None = None,
) -> SolvedFrames:
    """Solve the model at each sample of `overrides`. Each analysis adds its own quantities."""
    solved = SolvedFrames({}, {}, {})
    if BUCKLING in quantities:
        from exactframe.situations.batch import load_factors

        buckled = load_factors(model, overrides, modes, clip_springs, combination)
        solved = solved.joined(_answers(buckled, {LOAD_FACTOR: buckled.factors}))
    if Quantity(LIMIT_LOAD) in quantities:
        from exactframe.situations.limit_loads import limit_load_factors

        limited = limit_load_factors(model, overrides, clip_springs, combination)
        factors = limited.factors[:, 0]
        solved = solved.joined(_answers(limited, {LIMIT_LOAD: factors}, no_limit=factors == np.inf))
    if analysed := of_second_order(quantities):
        from exactframe.situations.quantities import second_order_results

        batch = second_order_results(model, overrides, analysed, clip_springs, combination)
        values, is_past_limit, never_yields, _ = batch.measured
        columns = dict(zip(map(str, analysed), values.T, strict=True))
        found = _answers(batch, columns, past_limit=is_past_limit, no_yield=never_yields)
        solved = solved.joined(found)
    return solved


def _answers(
    batch: "Buckled | Analysed", values: dict[str, np.ndarray], **marks: np.ndarray
) -> SolvedFrames:
    from exactframe.frame.buckling.samples import Status

    marks |= {kind.name.lower(): batch.status == kind for kind in Status if kind != Status.OK}
    messages = {kind.name.lower(): message for kind, message in batch.messages.items()}
    return SolvedFrames(values, marks | {"clipped": batch.clipped}, messages)
