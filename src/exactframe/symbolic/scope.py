"""What the equations do not cover, as far as a model's keys tell. It needs no SymPy."""

from collections.abc import Iterator
from typing import NoReturn

from exactframe.errors import InputError
from exactframe.model.load_schema import EUROCODE
from exactframe.model.schema import Joint, Model
from exactframe.model.section_schema import Along

MOST_MEMBERS = 12


def refuse(place: str, what: str) -> NoReturn:
    """Name the key, and what it asks for."""
    raise InputError(f"{place}: `equations` does not cover {what}; `buckle` does")


def require_covered(model: Model) -> None:
    """Refuse the first thing that has no closed form, or that the frame's response decides."""
    for place, what in _uncovered(model):
        refuse(place, what)


def _uncovered(model: Model) -> Iterator[tuple[str, str]]:
    if len(model.members) > MOST_MEMBERS:
        yield "members", f"more than {MOST_MEMBERS} members, and there are {len(model.members)}"
    if model.direct_analysis is not None:
        yield "direct_analysis", "the direct analysis method"
    imperfections = model.imperfections
    if imperfections.sway == EUROCODE:
        yield "imperfections.sway", "a sway that a design code chooses"
    if imperfections.bows or imperfections.mode:
        yield f"imperfections.{'bows' if imperfections.bows else 'mode'}", "a curved member"
    for name, member in model.members.items():
        if member.tension_only:
            yield f"members.{name}.tension_only", "a tension-only member"
        if member.haunches != ("none", "none"):
            yield f"members.{name}.haunches", "a haunch"
        if any(isinstance(joint, Joint) and joint.law for joint in member.joints):
            yield f"members.{name}.joints", "a nonlinear joint, of the power law"
        section = model.sections[member.section]
        if section.shear_area is not None:
            yield f"sections.{member.section}.shear_area", "shear deformation"
        for key in "I", "A":
            if isinstance(getattr(section, key), Along):
                yield f"sections.{member.section}.{key}.along", "a written law"
