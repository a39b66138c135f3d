"""Solve and prove seeded irregular frames, and count the outcomes. A refuted frame is a fault.

python benchmarks/proof_census.py [COUNT [FIRST_SEED]]
"""

import itertools
import sys
import time
from collections import Counter

from proof_frames import irregular_frame

import exactframe as ef
from exactframe.verify import prove_load_factors


def outcome(seed: int, refusals: Counter[str]) -> str:
    """A frame that `buckle` refuses, such as a mechanism, is counted and drawn again."""
    for attempt in itertools.count():
        try:
            proof = prove_load_factors(*irregular_frame(seed, attempt))
            break
        except ef.AnalysisError as error:
            refusals[type(error).__name__] += 1
    if proof.status != "proved":
        print(f"irregular_frame({seed}, {attempt}): {proof.status}: {proof.reason}", flush=True)
    return proof.status


def main(count: int = 10_000, first: int = 0) -> int:
    start, refusals = time.process_time(), Counter[str]()
    found = Counter(outcome(seed, refusals) for seed in range(first, first + count))
    print(", ".join(f"{found[status]:,} {status}" for status in ("proved", "undecided", "refuted")))
    print(f"{time.process_time() - start:.0f} s; refused and drawn again: {dict(refusals)}")
    return int(found["refuted"] > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
