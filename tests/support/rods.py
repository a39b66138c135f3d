"""A rod with large rotations, by integrating its differential equations. Nothing is shared with
the package: a result is right if each member, shot from its start, arrives at its end.
"""

from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from support.sections import along, stretches


def _own_loads(model, name):
    return [load for load in model["loads"] if load.get("member") == name]


def shoot(model, name, start):
    """From (u, w, theta, N, V, M) at the member's start to those at its end, in its own axes."""
    member = model["members"][name]
    section, loads = model["sections"][member["section"]], _own_loads(model, name)
    span = np.subtract(model["nodes"][member["to"]], model["nodes"][member["from"]])
    length = np.hypot(*span)
    to_own = np.array([span, [-span[1], span[0]]]) / length
    E, foundation = section["E"], along(member.get("foundation", 0))
    bow = model.get("imperfections", {}).get("bows", {}).get(name, 0)
    heat = 12e-6 * sum(load.get("temperature", 0) for load in loads)

    def rates(x, state, part):
        (_, w, theta, H, V, M), s = state, x / length
        first = np.arctan(bow * np.pi / length * np.cos(np.pi * s))
        arc = 1 / np.cos(first)

        def forces(psi):
            cos, sin = np.cos(psi + first), np.sin(psi + first)
            tension = H * cos - V * sin
            stretch = 1 + heat + (tension / (E * part.area(s)) if part.area else 0)
            return stretch * (-V * cos - H * sin), arc * stretch * np.array([cos, sin])

        psi = theta
        if part.shear_area:
            stiffness = E / 2.6 * part.shear_area(s)
            psi += brentq(lambda g: stiffness * g - forces(theta + g)[0], -1, 1, xtol=1e-16)
        across, tangent = forces(psi)
        spread = np.zeros(2)
        for load in loads:
            shares = abs(span[::-1]) / length if load.get("projected") else 1
            weight = 78.5 * part.area(s) if load.get("self_weight") else 0
            in_global = shares * np.array([along(load.get(key, 0))(s) for key in ("qx", "qy")])
            spread += to_own @ (in_global - [0, weight]) + [0, along(load.get("qn", 0))(s)]
        u_rate, w_rate = tangent - [1, np.tan(first)]
        bending = arc * M / (E * part.inertia(s))
        return [
            u_rate,
            w_rate,
            bending,
            -spread[0],
            spread[1] - arc * foundation(s) * w,
            -arc * across,
        ]

    state, points = np.array(start, float), [load for load in loads if "at" in load]
    for part in stretches(section, member, length):
        first, last = part.start * length, part.end * length
        stops = sorted({first, last, *(one["at"] for one in points if first < one["at"] < last)})
        for interval in pairwise(stops):
            found = solve_ivp(
                rates, interval, state, "DOP853", args=(part,), rtol=1e-12, atol=1e-13
            )
            state = found.y[:, -1]
            for load in (one for one in points if one["at"] == interval[1]):
                push = to_own @ [load.get("Fx", 0), load.get("Fy", 0)]
                state[3:] += [-push[0], push[1], -load.get("M", 0)]
    return state


def end_states(model, result, name):
    """(u, w, theta, N, V, M) at both ends of a member, as a result of `analyze` gives them."""
    member, found = model["members"][name], result.members[name]
    span = np.subtract(model["nodes"][member["to"]], model["nodes"][member["from"]]) / found.length
    ends = zip(("from", "to"), (found.start, found.end), found.end_rotations, strict=True)
    for key, station, rotation in ends:
        node = result.nodes[member[key]]
        u, w = span @ [node.ux, node.uy], span @ [node.uy, -node.ux]
        yield np.array([u, w, rotation, station.N, station.V, station.M])
