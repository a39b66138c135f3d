"""Buckling factors of many frames, with an account of those that have none."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError, InputError, MechanismError
from exactframe.model.schema import Model

# What may be amiss with a sample, by the key under which it is counted.
MEANINGS = {
    "nan": "the limit state is NaN",
    "invalid": "the frame is invalid",
    "mechanism": "the frame is a mechanism",
    "unstable": "the constant loads alone buckle the frame",
    "failed": "the solver failed",
    "no_compression": "nothing is in compression",
    "clipped": "a negative spring was taken as zero",
}
# Samples of these kinds still have a value of the limit state.
HARMLESS = ("no_compression", "clipped")


@dataclass(frozen=True)
class Troubles:
    """How many samples had each kind of trouble, and the first message of that kind."""

    counts: Mapping[str, int] = field(default_factory=dict)
    messages: Mapping[str, str] = field(default_factory=dict)

    def __add__(self, later: "Troubles") -> "Troubles":
        counts = {k: self.counts.get(k, 0) + later.counts.get(k, 0) for k in MEANINGS}
        return Troubles({k: n for k, n in counts.items() if n}, {**later.messages, **self.messages})

    def describe(self, kind: str) -> str:
        """One kind in words, with its first case."""
        first = self.messages.get(kind)
        return MEANINGS[kind] + (f" (first: {first})" if first else "")

    def error(self, context: str) -> Exception:
        """What to raise where no sample has a result."""
        kinds = [kind for kind in self.counts if kind != "clipped"]
        causes = "; ".join(self.messages.get(kind, MEANINGS[kind]) for kind in kinds)
        only = {"invalid": InputError, "mechanism": MechanismError}
        raised = only.get(kinds[0], AnalysisError) if len(kinds) == 1 else AnalysisError
        return raised(f"{context}: {causes}")


class SolvedFrames(NamedTuple):
    """The answers for a batch of frames."""

    factors: np.ndarray
    """(samples, modes), NaN where there is none."""
    never_buckles: np.ndarray
    troubles: Troubles


def frames_per_chunk(model: Model) -> int:
    """Under a second's work. It follows from the model alone, as a seed's samples depend on it."""
    return max(1, int(50_000 / max(3, len(model.members)) ** 1.5))


def solve(
    model: Model,
    overrides: Mapping[str, Any],
    modes: int = 1,
    clip_springs: bool = False,
    combination: str | None = None,
) -> SolvedFrames:
    """Solve the model at each sample of `overrides`."""
    from exactframe.frame.buckling.batch import Status
    from exactframe.situations.batch import load_factors

    batch = load_factors(model, overrides, modes, clip_springs, combination)
    amiss = [status for status in Status if status != Status.OK]
    counts = {status.name.lower(): np.count_nonzero(batch.status == status) for status in amiss}
    counts["clipped"] = np.count_nonzero(batch.clipped)
    troubles = Troubles(
        {kind: int(count) for kind, count in counts.items() if count},
        {status.name.lower(): message for status, message in batch.messages.items()},
    )
    return SolvedFrames(batch.factors, batch.status == Status.NO_COMPRESSION, troubles)
