"""Validating the tables of an input file with pydantic, in messages that name key and cause."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from exactframe.errors import InputError

_MOST_SHOWN = 10


def suggest(word: object, choices: Iterable[str]) -> str:
    """The nearest of the choices as a question, or else a short list of them."""
    by_fold = {choice.casefold(): choice for choice in choices}
    if near := get_close_matches(str(word)[:100].casefold(), by_fold, n=1):
        return f"did you mean {by_fold[near[0]]!r}?"
    known = list(by_fold.values())
    if not known:
        return "none is defined"
    return f"choose from {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}"


def keyword(word: object, choices: Iterable[str], what: str) -> str:
    """The choice that `word` spells in any letter case."""
    known = tuple(choices)
    if isinstance(word, str):
        for choice in known:
            if choice.casefold() == word.strip().casefold():
                return choice
    raise InputError(f"unknown {what} {word!r}; {suggest(word, known)}")


class Table(BaseModel):
    """An immutable table whose keys may come in any letter case. Faults raise `InputError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True)
    _keys: ClassVar[frozenset[str]] = frozenset()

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
        if not isinstance(entries, dict) or entries.keys() <= cls._keys:
            return entries
        known = [field.alias or name for name, field in cls.model_fields.items()]
        folded: dict[str, Any] = {}
        for key, value in entries.items():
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
        place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in fault["loc"])
        if fault["type"] == "value_error":
            cause = str(fault["ctx"]["error"])
        elif fault["type"] == "missing":
            cause = "is required"
        else:
            expected = "a table" if fault["type"] in ("model_type", "dict_type") else None
            cause = f"expected {expected}" if expected else fault["msg"].lower()
            cause += f", got {fault['input']!r:.60}"
        lines.append(f"{place.lstrip('.')}: {cause}" if place else cause)
    if error.error_count() > _MOST_SHOWN:
        lines.append(f"and {error.error_count() - _MOST_SHOWN} more")
    return "\n".join(lines)
