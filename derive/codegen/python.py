"""Kernels as Python source: on NumPy arrays, on mpmath numbers, on plain floats, or on balls."""

import inspect
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp
from sympy.printing.numpy import SciPyPrinter
from sympy.printing.pycode import MpmathPrinter, PythonCodePrinter

from exactframe.derive.codegen import balls
from exactframe.derive.codegen.kernel import Constant, Kernel

_MATRIX_HELPER = '''def _matrix(rows: list[list[Any]]) -> Any:
    """Entries that broadcast together, as one array of shape (..., rows, columns)."""
    arrays = [entry for row in rows for entry in row if not isinstance(entry, int)]
    shape = numpy.broadcast_shapes(*{numpy.shape(entry) for entry in arrays})
    found = numpy.empty((*shape, len(rows), len(rows[0])), numpy.result_type(float, *arrays))
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            found[..., i, j] = entry
    return found
'''


class _ArrayPrinter(SciPyPrinter):
    def _print_Pi(self, expr: sp.Expr) -> str:
        return "numpy.pi"

    def _print_Integer(self, expr: sp.Integer) -> str:
        # NumPy holds a Python integer beyond 64 bits as an object.
        return repr(float(expr)) if abs(expr) > 2**53 else str(expr)


class _ExactPrinter(MpmathPrinter):
    def _print_log1p(self, expr: sp.Expr) -> str:
        return f"mpmath.log1p({self._print(expr.args[0])})"

    def _print_expm1(self, expr: sp.Expr) -> str:
        return f"mpmath.expm1({self._print(expr.args[0])})"


@dataclass(frozen=True)
class Flavour:
    """A kind of number to write kernels for."""

    folder: str
    description: str
    printer: type[PythonCodePrinter]
    matrix: str
    """What makes a matrix of a list of rows. Without it, the list stays as it is."""


FLOAT64 = Flavour("float64", "NumPy kernels", _ArrayPrinter, "_matrix")
MPMATH = Flavour("mp", "mpmath kernels", _ExactPrinter, "mpmath.matrix")
SCALAR = Flavour("scalar", "Kernels on plain floats", PythonCodePrinter, "")
BALL = Flavour("ball", "Kernels in ball arithmetic", balls.BallPrinter, "")


@dataclass(frozen=True)
class Reduced:
    """A kernel with its common subexpressions named."""

    kernel: Kernel
    steps: list[tuple[sp.Symbol, sp.Expr]]
    outputs: dict[str, sp.Expr | sp.Matrix]


def reduce(kernel: Kernel) -> Reduced:
    """Remove common subexpressions, in an order that does not depend on hashing."""
    names = sp.numbered_symbols("_", exclude=kernel.arguments)
    steps, values = sp.cse(list(kernel.outputs.values()), symbols=names, order="canonical")
    return Reduced(kernel, steps, dict(zip(kernel.outputs, values, strict=True)))


def module(
    kernels: Sequence[Reduced], flavour: Flavour, banner: str, constants: Sequence[Constant] = ()
) -> str:
    """The text of one module."""
    functions = [_function(kernel, flavour) for kernel in kernels]
    if any("_matrix(" in text for text in functions):
        functions.insert(0, _MATRIX_HELPER)
    body = "\n\n".join(functions)

    def imports(*names: str) -> list[str]:
        return [f"import {name}" for name in names if re.search(rf"\b{name}\.\w", body)]

    standard = "\n".join([*imports("math"), "from typing import Any"])
    libraries = "\n".join(imports("mpmath", "numpy", "scipy.special"))
    if flavour is BALL:
        helpers = ", ".join(name for name in balls.HELPER_NAMES if f"{name}(" in body)
        libraries = f"from exactframe.generated.ball import {helpers}"
    facts = "\n".join(f'{c.name}: {c.annotation} = {c.value!r}\n"""{c.doc}"""' for c in constants)
    head = "\n\n".join(filter(None, [f'"""{banner}\n"""', standard, libraries, facts]))
    return f"{head}\n\n\n{body}"


def _function(reduced: Reduced, flavour: Flavour) -> str:
    kernel = reduced.kernel
    printer = flavour.printer({"fully_qualified_modules": True, "strict": True})
    arguments = [printer.doprint(argument) for argument in kernel.arguments]
    doc = f"{inspect.cleandoc(kernel.doc)}\n\nReturns {', '.join(kernel.outputs)}."
    lines = ['"""' + doc.replace("\\", "\\\\").replace('"""', "'''"), '"""']
    if flavour is MPMATH:
        # Otherwise Python divides two integer arguments in float64.
        lines += [f"{name} = mpmath.mpmathify({name})" for name in arguments]
    if flavour is BALL:
        lines += [f"{name} = _exact({name})" for name in arguments]
    lines += [f"{name} = {printer.doprint(value)}" for name, value in reduced.steps]

    results = []
    for name, value in reduced.outputs.items():
        # An output may share its name with an argument that a later output still needs.
        results.append(f"{name}_out" if name in arguments else name)
        if value.is_Matrix:
            rows = "".join(
                f"    [{', '.join(map(printer.doprint, row))}],\n" for row in value.tolist()
            )
            matrix = f"{flavour.matrix}([\n{rows}])" if flavour.matrix else f"[\n{rows}]"
            lines.append(f"{results[-1]} = {matrix}")
        else:
            lines.append(f"{results[-1]} = {printer.doprint(value)}")
    lines.append(f"return {', '.join(results)}")
    signature = ", ".join(f"{name}: Any" for name in arguments)
    body = textwrap.indent("\n".join(lines), "    ")
    return f"def {kernel.name}({signature}) -> Any:\n{body}\n"
