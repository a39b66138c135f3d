"""Which combinations design a group, and which loads then act on it, under each objective."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exactframe.calibration.code import DesignCode
from exactframe.calibration.parts import Statistics, Terms, Variable
from exactframe.errors import InputError

Case = Mapping[str, Variable]
"""Loads that act together, each with the statistics it then has."""


class Form(NamedTuple):
    """One way to write out a combination."""

    combination: str
    terms: Terms


class Check(NamedTuple):
    """A group, as strong as the most demanding of `forms` asks, under the worst of `cases`."""

    group: str
    forms: tuple[Form, ...]
    cases: tuple[Case, ...]


def turkstra_cases(code: DesignCode, group: str) -> tuple[Case, ...]:
    """Each load that varies in time takes its turn at its maximum, the first listed first."""
    loads = {name: code.loads[name] for name in code.groups[group].loads}

    def led_by(leader: str | None) -> Iterator[tuple[str, Variable]]:
        for name, load in loads.items():
            if name == leader or load.companion is None:
                yield name, load.variable
            elif isinstance(load.companion, Statistics):
                yield name, load.companion.variable

    varying: list[str | None] = [name for name in loads if loads[name].companion is not None]
    return tuple(dict(led_by(leader)) for leader in varying or [None])


def by_whole_code(code: DesignCode) -> list[Check]:
    """Each group as it is built: designed by every combination, and bearing all its loads."""
    forms = tuple(
        Form(name, terms) for name, one in code.combinations.items() for terms in one.forms()
    )
    return [Check(group, forms, turkstra_cases(code, group)) for group in code.groups]


def by_combination(code: DesignCode) -> list[Check]:
    """Each group designed by one combination alone, and bearing all its loads."""
    checks = (
        Check(group, tuple(Form(name, terms) for terms in one.forms()), turkstra_cases(code, group))
        for group in code.groups
        for name, one in code.combinations.items()
    )
    return [check for check in checks if _gives_strength(code, check)]


def thesis_cells(code: DesignCode) -> list[Check]:
    """Shakibamehr's table: a cell bears only the loads that its combination holds."""
    cells = []
    for group in code.groups:
        own = [cell for cell in _cells(code, group) if _gives_strength(code, cell)]
        if not own:
            raise InputError(f"groups.{group}: the thesis's objective has no combination for it")
        cells += own
    return cells


def _cells(code: DesignCode, group: str) -> Iterator[Check]:
    case = turkstra_cases(code, group)[0]
    leader = next((name for name in case if code.loads[name].companion is not None), None)
    # A group for a passing event, such as a storm, is designed only by combinations that hold it.
    needs_leader = leader is not None and code.loads[leader].companion == "absent"
    for name, combination in code.combinations.items():
        # The form that holds the leader is preferred, then the one with most of the group's loads.
        terms = max(combination.forms(), key=lambda t: (leader in t, len(t.keys() & case.keys())))
        if leader in terms or not needs_leader:
            shared = {load: case[load] for load in case if load in terms}
            form = Form(name, {load: terms[load] for load in shared})
            yield Check(group, forms=(form,), cases=(shared,))


def _gives_strength(code: DesignCode, check: Check) -> bool:
    """Whether the design resistance is above zero in every situation."""
    situations, loads = code.situations_of(check.group), code.groups[check.group].loads
    ratios = [
        situations.of(load)
        for _, terms in check.forms
        for load, factor in terms.items()
        if load in loads and code.value_of(factor) > 0
    ]
    return bool(ratios) and all(map(any, zip(*ratios, strict=True)))
