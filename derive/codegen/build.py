"""Running the derivations. Any module of derive/ that defines `kernels()` is one."""

import re
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

from exactframe.derive.codegen import latex, python
from exactframe.derive.codegen.kernel import DerivationError, Kernel

MARK = "Written by `exactframe derive`"
_ROOT = Path(__file__).parent.parent
_FLAVOURS = (python.FLOAT64, python.MPMATH, python.SCALAR)


def sources() -> dict[str, str]:
    """Each generated module's name, and the path under derive/ that it comes from."""
    found = sorted(
        path.relative_to(_ROOT).as_posix()
        for path in _ROOT.rglob("*.py")
        if not any(part.startswith(".") for part in path.relative_to(_ROOT).parts)
        and re.search(rb"^def kernels\(", path.read_bytes(), re.MULTILINE)
    )
    return {path.removesuffix(".py").replace("/", "_"): path for path in found}


def derive(name: str) -> list[Kernel]:
    """Run one derivation."""
    dotted = sources()[name].removesuffix(".py").replace("/", ".")
    return list(import_module(f"exactframe.derive.{dotted}").kernels())


def render(name: str, kernels: Sequence[Kernel], origin: str) -> dict[str, str]:
    """The files of one generated module, as text by path."""

    def banner(description: str) -> str:
        return f"{description} from {origin}.\n\n{MARK}: change that file, not this one."

    reduced = [python.reduce(kernel) for kernel in kernels]
    files = {f"latex/{name}.tex": latex.module(reduced, banner("Formulas"))}
    for flavour in _FLAVOURS:
        wanted = [one for one in reduced if one.kernel.scalar or flavour is not python.SCALAR]
        if wanted:
            text = python.module(wanted, flavour, banner(flavour.description))
            files[f"{flavour.folder}/{name}.py"] = text
    return files


def generate(
    only: Sequence[str] | None = None, progress: Callable[[int, int], None] | None = None
) -> dict[str, str]:
    """What generated/ should hold, as text by path."""
    files = {"__init__.py": f'"""{MARK} from the equations in derive/."""\n'}
    for flavour in _FLAVOURS:
        files[f"{flavour.folder}/__init__.py"] = f'"""{flavour.description}. {MARK}."""\n'
    wanted = {name: path for name, path in sources().items() if not only or name in only}
    for done, (name, path) in enumerate(wanted.items(), start=1):
        try:
            files |= render(name, derive(name), f"derive/{path}")
        except Exception as error:
            # An edited derivation can fail in any way; the user needs to hear which one did.
            raise DerivationError(f"derive/{path}: {type(error).__name__}: {error}") from error
        if progress:
            progress(done, len(wanted))
    return files
