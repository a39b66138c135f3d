"""Published benchmarks. Each is a model file of data/benchmarks/ that states its own checks."""

from collections.abc import Mapping

import mpmath

from exactframe.model.loading import load
from exactframe.verify.auditing import published
from exactframe.verify.auditing.findings import Recomputed
from exactframe.verify.checks.commands import parse_command
from exactframe.verify.checks.keys import look_up
from exactframe.verify.precise.zeros import verified_load_factors


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """The value under the key `quantity`, from the file and the command of its row."""
    model = load(published.DATA / "benchmarks" / inputs["file"])
    if quantity == "verified_load_factors.1":
        # The audit's digits take the place of those in the file's command.
        return mpmath.mpf(verified_load_factors(model, digits=digits)[0])
    return look_up(parse_command(inputs["command"])(model), quantity)
