"""The equations of Rezaiee-Pajand and Bambaeechee (2009), held against the derived ones."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import mpmath
from mpmath import mpf

from exactframe.generated.mp import member_joints, member_springs
from exactframe.verify.auditing.findings import EquationCheck
from exactframe.verify.papers.semirigid_frames import SEKULOVIC_SALATIC
from exactframe.verify.papers.semirigid_portal import (
    Portal,
    coefficients,
    derived_element,
    end_moments,
    strains,
)
from exactframe.verify.papers.semirigid_printed import (
    REPAIRS,
    eq_44,
    eqs_22_to_26,
    eqs_45_to_49,
    printed_element,
)


class _Arguments(NamedTuple):
    """The arguments of an element; `axial` is A/I, and p = -rho."""

    L: Any
    axial: Any
    p: Any
    ri: Any
    rj: Any


# Unrelated values, so that nothing agrees by accident: one member compressed, one in tension.
_MEMBERS = ("1.7 310 7.3 0.37 0.83", "2.9 130 -19.1 0.71 0.23")
# Example 2 with its DWA-6 joints shows what a faulty matrix does.
_FIXITY, _LATERAL_LOAD = "0.683", 2.25


def _members() -> list[_Arguments]:
    return [_Arguments(*map(mpf, text.split())) for text in _MEMBERS]


class _Comparison(NamedTuple):
    """Tells whether two forms agree to some digits."""

    digits: int

    def same(self, printed: Iterable[Any], derived: Iterable[Any]) -> bool:
        first, second, tolerance = list(printed), list(derived), mpf(10) ** -self.digits
        return len(first) == len(second) and all(
            mpmath.almosteq(a, b, tolerance) for a, b in zip(first, second, strict=True)
        )

    def always(self, pairs: Callable[[_Arguments], tuple[Iterable[Any], Iterable[Any]]]) -> bool:
        return all(self.same(*pairs(member)) for member in _members())


def _sound(key: str, equation: str, holds: bool, note: str = "") -> EquationCheck:
    return EquationCheck(f"semirigid-eq-{key}", equation, holds, recorded_holds=True, note=note)


def _erratum(
    key: str, equation: str, holds: bool, *, printed: str, correction: str, note: str
) -> EquationCheck:
    return EquationCheck(
        f"semirigid-eq-{key}",
        equation,
        holds,
        recorded_holds=False,
        printed=printed,
        correction=correction,
        note=note,
    )


def _check_strain(compare: _Comparison) -> Iterator[EquationCheck]:
    def holds(strain: Callable[[Any, Any], Any]) -> bool:
        """Whether the axial force's work on this strain resists a chord rotation as it should."""
        # The strain's second derivative by the slope dv, which this difference gives exactly.
        rate = strain(0, mpf(1)) - 2 * strain(0, 0) + strain(0, mpf(-1))
        return compare.always(lambda m: ([-m.p * rate], [coefficients(m.p).sway]))

    yield _erratum(
        "12-text",
        "the text under eq 12",
        holds(lambda du, dv: du + du**2 / 2),
        printed=r"(dv/dx)^2 \approx 0",
        correction=r"(du/dx)^2 \approx 0",
        note="It names the wrong square as negligible, which would leave no second-order effect "
        "and no buckling. Eq 13 drops the right one.",
    )
    yield _sound("13", "eq 13", holds(lambda du, dv: du + dv**2 / 2))


def _check_coefficients(compare: _Comparison) -> Iterator[EquationCheck]:
    def fixity(m: _Arguments) -> tuple[list[Any], list[Any]]:
        R = member_springs.spring_of_fixity(m.ri, 1, m.L)
        return [1 / (1 + 3 / (R * m.L)), 3 / m.L * m.ri / (1 - m.ri)], [m.ri, R]

    def sprung(index: int, m: _Arguments) -> tuple[list[Any], list[Any]]:
        M = end_moments(m.p, m.ri, m.rj)
        # S11, S12, S13, S22 and S23. The paper's q acts against the deflection, hence the sign.
        derived = M[0, 0], M[0, 1], -M[0, 2], M[1, 1], M[1, 2]
        return [eqs_22_to_26(-m.p, m.ri, m.rj)[index]], [derived[index]]

    def bare(index: int, m: _Arguments) -> tuple[list[Any], list[Any]]:
        return [eqs_45_to_49(-m.p)[index]], [coefficients(m.p)[index]]

    yield _sound("17-18", "eqs 17 and 18", compare.always(fixity))
    for index, name in enumerate(("S11", "S12", "S13", "S22", "S23")):
        equation = f"eq {22 + index} ({name}), with H of eq 27"
        yield _sound(str(22 + index), equation, compare.always(partial(sprung, index)))
    for index in range(3):
        equation = f"eq {45 + index} (S{index + 1})"
        yield _sound(str(45 + index), equation, compare.always(partial(bare, index)))


def _check_transformations(compare: _Comparison) -> Iterator[EquationCheck]:
    L = _members()[0].L
    # The rows are the stretch and the two ends' turns, and the columns the six displacements.
    t, derived = 1 / L, strains(L)[:3, :]
    eq_30 = mpmath.matrix(
        [[1, 0, 0], [0, t, t], [0, 1, 0], [-1, 0, 0], [0, -1, -1], [0, t, t], [0, 0, 1]]
    )
    eq_31 = mpmath.matrix([[1, 0, 0, -1, 0, 0], [0, t, 1, 0, -t, 0], [0, t, 0, 0, -t, 1]])
    yield _erratum(
        "30-rows",
        "eq 30, the columns of the end moments",
        compare.same(eq_30[:, 1:], derived.T[:, 1:]),
        printed=r"\text{rows 5 and 6 of 7: } (0, -1, -1),\ (0, 1/L, 1/L)",
        correction=r"f_5 = -(M_i + M_j)/L - P\Delta/L",
        note="Seven rows for six forces, so it cannot be used. The OCR may have split one row of "
        "fractions in two.",
    )
    yield _erratum(
        "30-sign",
        "eq 30, the sign of P",
        compare.same([eq_30[0, 0], eq_30[3, 0]], [derived[0, 0], derived[0, 3]]),
        printed=r"f_1 = -f_4 = P",
        correction=r"f_1 = -f_4 = -P",
        note="Here P is a compression, but in rho it is a tension. With eq 31's sign it cancels "
        "in the stiffness matrix.",
    )
    near, flipped = (coefficients(mpf(p)).near for p in (10, -10))
    yield _erratum(
        "31-stretch",
        "eq 31, first row",
        compare.same(eq_31[0, :], derived[0, :]),
        printed="e = d_1 - d_4",
        correction="e = d_4 - d_1",
        note="This e is a shortening, so eqs 19 and 50 would stiffen a compressed member: under "
        f"10 EI/L^2, S1 would be {float(flipped):.4f} in place of {float(near):.4f}.",
    )
    yield _sound("31", "eq 31, other rows", compare.same(eq_31[1:, :], derived[1:, :]))


class _Entry(NamedTuple):
    """One of eqs 35 to 40, and the fixities of the unloaded member that shows its faults."""

    place: tuple[int, int]
    fixities: tuple[float, float]
    printed: str
    correction: str
    fault: str = "It lacks the divisor H."


_SUM, _DIFFERENCE = r"\frac{3(S_1 + S_2)}", "(S_1 - S_2)"
_NO_THREE = "It lacks the divisor H, and a factor 3 on its second term."
_ENTRIES = {
    35: _Entry(
        place=(1, 1),
        fixities=(0.25, 0.75),
        printed=rf"{_SUM}{{L^2}} [6 r_j r_j + (r_i + r_j - 2 r_j){_DIFFERENCE}] + \rho/L^2",
        correction=rf"{_SUM}{{H L^2}} [6 r_i r_j + (r_i + r_j - 2 r_i r_j){_DIFFERENCE}] + "
        r"\rho/L^2",
        fault="Its first term lacks the divisor H, and r_i r_j is misprinted twice.",
    ),
    36: _Entry(
        place=(1, 2),
        fixities=(1, 1),
        printed=rf"{_SUM}{{L}} [3 r_i r_j + r_i (1 - r_j){_DIFFERENCE}]",
        correction=rf"{_SUM}{{H L}} [3 r_i r_j + r_i (1 - r_j){_DIFFERENCE}]",
    ),
    37: _Entry(
        place=(1, 5),
        fixities=(1, 1),
        printed=rf"{_SUM}{{L}} [3 r_i r_j + r_j (1 - r_i){_DIFFERENCE}]",
        correction=rf"{_SUM}{{H L}} [3 r_i r_j + r_j (1 - r_i){_DIFFERENCE}]",
    ),
    38: _Entry(
        place=(2, 2),
        fixities=(1, 0),
        printed="9 r_i r_j S_1 + r_i (1 - r_j)(S_1^2 - S_2^2)",
        correction="[9 r_i r_j S_1 + 3 r_i (1 - r_j)(S_1^2 - S_2^2)]/H",
        fault=_NO_THREE,
    ),
    39: _Entry(
        place=(2, 5), fixities=(1, 1), printed="9 r_i r_j S_2", correction="9 r_i r_j S_2/H"
    ),
    40: _Entry(
        place=(5, 5),
        fixities=(0, 1),
        printed="9 r_i r_j S_1 + r_j (1 - r_i)(S_1^2 - S_2^2)",
        correction="[9 r_i r_j S_1 + 3 r_j (1 - r_i)(S_1^2 - S_2^2)]/H",
        fault=_NO_THREE,
    ),
}
_WITH_H = partial(printed_element, repairs=frozenset({"H"}))


def _entry_holds(compare: _Comparison, place: tuple[int, int]) -> bool:
    return compare.always(lambda m: ([printed_element(*m)[place]], [derived_element(*m)[place]]))


def _check_entry(compare: _Comparison, number: int, entry: _Entry) -> EquationCheck:
    name = "".join(str(index + 1) for index in entry.place)
    ri, rj = map(mpf, entry.fixities)
    member = _Arguments(L=mpf(1), axial=mpf(1), p=mpf(0), ri=ri, rj=rj)
    printed, with_H, true = (
        f"{float(element(*member)[entry.place]):.5g}"
        for element in (printed_element, _WITH_H, derived_element)
    )
    note = (
        f"{entry.fault} An unloaded member of unit length and fixities {entry.fixities} gets "
        f"K{name} = {printed} in place of {true}"
    )
    return _erratum(
        str(number),
        f"eq {number} (K{name})",
        _entry_holds(compare, entry.place),
        printed=f"K_{{{name}}} = {entry.printed}",
        correction=f"K_{{{name}}} = {entry.correction}",
        note=f"{note}." if with_H == true else f"{note}, and {with_H} with H alone restored.",
    )


def _check_matrix(compare: _Comparison) -> Iterator[EquationCheck]:
    yield _sound("34", "eq 34 (K11)", _entry_holds(compare, (0, 0)))
    for number, entry in _ENTRIES.items():
        yield _check_entry(compare, number, entry)
    printed, with_H, true = (
        1000 * float(Portal(SEKULOVIC_SALATIC, _FIXITY, one).first_order_sway(_LATERAL_LOAD))
        for one in (printed_element, _WITH_H, derived_element)
    )
    yield _sound(
        "33-corrected",
        "eq 33, with eqs 35 to 40 corrected",
        compare.always(lambda m: (printed_element(*m, REPAIRS), derived_element(*m))),
        f"Example 2 with r = {_FIXITY} sways {true:.3f} mm to first order. The printed matrix "
        f"gives {printed:.3f} mm, and {with_H:.3f} mm with H alone restored, so Table 1 was not "
        "computed with either.",
    )


def _check_joint_law(compare: _Comparison) -> Iterator[EquationCheck]:
    # Unrelated values of Re, Rp, M0 and n.
    law = [mpf(text) for text in ("5300", "170", "37", "1.7")]
    theta = mpf("0.011")
    moment, _ = member_joints.law(theta, *law)
    yield _sound(
        "44", "eq 44, for a positive rotation", compare.same([eq_44(theta, *law)], [moment])
    )
    yield _erratum(
        "44-negative",
        "eq 44, for a negative rotation",
        compare.same([eq_44(-theta, *law)], [-moment]),
        printed=r"[(R_e - R_p)\theta/M_0]^n",
        correction=r"|(R_e - R_p)\theta/M_0|^n",
        note="Without the absolute value the moment is complex unless n is whole, and has a "
        "pole for odd n.",
    )


def check(digits: int) -> Iterator[EquationCheck]:
    """Every check. The working precision must be some digits above `digits`."""
    compare = _Comparison(digits)
    for group in (
        _check_strain,
        _check_coefficients,
        _check_transformations,
        _check_matrix,
        _check_joint_law,
    ):
        yield from group(compare)
