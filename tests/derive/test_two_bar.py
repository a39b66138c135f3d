"""The variation of the two-bar frame's energy."""

import pytest
import sympy as sp

from exactframe.derive.codegen.kernel import DerivationError
from exactframe.derive.member.equation import residual
from exactframe.derive.two_bar import energy


def test_the_energy_is_held_to_the_members_governing_equation(monkeypatch):
    monkeypatch.setattr(energy, "residual", lambda w, f, q: residual(w, f, 2 * q))
    with pytest.raises(DerivationError, match="field equation"):
        energy.field_equations.__wrapped__()


def test_each_spring_stands_in_one_condition_only_so_it_can_be_infinite():
    for spring in (energy.Cr, energy.Ct, energy.R):
        holding = [one for one in energy.natural_conditions().values() if one.has(spring)]
        assert [sp.degree(one, spring) for one in holding] == [1]
