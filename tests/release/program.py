"""A user's program, written against release 0.1.0. Add to it, but do not change what is here."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from importlib import import_module
from pathlib import Path

import sympy as sp
from release.snapshot import signature, snapshot

import exactframe as ef
from exactframe.derive.codegen.build import render
from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.frames.statement import member, member_of_basis, spring, stability_matrix
from exactframe.plots.quintic import error_against_force, stability_functions
from exactframe.verify import audit, verified_load_factors
from exactframe.verify.two_bar import confirm

STORED = Path(__file__).parents[1] / "data" / "release-0.1.0"
ERRORS = ("InputError", "AnalysisError", "MechanismError")
# The names of docs/python.md that are not in `exactframe.__all__`.
IN_MODULES = (
    "verify.verified_load_factors",
    "verify.audit",
    "verify.two_bar.confirm",
    "plots.quintic.error_against_force",
    "plots.quintic.stability_functions",
    "derive.codegen.kernel.Kernel",
    "derive.codegen.build.render",
    "derive.frames.statement.member",
    "derive.frames.statement.member_of_basis",
    "derive.frames.statement.spring",
    "derive.frames.statement.stability_matrix",
)


def public(name):
    module, _, attribute = f"exactframe.{name}".rpartition(".")
    return getattr(import_module(module), attribute)


def interface(name):
    """An error's base classes, or a callable's signature."""
    if name in ERRORS:
        return {"is a": {base.__name__: True for base in public(name).__mro__}}
    return signature(public(name))


def _ignore_progress(*_):
    """A user's callback."""


def _parts():
    welded = {"flange_width": 0.15, "flange_thickness": 0.01, "web_thickness": 0.006}
    return {
        "units": partial(ef.Units, length="m", force="kN"),
        "variable by cov": partial(ef.RandomVariable, distribution="lognormal", mean=4e3, cov=0.1),
        "variable by std": partial(ef.RandomVariable, distribution="normal", mean=900, std=200),
        "tapered section": partial(ef.Section, E="210 GPa", I=(8e-5, 2e-4), A=5e-3, taper=3),
        "welded section": partial(ef.Section, E=2.1e8, depth=0.3, **welded),
        "rolled section": partial(ef.Section, E=2.1e8, profile="IPE300"),
        "joint by fixity": partial(ef.Joint, fixity=0.8),
        "joint by law": partial(ef.Joint, law="power", initial=2e4, plastic=90, moment=99, shape=2),
        "member": partial(ef.Member, from_="A", to="B", section="column", joints=("rigid", 9e4)),
        "support": partial(ef.Support, x="fixed", y="fixed", rotation="$base"),
        "node load": partial(ef.Load, node="B", Fx=5, Fy="-$P", M=2),
        "member load": partial(ef.Load, member="beam", qx=1, qy=-9, projected=True, constant=True),
    }


def _knee_frame():
    part = {label: build() for label, build in _parts().items()}
    beam = {"from": "B", "to": "C", "section": "beam", "joints": (part["joint by law"], "pinned")}
    return partial(
        ef.Model,
        title="Knee",
        units=part["units"],
        parameters={"base": part["variable by cov"], "P": part["variable by std"]},
        nodes={"A": (0, 0), "B": (0, 4), "C": (5, 5)},
        sections={"column": part["tapered section"], "beam": part["rolled section"]},
        members={"column": part["member"], "beam": beam},
        supports={"A": part["support"], "C": "roller"},
        loads=[part["node load"], part["member load"]],
        limit_state="load_factor - 1",
        correlation=[("base", "P", 0.1)],
    )


def _frames():
    model = _knee_frame()()
    vary = {"base": [0, "2 MN*m/rad"], "P": "500:900:3"}
    shared = {"executor": ThreadPoolExecutor(1), "progress": _ignore_progress}
    return {
        "model": _knee_frame(),
        "load": partial(ef.load, path=STORED / "models" / "example-portal.toml"),
        "buckle": partial(ef.buckle, model=model, modes=2, element="exact"),
        "analyze": partial(ef.analyze, model=model, order=2, element="exact"),
        "a point of a member": lambda: ef.analyze(model, 1).members["beam"].at(1.5),
        "points of a member": lambda: ef.analyze(model).members["beam"].at([0, 2, 4]),
        "curve": partial(ef.load_deflection, model=model, order=2, points=5, element="exact"),
        "sweep": partial(ef.sweep, model=model, vary=vary, modes=2, **shared),
        "digits": partial(verified_load_factors, model=model, modes=1, digits=18),
    }


def _special_frames():
    sizes = {"E": 2e8, "Ic": 4e-5, "lc": 8, "Ib": 5e-5, "lb": 9, "eta_c": 1, "eta_b": 0.5}
    springs = {"Kf": [0, 700], "Kc": 600, "Kb": 7}
    roof = {"pitch": 15, "rafter_taper": 1, "rafter_force": 0.5, "span_over_height": 4}
    two_bars = {"n": 3, "alpha": 2, "r": 1.2, "rho": 0.8, "lambda1": 70, "lambda2": 90}
    two_bars |= {"cr": 2, "ct": 10, "joint": 5}
    return {
        "one bay": partial(ef.one_bay_load, shape="gable", **sizes, **springs),
        "chart": partial(
            ef.effective_length_chart, G_T=[1, 2], tapers=[0, 2], base=0.8, braced=True, **roof
        ),
        "two bars": partial(ef.two_bar, **two_bars, e=-0.002),
        "two bars' sensitivity": partial(
            ef.two_bar_sensitivity,
            eccentricities=[-0.005, -0.002],
            progress=_ignore_progress,
            **two_bars,
        ),
        "two bars' digits": partial(confirm, inputs={"e": "-0.002"}, digits=18),
    }


def _probability():
    strength = partial(ef.Distribution, family="lognormal", mean=10, cov=0.15)
    demand = partial(ef.Distribution, family="gumbel", mean=5, std=1)
    problem = partial(
        ef.reliability,
        problem="R - S",
        variables={"R": strength(), "S": demand()},
        correlation=[("R", "S", 0.2)],
    )
    sampling = {"samples": 2000, "seed": 3, "confidence": 0.9, "clip_springs": False}
    shared = {"executor": ThreadPoolExecutor(1), "progress": _ignore_progress}
    batch = {"z": [1.0, 1.5], "R": strength(), "S": demand()}
    return {
        "distribution by cov": strength,
        "distribution by std": demand,
        "form": partial(problem, method="form", nominal={"R": 9}, starts="origin"),
        "sorm": partial(problem, method="sorm"),
        "inverse": partial(problem, method="inverse", target_beta=3, solve_for="R"),
        "mc": partial(problem, method="mc", **sampling, **shared),
        "importance": partial(problem, method="importance", **sampling),
        "batch": partial(ef.reliability, lambda z, R, S: z * R - S, batch),
    }


def _codes():
    build = partial(
        ef.DesignCode,
        format=1,
        title="Small",
        penalty_scale=0.25,
        loads={
            "D": {"distribution": "normal", "bias": 1.05, "cov": 0.1},
            "L": {"distribution": "gumbel", "bias": 1.0, "cov": 0.25},
        },
        resistances={"bending": {"phi": 0.9, "bias": 1.1, "cov": 0.12}},
        situations={"ratios": {"D": 1, "L": [0.5, 2]}},
        factors={"live": {"value": 1.6, "bounds": [1.2, 2.2], "step": 0.1}},
        combinations={"gravity": {"D": 1.2, "L": "$live"}},
        groups={"beams": {"resistance": "bending", "loads": ["D", "L"], "target": 3}},
    )
    code = build()
    common = {"code": code, "objective": "usual", "progress": _ignore_progress}
    return {
        "code": build,
        "load a code": partial(ef.load_code, path=STORED / "codes" / "example-dead-and-live.toml"),
        "assess": partial(ef.assess, code=code.with_factors({"live": 1.8}), objective="thesis"),
        "calibrate": partial(ef.calibrate, **common, grid=False, seed=1),
        "code's sensitivity": partial(
            ef.code_sensitivity, **common, quantity="ratios.L", values=[0.5, 2]
        ),
    }


def _derivations():
    x, load = sp.Symbol("x"), sp.Symbol("load", positive=True)
    column = partial(member, length=2, EI=3, P=load, taper=1, exponent=4)
    beam = partial(member_of_basis, basis=[1, x, x**2, x**3], ends=(0, 2), rigidity=sp.S(3), P=0)
    held = partial(spring, force=load, movement=2, fixity=sp.Rational(1, 4), reference=3)
    one = column()
    conditions = [one.start.w, one.start.slope, one.end.moment, one.end.shear]
    kernel = partial(
        Kernel, name="twice", doc="Twice.", arguments=[load], outputs={"y": 2 * load}, scalar=True
    )
    matrix = partial(stability_matrix, members=[one], conditions=conditions)
    rendered = partial(render, name="mine", kernels=[kernel()], origin="my statement")

    def run_the_rendered_kernel():
        names = {}
        exec(rendered()["float64/mine.py"], names)
        return names["twice"](1.5)

    return {
        "symbolic member": column,
        "member of a basis": beam,
        "spring": held,
        "spring's value": lambda: float(held().subs(load, 5)),
        "stability matrix": matrix,
        "its determinant": lambda: float(matrix().subs(load, 5).evalf().det()),
        "kernel": kernel,
        "render": rendered,
        "rendered kernel": run_the_rendered_kernel,
    }


@cache
def calls():
    """Each call by a label. A `partial` shows which keywords it uses."""
    others = {
        "audit": partial(audit, paper="tapered-gable", digits=15, progress=_ignore_progress),
        "plot of errors": error_against_force,
        "plot of functions": partial(stability_functions, fixities=[0.5]),
    }
    groups = _parts(), _frames(), _special_frames(), _probability(), _codes(), _derivations()
    return {label: call for group in (*groups, others) for label, call in group.items()}


def outcome(label):
    """What a call returns: its attributes, and its JSON if it has any."""
    result = calls()[label]()
    found = {"result": snapshot(result)}
    if hasattr(result, "to_dict"):
        found["to_dict"] = snapshot(result.to_dict())
    return found
