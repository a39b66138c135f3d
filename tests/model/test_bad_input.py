"""Bad input exits with 2, and its message names the key and the cause."""

import pytest

import exactframe as ef

INERTIA, AREA, FORCE, FIXITY = 'I = "7760 cm^4"', 'A = "76.8 cm^2"', "Fy = -100", "{ fixity = 0.8 }"
PLATES = "depth = 0.3\nflange_width = 0.2\nflange_thickness = 0.01\nweb_thickness = 0.01"
SECTION = f"{INERTIA}\n{AREA}"
LAW = 'law = "power", initial = 100, moment = 9, shape = 2'

BAD_MODELS = [
    # Unknown keys and names.
    ("[supports]", "[suports]", "unknown key 'suports'", "did you mean 'supports'"),
    ('"B", section', '"B", secton', "members.left: unknown key", "did you mean 'section'"),
    (FORCE, "Fz = 1", "loads[1]: unknown key 'Fz'", "Fx, Fy, M"),
    ("fixity", "fixty", "members.beam.joints[1]: unknown key", "did you mean 'fixity'"),
    (FORCE, "Fy = 1\nFY = 2", "loads[1]", "given twice"),
    ('to = "B"', 'to = "b"', "members.left.to: unknown node 'b'", "did you mean 'B'"),
    ('"beam", joints', '"bean", joints', "members.beam.section: unknown section", "'beam'?"),
    ('A = "fixed"', 'Z = "fixed"', "supports.Z", "unknown node"),
    ('node = "B"', "node = 7", "loads[1].node", "unknown node '7'"),
    ('member = "beam"', 'member = "beams"', "loads[2].member: unknown member", "'beam'?"),
    ('"$base"', '"$bse"', "supports.D.rotation: unknown parameter", "did you mean 'base'"),
    ('A = "fixed"', 'A = "fix"', "supports.A", "did you mean 'fixed'"),
    ('"pinned"', '"pined"', "members.beam.joints[2]", "did you mean 'pinned'"),
    ('y = "free"', 'y = "pinned"', "supports.C.y", "unknown keyword"),
    ("lognormal", "lognorm", "parameters.base.distribution", "did you mean 'lognormal'"),
    ("GPa", "GPaa", "sections.column.E: unknown unit", "did you mean 'GPa'"),
    (SECTION, 'profile = "HEA245"', "sections.column.profile", "did you mean 'HEA240'"),
    # Wrong dimensions.
    ("7760 cm^4", "7760 cm^3", "sections.column.I", "wrong dimension"),
    ("-10 kN/m", "-10 kN", "loads[2].qy", "is force, but force/length is needed"),
    ("kN*m/rad", "kN/m", "supports.D.rotation", "wrong dimension"),
    ('"5 m"', '"5 kN"', "nodes.C", "wrong dimension"),
    ('length = "m"', 'length = "kN"', "units.length", "wrong dimension"),
    ('force = "kN"', 'force = "kg"', "units.force", "is a mass"),
    # Numbers out of range.
    ("B = [0, 4]", "B = [0, 0]", "members.left", "zero length"),
    ("B = [0, 4]", "B = [0, 1e-100]", "members.left", "zero length"),
    ('"A", to = "B"', '"B", to = "B"', "members.left", "zero length"),
    ("x = 250", "x = -250", "supports.C.x", "negative stiffness"),
    ("9000]", "-inf]", "members.right.joints[2]", "negative stiffness"),
    ('"210 GPa"', '"-210 GPa"', "sections.column.E", "must be positive"),
    (INERTIA, "I = 0", "sections.column.I", "must be positive"),
    (INERTIA, "I = [1, 2]\ntaper = 0", "sections.column.taper", "must be positive"),
    ("0.8", "1.2", "members.beam.joints[1].fixity", "from 0 to 1"),
    ("0.8", "-0.2", "members.beam.joints[1].fixity", "from 0 to 1"),
    (FIXITY, f"{{ {LAW}, plastic = 200 }}", "joints[1].plastic", "must not exceed initial"),
    (SECTION, PLATES.replace("0.3", "0.02"), "sections.column.depth", "must exceed both flanges"),
    (FORCE, "Fy = nan", "loads[1].Fy", "NaN"),
    ("x = 250", 'x = "NaN"', "supports.C.x", "NaN"),
    ("B = [0, 4]", "B = [nan, 4]", "nodes.B", "NaN"),
    (FORCE, 'Fy = "sqrt(-$span)"', "loads[1].Fy", "NaN"),
    ('"5 m"', '"5 m"\nidle = "log(-$span)"', "parameters.idle", "NaN"),
    (FORCE, "Fy = -inf", "loads[1].Fy", "must be finite"),
    (FORCE, "Fy = 1e999", "loads[1].Fy", "out of range"),
    (FORCE, "Fy = " + "9" * 400, "loads[1].Fy", "out of range"),
    # Wrong forms.
    ('E = "210 GPa"\n', "", "sections.column.E", "is required"),
    (AREA, "", "sections.column", "A is required"),
    (AREA, 'profile = "IPE300"', "sections.column", "exactly one of"),
    (SECTION, "depth = 0.3", "sections.column", "also needs flange_width"),
    (FIXITY, '{ law = "power" }', "members.beam.joints[1]", "also needs initial"),
    ('["rigid", 9000]', '"pinned"', "members.right.joints", "two joints"),
    (FORCE, "qy = 1", "loads[1]", "a load on a node takes"),
    (FORCE, "Fy = true", "loads[1].Fy", "expected a number"),
    ("constant = true", 'constant = "no"', "loads[2].constant", "true or false"),
    ('[[loads]]\nnode = "B"\nFy = -100\n\n[[loads]]', "[loads]", "loads", "double brackets"),
    ('"$base"', '"base"', "supports.D.rotation", "needs its dollar sign"),
    ('"5 m"', '"2*$span"', "parameters.span", "in terms of itself"),
    ('"5 m"', '"5 m"\nspan-1 = 3', "parameters.span-1", "reads as arithmetic"),
    ('"5 m"', '"5 m"\nlimit_state = "span - 1"', "limit_state", "above the first table"),
    (AREA, AREA + '\nunits = { length = "mm" }', "units", "above the first table"),
    # Decimal commas that are valid TOML.
    ("76.8", "76,8", "sections.column.A", "decimal comma"),
    (AREA, "A = [0,5]", "sections.column.A", "not a comma"),
    (INERTIA, "I = [7,76e-5]", "sections.column.I", "decimal comma"),
    (INERTIA, "I = [1,5e-4, 2,5e-4]", "sections.column.I", "not a comma"),
    ("B = [0, 4]", "B = [0, 4,5]", "nodes.B", "not a comma"),
    ('"Portal"', '"Portal"\ncorrelation = [["a", "b", 0,3]]', "correlation[1]", "not a comma"),
]
BAD_SYNTAX = [
    (FORCE, "Fy = -100,5", "decimal comma"),
    (FIXITY, "{ fixity = 0,8 }", "decimal comma"),
    (INERTIA, "I = [1,05]", "decimal comma"),
    (FIXITY, "{ fixity = .8 }", "a digit on each side"),
    (FORCE, "Fy = -100kN", "quote a number with its unit"),
    ("B = [0, 4]", "B = [0, 4 m]", "quote a number with its unit"),
    (FORCE, "Fy = \u2212100", "minus sign"),
    (FORCE, "Fy = \u06f1\u06f0", "inside quotes"),
    ('"Portal"', "\u201cPortal\u201d", "curly quotes"),
    ("= true", "= True", "lower case"),
    ('A = "fixed"', "A = fixed", "text needs quotes"),
    ('["$span", 4]', "[$span, 4]", "text needs quotes"),
    ('to = "B"', "to = B", "text needs quotes"),
    ("left =", "St\xfctze =", "outside ASCII needs quotes"),
    ('left = { from = "A",', 'left = { from = "A",\n', "stays on one line"),
    ("B = [0, 4]", "B = [0, 4]\nB = [1, 4]", "given twice"),
    ("title =", "```toml\ntitle =", "code fence"),
]


@pytest.mark.parametrize(("old", "new", "key", "cause"), BAD_MODELS, ids=lambda text: text[:30])
def test_a_bad_model(cli, portal, save, old, new, key, cause):
    path = save(portal(old, new))
    with pytest.raises(ef.InputError) as refusal:
        ef.load(path)
    run = cli("buckle", path, "--json")
    assert (run.code, run.out, run.err) == (2, "", f"error: {refusal.value}\n")
    message = str(refusal.value).removeprefix(f"{path}: ")
    assert key in message and cause in message


@pytest.mark.parametrize(("old", "new", "cause"), BAD_SYNTAX)
def test_bad_syntax_gets_its_line_and_its_cause(cli, portal, save, old, new, cause):
    run = cli("buckle", save(portal(old, new)))
    assert run.code == 2
    assert "at line" in run.err and cause in run.err


def test_a_spaced_pair_is_not_taken_for_a_decimal_comma(portal, save):
    model = ef.load(save(portal(INERTIA, "I = [1, 1e-3]", "A = [0, 0]", "A = [2,1e-3]")))
    assert (model.sections["column"].I, model.nodes["A"]) == ((1, 0.001), (2, 0.001))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\r\n", "is empty"),
        (b"PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00", "not a text file"),
        (b"\xff\xfea\x00=", "damaged utf-16"),
    ],
)
def test_files_that_hold_no_text(save, content, cause):
    with pytest.raises(ef.InputError, match=cause):
        ef.load(save(content))


def test_paths_that_are_no_file(tmp_path):
    for path in (tmp_path / "missing.toml", tmp_path, "a\0b", None, 0):
        with pytest.raises(ef.InputError, match=r"cannot read|expected the path"):
            ef.load(path)


def test_a_misspelt_name_is_found_among_thousands():
    nodes = {f"node{number}": (number, 0) for number in range(5000)}
    with pytest.raises(ef.InputError, match="did you mean 'node4321'"):
        ef.Model(nodes=nodes, supports={"node4321x": "fixed"})
