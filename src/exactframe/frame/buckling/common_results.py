"""What the results of the analyses all say of their frame and its loads."""

import copy
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.alpha_cr import critical_factor, needed_analysis
from exactframe.model.loads import CONSTANT
from exactframe.model.schema import Model


class ProblemResult:
    """A subclass gives the problem that was solved."""

    _problem: Problem

    @property
    def model(self) -> Model:
        """As it was given."""
        return self._problem.model

    @property
    def combination(self) -> str | None:
        """The name of the combination of loads, if the model has any."""
        return self._problem.situation.combination


class FrameResult(ProblemResult):
    """A subclass gives the frame too."""

    _frame: Frame

    @property
    def slack_members(self) -> tuple[str, ...]:
        """The tension-only members that were left out."""
        return tuple(name for name in self.model.members if name in self._problem.situation.slack)

    @property
    def presets(self) -> Mapping[str, Mapping[str, Any]]:
        """The values that the presets of design codes have chosen."""
        return copy.deepcopy(self._problem.situation.presets)

    @property
    def has_constant_loads(self) -> bool:
        """Whether some loads do not grow with a load factor."""
        return self._frame.data.loads.has_group(CONSTANT)

    @property
    def alpha_cr(self) -> float | None:
        """The buckling factor on all the loads, constant ones too; None without compression."""
        return self._alpha_cr[0]

    @cached_property
    def _alpha_cr(self) -> tuple[float | None, str | None]:
        """The factor, and the cause if it cannot be found."""
        try:
            return self._critical_factor(), None
        except AnalysisError as error:
            return None, str(error)

    def _critical_factor(self) -> float | None:
        return critical_factor(self._problem)

    @property
    def alpha_cr_allows(self) -> str:
        """The simplest analysis that EN 1993-1-1 then allows."""
        factor, fault = self._alpha_cr
        return needed_analysis(factor) if fault is None else f"not known, as {fault}"

    def _common_entries(self) -> dict[str, Any]:
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "combination": self.combination,
            "alpha_cr": self.alpha_cr,
            "alpha_cr_allows": self.alpha_cr_allows,
            "has_constant_loads": self.has_constant_loads,
            "slack_members": list(self.slack_members),
            "presets": self.presets,
        }
