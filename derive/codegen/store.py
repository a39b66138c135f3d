"""Comparing a folder of generated files with what it should hold, and replacing it."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from exactframe.derive.codegen.build import MARK
from exactframe.derive.codegen.kernel import DerivationError


def default_folder() -> Path:
    """generated/ of the checkout that we stand in, or else that of the installed package."""
    running, here = Path(__file__).resolve().parent.parent, Path.cwd().resolve() / "derive"
    if here == running or not (here / "codegen" / "store.py").is_file():
        return running.parent / "generated"
    # Otherwise an edit in this checkout would pass the check unseen.
    if _sources(here) != _sources(running):
        raise DerivationError(
            f"derive/ here differs from the installed one in {running}: "
            "install this checkout with `pip install -e .`"
        )
    return here.parent / "generated"


def _sources(folder: Path) -> dict[str, bytes]:
    return {
        name: path.read_bytes() for name, path in _present(folder).items() if name.endswith(".py")
    }


def _present(folder: Path) -> dict[str, Path]:
    return {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and "__pycache__" not in path.relative_to(folder).parts
    }


def compare(folder: Path, files: Mapping[str, str], whole: bool) -> dict[str, str]:
    """What is wrong with the folder, by path. Orphans show only against the `whole` set."""
    present = _present(folder)
    faults = {}
    for name, text in sorted(files.items()):
        if name not in present:
            faults[name] = "missing"
        elif present[name].read_bytes() != text.encode():
            faults[name] = "stale or edited"
    if whole:
        faults |= {name: "orphaned" for name in present if name not in files}
    return faults


def write(folder: Path, files: Mapping[str, str], whole: bool) -> None:
    """Put the files in place. If anything fails, the old ones stay."""
    folder = folder.resolve()
    _refuse_foreign(folder)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".derive-", dir=folder.parent) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        for name, text in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(text.encode())
        if not whole:
            for name in files:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                os.replace(new / name, folder / name)
            return
        try:
            if folder.exists():
                folder.rename(old)
            new.rename(folder)
        finally:
            if old.exists() and not folder.exists():
                old.rename(folder)


def _refuse_foreign(folder: Path) -> None:
    """A mistyped --output must not cost the user a folder of their own."""
    present = _present(folder)
    if not present or (
        folder.name == "generated" and (folder.parent / "derive" / "codegen").is_dir()
    ):
        return
    if "__init__.py" not in present or MARK.encode() not in present["__init__.py"].read_bytes():
        raise FileExistsError("it holds files that `exactframe derive` did not write")
