"""A file that users stored with the last release opens whole, and gives that release's numbers."""

import json

import pytest
from release import files
from release.program import STORED
from release.snapshot import shortfalls

RELEASED = json.loads((STORED / "output.json").read_text(encoding="utf-8"))["files"]


def test_every_stored_file_has_its_numbers():
    assert sorted(files.stored_files()) == sorted(RELEASED)


@pytest.mark.parametrize("name", RELEASED)
def test_a_stored_file_gives_the_numbers_of_the_release(name):
    assert list(shortfalls(RELEASED[name], files.outcome(name))) == []


@pytest.mark.filterwarnings("ignore::UnicodeWarning")
@pytest.mark.parametrize(
    ("encoding", "line_end", "title"),
    [
        ("utf-8-sig", "\r\n", "قاب فولادی"),
        ("utf-16", "\r\n", "قاب فولادی"),
        ("utf-16-le", "\n", "Träger"),
        ("utf-32", "\r", "Träger"),
        ("cp1252", "\r\n", "Träger"),
        ("cp1256", "\r\n", "قاب ساده"),
    ],
)
def test_a_model_opens_in_each_encoding_of_the_release(encoding, line_end, title, tmp_path):
    name = f"{STORED.name}/models/example-portal.toml"
    text = (files.DATA / name).read_text(encoding="utf-8").replace(RELEASED[name]["title"], title)
    path = tmp_path / "saved.toml"
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    assert list(shortfalls(RELEASED[name] | {"title": title}, files.model_numbers(path))) == []
