"""Subset simulation on the public benchmark problems, and its memory.

    python benchmarks/subset.py [coverage] [honesty] [memory] [peer] [RP28 ...]

Names of problems restrict the run to them. Exits with 1 if a target is missed.
"""

import sys
import tracemalloc
from contextlib import suppress
from pathlib import Path

import numpy as np

import exactframe as ef

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from support.benchmark_problems import PROBLEMS, is_honest  # noqa: E402

SEEDS, FEWEST_COVERED = 100, 85
CHOSEN = {name: PROBLEMS[name] for name in sys.argv[1:] if name in PROBLEMS} or PROBLEMS


def coverage() -> bool:
    """How often the 95% interval holds the answer, with the default number of samples."""
    is_met = True
    for name, (limit_state, variables, answer, _) in CHOSEN.items():
        exact = answer()
        results = [
            ef.reliability(limit_state, variables, method="subset", seed=seed)
            for seed in range(SEEDS)
        ]
        low, high = np.array([result.confidence_interval for result in results]).T
        covered = np.count_nonzero((low <= exact) & (exact <= high))
        ratios = np.array([result.failure_probability for result in results]) / exact
        print(
            f"{name:12} {exact:.4e}: covered in {covered} of {SEEDS} seeds (target "
            f"{FEWEST_COVERED}); estimate over answer {ratios.mean():.3f} +- {ratios.std():.3f}"
        )
        is_met &= covered >= FEWEST_COVERED and all(is_honest(one, exact) for one in results)
    return is_met


def honesty() -> bool:
    """No method may be off by more than a factor of 3 without a warning or a covering interval."""
    is_met = True
    for name, (limit_state, variables, answer, _) in CHOSEN.items():
        cells, exact = [], answer()
        for method in "form", "sorm", "mc", "importance", "subset":
            cells.append(f"{method} refuses")
            with suppress(ef.AnalysisError):
                result = ef.reliability(limit_state, variables, method=method)
                is_met &= is_honest(result, exact)
                mark = " (warns)" if result.warnings else ""
                cells[-1] = f"{method} {result.failure_probability / exact:.3g}{mark}"
        print(f"{name:12} over the answer: {', '.join(cells)}")
    return is_met


def peak_bytes(*problem: object, **options: object) -> int:
    tracemalloc.start()
    ef.reliability(*problem, **options)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def memory() -> bool:
    """The peak with many samples, over that with few."""
    gable = ef.load(ROOT / "examples" / "reliability-gable.toml")
    drift = ef.Model(**gable.model_dump(exclude_unset=True) | {"limit_state": "0.04 - ux(D)"})
    ef.reliability(drift, method="mc", samples=10)
    is_met = True
    for name, problem, method, counts in (
        ("RP111", PROBLEMS["RP111"][:2], "subset", (10**6, 3 * 10**7)),
        ("the gable's drift", [drift], "mc", (7_000, 28_000)),
    ):
        few, many = (peak_bytes(*problem, method=method, samples=count) for count in counts)
        print(
            f"{name} by {method}: {few / 1e6:.0f} MB for {counts[0]:,} samples, and "
            f"{many / few:.2f} times that for {counts[1]:,} (target 1.5)"
        )
        is_met &= many < 1.5 * few
    return is_met


def peer() -> bool:
    """The coverage of OpenTURNS's interval with about as many samples, on two rare failures."""
    import openturns as ot

    for name in "RP28", "RP111":
        limit_state, variables, answer, _ = PROBLEMS[name]
        joint = ot.JointDistribution([ot.Normal(v["mean"], v["std"]) for v in variables.values()])
        margin = ot.SymbolicFunction(list(variables), [limit_state])
        vector = ot.CompositeRandomVector(margin, ot.RandomVector(joint))
        covered, exact = 0, answer()
        for seed in range(SEEDS):
            ot.RandomGenerator.SetSeed(seed)
            sampling = ot.SubsetSampling(ot.ThresholdEvent(vector, ot.Less(), 0))
            # Both problems take seven levels.
            sampling.setMaximumOuterSampling(14)
            sampling.setBlockSize(1000)
            sampling.run()
            result = sampling.getResult()
            error = abs(result.getProbabilityEstimate() - exact)
            covered += error <= 1.959964 * result.getStandardDeviation()
        print(f"{name:12} OpenTURNS {ot.__version__}: covered in {covered} of {SEEDS} seeds")
    return True


if __name__ == "__main__":
    parts = {part.__name__: part for part in (coverage, honesty, memory, peer)}
    asked = [name for name in sys.argv[1:] if name not in PROBLEMS]
    met = [parts[name]() for name in asked or parts]
    sys.exit(0 if all(met) else 1)
