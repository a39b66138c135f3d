"""Reading a model file."""

from pathlib import Path

from exactframe.inputs.text import read_toml
from exactframe.model.schema import Model


def load(path: str | Path) -> Model:
    """Read a model from a TOML file. Bad input raises `InputError`, naming the key."""
    return Model.from_mapping(read_toml(path), path)
