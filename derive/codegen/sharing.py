"""Which generated modules share equations, so that a change cannot reach only some of them."""

import re
from collections.abc import Sequence
from pathlib import Path

from exactframe.derive.codegen import build, store
from exactframe.derive.codegen.kernel import DerivationError

_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(r"from exactframe\.derive\.([\w.]+) import (\([^)]*\)|.*)")
# Together these hold every term and coefficient of the energy, and they are quick to derive.
_WHOLE_ENERGY = ("member_keys", "member_series", "member_density")
# These hold no equation.
_NOT_SHARED = ("codegen/", "member/symbols.py")


def _equation_files(path: str) -> set[str]:
    """The file, and the files of derive/ that it imports, directly or not."""
    found, waiting = set(), [path]
    while waiting:
        if (file := waiting.pop()) in found or file.startswith(_NOT_SHARED):
            continue
        if (_ROOT / file).is_file():
            found.add(file)
            for module, names in _IMPORT.findall((_ROOT / file).read_text(encoding="utf-8")):
                stem = module.replace(".", "/")
                waiting += [f"{stem}.py", *(f"{stem}/{n}.py" for n in re.findall(r"\w+", names))]
    return found


def refuse_partial_change(folder: Path, chosen: Sequence[str], has_changed: bool) -> None:
    """Raise `DerivationError` if a module that shares an equation with the chosen is stale."""
    files = {name: _equation_files(path) for name, path in build.sources().items()}
    shared = set().union(*(files[name] for name in chosen))
    related = [name for name in files if name not in chosen and files[name] & shared]
    for name in sorted(related, key=lambda name: name not in _WHOLE_ENERGY):
        is_present = (folder / "mp" / f"{name}.py").is_file()
        if not is_present or not (has_changed or name in _WHOLE_ENERGY):
            continue
        if store.compare(folder, build.generate([name]), whole=False):
            raise DerivationError(
                f"--only would leave {name} out of date, though it shares equations with "
                f"{', '.join(chosen)}. Run `exactframe derive` without --only."
            )
