"""What `equations` returns, and how it is written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import ModuleType
from typing import Any, Self

from exactframe.errors import InputError
from exactframe.files import check_writable, write_text
from exactframe.immutable import Named
from exactframe.model.schema import Model
from exactframe.reports.html import Markup, page, tag
from exactframe.situations.combined import Combined
from exactframe.symbolic.names import identifiers

SUFFIXES = (".py", ".tex", ".html")


def loaded(python: str) -> ModuleType:
    """Run a module's text, in which nothing of the user's is code."""
    module = ModuleType("equations")
    exec(compile(python, "<equations>", "exec"), vars(module))
    return module


def stems_of(model: Model, stem: str) -> dict[str, str]:
    """The stem of each combination's files."""
    labels = identifiers(model.combinations, "combination")
    # Some file systems do not tell capitals from small letters.
    if len({label.lower() for label in labels.values()}) < len(labels):
        labels = {name: f"{n}_{label}" for n, (name, label) in enumerate(labels.items(), start=1)}
    return {name: f"{stem}_{label}" for name, label in labels.items()}


def paths_of(folder: str | Path, stem: str) -> list[Path]:
    """Those of the module, the LaTeX document and the page."""
    return [Path(folder, f"{stem}{suffix}") for suffix in SUFFIXES]


@dataclass(frozen=True, eq=False)
class Equations:
    """A frame's equations: the texts of a module, a LaTeX document and a page."""

    load_factor: float | None
    """The determinant's first zero; None for a combination that compresses nothing."""
    buckle_load_factor: float | None
    characteristic: tuple[str, ...]
    """Equations in closed form, of which the first gives that zero; empty if they are long."""
    parameters: Mapping[str, str]
    """Each parameter's identifier, by its name in the model."""
    warnings: tuple[str, ...]
    combination: str | None
    model: Model = field(repr=False)
    python: str = field(repr=False)
    latex: str = field(repr=False)
    _body: str = field(repr=False)
    files: tuple[str, ...] = ()

    @property
    def html(self) -> str:
        """A whole page that needs no other file."""
        return page(title_of(self.model), Markup(self._body))

    def module(self) -> ModuleType:
        """The stand-alone module, without a file."""
        return loaded(self.python)

    def write(self, folder: str | Path, stem: str = "frame") -> Self:
        """Write STEM.py, STEM.tex and STEM.html. Returns the result with those `files`."""
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot make the folder {folder}: {cause}") from error
        paths = paths_of(folder, stem)
        for path in paths:
            check_writable(path)
        for path, text in zip(paths, (self.python, self.latex, self.html), strict=True):
            write_text(path, text)
        return replace(self, files=tuple(map(str, paths)))

    def to_dict(self) -> dict[str, Any]:
        """The object of `equations --json`."""
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "combination": self.combination,
            "files": list(self.files),
            "load_factor": self.load_factor,
            "buckle_load_factor": self.buckle_load_factor,
            "characteristic": list(self.characteristic),
            "parameters": dict(self.parameters),
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return self._body


@dataclass(frozen=True, eq=False)
class CombinedEquations(Combined[Equations]):
    """The equations of each combination."""

    @property
    def files(self) -> tuple[str, ...]:
        """Those of all the combinations."""
        return tuple(path for one in self.combinations.values() for path in one.files)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Likely mistakes in the model, and what to know of each result."""
        return self._warnings({name: one.warnings for name, one in self.combinations.items()})

    def write(self, folder: str | Path, stem: str = "frame") -> Self:
        """Write the three files of each combination, as STEM_NAME."""
        stems = stems_of(self.model, stem)
        written = {name: one.write(folder, stems[name]) for name, one in self.combinations.items()}
        return replace(self, combinations=Named(written))

    def to_dict(self) -> dict[str, Any]:
        """The object of `equations --json`."""
        found = self._entries(Equations.to_dict)
        return found | {"files": list(self.files), "warnings": list(self.warnings)}

    def _repr_html_(self) -> str:
        errors = (f"Combination {name}: {error}" for name, error in self.failures.items())
        bodies = (Markup(one._repr_html_()) for one in self.combinations.values())
        return tag("div", *(tag("p", error, css="failed") for error in errors), *bodies)


def title_of(model: Model) -> str:
    """Of both documents."""
    return model.title.strip() or "The equations of a frame"
