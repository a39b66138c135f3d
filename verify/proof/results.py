"""What a proof returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exactframe.reports.listing import Listing

PROVED, UNDECIDED, REFUTED = STATUSES = "proved", "undecided", "refuted"
"""From the best to the worst."""


@dataclass(frozen=True)
class Proof:
    """`status` is "proved", "refuted" or "undecided". Unless it is proved, `reason` says why."""

    status: str
    intervals: tuple[tuple[str, str], ...] = ()
    """Two exact decimals for each mode, with its factor between them. Empty unless proved."""
    assumptions: tuple[str, ...] = ()
    reason: str = ""

    def to_dict(self) -> dict[str, Any]:
        """The object `proof` of `buckle --prove --json`."""
        return {
            "status": self.status,
            "intervals": [list(interval) for interval in self.intervals],
            "assumptions": list(self.assumptions),
            "reason": self.reason,
        }


Proofs = Mapping[str | None, Proof]
"""By combination. A plain model has one, under None."""


def overall(proofs: Proofs, governing: str | None) -> Proof:
    """Of all combinations: the worst status, and the intervals of the one that governs."""
    name, worst = max(proofs.items(), key=lambda item: STATUSES.index(item[1].status))
    assumptions = tuple(dict.fromkeys(a for proof in proofs.values() for a in proof.assumptions))
    if worst.status != PROVED:
        return Proof(worst.status, (), assumptions, f"combination {name!r}: {worst.reason}")
    return Proof(PROVED, proofs[governing].intervals if governing else (), assumptions)


def with_proofs(found: dict[str, Any], proofs: Proofs) -> dict[str, Any]:
    """The object of `buckle --json`, with each proof beside its factors."""
    if "combinations" not in found:
        (proof,) = proofs.values()
        return found | {"proof": proof.to_dict()}
    each = {
        name: own | {"proof": proofs[name].to_dict()} for name, own in found["combinations"].items()
    }
    return found | {"combinations": each, "proof": overall(proofs, found["governing"]).to_dict()}


def proof_report(proofs: Proofs) -> Iterator[Listing | str]:
    """The intervals, and what they assume."""
    for name, proof in proofs.items():
        subject = "Proof" if name is None else f"Proof for {name}"
        if proof.status != PROVED:
            yield f"{subject}: {proof.status}."
        elif not proof.intervals:
            yield f"{subject}: there is no buckling factor."
        else:
            rows = [(mode, *interval) for mode, interval in enumerate(proof.intervals, 1)]
            title = f"{subject}: each factor is in its interval, and no lower one was missed"
            yield Listing(title, ("mode", "above", "below"), rows)
    assumptions = dict.fromkeys(one for proof in proofs.values() for one in proof.assumptions)
    yield from (f"Assumed: {assumption}" for assumption in assumptions)
