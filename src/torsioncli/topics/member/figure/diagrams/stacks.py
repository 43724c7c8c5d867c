"""Which diagrams a problem has, and the curves and limits in each."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.figures.canvas import Point
from torsioncli.figures.palette import Series
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import AXIAL, PLANES, TORSION, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import Missing
from torsioncli.problem.missing_data import is_for_lack_of_data, why_not_known
from torsioncli.quantities import kinds
from torsioncli.results.labels import capitalised, symbol_of
from torsioncli.topics.member.figure.curves import Curve, Trace, joined, total_force, trace
from torsioncli.topics.member.figure.diagrams.subjects import COMBINED, Subject, called_for
from torsioncli.topics.member.figure.views import Overlay, View
from torsioncli.topics.member.results.checks import SectionCheck, is_checked_apart

_FARTHEST_LIMIT = 6  # times the peak; a line further up would flatten the curves

_SIGN_OF = {"tension": 1, "compression": -1}


class Bound(NamedTuple):
    """A limit, and the spans of x over which it holds."""

    series: Series
    value: float
    label: str
    spans: list[tuple[float, float]]


class Diagram(NamedTuple):
    subject: Subject
    title: str
    curves: list[Curve]
    bounds: list[Bound]
    notes: list[str]
    lacks: list[str] | None  # the absent keys, if they leave any part out
    upward: int = 1  # the sign of the values that are drawn above the axis
    reason: str = ""  # for what is left out, if no datum would give it

    def outlined(self, run: list[Point]) -> list[Point]:
        """Bring the ends of a run back to the axis, unless the field cannot jump."""
        return run if self.subject.is_continuous else [(run[0][0], 0.0), *run, (run[-1][0], 0.0)]

    @property
    def reach(self) -> tuple[float, float]:
        values = [mark.value for curve in self.curves for mark in curve.marks]
        values += [0.0, *(bound.value for bound in self.bounds)]
        return min(values), max(values)


class Stack(NamedTuple):
    """Diagrams over one x axis."""

    heading: str
    members: tuple[int, ...]
    diagrams: list[Diagram]
    notes: list[str]


def stacks(overlay: Overlay) -> list[Stack]:
    views, found = overlay.views, []
    groups = called_for(views)
    lanes = views[0].ruler.lanes
    for lane in lanes:
        heading = listed(map(views[0].shaft_name, lane), most=4) if len(lanes) > 1 else ""
        for group in groups:
            drawn = [diagram_of(subject, cases, lane, overlay) for subject, cases in group]
            notes = _on_undrawn([d for d in drawn if not d.curves and d.lacks is not None])
            diagrams = [diagram for diagram in drawn if diagram.curves]
            if diagrams or notes:
                found.append(Stack(capitalised(heading), lane, diagrams, notes))
    return found


def _on_undrawn(diagrams: list[Diagram]) -> list[str]:
    notes = []
    for reason in dict.fromkeys(diagram.reason for diagram in diagrams):
        names = listed(
            dict.fromkeys(_lacking(diagram) for diagram in diagrams if diagram.reason == reason)
        )
        if reason:
            notes.append(tr("Not drawn: {names}.", names=names) + " " + reason)
        else:
            notes.append(tr("Not drawn, for lack of data: {names}.", names=names))
    return notes


def _lacking(diagram: Diagram) -> str:
    noun = tr(diagram.subject.noun)
    noun = noun if noun.startswith("Tresca") else noun[:1].lower() + noun[1:]
    words = {"length": tr("Length").lower(), "section": tr("Section").lower()}
    keys = ", ".join(words.get(key, key) for key in diagram.lacks or ())
    return f"{noun} ({keys})" if keys and not diagram.reason else noun


def diagram_of(
    subject: Subject, views: list[View], lane: tuple[int, ...], overlay: Overlay
) -> Diagram:
    curves: list[Curve] = []
    gaps: list[Missing] = []
    for view in views:
        for member in lane:
            parts, lacks_data = _traces(subject, view, member, overlay)
            gaps += lacks_data
            for part, traces in parts.items():
                words = [
                    view.name if len(overlay.views) > 1 else "",
                    view.shaft_name(member) if len(lane) > 1 else "",
                    part or (tr("total") if subject.shared_action and parts.keys() - {""} else ""),
                ]
                series = Series(view.index, member, part, " · ".join(filter(None, words)))
                curve = joined(series, traces, overlay.high - overlay.low)
                # Zero times an absent datum is known, but alone it would read as the whole answer.
                if not lacks_data or any(mark.value for mark in curve.marks):
                    curves.append(curve)
    lacks_a_datum = any(map(is_for_lack_of_data, gaps))
    reason = why_not_known(gaps[0]) if gaps and not lacks_a_datum else ""
    notes = [tr("Drawn only where the data gives it")] if lacks_a_datum else []
    if reason:
        notes.append(tr("Drawn only where the theory gives it"))
    if (action := subject.action) and action.is_lengthwise and subject.is_continuous:
        datums = dict.fromkeys(
            p for view in views for p in view.solution.lengthwise_for(action).datums
        )
        if datums:
            notes.append(tr("Measured from {points}", points=listed(datums)))
    bounds = []
    peak = max((abs(mark.value) for curve in curves for mark in curve.marks), default=0.0)
    for bound in _bounds(subject, views, lane, overlay, curves) if curves else ():
        if peak and abs(bound.value) > _FARTHEST_LIMIT * peak:
            notes.append(tr("{limit}, off the scale", limit=bound.label))
        else:
            bounds.append(bound)
    unit = overlay.display.unit(subject.kind).label
    title = f"{capitalised(tr(subject.noun))}, {views[0].symbol(subject.symbol)} ({unit})"
    title = title.removesuffix(" ()")
    is_moment = any(subject.key == plane.freedoms[1].force for plane in PLANES)
    upward = -1 if is_moment and views[0].conventions.tension_side else 1
    if subject.key == "moment":
        title = tr("{title}, sagging positive", title=title)
    elif subject.key == "axial_force":
        title = tr("{title}, tension positive", title=title)
    if upward < 0:
        title = tr("{title}, on the tension side", title=title)
    lacks = sorted({gap.key for missing in gaps for gap in missing.data}) if gaps else None
    notes = list(dict.fromkeys(notes))[:4]
    return Diagram(subject, title, _merged(curves), bounds, notes, lacks, upward, reason)


def _traces(
    subject: Subject, view: View, member: int, overlay: Overlay
) -> tuple[dict[str, list[Trace]], list[Missing]]:
    """The traces of each part, and what keeps any from being drawn."""
    parts: dict[str, list[Trace]] = {"": []}
    lacks_data, span = list[Missing](), overlay.high - overlay.low
    for element in view.elements[member]:
        for part, field in _fields(subject, view, element):
            try:
                traced = trace(field, element, view.ruler, overlay.display, span)
            except Missing as missing:
                lacks_data.append(missing)
            else:
                parts.setdefault(part, []).append(traced)
    nested = [element for element in view.elements[member] if element.piece in view.abreast]
    if nested and subject.shared_action and not any(element.piece.loads for element in nested):
        try:
            parts[""] += total_force(subject.shared_action.freedoms[0], nested, view.ruler)
        except Missing as missing:
            lacks_data.append(missing)
        parts[""].sort(key=lambda traced: traced.points[0][0])
    return {part: traces for part, traces in parts.items() if traces}, lacks_data


def _fields(subject: Subject, view: View, element: Element) -> Iterator[tuple[str, Field]]:
    if subject.action and not element.carries(subject.action):
        return
    if subject.key in COMBINED and is_checked_apart(element):
        return
    if element.is_rigid and subject.kind is kinds.STRESS:
        return
    field = subject.field
    materials: dict[str, list[int]] = {}
    for index, layer in enumerate(element.segment.section.layers):
        materials.setdefault(layer.material.name, []).append(index)
    if field.by_layer:
        for material, layers in materials.items():
            yield view.part(element, material), _largest_in(field, layers)
        return
    yield view.part(element, None), field
    if subject.shared_action and view.part(element, None) and element.piece not in view.abreast:
        yield "", field
    has_shares = subject.shared_action is not TORSION or element.shape.theory
    if subject.shared_action and len(materials) > 1 and has_shares:
        for material, layers in materials.items():
            yield view.part(element, material), _carried_by(subject.shared_action, layers)


def _largest_in(field: Field, layers: list[int]) -> Field:
    return field._replace(
        value=lambda element, s, _: max((field.value(element, s, i) for i in layers), key=abs)
    )


def _carried_by(action: Action, layers: list[int]) -> Field:
    field = extremes.layer_force(action)
    if action is AXIAL:  # heated layers also pull on one another
        field = field._replace(value=Element.layer_axial_force)
    return field._replace(
        value=lambda element, s, _: sum(field.value(element, s, i) for i in layers)
    )


def _merged(curves: list[Curve]) -> list[Curve]:
    """Merge the curves that coincide, and would hide one another, under both names."""
    scale = max((abs(mark.value) for curve in curves for mark in curve.marks), default=0.0) or 1.0
    alike: dict[tuple[tuple[float, float], ...], list[Curve]] = {}
    for curve in curves:
        points = [point for run in (*curve.runs, *curve.spikes) for point in run]
        alike.setdefault(tuple((x, round(y / scale, 9)) for x, y in points), []).append(curve)
    merged = []
    for same in alike.values():
        label = listed((curve.series.label for curve in same if curve.series.label), most=4)
        merged.append(same[0]._replace(series=same[0].series._replace(label=label)))
    return merged


def _is_proportional(view: View) -> bool:
    return view.structure.is_proportional and view.solved.factored.model.is_elastic


def _bounds(
    subject: Subject,
    views: list[View],
    lane: tuple[int, ...],
    overlay: Overlay,
    curves: list[Curve],
) -> list[Bound]:
    found: dict[tuple[float, str], Bound] = {}
    cases: dict[tuple[float, str], dict[str, None]] = {}
    signs = {1 if m.value > 0 else -1 for c in curves for m in c.marks if m.value} or {1}
    for view in views:
        is_bar = subject.key == "sigma_axial" and view.structure.actions == [AXIAL]
        measures = ("sigma_max", *_SIGN_OF) if is_bar else (subject.key,)

        for check in () if view.letters else view.solved.checks:
            # The curves are under the loads as given, so a load factor divides the limit.
            if check.load_factor and not _is_proportional(view):
                continue
            allowed = float(check.allowed) / float(check.load_factor or 1)
            element = check.element if isinstance(check, SectionCheck) else None
            if element and check.measure in measures and element.member in lane:
                part, symbol = view.part(element, check.material), symbol_of(check.limit.key)
                spans = [(view.ruler.x(element.start), view.ruler.x(element.end))]
                values = [sign * allowed for sign in sorted(signs)] if is_bar else [allowed]
                if is_bar and check.measure in _SIGN_OF:
                    values = [_SIGN_OF[check.measure] * allowed] * (
                        _SIGN_OF[check.measure] in signs
                    )
            elif not element and check.measure.replace(" ", "") == f"{subject.key}()":
                part, symbol = "", tr("limit")
                spans = [view.ruler.span(member) for member in lane]
                values = [sign * allowed for sign in sorted(signs)]
            else:
                continue
            if check.load_factor:
                symbol += f"/{overlay.display.number(check.load_factor)}"
            for value in values:
                label = f"{symbol} = {overlay.display.bare(value, subject.kind)}"
                label += f", {part}" if part else ""
                series = Series(view.index, lane[0], part, "")
                covered = found.setdefault((value, part), Bound(series, value, label, [])).spans
                covered += spans
                cases.setdefault((value, part), {})[view.name or ""] = None
    return [
        bound._replace(
            spans=_united(bound.spans),
            label=bound.label
            + (f" ({listed(cases[key], most=3)})" if len(cases[key]) < len(views) else ""),
        )
        for key, bound in found.items()
    ]


def _united(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    united: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if united and start <= united[-1][1]:
            united[-1] = united[-1][0], max(end, united[-1][1])
        else:
            united.append((start, end))
    return united
