"""Spoil each generated module and each solver module in turn, and list those that `verify` misses.

    python scripts/spoil.py [--each-function] [--part PART] [--jobs N] [PREFIX ...]

A spoilt function returns numbers that are too large: by 1e-6 in a generated kernel, and by 1e-3 in
the library. The change is made in memory, as the module is imported; no file is touched. The exit
code is 1 if the audit misses a module.
"""

import argparse
import ast
import copy
import dataclasses
import multiprocessing
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple

import flint
import mpmath
import numpy as np
import sympy

ROOT = Path(__file__).resolve().parent.parent
KERNEL_ERROR, LIBRARY_ERROR = 1e-6, 1e-3

# Every module of the package is a solver, unless it is named here. A name covers its submodules.
NOT_SOLVERS = {
    "derive": "`derive --check` holds it to generated/",
    "cli display plots reports verify.listings verify.pages": "shows results",
    "destinations errors files frame.buckling.roots immutable limits signals": "computes nothing",
    "onebay.batches parallel": "only shares out work",
    "verify.auditing verify.cases verify.checks verify.gate verify.papers": "is the audit itself",
    "inputs.code_pages inputs.decoding inputs.spelling inputs.tables": "reads text",
    "model.quantities": "reads text",
    "model.loading model.profiles model.schema model.stated_checks model.templates": "reads models",
    "inputs.assignments model.load_schema model.section_schema model.situation": "reads models",
    "model.slips probability.form.doubts probability.limit_states.dimensions": "only warns",
    "sweeps.troubles verify.proof.doubts": "only explains",
    "frame.second_order.noise model.shown_units": "decides how a number is shown",
    "symbolic.document symbolic.names symbolic.notation symbolic.typesetting": "writes text",
    "symbolic.module symbolic.results verify.proof.assumptions verify.proof.results": "writes text",
    "symbolic.scope": "only refuses",
    "symbolic.characteristic": "returns equations, which a factor on both sides leaves true",
    "frame.second_order.solved verify.proof.numbers": "only hands values on",
    "member.gauss member.sections_along": "only estimates errors",
    "symbolic.standalone": "runs as a copy of its text, which a change in memory does not reach",
    "verify.proof.freedoms": "only numbers the unknowns",
}
# These modules decide something, or give numbers that a margin or an iteration makes harmless. The
# named function returns the given value in place of its own.
DECIDERS = {
    "frame.assembly.factorisation": ("solve", "right"),
    "frame.assembly.jacobians": ("correction", "0 * residual"),
    "member.methods": ("choose_methods", "np.zeros(len(spans.parts), int)"),
    "member.capacity": ("capacity", "Capacity(np.full(self._shape, 1e30))"),
    "probability.limit_states.scaling": ("__call__", "self.limit_state(**given)"),
    "model.columns": ("is_upright", "False"),
    "frame.assembly.mechanism": ("refuse_mechanism", "None"),
    "frame.assembly.rigid_members": ("split_rigid", "RigidMembers([], [])"),
    "probability.limit_states.instability": ("may_fail_by_instability", "False"),
    "verify.proof.proving": ("_fault", "''"),
}
# The first failure settles a module, so its own part runs first, and then the quickest.
OWN_PARTS = {
    "calibration": "design-codes",
    "frame.path": "paths",
    "generated": "kernels",
    "member.rod": "paths",
    "probability": "probability",
    "situations.limit_loads": "paths",
    "situations.paths": "paths",
    "symbolic": "equations",
    "twobar": "two-bar",
    "verify.proof": "proofs",
}
QUICK_PARTS = ("benchmarks", "families", "probability", "paths", "design-codes", "frames")


class Target(NamedTuple):
    """A module, less its "exactframe.", and one of its functions; "" stands for all of them."""

    module: str
    function: str = ""

    def __str__(self) -> str:
        return f"{self.module}:{self.function}" if self.function else self.module

    @property
    def is_generated(self) -> bool:
        return self.module.startswith("generated.")


def source_files() -> dict[str, Path]:
    """The package's modules that define a function."""
    found = {}
    for folder in "src/exactframe", "generated", "verify":
        top = ROOT / folder if folder.startswith("src") else ROOT
        for path in sorted((ROOT / folder).rglob("*.py")):
            if path.stem != "__init__" and _function_names(path):
                found[".".join(path.relative_to(top).with_suffix("").parts)] = path
    return found


def _function_names(path: Path) -> list[str]:
    tree = ast.parse(path.read_text(encoding="utf-8"))
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    return list(dict.fromkeys(function.name for function in functions))


def targets(prefixes: Sequence[str], each_function: bool) -> Iterator[Target]:
    """What to spoil."""
    left_out = tuple(f"{name}." for names in NOT_SOLVERS for name in names.split())
    for module, path in source_files().items():
        if f"{module}.".startswith(left_out) or not module.startswith(tuple(prefixes) or ""):
            continue
        if each_function and module not in DECIDERS:
            yield from (Target(module, name) for name in _function_names(path))
        else:
            yield Target(module)


class Spoiler:
    """Multiplies every number inside a value, and notes whether it found one."""

    def __init__(self, factor: float, integers_too: bool) -> None:
        self.factor = factor
        # In the library an integer is a count or an index. In a kernel it is a value.
        self._exact = (int, Fraction) if integers_too else (Fraction,)
        self.has_acted = False

    def __call__(self, value: Any) -> Any:
        is_array = isinstance(value, np.ndarray) and value.dtype.kind == "f"
        if is_array or isinstance(value, float | mpmath.mpf | mpmath.mpc | mpmath.matrix):
            self.has_acted = True
            return value * self.factor
        if isinstance(value, Decimal):
            self.has_acted = True
            return value * Decimal(self.factor)
        if isinstance(value, flint.arb | flint.arb_mat | flint.arb_poly):
            self.has_acted = True
            return value * self.factor
        if isinstance(value, sympy.Expr | sympy.MatrixBase) and not isinstance(value, sympy.Symbol):
            self.has_acted = True
            return value * sympy.nsimplify(self.factor, rational=True)
        if type(value) in self._exact:
            self.has_acted = True
            return value * (Fraction(self.factor) if type(value) is Fraction else self.factor)
        if isinstance(value, tuple) and hasattr(value, "_make"):
            return value._make(map(self, value))
        if type(value) in (tuple, list):
            return type(value)(map(self, value))
        if isinstance(value, dict):
            return copy.copy(value) | {key: self(entry) for key, entry in value.items()}
        if isinstance(value, Mapping):
            return type(value)({key: self(entry) for key, entry in value.items()})
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            spoilt = copy.copy(value)
            for field in dataclasses.fields(value):
                object.__setattr__(spoilt, field.name, self(getattr(value, field.name)))
            return spoilt
        return value


class _SpoilReturns(ast.NodeTransformer):
    def __init__(self, target: Target) -> None:
        self._target = target
        self._inside = ""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        disabled, result = DECIDERS.get(self._target.module, ("", ""))
        if node.name == disabled:
            node.body = ast.parse(f"return {result}").body
            return node
        outer, self._inside = self._inside, node.name
        self.generic_visit(node)
        self._inside = outer
        return node

    def visit_Return(self, node: ast.Return) -> ast.AST:
        if node.value is not None and self._target.function in ("", self._inside):
            node.value = ast.Call(ast.Name("_spoil", ast.Load()), [node.value], [])
        return node


class _SpoilingImporter(MetaPathFinder, SourceFileLoader):
    """Finds and loads the one module that is to be spoilt."""

    def __init__(self, target: Target, spoiler: Spoiler) -> None:
        super().__init__(f"exactframe.{target.module}", str(source_files()[target.module]))
        self._target, self._spoiler = target, spoiler

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name != self.name:
            return None
        spec = ModuleSpec(name, self, origin=self.path)
        spec.has_location = True
        return spec

    def get_code(self, name: str) -> CodeType:
        tree = _SpoilReturns(self._target).visit(ast.parse(self.get_data(self.path)))
        return compile(ast.fix_missing_locations(tree), self.path, "exec")

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["_spoil"] = self._spoiler
        super().exec_module(module)


def first_failure(target: Target | None, parts: Sequence[str]) -> tuple[str, bool]:
    """The audit's first complaint, or ""; and whether a number was spoilt. Needs a new process."""
    is_kernel = target is not None and target.is_generated
    spoiler = Spoiler(1 + (KERNEL_ERROR if is_kernel else LIBRARY_ERROR), integers_too=is_kernel)
    if target:
        sys.meta_path.insert(0, _SpoilingImporter(target, spoiler))
    warnings.simplefilter("ignore")
    try:
        from exactframe.verify.gate import audit, part_names

        module = target.module if target else ""
        first = [part for prefix, part in OWN_PARTS.items() if module.startswith(prefix)]
        for part in parts or dict.fromkeys([*first, *QUICK_PARTS, *part_names()]):
            if moved := audit(part).moved:
                return f"{part}: {moved[0]}", spoiler.has_acted
    except Exception as error:
        # The command, too, would end with this error and exit with 1.
        return f"{type(error).__name__}: {error}", spoiler.has_acted
    return "", spoiler.has_acted


def _run(job: tuple[Target | None, Sequence[str]]) -> tuple[str, bool]:
    return first_failure(*job)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("prefixes", nargs="*", metavar="PREFIX", help="such as generated.mp")
    parser.add_argument("--each-function", action="store_true", help="spoil one at a time")
    parser.add_argument("--part", action="append", default=[], help="run this part alone")
    parser.add_argument("--jobs", type=int, help="processes; one a core by default")
    options = parser.parse_args()
    chosen = list(targets(options.prefixes, options.each_function))
    if not chosen:
        parser.error("no solver module or generated module has such a name")

    missed = []
    with multiprocessing.Pool(options.jobs, maxtasksperchild=1) as pool:
        outcomes = pool.imap(_run, [(target, options.part) for target in [None, *chosen]])
        if complaint := next(outcomes)[0]:
            print(f"The audit fails with nothing spoilt: {complaint}")
            return 2
        for target, (complaint, has_acted) in zip(chosen, outcomes, strict=True):
            if complaint:
                print(f"noticed  {target}  {complaint.splitlines()[0]:.110}", flush=True)
            elif target.function and not has_acted:
                print(f"skipped  {target}  it returned no number to the audit", flush=True)
            else:
                print(f"MISSED   {target}", flush=True)
                missed.append(target)
    print(f"\nThe audit misses {len(missed)} of {len(chosen)}.", *missed, sep="\n")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
