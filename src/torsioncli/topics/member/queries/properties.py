"""What may be asked of a file that has materials or sections, and no member."""

from torsioncli.messages import Refusal, listed, tr
from torsioncli.results.material_queries import MATERIAL_QUERIES
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.results.question import Question

_OF_A_SECTION = (
    *("area", "I", "I_xz", "J", "centroid", "product_of_inertia", "I_max", "I_min"),
    *("section_modulus", "section_modulus_xz", "principal_axis", "shear_centre"),
    *("first_moment", "first_moment_xz", "yield_torque", "plastic_torque", "radius_of_gyration"),
    *("yield_moment", "yield_moment_xz", "plastic_moment", "plastic_moment_xz"),
)
_OF_ANY_FILE = ("bound", "in_case", "safety_factor", "profile", *(q.name for q in MATERIAL_QUERIES))


def require_a_property(question: Question) -> None:
    """Refuse a query that needs a member, or that does not say which section it is of."""
    name, sections = question.name, list(question.model.parts)
    if name in _OF_ANY_FILE:
        return
    if name not in _OF_A_SECTION:
        message = tr(
            "'{name}' needs a member and its loads: add 'segments', or the internal forces under"
            " 'carries'.",
            name=name,
        )
        raise Refusal(message, culprit=name)
    if not (question.model.keys.sections or question.model.keys.design):
        raise Refusal(tr("'{name}' needs a section, under 'sections'.", name=name), culprit=name)
    if len(sections) > 1 and not any(word in question.names for word in question.words):
        calls = listed((f"{name}({section})" for section in sections), either=True)
        raise Refusal(tr("There are several sections. Ask for {calls}.", calls=calls))


def usual_properties(model: MemberModel) -> list[str]:
    """List the expressions that are given unasked."""
    sections = list(model.parts) if model.keys.sections else []
    groups = (
        (("area", "centroid", "I"), sections),
        ([query.name for query in MATERIAL_QUERIES], list(model.materials)),
    )
    return [
        f"{query}({name if len(names) > 1 else ''})"
        for queries, names in groups
        for name in names
        for query in queries
    ]
