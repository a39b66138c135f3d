"""The sway imperfection of EN 1993-1-1:2005, 5.3.2(3). The rule is model-transcribed."""

import math
from typing import Any

from exactframe.frame.assembly.division import largest_compressions
from exactframe.inputs import units
from exactframe.model.columns import is_upright
from exactframe.model.load_schema import EUROCODE
from exactframe.model.schema import Model
from exactframe.situations.responses import Response

_BASIC_SWAY = 1 / 200
_LEAST_ALPHA_H, _MOST_ALPHA_H = 2 / 3, 1.0


def sway_values(model: Model, upright: Response) -> dict[str, Any]:
    """phi, and all that it follows from, for the frame without its sway."""
    heights = upright.mesh.frame.end_points[..., 1]
    h = float(heights.max() - heights.min()) * float(units.parse_unit(model.units.length).size)
    alpha_h = min(max(2 / math.sqrt(h), _LEAST_ALPHA_H), _MOST_ALPHA_H) if h else _MOST_ALPHA_H
    m = _loaded_columns(model, upright)
    alpha_m = math.sqrt((1 + 1 / m) / 2)
    phi = _BASIC_SWAY * alpha_h * alpha_m
    return {"rule": EUROCODE, "h": h, "alpha_h": alpha_h, "m": m, "alpha_m": alpha_m, "phi": phi}


def _loaded_columns(model: Model, upright: Response) -> int:
    """Those of the lowest row that carry at least half of its mean compression."""
    frame = upright.mesh.frame
    columns = [
        number
        for number, (name, member) in enumerate(frame.data.members.items())
        if is_upright(member) and not model.members[name].tension_only
    ]
    if not columns:
        return 1
    heights = frame.end_points[columns, :, 1]
    # The row is cut just above the highest of the columns' bases.
    tops = set(frame.end_nodes[columns, heights.argmax(axis=1)].tolist())
    bottoms = zip(
        frame.end_nodes[columns, heights.argmin(axis=1)], heights.min(axis=1), strict=True
    )
    supported = {node for node, _ in frame.data.supports} - tops
    level = max((y for node, y in bottoms if node in supported), default=heights.min())
    is_cut = (heights.min(axis=1) <= level) & (level < heights.max(axis=1))
    loads = largest_compressions(upright.mesh, upright.forces)[columns][is_cut]
    is_loaded = (loads > 0) & (loads >= loads.mean() / 2 * (1 - 1e-9))
    return max(1, int(is_loaded.sum()))
