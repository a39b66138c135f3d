"""The design points of a system: those of each mode alone, then those of their combinations."""

from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.probability.form.design_points import DistinctPoints, distinct
from exactframe.probability.form.global_search import Starts, nearest_points
from exactframe.probability.form.one_mode import no_design_point
from exactframe.probability.form.regions import Region, SearchedMode, regions_of
from exactframe.probability.limit_states.events import System, combinations

# A mode whose search fails is set aside only if it was not seen to change sign within this radius.
_REMOTE = 8.0


class Survey(NamedTuple):
    """What the searches found."""

    side: int
    """1 where the medians are safe, and -1 where they fail."""
    searched: dict[str, SearchedMode]
    """The modes that have a design point."""
    settled: dict[str, bool]
    """Whether each of the other modes fails."""
    regions: list[Region]
    """Nearest first."""
    warnings: tuple[str, ...]

    def points(self) -> DistinctPoints:
        """The distinct design points of the system."""
        beta = np.array([region.beta for region in self.regions])
        alpha = np.column_stack([region.alpha for region in self.regions])
        return distinct(beta, alpha)


def survey(system: System, starts: Starts) -> Survey:
    """Search every mode on its own, so that none can hide another by its scale."""
    space = system.space
    margin = space.median_margin()
    if np.isnan(margin):
        raise no_design_point(space, np.inf)
    side = -1 if margin < 0 else 1
    searched, settled, warnings = search_modes(system, starts)
    regions: list[Region] = []
    for names in combinations(system.event, failing=side > 0, settled=settled):
        modes = [mode for name, mode in searched.items() if name in names]
        with np.errstate(all="ignore"):
            found = regions_of(modes, side) if modes else []
        regions += found
        if not found:
            warnings.append(
                f"no point was found where {' and '.join(repr(mode.name) for mode in modes)} "
                f"{'fail' if side > 0 else 'survive'} together, so that is taken as impossible"
            )
    if not regions:
        raise no_design_point(space, np.inf)
    regions.sort(key=lambda region: abs(region.beta))
    return Survey(side, searched, settled, regions, tuple(warnings))


def search_modes(
    system: System, starts: Starts
) -> tuple[dict[str, SearchedMode], dict[str, bool], list[str]]:
    """The modes with a design point, whether each of the others fails, and warnings of those."""
    searched, settled, warnings = {}, {}, []
    for name in system.modes:
        space = system.space_of(name)
        nearest, ends = nearest_points(space, starts)
        if np.isfinite(nearest.beta[0]):
            searched[name] = SearchedMode(name, space, distinct(ends.beta, ends.alpha))
            continue
        margin = space.median_margin()
        if np.isnan(margin) or nearest.crossed[0] < _REMOTE:
            raise AnalysisError(f"mode {name!r}: {no_design_point(space, nearest.crossed[0])}")
        settled[name] = bool(margin < 0)
        axes = np.eye(len(space.variables))
        if np.any(space.value(_REMOTE * np.hstack([axes, -axes])) != margin):
            warnings.append(
                f"no design point was found for the mode {name!r}, so it is taken as "
                f"{'always' if settled[name] else 'never'} failing"
            )
    return searched, settled, warnings
