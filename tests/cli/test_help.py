"""`--help` shows whole descriptions, in plain words."""

import inspect
import re
from importlib import import_module

import pytest

from exactframe.cli.app import _COMMANDS


def unwrapped(text):
    """Lines are also broken after a hyphen."""
    return "".join(text.split())


@pytest.mark.parametrize("columns", ["60", "200"])
def test_the_list_of_commands_has_whole_descriptions(cli, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", columns)

    listed = cli("--help").out.partition("Commands:")[2]

    for name in _COMMANDS:
        command = import_module(f"exactframe.cli.{name.replace('-', '_')}").command
        summary = inspect.getdoc(command).partition("\n\n")[0]
        assert unwrapped(name + summary) in unwrapped(listed)


@pytest.mark.parametrize("name", _COMMANDS)
def test_a_commands_help_is_narrow_and_has_no_private_words(cli, name):
    text = cli(name, "--help").out

    assert max(map(len, text.splitlines())) <= 100
    assert not re.search(r"\b(grows?|slips?|gate)\b", text)
