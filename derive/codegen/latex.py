"""Kernels as LaTeX: a section and one displayed equation an output."""

import inspect
import textwrap
from collections.abc import Sequence

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.codegen.python import Reduced

# Past this many operations a formula is clearer in named steps than written out.
_LONGEST_WHOLE = 400


def module(kernels: Sequence[Reduced], banner: str) -> str:
    """A fragment to `\\input` into a document that loads amsmath."""
    return "\n".join([_comment(banner), *map(_section, kernels)])


def _comment(text: str) -> str:
    return textwrap.indent(inspect.cleandoc(text), "% ") + "\n"


def _is_short(kernel: Kernel) -> bool:
    """Whether each formula can be written out, found without walking the whole of a long one."""
    entries = sp.flatten(v if v.is_Matrix else [v] for v in kernel.outputs.values())
    return all(
        index < _LONGEST_WHOLE
        for entry in entries
        for index, _ in enumerate(sp.preorder_traversal(entry))
    )


def _section(reduced: Reduced) -> str:
    kernel = reduced.kernel
    names = {step: f"c_{{{index}}}" for index, (step, _) in enumerate(reduced.steps)}
    whole = _is_short(kernel)
    equations = [] if whole else [(names[step], value) for step, value in reduced.steps]
    for name, value in (kernel.outputs if whole else reduced.outputs).items():
        label = rf"\mathrm{{{_escape(name)}}}"
        if value.is_Matrix and max(value.shape) > 4:
            equations += [
                (f"{label}_{{{row + 1},{column + 1}}}", entry)
                for (row, column), entry in sorted(value.todok().items())
            ]
        else:
            equations.append((label, value))
    lines = [rf"\[ {left} = {sp.latex(right, symbol_names=names)} \]" for left, right in equations]
    return f"\\subsection*{{{_escape(kernel.name)}}}\n{_comment(kernel.doc)}" + "\n".join(
        [*lines, ""]
    )


def _escape(name: str) -> str:
    return name.replace("_", r"\_")
