"""Writing an output loses nothing, whatever its path leads to."""

import errno
import os
import shutil
import signal
import stat
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.processes import EXACTFRAME, PATIENCE, finished, posix_only, started
from support.reliability import PORTAL

from exactframe import InputError, files

pytestmark = posix_only
SWEEP = ["sweep", PORTAL, "--vary", "base=0:8000:2"]
HEADER = "base,load_factor\n"
needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("old\n")
    return path


@pytest.mark.parametrize("mode", ["a", "r+"])
@pytest.mark.parametrize("name", ["/dev/stdout", "its own name"])
def test_a_log_on_standard_output_is_added_to(old, name, mode):
    with old.open(mode) as log:
        log.seek(0, os.SEEK_END)
        path = name if name.startswith("/") else old
        code, _, _ = finished(*EXACTFRAME, *SWEEP, "--csv", path, stdout=log)
    assert code == 0
    assert old.read_text().startswith(f"old\n{HEADER}0.0,")
    assert "base [" in old.read_text()


def test_standard_error_may_be_a_pipe():
    code, _, err = finished(*EXACTFRAME, *SWEEP, "--csv", "/dev/stderr")
    assert code == 0
    assert HEADER in err


def test_a_link_to_an_open_descriptor_is_added_to(cli, old, tmp_path):
    with old.open("a") as log:
        (tmp_path / "plot.svg").symlink_to(f"/dev/fd/{log.fileno()}")
        assert cli(*SWEEP, "--plot", tmp_path / "plot.svg").code == 0
    assert old.read_text().startswith("old\n<?xml")


def test_a_descriptor_that_is_closed_or_only_read_is_refused(cli, old):
    assert "it is not open" in cli(*SWEEP, "--csv", "/dev/fd/987").err
    with old.open() as source:
        assert cli(*SWEEP, "--csv", f"/dev/fd/{source.fileno()}").code == 2
    assert old.read_text() == "old\n"


def test_a_fifo_is_written_and_stays_one(tmp_path):
    os.mkfifo(fifo := tmp_path / "fifo")
    with open(os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        files.write_text(fifo, "new")
        assert reader.read() == "new"
    assert fifo.is_fifo()


def test_two_outputs_may_go_to_the_null_device(cli):
    assert cli(*SWEEP, "--csv", os.devnull, "--plot", os.devnull).code == 0


def test_a_new_model_on_standard_output_is_nothing_else(tmp_path):
    code, out, _ = finished(*EXACTFRAME, "new", "portal", "/dev/stdout")
    assert code == 0
    assert "[members]" in out
    assert "Wrote" not in out


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_permissions_and_owner_are_kept(old, mode):
    old.chmod(mode)
    if os.geteuid() == 0:
        os.chown(old, 1234, 1234)
    os.utime(old, (0, 0))
    before = old.stat()
    files.write_text(old, "new")
    after = old.stat()
    assert (stat.S_IMODE(after.st_mode), old.read_text()) == (mode, "new")
    assert (after.st_uid, after.st_gid) == (before.st_uid, before.st_gid)
    assert after.st_mtime > 0


def test_a_new_file_has_the_usual_permissions_from_any_thread(old, tmp_path):
    with ThreadPoolExecutor(1) as pool:
        pool.submit(files.write_text, tmp_path / "new", "new").result()
    assert (tmp_path / "new").stat().st_mode == old.stat().st_mode


@pytest.mark.parametrize("text", ["n", "longer than before"])
@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_links_stay_links(old, tmp_path, link, text):
    link(old, other := tmp_path / "other")
    files.write_text(other, text)
    assert old.read_text() == text
    assert other.samefile(old)
    assert sorted(tmp_path.iterdir()) == [old, other]


def test_a_full_disk_leaves_a_hard_linked_file_whole(old, tmp_path, monkeypatch):
    def fill_the_disk(source, destination):
        destination.write(source.read(2))
        raise OSError(errno.ENOSPC, "No space left")

    os.link(old, tmp_path / "other")
    monkeypatch.setattr(shutil, "copyfileobj", fill_the_disk)
    with pytest.raises(InputError, match="No space left"):
        files.write_text(old, "longer than before")
    assert old.read_text() == "old\n"


@pytest.mark.parametrize(
    "command", [[*SWEEP, "--csv"], ["charts", "--csv"], ["assess", "--write"], ["two-bar", "--csv"]]
)
def test_a_read_only_file_is_refused(cli, old, command):
    old.chmod(0o444)
    run = cli(*command, old)
    assert (run.code, run.out, old.read_text()) == (2, "", "old\n")
    assert "it is read-only" in run.err


def test_another_name_of_the_input_is_refused(cli, tmp_path):
    model = shutil.copy(PORTAL, tmp_path)
    os.link(model, tmp_path / "other")
    assert "it is the input file" in cli("buckle", model, "--html", tmp_path / "other").err


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGINT"])
def test_a_signal_in_mid_write_leaves_only_the_old_file(old, tmp_path, name):
    script = f"""if True:
        import signal
        from exactframe.files import write_csv

        def rows():
            yield [1]
            signal.raise_signal(signal.{name})
            yield [2]

        write_csv({str(old)!r}, ["a"], rows())
    """
    assert finished(sys.executable, "-c", script)[0] == -getattr(signal, name)
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "old\n")


@needs_full_device
@pytest.mark.parametrize(
    "arguments", [["--help"], ["sweep", PORTAL, "--vary", "base=0:8000:2000", "--json"]]
)
def test_a_full_disk_on_standard_output_is_one_error(arguments):
    with open("/dev/full", "w") as full:
        code, _, err = finished(*EXACTFRAME, *arguments, stdout=full)
    assert code == 2
    assert err.endswith("error: cannot write to standard output: No space left on device\n")
    assert "Traceback" not in err


@needs_full_device
def test_a_full_disk_on_standard_error_keeps_the_exit_code():
    with open("/dev/full", "w") as full:
        assert finished(*EXACTFRAME, "buckle", "absent.toml", stderr=full)[0] == 2


def test_a_closed_pipe_ends_quietly_after_the_files_are_written(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with started(*EXACTFRAME, *SWEEP, "--plot", tmp_path / "a.svg", stdout=writer) as process:
        os.close(writer)
        _, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 141
    assert "Error" not in err
    assert (tmp_path / "a.svg").exists()
