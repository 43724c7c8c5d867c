"""Names for places, elements, supports and limits, shared by every kind of output."""

from torsioncli.mechanics.actions import AXIAL, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Peak
from torsioncli.messages import current_language, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.queries.entry import Listed
from torsioncli.topics.member.results.checks import Check, Limit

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
_OF_FITTINGS = ("bolt_stress", "key_shear", "key_bearing")
_SYMBOLS = {
    "tau_adm": "τadm",
    "sigma_adm": "σadm",
    "tau_yield": "τY",
    "sigma_yield": "σY",
    "tresca/2": "τmax (M, T)",
    "sigma_max/2": "σmax/2",
    "tau_shear": "τmax",
    "von_mises": "von Mises",
    "tresca": "Tresca",
    "sqrt(3)*tau_max": "√3·τmax",
    "2*tau_max": "2·τmax",
}


def limited_query(expression: str) -> str:
    """The user's expression as typed, but the check of a bolt or a key in the current language."""
    name = expression.partition("(")[0]
    if name not in _OF_FITTINGS or current_language() != "es":
        return expression
    return QUERIES[name].spanish + expression.removeprefix(name)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def symbol_of(key: str) -> str:
    """Of an allowable stress, or of the stress that a check measures."""
    return _SYMBOLS.get(key) or QUERIES[key].plain_symbol


def word(keyword: str) -> str:
    """A keyword, such as a support type or a part of a section, in the current language."""
    return tr(_WORDS[keyword]) if keyword in _WORDS else keyword


def place_label(element: Element, s: float, display: Display) -> str:
    """A point's name; else the distance from the first point, or from a point on another member."""
    place = element.place(s)
    if place.point == f"{element.segment.name}′":  # the anchor of a rod
        return element.segment.name
    if place.point is not None:
        return place.point
    if place.member == 0 and (x := maybe(place.x)) is not None:
        return display.show(x, kinds.LENGTH)
    offset = maybe(element.piece.offset + s)
    if offset is None:
        return element.segment.name
    return f"{element.segment.start} + {display.show(offset, kinds.LENGTH)}"


def peak_label(peak: Peak, display: Display) -> str:
    return place_label(peak.element, peak.s, display)


def element_label(element: Element, display: Display) -> str:
    if element.start.point is not None and element.end.point is not None:
        return element.segment.name
    return f"{place_label(element, 0.0, display)} – {place_label(element, element.length, display)}"


def limit_label(limit: Limit) -> str:
    """ "τadm in AC (bronze)", or the expression under `limits`."""
    if limit.segment is None:
        return limited_query(limit.key)
    return tr(
        "{limit} in {segment} ({material})",
        limit=symbol_of(limit.key),
        segment=limit.segment,
        material=limit.material,
    )


def measure_label(check: Check) -> str:
    if check.measure == "tresca/2" and (at := check.element):
        has_torsion = not check.is_of_yield or at.carries(TORSION)
        acting = {"N": at.carries(AXIAL), "M": at.is_bent, "T": has_torsion}
        return f"τmax ({', '.join(letter for letter, acts in acting.items() if acts)})"
    if check.measure == "tau_shear" and (at := check.element):
        return "τmax (V)" if check.is_of_yield or at.carries(TORSION) else "τmax"
    return check.measure if check.element is None else symbol_of(check.measure)


def check_label(check: Check, display: Display) -> str:
    """ "τmax of bronze in AC", or the expression under `limits`."""
    if check.element is None:
        return limited_query(check.measure)
    return tr(
        "{stress} of {material} in {stretch}",
        stress=measure_label(check),
        material=check.material,
        stretch=element_label(check.element, display),
    )
