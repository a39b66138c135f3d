"""Install a wheel with the oldest version of each dependency, and test it there.

Usage, from the root of the checkout: python .ci/lower_bounds.py WHEEL

What those dependencies need in turn is as new as pip can find, as it would be for a user.
"""

import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

_ROOT = Path(__file__).resolve().parent.parent
_TEST_TOOLS = ("pytest", "hypothesis")
# Every command once, and the tests of what is known to vary between releases.
_TESTS = (
    "tests/cli/test_smoke.py",
    "tests/cli/test_tables.py",
    "tests/plots/test_fonts.py",
    "tests/cli/test_progress.py",
    "tests/model/test_saved_files.py",
    "tests/inputs/test_units.py",
    "tests/calibration/test_global_state.py",
    "tests/parallel/test_lost_cluster.py::test_a_sweep_outlives_its_scheduler",
)


def oldest(requirement: str) -> str:
    """A requirement such as `numpy>=2.0,<3`, pinned to its lower bound."""
    found = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
    if found is None:
        sys.exit(f"pyproject.toml: {requirement!r} must begin with a lower bound, NAME>=VERSION")
    return f"{found[1]}=={found[2]}"


def main(wheel: str) -> None:
    """Exit with an error if the bounds cannot be installed together, or a test fails."""
    project = tomllib.loads((_ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = [*project["dependencies"], *project["optional-dependencies"]["dask"]]
    pins = [oldest(requirement) for requirement in requirements]
    print(*pins, flush=True)
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "bin", "python")
        install = [python, "-m", "pip", "install", "--quiet", "--no-compile"]
        subprocess.run([*install, wheel, *pins, *_TEST_TOOLS], check=True)
        sys.exit(subprocess.run([python, "-m", "pytest", "-q", *_TESTS], cwd=_ROOT).returncode)


if __name__ == "__main__":
    main(sys.argv[1])
