"""The text of commented models to start from."""

import re
from collections.abc import Iterator
from importlib.resources import files

from exactframe import limits

KINDS = ("portal", "gable", "haunched", "multistorey")
# Above this many storeys the loads are lightened, or the frame would buckle under them.
_FULLY_LOADED = 15
_JOINTS = '[{ fixity = "$fixity" }, { fixity = "$fixity" }]'


def template(kind: str, file: str, storeys: int, bays: int) -> str:
    """A model of one of `KINDS`, whose comments call it `file`. Only multistorey has a size."""
    text = (files(__package__) / "data" / f"{kind}.toml").read_text("utf-8")
    blanks = {"file": file, **(_grid(storeys, bays) if kind == "multistorey" else {})}
    return re.sub(r"\{\{(\w+)\}\}", lambda blank: blanks[blank[1]], text)


def _grid(storeys: int, bays: int) -> dict[str, str]:
    limits.check_count("storeys", storeys, limits.MEMBERS)
    limits.check_count("bays", bays, limits.MEMBERS)
    limits.check_count("members", storeys * (2 * bays + 1), limits.MEMBERS)
    share = min(1, (_FULLY_LOADED / storeys) ** 2)
    nodes = (
        f"n{floor}_{line} = [{_times(line, 'bay')}, {_times(floor, 'storey')}]"
        for floor in range(storeys + 1)
        for line in range(bays + 1)
    )
    return {
        "title": f"{storeys}-storey, {bays}-bay frame",
        "floor": f"{30 * share:.2g}",
        "wind": f"{10 * share:.2g}",
        "nodes": "\n".join(nodes),
        "members": "\n".join(_members(storeys, bays)),
        "supports": "\n".join(f'n0_{line} = "fixed"' for line in range(bays + 1)),
        "loads": "\n\n".join(_loads(storeys, bays)),
    }


def _times(count: int, parameter: str) -> str:
    return f'"{count}*${parameter}"' if count else "0"


def _members(storeys: int, bays: int) -> Iterator[str]:
    for floor in range(1, storeys + 1):
        for line in range(bays + 1):
            ends = f'from = "n{floor - 1}_{line}", to = "n{floor}_{line}"'
            yield f'c{floor}_{line} = {{ {ends}, section = "column" }}'
        for line in range(bays):
            ends = f'from = "n{floor}_{line}", to = "n{floor}_{line + 1}"'
            yield f'b{floor}_{line} = {{ {ends}, section = "beam", joints = {_JOINTS} }}'


def _loads(storeys: int, bays: int) -> Iterator[str]:
    for floor in range(1, storeys + 1):
        yield f'[[loads]]\nnode = "n{floor}_0"\nFx = "$wind"'
        for line in range(bays):
            yield f'[[loads]]\nmember = "b{floor}_{line}"\nqy = "-$floor"'
