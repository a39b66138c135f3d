"""What every plot shares: a figure that needs no screen, literal text, and atomic saving."""

import io
from pathlib import Path

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Text

from exactframe.errors import InputError
from exactframe.files import write_bytes
from exactframe.inputs.spelling import JOINERS
from exactframe.plots import fonts

_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


class _Figure(Figure):
    """Draws names in any script, and shows itself in Jupyter without pyplot's global state."""

    _reported: frozenset[str] = frozenset()

    def draw(self, renderer: RendererBase) -> None:
        with fonts.without_font_notices():
            missing = {lost for text in self.findobj(Text) for lost in fonts.fit_font(text)}
            super().draw(renderer)
        # Saving draws a figure twice, and one warning is enough.
        if not missing <= self._reported:
            self._reported = frozenset(missing)
            fonts.warn_of_missing(missing)

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def new_figure(width: float = 7.0, height: float = 4.5) -> Figure:
    """An empty figure, its size in inches."""
    return _Figure(figsize=(width, height), layout="constrained")


def literal(text: str) -> str:
    """A user's text, which matplotlib would otherwise typeset between dollar signs."""
    shown = (c if c.isprintable() or c in JOINERS else " " for c in text)
    return "".join(shown).replace("$", r"\$")


def render(figure: Figure, kind: str, dpi: int = 150) -> bytes:
    """The figure as the bytes of an image file."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=dpi)
    return buffer.getvalue()


def format_of(path: str | Path) -> str:
    """The image format that the file's ending names."""
    kind = Path(path).suffix.lower().lstrip(".") or "png"
    if kind not in _FORMATS:
        raise InputError(f"cannot write {path}: a plot ends in one of {', '.join(_FORMATS)}")
    return kind


def save(figure: Figure, path: str | Path) -> None:
    """Write the figure atomically."""
    write_bytes(path, render(figure, format_of(path)))
