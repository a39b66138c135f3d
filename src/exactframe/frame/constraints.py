"""Which axially rigid members only repeat what others and the supports already hold."""

import numpy as np

from exactframe.frame.mesh import Mesh

# The rows hold direction cosines, so this is an angle between members that count as in line.
_IN_LINE = 1e-10


def split_rigid(mesh: Mesh) -> tuple[list[int], list[int]]:
    """The rigid members of the first frame: an independent set, and the redundant rest."""
    independent: list[int] = []
    redundant: list[int] = []
    rigid = np.flatnonzero(mesh.frame.rigid)
    if not len(rigid):
        return independent, redundant
    # Gaussian elimination on sparse rows: by pivot freedom, its turn and its row.
    pivots: dict[int, tuple[int, dict[int, float]]] = {}
    rows = zip(mesh.stretch_freedoms[rigid].tolist(), mesh.stretch[0, rigid].tolist(), strict=True)
    for member, (freedoms, cosines) in zip(rigid.tolist(), rows, strict=True):
        row = {f: c for f, c in zip(freedoms, cosines, strict=True) if f < mesh.size and c}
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
        independent.append(member)
    return independent, redundant
