"""Redraw the README's picture. Run it from the root of the repository."""

import exactframe as ef
from exactframe.files import write_bytes
from exactframe.plots.figure import render

if __name__ == "__main__":
    result = ef.analyze(ef.load("examples/gable.toml"))
    write_bytes("docs/images/result.png", render(result.plot(), "png", dpi=100))
