"""The results of a frame that a limit state may use and a sweep may tabulate."""

from typing import NamedTuple

from exactframe.errors import InputError
from exactframe.inputs.expressions import parse_expression, result_parts
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import LENGTH, MOMENT, NUMBER, STRESS, Dimension
from exactframe.model.schema import Model

LOAD_FACTOR, FIRST_YIELD = "load_factor", "first_yield_factor"
LIMIT_LOAD = "limit_load_factor"
"""The load factor at the first critical point of the path, with rotations of any size."""
OF_THE_FRAME = (LOAD_FACTOR, FIRST_YIELD, LIMIT_LOAD)
STABILITY_LIMIT = "stability limit"
"""The load factor at the limit of second-order analysis. No expression can spell this name."""
OF_NODES = ("ux", "uy", "rz")
_DIMENSIONS = {"ux": LENGTH, "uy": LENGTH, "max_moment": MOMENT, "max_stress": STRESS}
_FORMS = (*OF_THE_FRAME, *(f"{kind}(NODE)" for kind in OF_NODES))
_FORMS += ("max_moment(MEMBER)", "max_stress(MEMBER)")


class Quantity(NamedTuple):
    """A kind of result, with the node or the member that it belongs to."""

    kind: str
    owner: str | None = None

    def __str__(self) -> str:
        return self.kind if self.owner is None else f"{self.kind}({self.owner})"

    @property
    def dimension(self) -> Dimension:
        """Load factors and rotations are pure numbers."""
        return _DIMENSIONS.get(self.kind, NUMBER)


def quantity_named(name: str) -> Quantity | None:
    """The result that a name in an expression stands for, or None if it is any other name."""
    if name in (*OF_THE_FRAME, STABILITY_LIMIT):
        return Quantity(name)
    parts = result_parts(name)
    return None if parts is None else Quantity(*parts)


def require_owner(quantity: Quantity, model: Model, place: str) -> None:
    """Refuse a result of a node or a member that the model does not have."""
    what, known = ("node", model.nodes) if quantity.kind in OF_NODES else ("member", model.members)
    if quantity.owner is not None and quantity.owner not in known:
        raise InputError(
            f"{place}: unknown {what} {shown(quantity.owner)} in {quantity.kind}(...); "
            f"{suggest(quantity.owner, known)}"
        )


def read_quantity(text: object, model: Model, place: str) -> Quantity:
    """Read one result as the user wrote it, such as "uy(C)"."""
    try:
        tree = parse_expression(text).tree if isinstance(text, str) else ("not text",)
    except InputError:
        tree = ("not an expression",)
    quantity = quantity_named(tree[1]) if tree[0] == "name" else None
    if quantity is None:
        raise InputError(
            f"{place}: unknown quantity {shown(text)}; choose from {', '.join(_FORMS)}"
        )
    require_owner(quantity, model, place)
    return quantity
