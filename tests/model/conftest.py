import pytest

PORTAL = """\
title = "Portal"
units = { length = "m", force = "kN" }

[parameters]
span = "5 m"
base = { distribution = "lognormal", mean = "4000 kN*m/rad", cov = 0.1 }

[nodes]
A = [0, 0]
B = [0, 4]
C = ["$span", 4]
D = ["$span", 0]

[sections.column]
E = "210 GPa"
I = "7760 cm^4"
A = "76.8 cm^2"

[sections.beam]
E = "210000 N/mm^2"
I = ["8360 cm^4", "9000 cm^4"]
A = "rigid"

[members]
left = { from = "A", to = "B", section = "column" }
beam = { from = "B", to = "C", section = "beam", joints = [{ fixity = 0.8 }, "pinned"] }
right = { from = "D", to = "C", section = "column", joints = ["rigid", 9000] }

[supports]
A = "fixed"
D = { x = "fixed", y = "fixed", rotation = "$base" }
C = { x = 250, y = "free" }

[[loads]]
node = "B"
Fy = -100

[[loads]]
member = "beam"
qy = "-10 kN/m"
constant = true
"""


@pytest.fixture
def portal():
    """The text of a portal after each old piece is replaced by its new one."""

    def edited(*pieces):
        text = PORTAL
        for old, new in zip(pieces[::2], pieces[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return text

    return edited


@pytest.fixture
def save(tmp_path):
    """Write text as UTF-8, or bytes as they are, and give the path."""

    def write(content):
        path = tmp_path / "model.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
