"""Reliability results as tables, the same in a terminal and in a notebook."""

import math
from typing import Any

import numpy as np
from scipy import special

from exactframe.probability.results import Approximation, DesignPoints, Simulation
from exactframe.reports import html
from exactframe.reports.listing import Listing

_METHOD_NAMES = {
    "form": "FORM",
    "sorm": "SORM (Breitung)",
    "inverse": "Inverse FORM",
    "mc": "Monte Carlo",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
}
# What follows "beta" and "failure probability" where the probability is only a bound.
_BOUND_WORDS = {
    None: ("", ""),
    "upper": (" at least", " at most"),
    "lower": (" at most", " at least"),
}
_MOST_PROBLEMS = 30


def tables(result: Approximation | Simulation) -> list[Listing]:
    """The main figures, then the modes and the design point if there are any."""
    if isinstance(result, Approximation):
        rows = _approximation_rows(result)
    else:
        rows = _simulation_rows(result)
    listings = [Listing(_METHOD_NAMES[result.method], ["quantity", "value"], rows)]
    if result.modes:
        listings.append(_mode_table(result))
    if isinstance(result, Approximation):
        listings.append(_design_point_table(result))
    return listings


def result_html(result: Approximation | Simulation) -> str:
    """The tables and the warnings of one problem."""
    shown = (table.as_html() for table in tables(result))
    return html.tag("div", *shown, *(html.tag("p", warning) for warning in result.warnings))


def batch_html(batch: DesignPoints) -> str:
    """The first problems of a batch."""
    columns = {"beta": batch.beta, "failure probability": batch.failure_probability}
    if batch.system_beta is not None:
        columns["system's beta"] = batch.system_beta
    columns["converged"] = batch.converged
    shown = (np.ravel(column)[:_MOST_PROBLEMS].tolist() for column in columns.values())
    rows = list(zip(*shown, strict=True))
    return html.table(list(columns), rows, f"{len(rows)} of {batch.beta.size:,} problems")


def _approximation_rows(result: Approximation) -> list[list[object]]:
    rows: list[list[object]]
    if result.modes:
        point = "the target" if result.margin is not None else "the nearest design point"
        rows = [
            ["beta of the system", result.system_beta],
            ["failure probability of the system", result.system_probability],
            [f"beta of {point}", result.beta],
        ]
    else:
        rows = [["beta", result.beta], ["failure probability", result.failure_probability]]
    if result.method == "sorm":
        rows.append(["beta by FORM", result.form_beta])
    if result.margin is not None:
        rows.append(["limit state at that point", result.margin])
    for name, value in result.solved.items():
        shown, unit = _in_written_unit(result, name, value)
        rows.append([f"required {name} [{unit}]" if unit else f"required {name}", shown])
    return rows


def _in_written_unit(result: Approximation, name: str, value: float) -> tuple[float, str]:
    """A parameter's value in the unit that the model file uses for it, and that unit."""
    unit, size = result._written_units.get(name, (result.units.get(name, ""), 1.0))
    return value / size, unit


def _simulation_rows(result: Simulation) -> list[list[object]]:
    beta_bound, probability_bound = _BOUND_WORDS[result.bound]
    whole = " of the system" if result.modes else ""
    low, high = result.confidence_interval
    level = f"{100 * result.confidence:g}% interval"
    betas = " to ".join(f"{-special.ndtri(p):.6g}" for p in (high, low))
    past = result.counts.get("past_limit")
    rows: list[list[object]] = [
        [f"beta{whole}{beta_bound}", result.beta],
        [f"failure probability{whole}{probability_bound}", result.failure_probability],
        [f"{level} of beta", betas],
        [f"{level} of the probability", f"{low:.6g} to {high:.6g}"],
        ["samples", result.samples],
        ["failures", result.failures],
        ["invalid, counted as failures", result.invalid_samples],
        *([["past the stability limit, counted as failures", past]] if past else []),
        ["seed", result.seed],
    ]
    if result.effective_samples is not None:
        rows.append(["effective samples", round(result.effective_samples)])
    if result.levels is not None:
        rows.append(["levels", result.levels])
    return rows


def _mode_table(result: Approximation | Simulation) -> Listing:
    source = ", by FORM" if result.method == "importance" else ""
    title = f"Each mode alone{source} (the system fails with {result.fails_with})"
    rows = [
        [number, mode.beta, mode.failure_probability, mode.limit_state]
        for number, mode in enumerate(result.modes, start=1)
    ]
    return Listing(title, ["mode", "beta", "failure probability", "limit state"], rows)


def _design_point_table(result: Approximation) -> Listing:
    rows: list[list[Any]] = []
    for name, value in result.design_point.items():
        factor = result.partial_factors[name]
        shown = None if math.isnan(factor) else factor
        rows.append(
            [name, *_in_written_unit(result, name, value), result.sensitivities[name], shown]
        )
    header = ["variable", "design value", "unit", "sensitivity", "partial factor"]
    if not any(unit for _, _, unit, _, _ in rows):
        header, *rows = ([*row[:2], *row[3:]] for row in (header, *rows))
    return Listing("Design point", header, rows)
