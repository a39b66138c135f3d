"""Which spring matters most? The study of Rezaiee-Pajand, Shahabian and Bambaeechee (2015), redone.

Two portals and two gables have springs at the bases (Kf), at the joints (Kc) and against sway (Kb).
A frame fails if its buckling load falls below the allowable load: that of the mean springs over a
safety factor. Each spring is random alone, then all three are, independently.

    python examples/spring_study.py [--samples 100000] [--out spring-study]
"""

import argparse
import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import exactframe as ef
from exactframe.files import write_csv
from exactframe.plots.figure import new_figure, save

SPRINGS = ("Kf", "Kc", "Kb")
CASES = {"Kf": ("Kf",), "Kc": ("Kc",), "Kb": ("Kb",), "all": SPRINGS}
FAMILIES = {"normal": "-", "lognormal": "--"}
COVS = (0.05, 0.10, 0.15, 0.20, 0.25)
Results = dict[tuple[int, str, float, str], Any]


class StudiedFrame(NamedTuple):
    """A frame of the paper's Table 4, and what the paper says of it (model-transcribed)."""

    shape: str
    members: dict[str, float]
    springs: tuple[float, float, float]
    safety_factor: float
    quoted_case: tuple[str, float]
    quoted_probability: float
    quoted_first: str


# In kN and m; frame 2 in kgf and m. Lengths follow from the printed springs. Frame 2's taper is
# not printed: it is the one that gives the paper's allowable load.
GABLE = {"E": 2e8, "Ic": 3.671e-5, "lc": 10, "Ib": 3.671e-5, "lb": 11.54700538}
FRAMES = {
    1: StudiedFrame(
        shape="portal",
        members={"E": 2.1e8, "Ic": 7.76e-5, "lc": 4, "Ib": 8.36e-5, "lb": 5},
        springs=(4074, 3511.2, 254.625),
        safety_factor=1.05,
        quoted_case=("normal", 0.15),
        quoted_probability=0.29,
        quoted_first="Kf",
    ),
    2: StudiedFrame(
        shape="portal",
        members={"E": 2.1e10, "Ic": 2.0655e-4, "lc": 10.5, "Ib": 3.49e-4, "lb": 10, "eta_c": 2},
        springs=(413100, 732900, 3746.939),
        safety_factor=1.05,
        quoted_case=("lognormal", 0.20),
        quoted_probability=0.35,
        quoted_first="Kc",
    ),
    3: StudiedFrame(
        shape="gable",
        members=GABLE,
        springs=(734.2, 635.836, 7.342),
        safety_factor=1.1,
        quoted_case=("normal", 0.20),
        quoted_probability=0.19,
        quoted_first="Kf",
    ),
    4: StudiedFrame(
        shape="gable",
        members=GABLE | {"eta_c": 1, "eta_b": 1},
        springs=(734.2, 635.836, 7.342),
        safety_factor=1.1,
        quoted_case=("lognormal", 0.25),
        quoted_probability=0.25,
        quoted_first="Kf",
    ),
}
PAPER_SAMPLES = 1000


class Margin:
    """The limit state: buckling load over allowable load, less one. Counts the clipped samples."""

    def __init__(self, frame: StudiedFrame) -> None:
        self.frame = frame
        self.means = dict(zip(SPRINGS, frame.springs, strict=True))
        self.allowable = self.load(self.means) / frame.safety_factor
        self.clipped = 0

    def load(self, springs: dict[str, Any]) -> Any:
        return ef.one_bay_load(self.frame.shape, **self.frame.members, **springs)

    def __call__(self, **drawn: np.ndarray) -> np.ndarray:
        # A normal variable can be negative; such a spring is taken as missing.
        self.clipped += np.count_nonzero(np.min(list(drawn.values()), axis=0) < 0)
        springs = self.means | {name: np.maximum(values, 0) for name, values in drawn.items()}
        return self.load(springs) / self.allowable - 1


def simulate(
    frame: StudiedFrame, family: str, cov: float, case: str, samples: int
) -> tuple[Any, int]:
    """One point of the study, and the number of its samples that had a negative spring."""
    margin = Margin(frame)
    variables = {name: ef.Distribution(family, margin.means[name], cov) for name in CASES[case]}
    # One seed for all points makes their differences sharper than the points themselves.
    result = ef.reliability(margin, variables, method="mc", samples=samples, seed=1)
    if result.interrupted:
        raise KeyboardInterrupt
    return result, margin.clipped


def run(samples: int) -> tuple[Results, int]:
    """The results by (frame, family, cov, case), and the count of clipped samples."""
    results, clipped = {}, 0
    for number, frame in FRAMES.items():
        print(f"frame {number} of {len(FRAMES)}", flush=True)
        for point in itertools.product(FAMILIES, COVS, CASES):
            results[number, *point], count = simulate(frame, *point, samples)
            clipped += count
    return results, clipped


def ranking(results: Results, number: int, family: str) -> list[str]:
    """The springs from the most to the least dangerous alone, at the largest cov."""
    return sorted(SPRINGS, key=lambda spring: -results[number, family, COVS[-1], spring].failures)


def spelt_ranking(results: Results, number: int, family: str) -> str:
    """The ranking, with ~ between springs whose intervals overlap."""
    order = ranking(results, number, family)
    spans = [results[number, family, COVS[-1], spring].confidence_interval for spring in order]
    signs = [" > " if a[0] > b[1] else " ~ " for a, b in itertools.pairwise(spans)]
    return "".join(spring + sign for spring, sign in zip(order, [*signs, ""], strict=True))


def report(results: Results) -> None:
    print("\nAll three springs random; z is the paper's gap in its own standard errors")
    print("frame  distribution   cov  computed       95% interval  printed     z")
    for number, frame in FRAMES.items():
        family, cov = frame.quoted_case
        result = results[number, family, cov, "all"]
        p, (low, high) = result.failure_probability, result.confidence_interval
        z = (frame.quoted_probability - p) / np.sqrt(p * (1 - p) / PAPER_SAMPLES)
        print(
            f"{number:5}  {family:12}  {cov:4.0%}  {p:8.4f}   {low:.4f} to {high:.4f}"
            f"  {frame.quoted_probability:7.2f}  {z:4.1f}"
        )
    print(f"\nRanking of the springs, each alone with cov {COVS[-1]:.0%} (~: too close to call)")
    print("frame  normal        lognormal     the paper's first")
    for number, frame in FRAMES.items():
        orders = "  ".join(spelt_ranking(results, number, family) for family in FAMILIES)
        print(f"{number:5}  {orders}  {frame.quoted_first}")


def panels(xlabel: str, ylabel: str, draw: Callable[[Axes, int], None]) -> Figure:
    """One panel a frame; `draw(axes, number)` fills it."""
    figure = new_figure(10, 7)
    for axes, (number, frame) in zip(figure.subplots(2, 2).flat, FRAMES.items(), strict=True):
        draw(axes, number)
        kind = "tapered" if "eta_c" in frame.members else "prismatic"
        axes.set(title=f"Frame {number}: {kind} {frame.shape}", xlabel=xlabel, ylabel=ylabel)
        axes.grid(alpha=0.3)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def curves() -> Iterator[tuple[str, str, dict[str, str]]]:
    """Each case and family, with its style of line."""
    for (index, case), (family, line) in itertools.product(enumerate(CASES), FAMILIES.items()):
        yield case, family, {"color": f"C{index}", "linestyle": line, "label": f"{case}, {family}"}


def plot_probabilities(results: Results) -> Figure:
    def draw(axes: Axes, number: int) -> None:
        for case, family, style in curves():
            points = [results[number, family, cov, case] for cov in COVS]
            shares = [point.failures / point.samples for point in points]
            axes.plot(100 * np.array(COVS), shares, marker=".", **style)

    return panels("cov of the springs [%]", "share of samples that fail", draw)


def plot_loads(results: Results, cumulative: bool) -> Figure:
    """The buckling load's density or distribution function, at the cov that the paper quotes."""

    def draw(axes: Axes, number: int) -> None:
        _, cov = FRAMES[number].quoted_case
        spread = results[number, "normal", cov, "all"].margins
        edges = 1 + np.linspace(*np.quantile(spread, [0.001, 0.999]), 81)
        for case, family, style in curves():
            loads = np.sort(1 + results[number, family, cov, case].margins)
            below = np.searchsorted(loads, edges) / len(loads)
            if cumulative:
                axes.plot(edges, below, **style)
            else:
                axes.plot((edges[1:] + edges[:-1]) / 2, np.diff(below) / np.diff(edges), **style)
        axes.axvline(1, color="black", linewidth=0.8)
        axes.text(0.03, 0.92, f"cov {cov:.0%}", transform=axes.transAxes)

    ylabel = "distribution function" if cumulative else "density"
    return panels("buckling load / allowable load", ylabel, draw)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--samples", type=int, default=100_000, help="at each of the 160 points")
    parser.add_argument("--out", type=Path, default=Path("spring-study"), help="a folder")
    options = parser.parse_args()

    results, clipped = run(options.samples)
    report(results)
    print(f"\n{clipped:,} samples had a negative spring, which was taken as zero.")
    options.out.mkdir(parents=True, exist_ok=True)
    write_csv(
        options.out / "probabilities.csv",
        ["frame", "distribution", "cov", "random", "failures", "samples", "low", "high"],
        ([*key, r.failures, r.samples, *r.confidence_interval] for key, r in results.items()),
    )
    save(plot_probabilities(results), options.out / "probabilities.png")
    save(plot_loads(results, cumulative=False), options.out / "densities.png")
    save(plot_loads(results, cumulative=True), options.out / "distributions.png")
    print(f"The table and the plots are in {options.out}.")


if __name__ == "__main__":
    main()
