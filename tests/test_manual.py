"""The README and docs/: their snippets run, their links lead somewhere, and their figures hold."""

import re
import shlex
import shutil
import tomllib
from collections import Counter
from pathlib import Path

import pytest

import exactframe as ef
from exactframe.verify.auditing import published
from exactframe.verify.auditing.findings import VERDICTS

ROOT = Path(__file__).parent.parent
README, ARCHITECTURE = ROOT / "README.md", ROOT / "ARCHITECTURE.md"
TUTORIAL = ROOT / "docs/tutorial.md"
EACH_PAGE = pytest.mark.parametrize(
    "page", [README, ARCHITECTURE, *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", read(page), re.DOTALL | re.MULTILINE)


def write_tutorial_model(folder):
    """The tutorial's TOML blocks are the parts of one file."""
    path = folder / "workshop.toml"
    path.write_text("\n".join(blocks(TUTORIAL, "toml")), encoding="utf-8")
    return path


@EACH_PAGE
def test_snippets_run(page, cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    if page == TUTORIAL:
        write_tutorial_model(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("exactframe "):
            run = cli(*shlex.split(line)[1:])
            assert run.code == 0, f"{line}\n{run.err}"
    for block in blocks(page, "toml"):
        assert tomllib.loads(block)
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)
    if page.name == "equations.md":
        assert str(names["kernels"]()[0].outputs["load"]) == "pi**2*EI/L**2"


@EACH_PAGE
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@EACH_PAGE
def test_the_modules_and_folders_that_are_named_exist(page):
    homes = ["", "src/exactframe", "src/exactframe/frame", "derive", "derive/member"]
    homes += ["generated", "verify", "benchmarks"]
    # These are for the reader to write, or for `derive`.
    new = {"derive/member/euler.py", "derive/frames/knee.py", "frames_knee.py"}
    paths = set(re.findall(r"`([a-z_/]+(?:\.py|/))`", read(page))) - new

    assert [path for path in paths if not any((ROOT / one / path).exists() for one in homes)] == []


def test_the_edits_of_the_equations_fit_the_source():
    sources = (read(ROOT / "derive/member" / name) for name in ("energy.py", "joints.py"))
    for edit, source in zip(blocks(ROOT / "docs/equations.md", "diff"), sources, strict=True):
        before = [line[1:] for line in edit.splitlines() if not line.startswith("+")]
        assert "\n".join(before) in source


def test_the_readme_shows_the_edit_that_the_manual_explains():
    def added(page):
        return [line for line in blocks(page, "diff")[0].splitlines() if line.startswith("+")]

    assert added(README) == added(ROOT / "docs/equations.md")


def test_the_tutorial_gives_the_results_of_its_model(tmp_path):
    path = write_tutorial_model(tmp_path)
    model = ef.load(path)
    buckling, analysis = ef.buckle(model), ef.analyze(model, first_yield=True)
    wider = ef.analyze(ef.load(path, {"span": "10 m"}), first_yield=True)
    storm = analysis.combinations["storm"]
    statements = [
        f"The combination `{buckling.governing}` governs",
        f"increase the drift by {storm.drifts[0].ratio - 1:.0%}",
        f"{storm.reactions['A'].Fx:.1f} kN at A and {storm.reactions['D'].Fx:.1f} kN at D",
        f"first yield falls to {wider.first_yield_factor:.2f}",
    ]
    for name, result in analysis.combinations.items():
        buckled, members = buckling.combinations[name], result.members.values()
        length_factor = buckled.members["right"].effective_length_factor
        moment = max(abs(member.max_moment.M) for member in members)
        stress = max(member.max_stress.stress for member in members) / 1000
        drift = abs(result.drifts[0].drift) * 1000
        statements += [
            f"| `{name}` | {buckled.alpha_cr:.2f} | {length_factor:.2f} |",
            f"| `{name}` | {moment:.1f} | {stress:.0f} | {drift:.1f} | "
            f"{result.first_yield_factor:.2f} |",
        ]

    text = " ".join(read(TUTORIAL).split())
    assert [statement for statement in statements if statement not in text] == []
    assert ef.check(model).warnings == ()


def test_the_mistake_that_the_tutorial_suggests_is_reported(cli, tmp_path):
    right, wrong = re.search(r"change `(.*?)` to `(.*?)`", read(TUTORIAL)).groups()
    path = write_tutorial_model(tmp_path)
    path.write_text(read(path).replace(right, wrong), encoding="utf-8")

    run = cli("check", path)

    assert run.code == 2
    assert "loads[4].qy" in run.err


def test_the_readme_shows_what_its_first_command_prints(cli):
    arguments = blocks(README, "sh")[0].partition("bin/exactframe ")[2].split()

    assert blocks(README, "text")[0] in cli(*arguments).out


def test_the_readme_lists_every_page():
    assert [
        page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in read(README)
    ] == []


@pytest.mark.parametrize("name", ef.__all__)
def test_every_public_name_is_documented(name):
    assert getattr(ef, name).__doc__
    assert re.search(rf"`{name}[`(]", read(ROOT / "docs/python.md"))


def test_the_counts_of_verdicts_are_the_audits():
    frames, thesis, apart = Counter(), Counter(), 0
    for name in published.paper_names():
        rows = published.read_paper(name).rows
        counts = Counter(row.verdict for row in rows if not row.borrowed)
        borrowed = len(rows) - counts.total()
        cells = r" \| ".join(map(str, [*(counts[verdict] for verdict in VERDICTS), borrowed]))
        assert re.search(rf"`{name}`.* \| {cells} \|", read(ROOT / "docs/verification.md"))
        (thesis if name == "lrfd-calibration" else frames).update(counts)
        apart += borrowed

    def judged(counts):
        found = [counts[verdict] for verdict in VERDICTS[:4]]
        return [sum(found), *found]

    total = frames + thesis
    expected = [total.total() + apart, *judged(frames), *judged(thesis), apart]
    expected.append(total["inputs-missing"])
    headline = re.search(r"\*\*Audit.*?lack their inputs", " ".join(read(README).split()))[0]
    assert re.findall(r"\d[\d,]*\d", headline) == [f"{count:,}" for count in expected]
