"""The faulty equations of Bambaeechee and Paseban (2020), by number, as the audit shows them."""

from typing import NamedTuple


class Erratum(NamedTuple):
    """The printed and the corrected form in LaTeX, and what is wrong."""

    printed: str
    correction: str
    note: str


ERRATA = {
    "6": Erratum(
        printed=r"V_R = \tfrac12 R\,(w_1'^2 - w_2'^2)",
        correction=r"V_R = \tfrac12 R\,(w_1' - w_2')^2",
        note="A difference of squares, which can be negative. The conditions use the right form.",
    ),
    "7": Erratum(
        printed=r"V_P = -P w_2 - P e\,w_2'",
        correction=r"V_P = -P w_2 + P e\,w_2'",
        note="The couple's sign contradicts the sixth line of Eq. 14, which the tables follow.",
    ),
    "12": Erratum(
        printed=r"EI_2 w_1''' - [EA_2 (u_2' + \tfrac12 w_2'^2)\,w_2']' = 0",
        correction=r"EI_2 w_2'''' - [EA_2 (u_2' + \tfrac12 w_2'^2)\,w_2']' = 0",
        note="The wrong member and one derivative too few, perhaps through the OCR.",
    ),
    "14.3": Erratum(
        printed=r"f\,r W_1'' + \bar R\,(r W_1' - W_2') = 0",
        correction=r"f W_1'' + \bar R\,(W_1' - W_2') = 0",
        note="With the factors r a rigid joint would kink. No table shows it, as all have r = 1.",
    ),
    "14.5": Erratum(
        printed=r"k_1^2 W_1' + f W_1'' - \bar C_t U_2(0)/(\rho r^2) = 0",
        correction=r"k_1^2 W_1' + (f W_1'')' - \bar C_t U_2(0)/(\rho r^2) = 0",
        note="The moment stands where its derivative belongs, probably a prime lost by the OCR.",
    ),
    "14.7": Erratum(
        printed=r"\beta^2 - k_1^2 + (W_1''' + k_2^3 W_1')/(\rho r^2) = 0",
        correction=r"\beta^2 - k_1^2 + (W_2''' + k_2^2 W_2')/(\rho r^2) = 0",
        note="The column's deflection stands for the beam's, and k2 is cubed, perhaps through "
        "the OCR.",
    ),
    "22": Erratum(
        printed=r"(EI_1 w_1'')' = 0",
        correction=r"(EI_1 w_1'')'' + P_1 w_1'' = 0",
        note="A derivative and the axial force are missing; Eq. 24 solves the full equation.",
    ),
    "23": Erratum(
        printed=r"EI_2 w_1''' = 0",
        correction=r"EI_2 w_2'''' + P_2 w_2'' = 0",
        note="The wrong member, without a derivative and the axial force; Eq. 25 solves the "
        "full one.",
    ),
    "24, n = 4": Erratum(
        printed=r"X_1 \sin(\mu \bar\alpha/X_1),\; X_1 \cos(\mu \bar\alpha/X_1)",
        correction=r"X_1 \sin(\mu/X_1),\; X_1 \cos(\mu/X_1)",
        note="It solves the column's equation only for alpha = 1. No table has n = 4.",
    ),
}
