"""Checks as flat arrays, so that a whole population of factor sets is judged at once.

A *design* is a check in one situation, and has one design resistance z. A *member* is a design
built with one variant of the resistance. A *row* is a member under one case of loads. Arrays
have these along their first axis, and the factor sets along their last.
"""

from collections.abc import Sequence

import numpy as np

from exactframe import limits
from exactframe.calibration.checks import Case, Check
from exactframe.calibration.code import DesignCode
from exactframe.calibration.indices import KnownBetas, Loading, indices
from exactframe.calibration.parts import Situations, Variable
from exactframe.errors import AnalysisError
from exactframe.probability.arrays import Array

_MOST_ROWS = 50_000
_MOST_COEFFICIENTS = 20_000_000


class Layout:
    """The designs, members and rows of some checks of a code."""

    def __init__(self, code: DesignCode, checks: Sequence[Check]) -> None:
        self.code, self.checks = code, checks
        self._columns = {f"${name}": column for column, name in enumerate(code.factors)}
        self._most_forms = max(len(check.forms) for check in checks)
        self._refuse_excess()
        self.designs = [
            (check, situation)
            for check in checks
            for situation in range(code.situations_of(check.group).count)
        ]
        self._demand = np.concatenate([self._demand_of(check) for check in checks])
        phis = (code.resistances[code.groups[c.group].resistance].phi for c, _ in self.designs)
        self._phi = np.array([self._affine(phi) for phi in phis])
        self._list_members()

    def _refuse_excess(self) -> None:
        rows = designs = 0
        for check in self.checks:
            count = self.code.situations_of(check.group).count
            variants = self.code.resistances[self.code.groups[check.group].resistance].variants
            designs += count
            rows += count * max(len(variants), 1) * len(check.cases)
        limits.check_count("FORM problems in the code", rows, _MOST_ROWS)
        size = designs * self._most_forms * (len(self._columns) + 1)
        limits.check_count("situations times combinations times factors", size, _MOST_COEFFICIENTS)

    def _affine(self, factor: float | str) -> Array:
        """A factor as coefficients of the named factors and, last, of one."""
        coefficients = np.zeros(len(self._columns) + 1)
        if isinstance(factor, str):
            coefficients[self._columns[factor]] = 1.0
        else:
            coefficients[-1] = factor
        return coefficients

    def _demand_of(self, check: Check) -> Array:
        """The factored load's coefficients, by situation and form."""
        situations = self.code.situations_of(check.group)
        loads = self.code.groups[check.group].loads
        demand = np.zeros((situations.count, self._most_forms, len(self._columns) + 1))
        for number, (_, terms) in enumerate(check.forms):
            for load in (load for load in terms if load in loads):
                demand[:, number] += np.outer(situations.of(load), self._affine(terms[load]))
        return demand

    def _list_members(self) -> None:
        self.states: list[Loading] = []
        shares: list[float] = []
        design_of_row, first_rows, first_members = [], [], []
        design = 0
        for check in self.checks:
            first_members.append(len(shares))
            situations = self.code.situations_of(check.group)
            variants = self.code.resistances[self.code.groups[check.group].resistance].members()
            for situation, situation_share in enumerate(situations.shares):
                acting = [_acting(case, situations, situation) for case in check.cases]
                for resistance, variant_share in variants.values():
                    states = [Loading(resistance, *loads) for loads in acting if loads]
                    first_rows.append(len(self.states))
                    shares.append(situation_share * variant_share)
                    design_of_row += [design] * len(states)
                    self.states += states
                design += 1
        self.design_of_row, self._first_rows = np.array(design_of_row), np.array(first_rows)
        self.shares = np.array(shares)
        """Each member's weight. Those of one check add up to one."""
        self.first_members = np.array(first_members)
        """Where each check's members begin: by situation, and within it by variant."""

    @property
    def values(self) -> Array:
        """The code's own factors, as a population of one."""
        return np.array(list(self.code.values.values()), dtype=float)[:, None]

    def required(self, factors: Array, phi_from: Array | None = None) -> Array:
        """The z that each form asks of each design, as (designs, forms, factor sets).

        The resistance factors are taken from `phi_from`, if that is given.
        """
        one = np.ones((1, factors.shape[1]))
        phi = self._phi @ np.vstack([factors if phi_from is None else phi_from, one])
        return self._demand @ np.vstack([factors, one]) / phi[:, None]

    def row_z(self, factors: Array, phi_from: Array | None = None) -> Array:
        """The design resistance in each row."""
        return self.required(factors, phi_from).max(axis=1)[self.design_of_row]

    def worst_cases(self, row_betas: Array) -> Array:
        """Each member's beta, from those of the rows."""
        return np.minimum.reduceat(row_betas, self._first_rows, axis=0)

    def solve(self, known: KnownBetas | None = None) -> Array:
        """Each member's beta under the code's own factors, by FORM."""
        betas = indices(self.states, self.row_z(self.values), known)
        self.require_solved(betas)
        return self.worst_cases(betas)

    def require_solved(self, row_betas: Array) -> None:
        """Raise an error for the first row that FORM could not solve."""
        unsolved = np.flatnonzero(np.isnan(row_betas).any(axis=1))
        if not unsolved.size:
            return
        check, situation = self.designs[self.design_of_row[unsolved[0]]]
        raise AnalysisError(
            f"FORM found no design point for group {check.group} in situation {situation + 1}: "
            "check that its biases, covs and factors are of a realistic size, and that it can fail"
        )


def _acting(
    case: Case, situations: Situations, situation: int
) -> tuple[tuple[Variable, ...], tuple[float, ...]] | None:
    """The variables and ratios of the loads that are not zero, if any."""
    ratios = {load: ratio for load in case if (ratio := situations.of(load)[situation])}
    return (tuple(case[load] for load in ratios), tuple(ratios.values())) if ratios else None
