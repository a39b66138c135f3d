"""Loads and load cases that no combination names."""

from collections.abc import Iterator

from exactframe.inputs.spelling import shown
from exactframe.model.schema import Model


def loads_without_case(model: Model) -> Iterator[str]:
    """They matter only where there are combinations."""
    for number, load in enumerate(model.loads, start=1):
        if model.combinations and load.case is None:
            yield (
                f"loads[{number}], on {shown(load.targets[0])}, has no case, so it acts in every "
                "combination with a factor of 1: give it its `case`"
            )


def unused_cases(model: Model) -> Iterator[str]:
    """With no combination at all, every case acts."""
    used = {case for factors in model.combinations.values() for case in factors}
    effect = (
        "its loads never act"
        if used
        else "its loads act unfactored, together with all the other loads"
    )
    for case in dict.fromkeys(load.case for load in model.loads):
        if case is not None and case not in used:
            yield f"the case {shown(case)} is in no combination, so {effect}"
