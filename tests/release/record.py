"""Writes down what the installed release does. See tests/data/release-0.1.0/README.md."""

import json
import sys
from pathlib import Path

from release import commands, files, program

import exactframe as ef


def record():
    names = [*ef.__all__, *program.IN_MODULES]
    return {
        "origin": {"the own output of exactframe": ef.__version__},
        "names": {name: program.interface(name) for name in names},
        "calls": {label: program.outcome(label) for label in program.calls()},
        "flags": {name: commands.flags(name) for name in commands.command_names()},
        "commands": {label: commands.outcome(label) for label in commands.SCRIPT},
        "files": {name: files.outcome(name) for name in files.stored_files()},
    }


def as_text(parts):
    """JSON with one case a line."""

    def lines(cases):
        return ",\n".join(
            f"{json.dumps(label)}: {json.dumps(case, separators=(',', ':'))}"
            for label, case in cases.items()
        )

    blocks = (f'"{part}": {{\n{lines(cases)}\n}}' for part, cases in parts.items())
    return "{\n" + ",\n".join(blocks) + "\n}\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(as_text(record()), encoding="utf-8")
