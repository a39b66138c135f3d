"""Walking through arrays that broadcast together, in pieces, so that memory does not grow."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactframe.errors import InputError
from exactframe.onebay.taper import Array

# Small enough for a kernel's temporaries to stay in the cache.
_CHUNK = 8192


def common_shape(arrays: Mapping[str, NDArray[Any]]) -> tuple[int, ...]:
    """The shape that the arrays broadcast to, or an error that lists their shapes."""
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"the arrays do not broadcast together: {shapes}") from None


def chunks(arrays: Mapping[str, NDArray[Any]]) -> Iterator[tuple[int, dict[str, Array]]]:
    """The frames in order, a few thousand at a time, with the position of the first."""
    scalars = {name: np.float64(array.item()) for name, array in arrays.items() if array.size == 1}
    varying = {name: array for name, array in arrays.items() if array.size != 1}
    if not varying:
        yield 0, scalars
        return
    pieces = np.nditer(
        list(varying.values()),
        flags=["external_loop", "buffered"],
        op_dtypes=[float] * len(varying),
        casting="same_kind",
        order="C",
        buffersize=_CHUNK,
    )
    # Indexing gives a vector however many arrays there are; what the loop yields does not.
    for _ in pieces:
        vectors = {name: pieces[index] for index, name in enumerate(varying)}
        yield pieces.iterindex, scalars | vectors
