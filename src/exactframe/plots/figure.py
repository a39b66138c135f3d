"""What every plot shares: a figure that needs no screen, literal text, and atomic saving."""

import io
import warnings
from pathlib import Path

from matplotlib.figure import Figure

from exactframe.errors import InputError
from exactframe.files import replacing

_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


class _NotebookFigure(Figure):
    """Shows itself in Jupyter without pyplot's global state."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def new_figure(width: float = 7.0, height: float = 4.5) -> Figure:
    """An empty figure, its size in inches."""
    return _NotebookFigure(figsize=(width, height), layout="constrained")


def literal(text: str) -> str:
    """A user's text, which matplotlib would otherwise typeset between dollar signs."""
    return "".join(c if c.isprintable() else " " for c in text).replace("$", r"\$")


def render(figure: Figure, kind: str, dpi: int = 150) -> bytes:
    """The figure as the bytes of an image file."""
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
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
    image = render(figure, format_of(path))
    with replacing(path) as scratch:
        scratch.write_bytes(image)
