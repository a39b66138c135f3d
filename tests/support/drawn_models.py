"""Models for the tests of drawings and sheets."""

import tomllib

import exactframe as ef
from exactframe.model.templates import template

BASE, EAVES, RIDGE = "پای", "شانه", "تارک"
LEFT, RIGHT, COLUMN, RAFTER = "چپ", "راست", "ستون", "تیر"
DEAD, SNOW, WIND = "مرده", "برف", "باد"


def starter(kind, storeys=1, bays=1):
    """The tables of a model that `exactframe new` writes."""
    return tomllib.loads(template(kind, "frame.toml", storeys, bays))


def six_storeys():
    return ef.Model(**starter("multistorey", 6, 3))


def persian():
    a, b, d, e = f"{BASE} {LEFT}", f"{EAVES} {LEFT}", f"{EAVES} {RIGHT}", f"{BASE} {RIGHT}"
    rafters = [f"{RAFTER} {LEFT}", f"{RAFTER} {RIGHT}"]
    plates = {"flange_width": 0.2, "flange_thickness": 0.012, "web_thickness": 0.006}
    return ef.Model(
        title="سوله با دهانه ۲۰ متر",
        nodes={a: [0, 0], b: [0, 6], RIDGE: [10, 8], d: [20, 6], e: [20, 0]},
        sections={
            COLUMN: {"E": "210 GPa", "depth": [0.3, 0.7], "fy": "240 MPa", **plates},
            RAFTER: {"E": "210 GPa", "depth": [0.7, 0.4], "fy": "240 MPa", **plates},
        },
        members={
            f"{COLUMN} {LEFT}": {"from": a, "to": b, "section": COLUMN},
            rafters[0]: {"from": b, "to": RIDGE, "section": RAFTER},
            rafters[1]: {"from": d, "to": RIDGE, "section": RAFTER},
            f"{COLUMN} {RIGHT}": {"from": e, "to": d, "section": COLUMN},
        },
        supports={a: "pinned", e: "pinned"},
        loads=[
            {"case": DEAD, "member": rafters, "qy": -3},
            {"case": SNOW, "member": rafters, "qy": -6, "projected": True},
            {"case": WIND, "node": b, "Fx": 15},
        ],
        combinations={SNOW: {DEAD: 1.2, SNOW: 1.6}, WIND: {DEAD: 1.2, WIND: 1.6}},
    )


def us_portal():
    """A braced bay with a leaning column, in kips and inches."""
    steel = {"E": 29000, "fy": 50}
    return ef.Model(
        title="Portal with a leaning column",
        units={"length": "in", "force": "kip"},
        parameters={"span": "30 ft", "roof": "1.5 kip/ft"},
        nodes={
            "A": [0, 0],
            "B": [0, 168],
            "C": ["$span", 168],
            "D": ["$span", 0],
            "E": ["1.6*$span", 168],
            "F": ["1.6*$span", 0],
        },
        sections={
            "column": {"I": 484, "A": 14.1, "W": 70.2, **steel},
            "beam": {"I": 1350, "A": 16.2, **steel},
        },
        members={
            "AB": {"from": "A", "to": "B", "section": "column"},
            "BC": {"from": "B", "to": "C", "section": "beam", "joints": [9e5, 9e5]},
            "DC": {"from": "D", "to": "C", "section": "column"},
            "CE": {"from": "C", "to": "E", "section": "beam", "joints": ["pinned", "pinned"]},
            "FE": {"from": "F", "to": "E", "section": "column"},
        },
        supports={"A": "fixed", "D": "fixed", "F": "pinned"},
        loads=[
            {"member": ["BC", "CE"], "qy": "-$roof"},
            {"node": "B", "Fx": 8, "Fy": -40, "M": 240},
            {"member": "BC", "at": 120, "Fy": -12},
        ],
    )
