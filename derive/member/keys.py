"""What the library must know of the energy: its coefficients, and whether closed forms hold."""

from exactframe.derive.codegen.kernel import Constant, Kernel
from exactframe.derive.member.form import form, plain_case, powers_of


def constants() -> list[Constant]:
    """The keys of a member, and which members the closed forms may be used for."""
    keys = tuple(
        (one.name, *powers_of(one), one.default, one.signed) for one in form().coefficients
    )
    return [
        Constant(
            "COEFFICIENTS",
            "Each one's name, its powers of length and of force, its default, and if it is signed.",
            keys,
            "tuple[tuple[str, int, int, float | str, bool], ...]",
        ),
        Constant(
            "TERMS_WITHOUT_CLOSED_FORM",
            "What keeps a member with no shear and all coefficients zero from the closed forms.",
            plain_case().other_terms,
            "str",
        ),
    ]


def notes() -> list[str]:
    """What an edit has done to the closed forms."""
    papers = "`one_bay_load`, `charts`, `two-bar` and the quintic element will refuse to run"
    if terms := plain_case().other_terms:
        return [
            "The closed forms assume that a member with no shear and every coefficient zero has "
            f"the energy a*EI*w''^2/2 - b*P*w'^2/2 - q*w, but it now has {terms}. Every member "
            f"will take the general method, which is slower, and {papers}. To keep the closed "
            "forms, multiply the new term by a coefficient whose default is 0."
        ]
    return [
        f"The closed forms assume that {one.name} is 0, which is not its default. Members that "
        f"keep the default will take the general method, which is slower, and {papers}."
        for one in form().coefficients
        if one.default != 0
    ]


def kernels() -> list[Kernel]:
    """What the plain member needs besides its closed forms."""
    return [
        Kernel(
            "plain_factors",
            "The factors on EI w''^2/2 and on -P w'^2/2 in the energy of a plain member.",
            (),
            {"bending": plain_case().bending, "axial": plain_case().axial},
            scalar=True,
        ),
    ]
