"""A design code's results as tables, the same in a terminal and in a notebook."""

from typing import NamedTuple

from exactframe.calibration import Assessment, Calibration, Sensitivity
from exactframe.calibration.code import describe_group
from exactframe.reports import html
from exactframe.reports.listing import Listing


class Summary(NamedTuple):
    """Tables, and the sentence that follows them."""

    tables: list[Listing]
    conclusion: str
    warnings: tuple[str, ...]

    def as_html(self) -> str:
        """For a notebook."""
        tables = (table.as_html() for table in self.tables)
        lines = (html.tag("p", line) for line in (self.conclusion, *self.warnings))
        return "".join([*tables, *lines])


def _rounded(*numbers: float | None) -> list[float | None]:
    return [None if number is None else round(number, 3) for number in numbers]


def _fitness_text(fitness: float) -> str:
    """An unsafe code's penalty grows exponentially, and may need an exponent."""
    return f"{fitness:.3f}" if fitness > -1e6 else f"{fitness:.3g}"


def _conclusion(*results: Assessment) -> str:
    fitness = " -> ".join(_fitness_text(result.fitness) for result in results)
    return f"Fitness, by the {results[0].objective} objective: {fitness}"


def of_assessment(result: Assessment) -> Summary:
    """The groups, beta by combination, and beta by situation."""
    code = result.code
    count = max(len(group.beta.by_situation) for group in result.groups.values())
    groups, combinations, situations = [], [], []
    for name, group in result.groups.items():
        beta, cells = group.beta, group.combinations
        numbers = _rounded(group.target, beta.mean, beta.lowest, beta.highest, group.penalty)
        groups.append([name, describe_group(code, name), *numbers, group.governing])
        alone = (cells[one].mean if one in cells else None for one in code.combinations)
        combinations.append([name, *_rounded(*alone)])
        lacking = [None] * (count - len(beta.by_situation))
        situations.append([name, *_rounded(*beta.by_situation, *lacking)])
    header = ["group", "members", "target", "beta", "lowest", "highest", "penalty", "governing"]
    tables = [
        Listing("Groups", header, groups),
        Listing("Beta if designed by one combination", ["group", *code.combinations], combinations),
        Listing("Beta by situation", ["group", *(str(n + 1) for n in range(count))], situations),
    ]
    return Summary(tables, _conclusion(result), result.warnings)


def of_change(before: Assessment, after: Assessment) -> Summary:
    """The groups under two sets of factors."""
    rows = []
    for name, group in after.groups.items():
        old, new = before.groups[name].beta, group.beta
        numbers = _rounded(group.target, old.mean, new.mean, old.lowest, new.lowest)
        rows.append([name, describe_group(after.code, name), *numbers, group.governing])
    header = ["group", "members", "target", "before", "after", "lowest before", "lowest after"]
    table = Listing("Beta before and after", [*header, "governing"], rows)
    return Summary([table], _conclusion(before, after), after.warnings)


def of_calibration(result: Calibration) -> Summary:
    """The factors with their marks, and the groups before and after."""
    rows = []
    for name, factor in result.before.code.factors.items():
        marks = {
            "fixed": factor.fixed,
            f"on its {result.on_bound.get(name)} bound": name in result.on_bound,
            "undetermined": name in result.undetermined,
        }
        bounds = "" if factor.fixed or not factor.bounds else "{:g} to {:g}".format(*factor.bounds)
        note = ", ".join(mark for mark, holds in marks.items() if holds)
        rows.append([name, *_rounded(factor.value, result.factors[name]), bounds, note])
    factors = Listing("Factors", ["factor", "before", "after", "bounds", "note"], rows)
    change = of_change(result.before, result.after)
    return Summary([factors, *change.tables], change.conclusion, result.warnings)


def of_sensitivity(result: Sensitivity) -> Summary:
    """Fitness, and the beta of each group that responds."""
    groups = result.responding
    rows = [
        [value, *_rounded(one.fitness, *(one.groups[name].beta.mean for name in groups))]
        for value, one in zip(result.values, result.assessments, strict=True)
    ]
    caption = f"Fitness, by the {result.objective} objective, and beta by group"
    others = len(result.betas) - len(groups)
    conclusion = f"Groups whose beta does not change are left out: {others}." if others else ""
    table = Listing(caption, [result.quantity, "fitness", *groups], rows)
    return Summary([table], conclusion, result.warnings)
