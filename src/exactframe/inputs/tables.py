"""Validating the tables of an input file with pydantic, in messages that name key and cause."""

from bisect import bisect
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from exactframe.errors import InputError
from exactframe.inputs.spelling import shown

_MOST_SHOWN = 10
# Comparing two words takes time that grows with the square of their length, or faster.
_MOST_COMPARED, _LONGEST_COMPARED = 500, 40
_EXPECTED = {
    "model_type": "a table",
    "dict_type": "a table",
    "tuple_type": "a list",
    "string_type": "text in quotes",
    "bool_type": "true or false, without quotes",
}


def suggest(word: object, choices: Iterable[str], cutoff: float = 0.65) -> str:
    """The nearest of the choices as a question, or else a short list of them."""
    by_fold = {choice[:_LONGEST_COMPARED].casefold(): choice for choice in choices}
    fold = (word if isinstance(word, str) else shown(word))[:_LONGEST_COMPARED].casefold()
    ordered = sorted(by_fold)
    middle = bisect(ordered, fold)
    neighbours = ordered[max(0, middle - _MOST_COMPARED) : middle + _MOST_COMPARED]
    if near := get_close_matches(fold, neighbours, n=1, cutoff=cutoff):
        return f"did you mean {shown(by_fold[near[0]])}?"
    known = [choice[:_LONGEST_COMPARED] for choice in by_fold.values()]
    if not known:
        return "none is defined"
    return f"choose from {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}"


def keyword(word: object, choices: Iterable[str], what: str) -> str:
    """The choice that `word` spells in any letter case."""
    known = tuple(choices)
    if isinstance(word, str):
        fold = word.strip().casefold()
        for choice in known:
            if choice.casefold() == fold:
                return choice
    raise InputError(f"unknown {what} {shown(word)}; {suggest(word, known)}")


class Table(BaseModel):
    """An immutable table whose keys may come in any letter case. Faults raise `InputError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True)
    _keys: ClassVar[frozenset[str]] = frozenset()
    _absent_keys: ClassVar[Mapping[str, str]] = {}
    """What to say of keys that people expect, where a near match would mislead."""

    def __init__(self, /, **entries: Any) -> None:
        try:
            super().__init__(**entries)
        except ValidationError as error:
            raise InputError(_explain(error)) from None

    # Nested tables then skip this __init__, so that an error keeps its whole path.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        fields = cls.model_fields
        cls._keys = frozenset([*fields, *(field.alias for field in fields.values() if field.alias)])

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, entries: Any) -> Any:
        if not isinstance(entries, (dict, Mapping)) or entries.keys() <= cls._keys:
            return entries
        known = [field.alias or name for name, field in cls.model_fields.items()]
        folded: dict[str, Any] = {}
        for key, value in entries.items():
            if advice := cls._absent_keys.get(str(key).casefold()):
                raise InputError(f"unknown key {shown(key)}; {advice}")
            name = key if key in cls._keys else keyword(key, known, "key")
            if name in folded:
                raise InputError(f"the key {name!r} is given twice, in different letter case")
            folded[name] = value
        return folded

    @classmethod
    def from_mapping(cls, entries: Mapping[str, Any], source: object) -> Self:
        """Validate what was read from the file `source`."""
        try:
            return cls(**entries)
        except InputError as error:
            raise InputError(f"{source}: {error}") from None


def _explain(error: ValidationError) -> str:
    lines = []
    for fault in error.errors(include_url=False)[:_MOST_SHOWN]:
        steps = (f"[{p + 1}]" if isinstance(p, int) else f".{p:.60}" for p in fault["loc"])
        place = "".join(steps).removeprefix(".")
        if fault["type"] == "value_error":
            cause = str(fault["ctx"]["error"])
        elif fault["type"] == "missing":
            cause = "a value is required"
        else:
            expected = _EXPECTED.get(fault["type"])
            cause = f"expected {expected}" if expected else fault["msg"].lower()
            cause += f", got {shown(fault['input'])}"
        lines.append(f"{place}: {cause}" if place else cause)
    if error.error_count() > _MOST_SHOWN:
        lines.append(f"and {error.error_count() - _MOST_SHOWN:,} more")
    return "\n".join(lines)
