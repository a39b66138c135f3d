"""Design codes for tests: the examples, and edits of the small one."""

from pathlib import Path

from exactframe.calibration import DesignCode, load_code

EXAMPLES = Path(__file__).parents[2] / "examples" / "codes"
SMALL = EXAMPLES / "dead-and-live.toml"
THESIS_SEARCH = EXAMPLES / "thesis-search.toml"


def edited(changes, path=SMALL):
    """A code with entries replaced, by dotted key. None removes one."""
    entries = load_code(path).to_dict()
    for place, value in changes.items():
        *parents, key = place.split(".")
        table = entries
        for parent in parents:
            table = table[parent]
        if value is None:
            del table[key]
        else:
            table[key] = value
    return DesignCode(**entries)
