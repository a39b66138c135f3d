"""Running the derivations. Any module of derive/ that defines `kernels()` is one.

It may also define `constants()`, for facts that are not formulas, and `notes()`.
"""

import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType

from exactframe.derive.codegen import balls, latex, python
from exactframe.derive.codegen.kernel import Constant, DerivationError, Kernel

MARK = "Written by `exactframe derive`"
_ROOT = Path(__file__).parent.parent
_FLAVOURS = (python.FLOAT64, python.MPMATH, python.SCALAR, python.BALL)


def sources() -> dict[str, str]:
    """Each generated module's name, and the path under derive/ that it comes from."""
    found = sorted(
        path.relative_to(_ROOT).as_posix()
        for path in _ROOT.rglob("*.py")
        if not any(part.startswith(".") for part in path.relative_to(_ROOT).parts)
        and re.search(rb"^def kernels\(", path.read_bytes(), re.MULTILINE)
    )
    return {path.removesuffix(".py").replace("/", "_"): path for path in found}


def _module(name: str) -> ModuleType:
    dotted = sources()[name].removesuffix(".py").replace("/", ".")
    return import_module(f"exactframe.derive.{dotted}")


def derive(name: str) -> list[Kernel]:
    """Run one derivation."""
    return list(_module(name).kernels())


def _is_wanted(module: str, kernel: Kernel, flavour: python.Flavour) -> bool:
    if flavour is python.BALL:
        return kernel.name in balls.KERNELS.get(module, ())
    return kernel.scalar or flavour is not python.SCALAR


def render(
    name: str, kernels: Sequence[Kernel], origin: str, constants: Sequence[Constant] = ()
) -> dict[str, str]:
    """The files of one generated module, as text by path."""

    def banner(description: str) -> str:
        return f"{description} from {origin}.\n\n{MARK}: change that file, not this one."

    reduced = [python.reduce(kernel) for kernel in kernels]
    files = {f"latex/{name}.tex": latex.module(reduced, banner("Formulas"))}
    for flavour in _FLAVOURS:
        wanted = [one for one in reduced if _is_wanted(name, one.kernel, flavour)]
        if wanted:
            text = python.module(wanted, flavour, banner(flavour.description), constants)
            files[f"{flavour.folder}/{name}.py"] = text
    return files


def generate(
    only: Sequence[str] | None = None, progress: Callable[[int, int], None] | None = None
) -> dict[str, str]:
    """What generated/ should hold, as text by path."""
    files = {"__init__.py": f'"""{MARK} from the equations in derive/."""\n'}
    for flavour in _FLAVOURS:
        files[f"{flavour.folder}/__init__.py"] = f'"""{flavour.description}. {MARK}."""\n'
    files[f"{python.BALL.folder}/__init__.py"] += balls.HELPERS
    wanted = {name: path for name, path in sources().items() if not only or name in only}
    # The members come first, so that a fault in their equations shows at once.
    in_order = sorted(wanted, key=lambda name: not name.startswith("member_"))
    for done, name in enumerate(in_order, start=1):
        with _blaming(wanted[name]):
            constants: list[Constant] = getattr(_module(name), "constants", list)()
            files |= render(name, derive(name), f"derive/{wanted[name]}", constants)
        if progress:
            progress(done, len(wanted))
    return files


def notes(only: Sequence[str] | None = None) -> list[str]:
    """What the derivations have to tell whoever has edited them."""
    modules = (_module(name) for name in sources() if not only or name in only)
    return [note for module in modules for note in getattr(module, "notes", list)()]


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    """An edited derivation can fail in any way; the user needs to hear in which file."""
    try:
        yield
    except DerivationError as error:
        raise DerivationError(f"derive/{error.place or path}: {error}") from error
    except Exception as error:
        files = [frame.filename for frame in traceback.extract_tb(error.__traceback__)]
        files += [error.filename] if isinstance(error, SyntaxError) and error.filename else []
        ours = [Path(file).relative_to(_ROOT) for file in files if _ROOT in Path(file).parents]
        equations = [file.as_posix() for file in ours if file.parts[0] != "codegen"]
        place = equations[-1] if equations else path
        raise DerivationError(f"derive/{place}: {type(error).__name__}: {error}") from error
