"""Warnings on a solution: results that are legal, but probably come from a slip."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from operator import itemgetter

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ALONG_X,
    AXIAL,
    BENDING,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.element import Element, segment_names, without_rigid
from torsioncli.mechanics.extremes import Field, local_maxima, peak
from torsioncli.mechanics.fitting_forces import springs
from torsioncli.mechanics.stresses import gives_shear_stress, tau_shear
from torsioncli.messages import Fault, InputError, KeyPath, listed, marked, tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.problem.reading.spellings import as_typed
from torsioncli.problem.statement import Problem
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.checks import PASSING_UTILISATION
from torsioncli.results.headlines import value_if_known
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.queries import QUERIES, question_of
from torsioncli.topics.member.remarks.imbalance import imbalances
from torsioncli.topics.member.resolving.two_meanings import on_fijo, on_pares
from torsioncli.topics.member.results.checks import of_sections
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.results.question import Question
from torsioncli.topics.member.results.zones import SIDES

LARGEST_STRAIN = 0.05
LARGEST_SLOPE = 0.3  # rad; the linear theory is then about 4 % off
_VISIBLY_MORE = 1.0001
_COMMA_IN_A_NUMBER = re.compile(r"(?<=[0-9]),(?=[0-9])")
_HINGE = re.compile("hinge|r[oó]tula|articulaci", re.IGNORECASE)
_QUERIES_OF = {
    AXIAL: marked("A bar has reaction_axial, axial_force, sigma_axial and elongation."),
    TORSION: marked("A shaft has reaction, torque, twist and tau_max."),
    BENDING: marked("A beam has reaction_force, shear, moment and sigma_max."),
    BENDING_XZ: marked("For the xz plane, add 'xz', as in moment(B, xz)."),
}


def solution_warnings(solved: SolvedMember, answered: Iterable[str] = ()) -> list[Fault]:
    """List the warnings. `answered` holds the user's expressions, beside the limits."""
    structure, paths = solved.model.structure, solved.model.resolved.layout.paths
    found = list[Fault]()
    if solved.model.keys.gives_only_properties:
        return found
    if not structure.actions and not solved.model.keys.checks_buckling:
        found.append(Fault(tr("The problem has no loads: no 'torques', 'forces' or 'moments'.")))
    else:
        answered = list(answered)
        found += _on_queries(solved, [*solved.model.keys.limits, *answered])
        found += _larger_elsewhere(solved, answered)
    if structure.has(TORSION) and structure.is_bent:
        found += both_shears(solved, paths)
        if solved.model.keys.forces and (remark := on_pares(solved.statement)):
            found.append(Fault(remark.strip(), ("torques",)))
    if structure.actions == [TORSION] and (remark := on_fijo(solved.statement)):
        found.append(Fault(remark.strip(), ("supports",)))
    found += imbalances(solved)
    for action, (measure, most, shown_as, message) in _SMALL.items():
        if structure.has(action):
            measured = [(measure(element), element) for element in solved.model.solution.elements]
            largest, worst = max(measured, key=itemgetter(0))
            if largest > most:
                name, size = worst.segment.name, solved.display.number(shown_as * largest, 3)
                found.append(Fault(tr(message, name=name, strain=size, slope=size), paths[name]))
    return found


def hinged_supports(problem: Problem, solved: SolvedMember) -> list[Fault]:
    """Warn of a support inside a beam that is typed as a hinge, and may be meant as one."""
    structure, found = solved.model.structure, []
    for support in structure.supports if structure.is_bent else ():
        point, path = support.point, ("supports", support.point)
        if point not in structure.members[structure.points[point].member].points[1:-1]:
            continue
        place = solved.statement.full_path(path)
        typed = (as_typed(problem.document.data, key)[1] for key in (place, (*place, "type")))
        if any(isinstance(word, str) and _HINGE.search(word) for word in typed):
            message = tr(
                "{point} was read as a pin support, with the beam continuous over it. For a hinge"
                " in the beam, write 'hinges: [{point}]'.",
                point=point,
            )
            if point not in structure.hinges:
                found.append(Fault(message, path))
    return found


def _on_queries(solved: SolvedMember, expressions: Iterable[str]) -> list[Fault]:
    nodes = (node for text in expressions for node in walk(solved.values.parse(text)))
    calls = (node for node in nodes if isinstance(node, Call) and _may_be_misread(solved, node))
    messages, problem = list[str](), solved.statement.problem
    for call in calls:
        messages += _remarks(solved, question_of(solved, call))
        if call.name.lower() == "tension" and problem and problem.document.spanish_keys:
            messages.append(
                tr("'tension' was read as 'tracción'.") + solved.queries.hint(call.name)
            )
    return [Fault(message) for message in dict.fromkeys(messages)]


def _larger_elsewhere(solved: SolvedMember, answered: list[str]) -> Iterator[Fault]:
    """Warn where another point has more of σ₁ or σ₂, which are read as a pair at one point."""
    design, values = solved.model.keys.design, solved.values
    sides = [side for text in (design.conditions if design else ()) for side in text.split("=")]
    nodes = (node for text in filter(None, answered + sides) for node in walk(values.parse(text)))
    calls = (node for node in nodes if isinstance(node, Call) and _has_an_extreme(solved, node))
    for asked in dict.fromkeys(f"{call.name}({call.arguments})" for call in calls):
        other = solved.queries.limited(asked, solved.model)
        if other == asked:
            continue
        here, most = value_if_known(solved, asked), value_if_known(solved, other)
        if here and most and abs(most.value) > abs(here.value) * _VISIBLY_MORE:
            message = tr(
                "{asked} is read where Tresca's stress is largest. At another point it is larger"
                " in size: {other} = {value}.",
                asked=asked,
                other=other,
                value=solved.display.show(most.value, kinds.STRESS),
            )
            yield Fault(message)


def _has_an_extreme(solved: SolvedMember, call: Call) -> bool:
    name = solved.queries.known(call.name)
    return name is not None and bool(QUERIES[name].at_every_point)


def _may_be_misread(solved: SolvedMember, call: Call) -> bool:
    """Tell whether a call may be misread. One of torsion on a shaft is, only with y and z."""
    name = solved.queries.known(call.name)
    if name is None:
        return False
    query, is_shaft = QUERIES[name], solved.model.structure.actions == [TORSION]
    return not (is_shaft and query.action is TORSION) or "W, y, z" in query.arguments


def _remarks(solved: SolvedMember, question: Question) -> Iterator[str]:
    """Remark on a query that was asked although its action is absent, or may be misread."""
    structure, query = solved.model.structure, QUERIES[question.name]
    after_place = [word for word in question.words[1:] if word.lower() not in SIDES]
    actions = structure.material_actions if query.in_rods else structure.actions
    is_at_a_point = query.depth == "radius" and len(after_place) > 1
    is_of_a_part = bool(question.material or after_place)
    if query.name in ("tau_max", "gamma_max") and springs(solved.model.solution):
        return  # their wire is in torsion
    if query.name == "tau_max" and structure.is_bent and not structure.has(TORSION):
        elements = without_rigid(solved.model.solution.elements)
        if names := segment_names(
            element for element in elements if not gives_shear_stress(element)
        ):
            yield tr(
                "'tau_max' leaves out {names}: the section gives no VQ/It, so shear is not"
                " checked.",
                names=listed(names),
            )
    elif query.sign_matters and query.action is AXIAL and structure.is_bent and is_of_a_part:
        pass  # bending stretches a part or a material too
    elif query.action and not query.arises_from(actions) and not is_at_a_point:
        message = tr(
            "'{name}' comes from {action} alone, and there is none here.",
            name=query.name,
            action=word(query.action.name),
        )
        yield " ".join((message, *(tr(_QUERIES_OF[action]) for action in structure.actions)))
    if query.name in ("tension", "compression") and structure.has(TORSION):
        yield tr(
            "'{name}' is a stress on the cross-section. In torsion, the largest tension and"
            " compression are sigma_1_max and sigma_2_min.",
            name=query.name,
        )
    if query.name == "reaction_force_resultant" and AXIAL in actions:
        point = question.point()
        if maybe(solved.model.solution.reactions(ALONG_X).get(point, 0.0)) != 0:
            yield tr(
                "{asked} leaves out the reaction along x. The whole force is"
                " reaction_resultant({point}).",
                asked=f"reaction_force({point}, resultant)",
                point=point,
            )
    if "W, y, z" in query.arguments and len(after_place) == 1:
        yield from _joined_by_a_comma(solved, after_place[0])


def _joined_by_a_comma(solved: SolvedMember, text: str) -> Iterator[str]:
    for comma in _COMMA_IN_A_NUMBER.finditer(text):
        y, z = text[: comma.start()], text[comma.end() :]
        try:
            for half in (y, z):
                solved.values.quantity(half).require(kinds.SIZE, half)
        except InputError:
            continue
        yield tr(
            "'{text}' was read as one number. For y and z, leave a space after the comma: '{y},"
            " {z}'.",
            text=text,
            y=y,
            z=z,
        )


def both_shears(solved: SolvedMember, paths: Mapping[str, KeyPath]) -> Iterator[Fault]:
    """Warn where the sum of τ from T and τ from V, which are checked apart, would matter."""

    def both(element: Element, s: float, layer: int) -> float:
        return element.tau_max(s, layer) + tau_shear(element, s, layer)

    largest: dict[str, tuple[float, float]] = {}
    for check in of_sections(solved.checks):
        element = check.element
        is_of_shear = check.limit.key == "tau_adm" and check.measure == "tau_shear"
        if is_of_shear and any(element.torques) and gives_shear_stress(element):
            try:
                stress = peak(Field(both, local_maxima), [element], check.layer).value
            except Missing:
                continue
            if stress > check.allowed * PASSING_UTILISATION:
                name = element.segment.name
                largest[name] = max(largest.get(name, (0.0, 0.0)), (stress, check.allowed))
    for name, stresses in largest.items():
        value, allowed = (solved.display.show(stress, kinds.STRESS) for stress in stresses)
        message = tr(
            "In {name}, τ from T and τ from V add up to {value}, above tau_adm ({allowed}). The"
            " check takes each apart.",
            name=name,
            value=value,
            allowed=allowed,
        )
        yield Fault(message, paths[name])


def _axial_strain(element: Element) -> float:
    if not element.segment.has_cross_section:  # a spring may stretch far, and stay elastic
        return 0.0
    return max(abs(maybe(element.strain(AXIAL, s)) or 0.0) for s in (0.0, element.length))


def _shear_strain(element: Element) -> float:
    layers = element.segment.section.layers
    try:
        stress = peak(extremes.TAU_MAX, [element], len(layers) - 1).value
    except Missing:
        return 0.0
    return maybe(stress / layers[-1].material.shear_modulus) or 0.0


def _slope(slope: Freedom, element: Element) -> float:
    return max(abs(maybe(element.movement(slope, s)) or 0.0) for s in (0.0, element.length))


_STEEP = marked(
    "The slope in {name} reaches {slope} rad, too much for the theory of small deflections. Check"
    " the units of E, the sizes and the loads."
)
# What the theory takes to be small: its measure, its bound, the factor it is shown by, the warning.
_SMALL: dict[Action, tuple[Callable[[Element], float], float, int, str]] = {
    TORSION: (
        _shear_strain,
        LARGEST_STRAIN,
        100,
        marked(
            "The shear strain in {name} reaches {strain} %, far beyond elastic behaviour. Check"
            " the units of G, the sizes and the loads."
        ),
    ),
    AXIAL: (
        _axial_strain,
        LARGEST_STRAIN,
        100,
        marked(
            "The axial strain in {name} reaches {strain} %, far beyond elastic behaviour. Check"
            " the units of E, the sizes and the loads."
        ),
    ),
    BENDING: (partial(_slope, SLOPE_XY), LARGEST_SLOPE, 1, _STEEP),
    BENDING_XZ: (partial(_slope, SLOPE_XZ), LARGEST_SLOPE, 1, _STEEP),
}


def idle_concentrations(solved: SolvedMember) -> list[Fault]:
    """The stress concentration factors that stand where there is no stress to scale."""
    acting: dict[str, bool] = {}
    for point, segment, factors in solved.model.structure.concentrations:
        ends = [
            (element, s)
            for element, s in solved.model.solution.by_point[point]
            if element.segment.name == segment
        ]
        acts = any(
            k > 1 and element.force(action.freedoms[-1], s)
            for action, k in factors.items()
            for element, s in ends
        )
        acting[point] = acting.get(point, False) or acts or all(k == 1 for k in factors.values())
    message = tr(
        "This K affects nothing under these loads: the thinner segment has no stress there."
    )
    return [Fault(message, ("stress_concentrations", p)) for p, acts in acting.items() if not acts]
