"""`exactframe derive`: what it writes, what `--check` finds, and what a failure leaves."""

from importlib import import_module
from pathlib import Path

import pytest
from support.scratch import ScratchCopy

from exactframe.derive.codegen import build, store

QUICK = ("member_axial", "member_joints")


def contents(folder):
    return {
        p.relative_to(folder): p.read_bytes()
        for p in folder.rglob("*")
        if p.is_file() and "__pycache__" not in p.parts
    }


@pytest.fixture
def folder(cli, tmp_path, monkeypatch):
    """A whole generated/ of two quick derivations."""
    sources = {name: build.sources()[name] for name in QUICK}
    monkeypatch.setattr(build, "sources", lambda: sources)
    assert cli("derive", "--output", tmp_path / "generated").code == 0
    return tmp_path / "generated"


def test_check_finds_each_fault_writes_nothing_and_derive_mends_them(cli, folder):
    fresh = contents(folder)
    (folder / "float64/member_axial.py").write_text("edited")
    (folder / "latex/member_joints.tex").unlink()
    (folder / "mp/old.py").write_text("")
    spoilt = contents(folder)

    run = cli("derive", "--check", "--output", folder)

    assert run.code == 1
    assert run.out.splitlines() == [
        "stale or edited: float64/member_axial.py",
        "missing: latex/member_joints.tex",
        "orphaned: mp/old.py",
    ]
    assert contents(folder) == spoilt
    assert cli("derive", "--output", folder).code == 0
    assert contents(folder) == fresh
    assert cli("derive", "--check", "--output", folder, "--json").json["fresh"]


def test_a_failed_derivation_leaves_the_old_kernels(cli, folder, monkeypatch):
    (folder / "float64/member_axial.py").write_text("old")
    before = contents(folder)
    monkeypatch.setattr(import_module("exactframe.derive.member.joints"), "kernels", lambda: 1 / 0)

    run = cli("derive", "--output", folder)

    assert (run.code, contents(folder)) == (1, before)
    assert "derive/member/joints.py: ZeroDivisionError" in run.err


def test_a_failed_write_leaves_the_old_kernels(cli, folder, monkeypatch):
    (folder / "float64/member_axial.py").write_text("old")
    before, rename = contents(folder.parent), Path.rename

    def full_disk(path, target):
        if path.name == "new":
            raise OSError("no space left")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", full_disk)

    assert cli("derive", "--output", folder).code == 2
    assert contents(folder.parent) == before


def test_a_folder_of_the_users_own_is_not_replaced(cli, tmp_path):
    (tmp_path / "thesis.tex").write_text("years of work")

    run = cli("derive", "--only", "member_axial", "--output", tmp_path)

    assert (run.code, contents(tmp_path)) == (2, {Path("thesis.tex"): b"years of work"})


@pytest.fixture
def copy(tmp_path):
    return ScratchCopy(tmp_path).run


def test_the_committed_kernels_come_out_byte_for_byte(copy):
    run = copy("derive", "--check", PYTHONHASHSEED="1")

    assert run.returncode == 0, run.stdout + run.stderr


def test_a_changed_governing_equation_fails_the_check_and_then_the_audit(copy, tmp_path):
    ScratchCopy(tmp_path).edit("energy.py", "- P * w.diff(x)", "- 2 * P * w.diff(x)")
    committed = contents(store.default_folder())

    stale = copy("derive", "--check", "--only", "member_solutions")
    regenerated = copy("derive")
    audited = copy("verify", "two-bar")

    assert (stale.returncode, regenerated.returncode, audited.returncode) == (1, 0, 1), (
        regenerated.stderr
    )
    assert "stale or edited: mp/member_solutions.py" in stale.stdout
    assert "two-bar-t3-1-n2-linear: differs, recorded as" in audited.stderr
    assert contents(store.default_folder()) == committed


def test_a_checkout_that_is_not_the_installed_one_is_not_passed_unseen(
    cli, copy, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path / "exactframe")
    check = "derive", "--check", "--only", "member_axial"
    assert cli(*check).code == 0

    Path("generated/mp/member_axial.py").write_text("edited")
    assert cli(*check).out == "stale or edited: mp/member_axial.py\n"

    Path("derive/member/axial.py").write_text("edited")
    assert "pip install -e ." in cli(*check).err
