"""What can be drawn along x, and which of it a problem calls for."""

from typing import NamedTuple

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ACTIONS,
    AXIAL,
    BENDING,
    PLANES,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
)
from torsioncli.mechanics.extremes import Field
from torsioncli.messages import marked
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.stress.criteria import NAMES
from torsioncli.topics.member.figure.views import View
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.checks import MEASURES, is_checked_apart, of_sections
from torsioncli.topics.member.results.criteria import SIGNED_MEASURES

COMBINED = ("tresca/2", "von_mises", "tresca", *SIGNED_MEASURES)


class Subject(NamedTuple):
    """The quantity that a diagram shows. `key` is its query, or the measure of a check."""

    key: str
    noun: str
    symbol: str
    kind: Kind
    field: Field
    action: Action | None = None
    is_continuous: bool = False

    @property
    def shared_action(self) -> Action | None:
        """The lengthwise action whose internal force this is: parts side by side share it."""
        action = self.action
        is_shared = action and action.is_lengthwise and action.freedoms[0].force == self.key
        return action if is_shared else None


_AXIAL_STRESS = Subject(
    "sigma_axial", marked("Axial stress"), "σ", kinds.STRESS, extremes.SIGMA_AXIAL, AXIAL
)
_RESULTANT = Subject(
    "moment_resultant",
    marked("Resultant moment"),
    "M_res",
    kinds.MOMENT,
    extremes.resultant(SLOPE_XY, SLOPE_XZ),
)
_CHECKED = {
    key: Subject(key, noun, symbol, kinds.STRESS, MEASURES[key])
    for key, noun, symbol in (
        ("tau_shear", marked("Shear stress VQ/It"), "τ"),
        ("sigma_max", marked("Largest normal stress"), "σ_max"),
        ("tresca/2", marked("Largest shear stress on any plane"), "τ_max"),
        ("sigma_max/2", marked("Shear stress from the normal stress"), "σmax/2"),
        ("von_mises", marked("von Mises stress"), "σ_eq"),
        ("tresca", marked("Tresca stress"), "σ_eq"),
        ("sqrt(3)*tau_max", marked("Equivalent stress from torsion"), "√3·τmax"),
        ("2*tau_max", marked("Equivalent stress from torsion"), "2·τmax"),
        ("tension", marked("Largest tensile stress"), "σ_t"),
        ("compression", marked("Largest compressive stress"), "σ_c"),
        *(
            (name, marked("Equivalent stress"), f"σ_{NAMES[measure.criterion]}")
            for name, measure in SIGNED_MEASURES.items()
        ),
    )
}
_BENDING_STRESS = _CHECKED["sigma_max"]._replace(noun=marked("Bending stress"), action=BENDING)


def _of_action(action: Action) -> list[Subject]:
    movements = [freedom.movement for freedom in action.freedoms]
    found = [
        Subject(name, q.diagram, q.symbol, q.kind, q.along_x, action, name in movements)
        for name, q in QUERIES.items()
        if q.action is action and q.diagram and q.along_x
    ]
    if action is AXIAL:
        found.insert(1, _AXIAL_STRESS)
    return found


def subject_named(name: str) -> Subject | None:
    """Find the subject of a query that has a value along x, or of the measure of a check."""
    usual = [*(s for action in ACTIONS for s in _of_action(action)), _RESULTANT]
    if found := next((s for s in (*usual, *_CHECKED.values()) if s.key == name), None):
        return found
    query = QUERIES.get(name)
    if query is None or query.along_x is None:
        return None
    is_movement = any(name == freedom.movement for action in ACTIONS for freedom in action.freedoms)
    return Subject(
        name, query.caption, query.symbol, query.kind, query.along_x, query.action, is_movement
    )


def called_for(views: list[View]) -> list[list[tuple[Subject, list[View]]]]:
    """The subjects of each action that is present, each with the cases that have it."""
    views = [view for view in views if not view.structure.is_one_section]
    groups = []
    for action in ACTIONS:
        group = [(s, [view for view in views if is_present(view, s)]) for s in _of_action(action)]
        if group := [(subject, cases) for subject, cases in group if cases]:
            groups.append(group)
    loaded = [view for view in views if view.structure.actions]
    measures = {measure for view in loaded for measure in _measures(view)}
    for last in groups[-1:]:
        if both := [view for view in views if is_present(view, _RESULTANT)]:
            last.append((_RESULTANT, both))
        is_plain = not any(set(view.structure.actions) - {TORSION, BENDING} for view in views)
        checked = _CHECKED | {"sigma_max": _BENDING_STRESS} if is_plain else _CHECKED
        last += [(subject, loaded) for key, subject in checked.items() if key in measures]
    return groups


def _bends(view: View, plane: Action) -> bool:
    return any(any(element.law(plane.freedoms[1])) for element in view.solution.elements)


def is_present(view: View, subject: Subject) -> bool:
    action, structure = subject.action, view.structure
    if view.structure.is_one_section or not structure.actions:
        return False
    if subject is _RESULTANT:
        return all(_bends(view, plane) for plane in PLANES)
    if subject.key == "tau_shear":
        return structure.is_bent
    if action is None:
        return subject.key != "sigma_max" or structure.actions != [TORSION]
    if not structure.has(action):
        return subject.kind is kinds.STRESS and action is BENDING and structure.actions != [TORSION]
    if action in PLANES and subject.is_continuous:
        return not structure.unknown_slope
    # An unsymmetric section deflects in a plane in which it carries nothing.
    is_idle = action in PLANES and all(map(structure.has, PLANES)) and not _bends(view, action)
    return not is_idle or any(freedom in structure.carried for freedom in action.freedoms)


def _measures(view: View) -> set[str]:
    measures = {check.measure for check in of_sections(view.solved.checks)}
    is_combined = view.structure.has(TORSION) and any(
        (element.is_bent or element.carries(AXIAL)) and not is_checked_apart(element)
        for element in view.solution.elements
    )
    if is_combined and measures.isdisjoint(COMBINED):
        measures.add(view.solved.model.criterion)
    if not view.structure.is_bent:
        measures -= {
            "sigma_max",
            "tension",
            "compression",
        }  # their limits are drawn on the axial stress
    return measures
