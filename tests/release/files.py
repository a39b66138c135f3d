"""The numbers that a stored file gives."""

from release.program import STORED
from release.snapshot import snapshot

import exactframe as ef

DATA = STORED.parent


def stored_files():
    """Their paths within tests/data/."""
    paths = [*sorted(STORED.glob("*/*.toml")), DATA / "codes" / "written-by-0.1.toml"]
    return [path.relative_to(DATA).as_posix() for path in paths]


def outcome(name):
    path = DATA / name
    return code_numbers(path) if path.parent.name == "codes" else model_numbers(path)


def model_numbers(path):
    model = ef.load(path)
    found = {"title": model.title, "parameters": " ".join(model.parameters)}
    if model.members:
        deformed = ef.analyze(model).to_dict()
        found["members"] = ", ".join(model.members)
        found["load factors"] = ef.buckle(model, modes=2).load_factors
        found["nodes"] = {name: list(node.values()) for name, node in deformed["nodes"].items()}
        found["reactions"] = deformed["reactions"]
    if model.limit_state:
        found["beta"] = ef.reliability(model, starts="origin").beta
    return snapshot(found)


def code_numbers(path):
    code = ef.load_code(path)
    assessed = ef.assess(code)
    factors = {name: [one.value, one.bounds, one.step] for name, one in code.factors.items()}
    betas = {name: group.beta.mean for name, group in assessed.groups.items()}
    return snapshot(
        {"title": code.title, "factors": factors, "fitness": assessed.fitness, "betas": betas}
    )
