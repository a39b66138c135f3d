"""What must be chosen before a model states one frame under one set of loads."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from exactframe.errors import InputError
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import suggest
from exactframe.model.schema import Model


class Situation(NamedTuple):
    """With its defaults, every load and every member acts as it is written."""

    combination: str | None = None
    sway: float | None = None
    """The slope that a preset has chosen."""
    stiffness_factor: str | None = None
    """On every stiffness. As text, it is exact to any number of digits."""
    bending_factors: Mapping[str, float] = {}
    """Further factors on the EI of members."""
    slack: frozenset[str] = frozenset()
    """Tension-only members that are left out."""
    all_loads_grow: bool = False
    presets: Mapping[str, Mapping[str, Any]] = {}
    """For the reader: the values that each preset has chosen."""
    warnings: tuple[str, ...] = ()


AS_WRITTEN = Situation()


def require_combination(model: Model, name: object) -> None:
    """Refuse a name that is none of the model's combinations."""
    if not isinstance(name, str) or name not in model.combinations:
        raise InputError(
            f"combination: unknown combination {shown(name)}; {suggest(name, model.combinations)}"
        )
