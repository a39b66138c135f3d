"""Which axially rigid members only repeat what others and the supports already hold."""

from collections import defaultdict
from typing import NamedTuple

from exactframe.frame.assembly.mesh import Mesh

# Rows hold direction cosines, so these are angles: members are in line, or plainly are not.
_IN_LINE, _PLAINLY_APART = 1e-10, 1e-2
Row = dict[int, float]


class RigidMembers(NamedTuple):
    """The numbers of the axially rigid members: an independent set, and the rest."""

    independent: list[int]
    redundant: list[int]


def split_rigid(mesh: Mesh) -> RigidMembers:
    """Those of the first frame."""
    rigid = mesh.frame.rigid.nonzero()[0].tolist()
    if not rigid:
        return RigidMembers([], [])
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
    return RigidMembers(sorted(set(rigid) - set(redundant)), redundant)


def _peel(rows: dict[int, Row], freedoms: list[list[int]]) -> None:
    """Remove, as in the method of joints, the members whose forces one node settles.

    That takes a whole moment frame apart, in which elimination would fill the rows.
    """
    # A node is known here by the numbers of its two translations.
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
        if _are_independent([[rows[member].get(f, 0.0) for f in node] for member in members]):
            for member in list(members):
                del rows[member]
                for end in nodes[member]:
                    meeting[end].discard(member)
                    waiting.append(end)


def _are_independent(directions: list[list[float]]) -> bool:
    """Whether one or two members plainly resist different motions of their node."""
    if len(directions) == 1:
        return sum(map(abs, directions[0])) > _PLAINLY_APART
    (x0, y0), (x1, y1) = directions
    return abs(x0 * y1 - y0 * x1) > _PLAINLY_APART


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
