"""Deflection and forces anywhere along a member, exactly: split its segment there and solve."""

from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.bending import Bending
from exactframe.member.taper import Taper

_EDGE = 1e-14
_AT_ONCE = 20_000


class Stations(NamedTuple):
    """Values at points of members, in the members' own axes."""

    deflection: np.ndarray
    slope: np.ndarray
    moment: np.ndarray
    shear: np.ndarray
    compression: np.ndarray


class Deformed:
    """One frame with given displacements, and its segments' `strains` (segments, 3).

    `forces` are the segments' compression, its rise, and their load.
    """

    def __init__(
        self,
        mesh: Mesh,
        bending: Bending,
        moves: np.ndarray,
        strains: np.ndarray,
        forces: tuple[np.ndarray, ...],
    ) -> None:
        self.mesh, self._bending = mesh, bending
        self._compression, self._rise, self._load = (force[0] for force in forces)
        self._strains = strains
        padded = np.append(moves, 0.0)
        self.moves = padded[mesh.numbers[:-1]]
        """Of every freedom of the frame, the fixed ones too."""
        self._offsets = (mesh.normal[0, :, :4] * padded[mesh.freedoms[:, :4]]).sum(axis=1)
        count = len(self._load)
        self._members = np.arange(len(mesh.pieces))[mesh.member]
        self._starts, self._shares = (
            np.broadcast_to(a, (1, count))[0] for a in (mesh.start, mesh.share)
        )
        state = np.column_stack([self._strains, self._load * mesh.unit_load()[0]])
        start, end, chord = np.einsum("sij,sj->is", bending.tables(*forces[:2])[0], state)
        length = mesh.length[0]
        self._shears = (start + end - chord) / length - self._load * length / 2

    def at(self, members: np.ndarray, fractions: np.ndarray) -> Stations:
        """The values at fractions of the lengths of members, which broadcast together."""
        members, fractions = np.broadcast_arrays(members, fractions)
        flat = members.ravel(), fractions.ravel()
        parts = [
            self._at(*(array[first : first + _AT_ONCE] for array in flat))
            for first in range(0, members.size, _AT_ONCE)
        ]
        return Stations(*np.concatenate(parts, axis=1).reshape(5, *members.shape))

    def positions(self, fractions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points of every member and their displacements, both (members, fractions, 2)."""
        frame = self.mesh.frame
        points = frame.end_points
        blend = np.column_stack([1 - fractions, fractions])
        axis = frame.direction[0][:, None]
        along = (blend @ self.moves[frame.ends[:, :, :2]] * axis).sum(axis=2, keepdims=True)
        across = self.at(np.arange(len(axis))[:, None], fractions).deflection[..., None]
        return blend @ points, along * axis + across * axis[..., ::-1] * (-1, 1)

    def _at(self, members: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        # Members are two apart on this scale, so an end cannot fall on the next one's start.
        segment = (
            np.searchsorted(2 * self._members + self._starts, 2 * members + fractions, "right") - 1
        )
        share = np.clip(
            (fractions - self._starts[segment]) / self._shares[segment], _EDGE, 1 - _EDGE
        )
        length, load = self._bending.length[0, segment], self._load[segment]
        a, b, chord = self._strains[segment].T
        compression = self._compression[segment] + self._rise[segment] * share
        (left, left_load), (right, right_load) = self._halves(segment, share, compression)

        # Each half's strains and load, and their rates in the deflection and slope at the split.
        zero, one = np.zeros_like(a), np.ones_like(a)
        before, after = 1 / (share * length), -1 / ((1 - share) * length)
        states = np.array([[a, zero, chord, load * left_load], [zero, b, chord, load * right_load]])
        rates = np.array(
            [
                [[-before, zero], [-before, one], [before, zero]],
                [[-after, one], [-after, zero], [after, zero]],
            ]
        )
        tables = np.array([left, right])
        held = np.einsum("hnij,hjn->hin", tables, states)
        response = np.einsum("hnij,hjkn->hikn", tables[..., :3], rates)
        (k00, k01), (_, k11) = np.einsum("hijn,hikn->jkn", rates, response)
        push, turn = np.array([load * length / 2, zero]) - np.einsum("hijn,hin->jn", rates, held)
        found = np.array([k11 * push - k01 * turn, k00 * turn - k01 * push]) / (
            k00 * k11 - k01 * k01
        )
        moments = held + np.einsum("hikn,kn->hin", response, found)
        return np.array(
            [
                self._offsets[segment] + chord * length * share + found[0],
                chord + found[1],
                # The longer half is the softer, and so magnifies rounding the least.
                np.where(share > 0.5, moments[0, 1], -moments[1, 0]),
                self._shears[segment] + load * length * share,
                compression,
            ]
        )

    def _halves(
        self, segment: np.ndarray, share: np.ndarray, compression: np.ndarray
    ) -> list[tuple[np.ndarray, np.ndarray]]:
        """The table of each side of the split, and its multiplier for a unit load."""
        whole = self._bending
        taper = Taper(*(constants[:, segment] for constants in whole.taper))
        log_s = np.where(taper.growth == 0, 0.0, taper.log_s(share))
        names = np.array(whole.names, dtype=object)[segment].tolist()
        halves = []
        for part, origin, growth, force in (
            (share, 0 * log_s, log_s, self._compression[segment]),
            (1 - share, log_s, taper.growth - log_s, compression),
        ):
            ratio, law = taper.part(origin, growth)
            length, rigidity = whole.length[:, segment] * part, whole.rigidity[:, segment] * ratio
            half = Bending.of(length, rigidity, law, whole.methods[segment], names)
            table = half.tables(force[None], (self._rise[segment] * part)[None])
            halves.append((table[0], (length**3 / rigidity)[0]))
        return halves
