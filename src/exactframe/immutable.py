"""Read-only containers for results."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

import numpy as np

Value = TypeVar("Value")


class Named(Mapping[str, Value]):
    """Values by name, in the order given. Unlike a `MappingProxyType`, it can be pickled."""

    def __init__(self, entries: Mapping[str, Value] | Iterable[tuple[str, Value]] = ()) -> None:
        self._entries = dict(entries)

    def __getitem__(self, name: str) -> Value:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


def frozen(array: np.ndarray) -> np.ndarray:
    """The array, made read-only."""
    array.flags.writeable = False
    return array
