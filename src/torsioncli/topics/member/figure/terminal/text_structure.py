"""The supports, constraints and loads of a structure, in a line each."""

from collections.abc import Iterator

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.place import Place
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.figure.applied import forces, point_loads, spreads, wheels
from torsioncli.topics.member.figure.captions import (
    bolts_text,
    coupling_texts,
    equation,
    key_text,
    offset_text,
    pin_texts,
    rod_texts,
    segment_text,
    support_texts,
    wheel_text,
)
from torsioncli.topics.member.figure.views import View
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.resolving.directions import FORCES
from torsioncli.topics.member.results.keywords import support_type, word
from torsioncli.topics.member.results.places import place_label

_MOST = 8
_LOAD_TITLES = {
    ALONG_X: marked("Applied forces along x"),
    ABOUT_X: marked("Applied torques"),
    ALONG_Y: marked("Applied forces"),
    SLOPE_XY: marked("Applied couples"),
    ALONG_Z: marked("Applied forces along z"),
    SLOPE_XZ: marked("Applied couples in xz"),
}


def described(view: View, display: Display) -> Iterator[str]:
    structure, solution = view.structure, view.solution
    ends = {element.piece.end: (element, element.length) for element in solution.elements}
    ends |= {element.piece.start: (element, 0.0) for element in solution.elements}

    def where(place: Place) -> str:
        return place_label(*ends[solution.mesh.station(place)], display)

    def where_fitted(places: tuple[Place, ...]) -> str:
        """Name the places of a fitting, which need not be stations."""
        names = (place.point or display.show(place.x, kinds.LENGTH) for place in places)
        return f" ({'–'.join(names)})" if places else ""

    def loads(freedom: Freedom) -> Iterator[str]:
        if freedom in FORCES:
            applied = [(f.place, f.along(freedom), offset_text(f, display)) for f in forces(view)]
            applied = [entry for entry in applied if entry[1]]
        else:
            applied = [(load.place, load.value, "") for load in point_loads(view, freedom)]
        for place, value, offset in applied:
            if maybe(value) is not None:
                acting = ", ".join(filter(None, (where(place), offset)))
                yield f"{display.show(value, freedom.force_kind)} ({acting})"
        for load in spreads(view, freedom):
            assert freedom.per_length is not None
            values = [load.peak[1]] if load.formula else [load.profile[i][1] for i in (0, -1)]
            known = dict.fromkeys(value for value in values if maybe(value) is not None)
            text = " → ".join(display.show(value, freedom.per_length) for value in known)
            if load.formula:
                text = tr("{formula}, up to {peak}", formula=load.formula, peak=text)
            elif load.is_weight:
                text = f"{tr('self-weight')} {text}".strip()
            yield f"{text} ({where(load.start)} – {where(load.end)})"

    def reaction(point: str) -> str:
        texts = [
            f"{QUERIES[freedom.reaction].plain_symbol} = {display.show(v, freedom.force_kind)}"
            for freedom in ACTION_OF
            if (v := solution.reactions(freedom).get(point)) and maybe(v)
        ]
        return f" ({', '.join(texts)})" if texts else ""

    sizes = ((segment.name, segment_text(segment, display)) for segment in structure.segments)
    bolts = [bolts_text(ring, display) + where_fitted(ring.places) for ring in structure.bolts]
    keys = [key_text(key, display) + where_fitted(key.places) for key in structure.keys]
    lines = {
        tr("Sizes"): [f"{name} {size}" for name, size in sizes if size],
        tr("Supports and their reactions"): [
            ", ".join(
                [f"{support.point} {support_type(support)}", *support_texts(view, support, display)]
            )
            + reaction(support.point)
            for support in structure.supports
        ],
        tr("Rods"): [", ".join(rod_texts(rod, display)) for rod in structure.support_rods],
        tr("Hinges"): list(structure.hinges),
        tr("Gears and couplings"): [
            ", ".join([f"{t.first}–{t.second} {word(t.kind)}", *coupling_texts(view, t, display)])
            for t in structure.constraints
        ]
        + [f"{where(wheel.place)} {wheel_text(wheel, display)}" for wheel in wheels(view)],
        tr("Bolts and keys"): bolts + keys,
        tr("Pins"): [
            f"{pin.name}: " + ", ".join(pin_texts(pin, display)) for pin in structure.pins
        ],
        tr("Internal forces"): [
            equation(view, *pair, display) for pair in structure.carried.items()
        ],
    }
    if not structure.carried:
        lines |= {tr(title): list(loads(freedom)) for freedom, title in _LOAD_TITLES.items()}
    for title, texts in lines.items():
        if texts:
            more = " " + tr("…and {count} more.", count=len(texts) - _MOST)
            yield f"{title}: {'; '.join(texts[:_MOST])}{more if len(texts) > _MOST else ''}"
