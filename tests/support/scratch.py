"""A copy of the package whose equations a test may edit."""

import json
import os
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import tomli_w


class ScratchCopy:
    """It is laid out as if installed, and its commands run in processes of their own."""

    def __init__(self, folder):
        self.folder = folder
        for part in "", ".derive", ".generated", ".verify":
            source = Path(import_module(f"exactframe{part}").__file__).parent
            shutil.copytree(source, folder / "exactframe" / part[1:], dirs_exist_ok=True)

    def edit(self, name, old, new):
        """Change one place in a file of derive/member/."""
        path = self.folder / "exactframe/derive/member" / name
        text = path.read_text(encoding="utf-8")
        assert text.count(old) == 1
        path.write_text(text.replace(old, new), encoding="utf-8")

    def add_term(self, term, *declarations):
        """Add to the energy, as docs/equations.md tells a user to."""
        self.edit("energy.py", "ENERGY = (", "\n".join([*declarations, f"ENERGY = ({term} +"]))

    def python(self, *arguments, **environment):
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
        )

    def run(self, *arguments, **environment):
        return self.python("-m", "exactframe", *map(str, arguments), **environment)

    def derive(self):
        run = self.run("derive")
        assert run.returncode == 0, run.stderr
        return run

    def solve(self, command, model, *options):
        """The JSON of a command, for a model that is given as a dict."""
        (self.folder / "model.toml").write_text(tomli_w.dumps(model), encoding="utf-8")
        run = self.run(command, "model.toml", "--json", *options)
        assert run.returncode == 0, run.stderr
        return json.loads(run.stdout)

    def evaluate(self, expression, **values):
        """An expression in `ef` and the given values, whose result JSON can hold."""
        lines = [
            "import json, exactframe as ef",
            *(f"{name} = json.loads({json.dumps(value)!r})" for name, value in values.items()),
            f"print(json.dumps({expression}))",
        ]
        (self.folder / "script.py").write_text("\n".join(lines), encoding="utf-8")
        run = self.python("script.py")
        assert run.returncode == 0, run.stderr
        return json.loads(run.stdout)
