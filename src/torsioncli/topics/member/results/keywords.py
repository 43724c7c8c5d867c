"""The keywords of a member, such as the types of support, in the current language."""

from torsioncli.mechanics.actions import GLOBAL_AXES
from torsioncli.mechanics.structure import Support
from torsioncli.messages import marked, tr
from torsioncli.results.query import Listed
from torsioncli.topics.member.queries import QUERIES

_WORDS = {
    "fixed": marked("fixed"),
    "bearing": marked("bearing"),
    "pin": marked("pin"),
    "roller": marked("roller"),
    "fork": marked("fork"),
    "guided": marked("guided"),
    "holds": marked("as listed"),
    "external": marked("external"),
    "internal": marked("internal"),
    "belt": marked("belt"),
    "coupling": marked("coupling"),
    "flange": marked("flange"),
    "top flange": marked("top flange"),
    "bottom flange": marked("bottom flange"),
    "web": marked("web"),
    "rectangle": marked("rectangle"),
    "circle": marked("circle"),
    "rod": marked("rod"),
    "closed": marked("closes"),
    "open": marked("stays open"),
    "axial": marked("axial force"),
    "bending_xz": marked("bending in xz"),
    "torsion": marked("torsion"),
    "bending": marked("bending"),
} | {name: query.short_name for name, query in QUERIES.items() if Listed.EXTREMES in query.listed}


def word(keyword: str) -> str:
    """Translate a keyword, such as a support type or a part of a section."""
    return tr(_WORDS[keyword]) if keyword in _WORDS else keyword


def support_type(support: Support) -> str:
    """Name a support's type. Where it has none, list what it holds rigidly."""
    if support.kind != "holds":
        return word(support.kind)
    held = [
        name.replace("rotation_", "θ")
        for name, freedom in GLOBAL_AXES.items()
        if support.may_hold(freedom) and support.restraint(freedom).stiffness is None
    ]
    return tr("holds {movements}", movements=", ".join(held)) if held else tr("spring")
