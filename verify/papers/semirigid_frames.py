"""The frames of Rezaiee-Pajand and Bambaeechee (2009) as models, in kN and m.

verify/data/semirigid.toml says where each size comes from.
"""

from typing import Any, NamedTuple

from exactframe.model.schema import Joint, Model


class Shape(NamedTuple):
    """A cross-section."""

    I: float
    A: float | str


class OneStoreyFrame(NamedTuple):
    """One storey of equal bays, with the same joint at both ends of every beam."""

    E: float
    height: float
    span: float
    column: Shape
    beam: Shape
    joint: Joint | str = "rigid"
    base: str = "fixed"
    bays: int = 1
    brace_area: float | None = None
    """Of one diagonal in the first bay."""

    def inextensible(self) -> "OneStoreyFrame":
        """The frame with axially rigid beams and columns; a brace keeps its area."""
        return self._replace(
            column=self.column._replace(A="rigid"), beam=self.beam._replace(A="rigid")
        )

    def model(self, P: float = 0, H: float = 0, q: float = 0) -> Model:
        """With P down on each column, H to the right on `top0`, and q down along each beam."""
        columns, beams = range(self.bays + 1), range(self.bays)
        sections = {"column": self.column, "beam": self.beam}
        members = {f"column{k}": _member(f"base{k}", f"top{k}", "column") for k in columns}
        for k in beams:
            members[f"beam{k}"] = _member(f"top{k}", f"top{k + 1}", "beam", self.joint)
        if self.brace_area is not None:
            # The paper's brace is a truss bar, loaded past its own Euler load. Between pins, I has
            # no other effect than on that load, which the column's I puts out of reach.
            sections["brace"] = Shape(self.column.I, self.brace_area)
            members["brace"] = _member("base0", "top1", "brace", "pinned")
        tables = {
            "nodes": {
                f"{level}{k}": (k * self.span, y)
                for level, y in (("base", 0), ("top", self.height))
                for k in columns
            },
            "sections": {
                name: {"E": self.E, **shape._asdict()} for name, shape in sections.items()
            },
            "members": members,
            "supports": {f"base{k}": self.base for k in columns},
            "loads": [
                {"node": "top0", "Fx": H},
                *({"node": f"top{k}", "Fy": -P} for k in columns),
                *({"member": f"beam{k}", "qy": -q} for k in beams if q),
            ],
        }
        return Model.model_validate(tables)


def _member(start: str, end: str, section: str, joint: Any = "rigid") -> dict[str, Any]:
    return {"from": start, "to": end, "section": section, "joints": (joint, joint)}


LUI_CHEN = OneStoreyFrame(
    E=1, height=1, span=1, column=Shape(I=1, A="rigid"), beam=Shape(I=1, A="rigid")
)
"""Example 1, in units of EI and L."""
SEKULOVIC_SALATIC = OneStoreyFrame(
    E=210e6, height=4, span=6, column=Shape(I=1510e-8, A=43e-4), beam=Shape(I=2770e-8, A=33.4e-4)
)
"""Examples 2 and 3: HEB 140 columns and an IPE 220 beam."""
RAFTOYIANNIS = OneStoreyFrame(
    E=210e6, height=4, span=5, column=Shape(I=7760e-8, A=76.8e-4), beam=Shape(I=8360e-8, A=53.8e-4)
)
"""Example 4: HEA 240 columns and IPE 300 beams."""
BRACE_AREA = 6.91e-4
"""Of example 4's angle, L 60 x 6."""
