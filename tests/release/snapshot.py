"""Any result as plain JSON values, and the ways in which a later one falls short of it."""

import dataclasses
import inspect
import math
import re
from collections.abc import Mapping

import numpy as np

# A longer sequence is kept as its length and three of its entries.
LONGEST_KEPT_WHOLE = 4
# The model has its own snapshot, and the wording of a message is no part of the promise.
KEPT_AS_PRESENT = {"model", "warnings", "caveat", "reason", "reason_marks", "note", "provenance"}
# These allow for another machine's rounding in an iteration, and for a zero that is rounding noise.
RELATIVE, ABSOLUTE = 1e-7, 1e-10

# A load-deflection curve ends just short of its limit, where it is nearly level. The release found
# that limit to 2e-8, which leaves 1e-6 in the last displacements.
_END_OF_A_CURVE, _NEAR_A_LIMIT = re.compile(r"\.(nodes\.\w+|ux|uy|rz)\.last"), 1e-5


def signature(function):
    """What a caller relies on: each argument's name, position and default."""
    arguments, required = {}, []
    for position, (name, one) in enumerate(inspect.signature(function).parameters.items()):
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            continue
        arguments[name] = {} if one.kind is one.KEYWORD_ONLY else {"position": position}
        if one.default is one.empty:
            required.append(name)
        else:
            arguments[name]["default"] = snapshot(one.default)
    return {"arguments": arguments, "required": " ".join(required)}


def snapshot(value):
    """Numbers and text as they are, and an object as its public attributes and methods."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else str(value)
    if isinstance(value, str) and "\n" in value:
        return "lines of text"
    if value is None or isinstance(value, bool | int | str):
        return value
    if inspect.isroutine(value):
        return signature(value)
    if isinstance(value, Mapping):
        return _named(value)
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):
        return _sequence(value)
    if type(value).__module__.startswith("exactframe"):
        return _attributes(value)
    # SymPy may write one expression in several ways, so only the library is kept.
    return f"an object of {type(value).__module__.partition('.')[0]}"


def _named(entries):
    return {
        str(name): "present" if name in KEPT_AS_PRESENT else snapshot(entry)
        for name, entry in entries.items()
    }


def _sequence(entries):
    if len(entries) <= LONGEST_KEPT_WHOLE:
        return [snapshot(entry) for entry in entries]
    samples = {"first": entries[0], "middle": entries[len(entries) // 2], "last": entries[-1]}
    return {"length": len(entries), **_named(samples)}


def _attributes(value):
    """The fields, and what the package's own classes add. What a library's base adds is its own."""
    names = [*getattr(value, "_fields", ()), *getattr(value, "__dict__", ())]
    if dataclasses.is_dataclass(value):
        names += [field.name for field in dataclasses.fields(value)]
    for base in type(value).__mro__:
        if base.__module__.startswith("exactframe"):
            names += vars(base)
    public = [name for name in dict.fromkeys(names) if not name.startswith(("_", "model_"))]
    return _named({name: getattr(value, name) for name in public})


def shortfalls(released, found, place=""):
    """Where `found` lacks or changes something that the release had. It may add names."""
    if isinstance(released, dict) and isinstance(found, dict):
        for name, entry in released.items():
            if name in found:
                yield from shortfalls(entry, found[name], f"{place}.{name}")
            else:
                yield f"{place}.{name} is gone"
    elif isinstance(released, list) and isinstance(found, list) and len(released) == len(found):
        for index, pair in enumerate(zip(released, found, strict=True)):
            yield from shortfalls(*pair, f"{place}[{index}]")
    elif not _same(released, found, _NEAR_A_LIMIT if _END_OF_A_CURVE.search(place) else RELATIVE):
        yield f"{place} was {released!r:.80} and is {found!r:.80}"


def _same(released, found, relative):
    if isinstance(released, float) and isinstance(found, float):
        return math.isclose(released, found, rel_tol=relative, abs_tol=ABSOLUTE)
    return released == found
