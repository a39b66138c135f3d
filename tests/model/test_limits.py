"""Hostile and oversized files are refused by a process whose memory and CPU time are capped."""

import json
import subprocess
import sys

import pytest

from exactframe import limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")

# One process reads every file, in 1 GB and with 10 s of CPU time for each.
CAPPED = """
import json, resource, sys, time
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
from exactframe import InputError, load
for path in sys.argv[1:]:
    hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
    resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 10, hard))
    try:
        load(path)
        print(json.dumps("accepted"), flush=True)
    except InputError as error:
        print(json.dumps(str(error)), flush=True)
"""
BIG = limits.FILE_BYTES // 2


def numbered(line, count):
    return "".join(line.replace("#", str(number)) for number in range(count))


def parameter(written):
    return f'[parameters]\na = 9\nb = "{written}"'


HOSTILE = {
    "file size": (lambda: "#" * (limits.FILE_BYTES + 1), "10,000,000 bytes"),
    "members": (lambda: "[members]\n" + numbered("m#=1\n", limits.MEMBERS + 1), "members: 50,001"),
    "nodes": (lambda: "[nodes]\n" + numbered("n#=1\n", 100_001), "nodes: 100,001 is past"),
    "loads": (lambda: "[[loads]]\n" * 100_001, "loads: 100,001 is past"),
    "values": (lambda: "a = [" + "1," * (BIG - 9) + "]", "values: "),
    "tables": (lambda: numbered("[t#.a.a.a.a.a.a]\n", 400_000), "tables and lists: "),
    "dotted key": (lambda: "a . " * 200_000 + "a = 1", "dotted key"),
    "dotted key in braces": (lambda: "x = {" + '"!"\t.' * 200_000 + "a = 1}", "dotted key"),
    "nesting": (lambda: "a = " + "[ " * 100_000, "nested too deeply"),
    "long integer": (lambda: "title = 0x" + "f" * BIG, "1,000 characters"),
    "long decimal": (lambda: "a = 0." + "1" * BIG, "1,000 characters"),
    "spaces and line ends": (lambda: " " * (BIG // 2) + "\r" * (BIG // 9) + "?", "not valid TOML"),
    "open quotes": (lambda: "a = " + '"\\' * (BIG // 4), "not valid TOML"),
    "accents": (lambda: "a" + "\u0301\u0323" * 300_000, "not valid TOML"),
    "tower": (lambda: parameter("$a**9**9**9"), "parameters.b: a constant"),
    "tower in a unit": (lambda: parameter("1 m**9**9**9**9"), "parameters.b: cannot read"),
    "exponent": (lambda: parameter("1e999999999 m"), "parameters.b: the number"),
    "expression length": (lambda: parameter("$a+" * 999_999), "10,000 characters"),
    "expression depth": (lambda: parameter("(" * 4000 + "$a" + ")" * 4000), "200 levels"),
    "all expressions": (
        lambda: parameter("1") + numbered('\np# = "$a + #' + " " * 9000 + '"', 300),
        "characters in all expressions",
    ),
    "chain of parameters": (
        lambda: "[parameters]\n" + "".join(f'p{n} = "2*$p{n + 1}"\n' for n in range(5000)),
        "in a chain",
    ),
    "similar long names": (
        lambda: (
            f'supports = {{ {"ab" * 200} = "fixed" }}\n[nodes]\n'
            + numbered(f"#{'ba' * 100} = [0, 0]\n", 20_000)
        ),
        "unknown node",
    ),
}


def test_each_is_refused_within_the_caps(tmp_path):
    paths = [tmp_path / f"{number}.toml" for number in range(len(HOSTILE))]
    for path, (make, _) in zip(paths, HOSTILE.values(), strict=True):
        path.write_bytes(make().encode())
    run = subprocess.run([sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True)
    messages = [json.loads(line) for line in run.stdout.splitlines()]

    assert run.returncode == 0, (list(HOSTILE)[len(messages) :][:1], run.stderr[-500:])
    for (case, (_, cause)), message in zip(HOSTILE.items(), messages, strict=True):
        assert cause in message and len(message) < 2000, case
