"""The keywords of a member, such as the types of support, in the current language."""

from torsioncli.messages import marked, tr
from torsioncli.results.query import Listed
from torsioncli.topics.member.queries import QUERIES

_WORDS = {
    "fixed": marked("fixed"),
    "bearing": marked("bearing"),
    "pin": marked("pin"),
    "roller": marked("roller"),
    "fork": marked("fork"),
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
