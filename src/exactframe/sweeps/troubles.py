"""An account of the samples that have no ordinary result."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exactframe.errors import AnalysisError, InputError, MechanismError

# What may be wrong with a sample, by the key under which it is counted.
MEANINGS = {
    "nan": "the limit state is NaN",
    "invalid": "the frame is invalid",
    "mechanism": "the frame is a mechanism",
    "unstable": "the constant loads alone buckle the frame",
    "failed": "the solver failed",
    "past_limit": "the loads are at or past the stability limit",
    "no_compression": "nothing is in compression",
    "no_yield": "no member yields while the frame is stable",
    "no_limit": "the path has no critical point",
    "clipped": "a negative spring was taken as zero",
}
# Samples of these kinds still have a value of the limit state.
HARMLESS = ("no_compression", "no_yield", "no_limit", "clipped")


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
