"""Which axially rigid members only repeat what others and the supports already hold."""

from collections import defaultdict

import numpy as np

from exactframe.frame.assembly.mesh import Mesh

# Rows hold direction cosines, so these are angles: members are in line, or plainly are not.
_IN_LINE, _PLAINLY_APART = 1e-10, 1e-2
Row = dict[int, float]


def split_rigid(mesh: Mesh) -> tuple[list[int], list[int]]:
    """The rigid members of the first frame: an independent set, and the redundant rest."""
    rigid = np.flatnonzero(mesh.frame.rigid).tolist()
    if not rigid:
        return [], []
    freedoms, cosines = mesh.stretch_freedoms.tolist(), mesh.stretch[0].tolist()
    rows = {
        member: {
            f: c
            for f, c in zip(freedoms[member], cosines[member], strict=True)
            if f < mesh.size and c
        }
        for member in rigid
    }
    _peel(rows, freedoms)
    redundant = _eliminate(rows)
    return sorted(set(rigid) - set(redundant)), redundant


def _peel(rows: dict[int, Row], freedoms: list[list[int]]) -> None:
    """Remove, as in the method of joints, the members whose forces one node settles.

    That takes a whole moment frame apart, in which elimination would fill the rows.
    """
    # A node goes by its two freedoms.
    nodes = {member: (tuple(freedoms[member][:2]), tuple(freedoms[member][2:])) for member in rows}
    meeting: dict[tuple[int, ...], set[int]] = defaultdict(set)
    for member, ends in nodes.items():
        for node in ends:
            meeting[node].add(member)
    waiting = list(meeting)
    while waiting:
        members = meeting[node := waiting.pop()]
        if not 1 <= len(members) <= 2:
            continue
        (x, y), *others = ([rows[member].get(f, 0.0) for f in node] for member in members)
        if abs(x * others[0][1] - y * others[0][0] if others else abs(x) + abs(y)) > _PLAINLY_APART:
            for member in list(members):
                del rows[member]
                for end in nodes[member]:
                    meeting[end].discard(member)
                    waiting.append(end)


def _eliminate(rows: dict[int, Row]) -> list[int]:
    """The members whose rows Gaussian elimination reduces to nothing."""
    redundant = []
    # By pivot freedom: its turn, and the rest of its row.
    pivots: dict[int, tuple[int, Row]] = {}
    for member, row in rows.items():
        while due := [(pivots[freedom][0], freedom) for freedom in row if freedom in pivots]:
            freedom = min(due)[1]
            factor = row.pop(freedom)
            for other, value in pivots[freedom][1].items():
                row[other] = row.get(other, 0.0) - factor * value
                if abs(row[other]) < 1e-15:
                    del row[other]
        # Among equals the later freedom, which keeps rows short in a frame numbered in order.
        pivot = max(row, key=lambda f: (round(abs(row[f]), 12), f), default=-1)
        if abs(row.get(pivot, 0.0)) < _IN_LINE:
            redundant.append(member)
            continue
        size = row.pop(pivot)
        pivots[pivot] = len(pivots), {freedom: value / size for freedom, value in row.items()}
    return redundant
