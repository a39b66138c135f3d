"""A member's properties along it, for the finite elements. Nothing is shared with the package."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import sympy


class Stretch(NamedTuple):
    """A smooth part of a member. Its laws take the fraction of the whole member."""

    start: float
    end: float
    inertia: Callable
    area: Callable | None
    shear_area: Callable | None
    eta: float
    """The elements are graded as 1 + eta x."""


def along(written):
    """One value, a linear pair, or a written law."""
    if isinstance(written, dict):
        law = sympy.lambdify("s", sympy.sympify(written["along"]))
        return lambda x: law(x) + 0 * x
    first, last = np.broadcast_to(written, 2)
    return lambda x: first + (last - first) * x


def _stacked(plates):
    """The area and I of rectangles (width, height) that lie on one another."""
    bottom, area, static, second = 0, 0, 0, 0
    for width, height in plates:
        top = bottom + height
        area = area + width * height
        static = static + width * (top**2 - bottom**2) / 2
        second = second + width * (top**3 - bottom**3) / 3
        bottom = top
    return area, second - static**2 / area


def _welded(section, start, end, overall=None):
    depth, web = along(section["depth"]), section["web_thickness"]
    equal = {"width": section.get("flange_width"), "thickness": section.get("flange_thickness")}
    top, bottom = (
        (flange["width"], flange["thickness"])
        for flange in (section.get("top_flange", equal), section.get("bottom_flange", equal))
    )

    def properties(x):
        tee = [bottom, (web, overall(x) - depth(x) - bottom[1])] if overall else []
        return _stacked([*tee, bottom, (web, depth(x) - top[1] - bottom[1]), top])

    shear = section.get("shear_area")
    return Stretch(
        start,
        end,
        lambda x: properties(x)[1],
        None if section.get("A") == "rigid" else lambda x: properties(x)[0],
        (lambda x: (overall or depth)(x) * web) if shear == "web" else shear and along(shear),
        depth(1) / depth(0) - 1,
    )


def _haunched(section, haunches, length):
    thickness = section.get("flange_thickness") or section["bottom_flange"]["thickness"]
    shallowest = section["depth"] + thickness
    first, last = (0 if one == "none" else one["length"] / length for one in haunches)
    found = [_welded(section, first, 1 - last)] if first + last < 1 - 1e-9 else []
    if first:
        depths = haunches[0]["depth"], shallowest
        found.insert(0, _welded(section, 0, first, lambda x: np.interp(x, [0, first], depths)))
    if last:
        others = shallowest, haunches[1]["depth"]
        found.append(_welded(section, 1 - last, 1, lambda x: np.interp(x, [1 - last, 1], others)))
    return found


def stretches(section, member, length):
    if "haunches" in member:
        return _haunched(section, member["haunches"], length)
    if "depth" in section:
        return [_welded(section, 0, 1)]
    eta = 0
    if isinstance(section["I"], dict):
        inertia = along(section["I"])
    else:
        (i0, i1), n = np.broadcast_to(section["I"], 2), section.get("taper", 2)
        eta = (i1 / i0) ** (1 / n) - 1

        def inertia(x):
            return i0 * (1 + eta * x) ** n

    def power_of_the_depth(x):
        a0, a1 = np.broadcast_to(section["A"], 2)
        return a0 * (a1 / a0) ** (np.log1p(eta * x) / np.log1p(eta) if eta else x)

    area = along(section["A"]) if isinstance(section["A"], dict) else power_of_the_depth
    shear = section.get("shear_area") and along(section["shear_area"])
    return [Stretch(0, 1, inertia, None if section["A"] == "rigid" else area, shear, eta)]
