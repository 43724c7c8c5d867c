"""What a reader must know about the theory behind the numbers, and what was not checked."""

from torsioncli.mechanics.actions import ALONG_X, AXIAL, BENDING, TORSION, Action
from torsioncli.mechanics.element import Element, segment_names
from torsioncli.mechanics.extremes import candidates, internal_force
from torsioncli.mechanics.solution import undecided_gaps
from torsioncli.messages import listed, marked, tr
from torsioncli.numerics.absent import Missing
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.labels import capitalised
from torsioncli.sections.undefined import CENTRED_ON_ANGLE, CENTRED_ON_CHANNEL
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.remarks.sloping_outlines import sloping_outline_notes
from torsioncli.topics.member.results.checks import is_checked_apart, of_sections
from torsioncli.topics.member.results.fittings import fitting_notes
from torsioncli.topics.member.results.keywords import word

_MEASURED_FROM = {
    TORSION: marked("Nothing holds the shaft against turning, so twist is measured from {point}."),
    AXIAL: marked("Nothing holds the member along x, so displacement is measured from {point}."),
}


def notes_on(solved: SolvedMember) -> list[str]:
    structure, notes = solved.model.structure, []
    if structure.has(TORSION):
        notes += _theories(solved)
        notes += _datums(solved, TORSION)
    fitted = {fitting.material for fitting in structure.fittings}
    typed = [entry for name, entry in solved.model.keys.materials.items() if name in fitted]
    if any((entry.tau_yield or entry.sigma_yield) and not entry.safety_factor for entry in typed):
        notes.append(tr("Bolts and keys are not checked for yield: give tau_adm or sigma_adm."))
    if structure.has_yield_stress:
        from torsioncli.topics.member.remarks.yield_notes import yield_notes

        notes += yield_notes(solved)
    keys = solved.model.keys
    if keys.self_weight and (keys.rods or any(segment.rigid for segment in keys.segments)):
        notes.append(
            tr("The weight of rods and rigid segments is not modelled. Enter it under 'forces'.")
        )
    if points := undecided_gaps(solved.model.solution):
        notes.append(
            tr(
                "The gap at {points} just touches a rigid part that is already held. Nothing"
                " decides its share of the load, so these forces are only one possible set. Let the"
                " part deform to find them.",
                points=listed(points),
            )
        )
    notes += _axial(solved) + fitting_notes(solved.model.solution)
    if structure.is_bent:
        notes += _bending(solved)
    elif any(constraint.kind != "coupling" for constraint in structure.constraints):
        notes.append(tr("Bending of the shafts by tooth or belt forces is not included."))
    notes += _shear_not_checked(solved) + _signs_not_checked(solved)
    lacking = {
        check.limit.segment or check.measure: check.missing
        for check in solved.checks
        if check.missing and check.limit.key != "buckling"
    }
    if lacking:
        reason = what_is_missing(next(iter(lacking.values())))
        note = tr("The stress in {names} is not checked.", names=listed(lacking))
        notes = [*(entry for entry in notes if entry != reason), note + " " + reason]
    return notes


def _shear_not_checked(solved: SolvedMember) -> list[str]:
    elements = [
        check.element
        for check in of_sections(solved.checks)
        if check.actual is None and not check.missing
    ]
    notes = []
    if beams := segment_names(element for element in elements if element.is_bent):
        notes.append(
            tr("Shear is not checked in {names}: the section gives no VQ/It.", names=listed(beams))
        )
    if not all(element.is_bent for element in elements):
        notes.append(tr("tau_adm is not checked: there is no torsion and no shear force."))
    return notes


def _signs_not_checked(solved: SolvedMember) -> list[str]:
    """Name each material that has an allowable stress for only one sign."""
    notes = []
    for check in of_sections(solved.checks):
        material = check.element.segment.section.layers[check.layer].material
        if material.allowed_tension and not material.allowed_compression:
            message = marked("Compression is not checked in {name}: it has no '{key}'.")
            notes.append(tr(message, name=material.name, key="sigma_adm_compression"))
        elif material.allowed_compression and not material.allowed_tension:
            message = marked("Tension is not checked in {name}: it has no '{key}'.")
            notes.append(tr(message, name=material.name, key="sigma_adm_tension"))
    return list(dict.fromkeys(notes))


def _datums(solved: SolvedMember, action: Action) -> list[str]:
    """Say where movement is measured from, in each member that is loaded and held by nothing."""
    if solved.model.structure.carried or not solved.model.structure.has(action):
        return []
    points = solved.model.solution.lengthwise_for(action).datums
    return [tr(_MEASURED_FROM[action], point=point) for point in points]


def _axial(solved: SolvedMember) -> list[str]:
    solution, notes = solved.model.solution, _datums(solved, AXIAL)
    if solved.model.keys.checks_buckling:
        from torsioncli.topics.member.buckling.remarks import buckling_notes

        notes += buckling_notes(solved)
    elif pushed := segment_names(filter(_is_compressed, solution.elements_and_rods)):
        notes.append(tr("In compression: {names}. Buckling is not checked.", names=listed(pushed)))
    return notes


def _is_compressed(element: Element) -> bool:
    if not element.carries(AXIAL) or element.is_rigid:
        return False
    try:
        return any(peak.value < 0 for peak in candidates(internal_force(ALONG_X), element))
    except Missing:
        return element.force(ALONG_X, 0.0) < 0


def _theories(solved: SolvedMember) -> list[str]:
    users: dict[str, list[str]] = {}
    for segment in solved.model.structure.segments:
        section = segment.section
        if section.shape.theory and not section.is_round and not section.shape.is_absent:
            users.setdefault(section.shape.theory, []).append(segment.name)
    remarks = (segment.section.shape.torsion_note for segment in solved.model.structure.segments)
    theories = [tr(theory, names=listed(names)) for theory, names in users.items()]
    return [*theories, *dict.fromkeys(filter(None, remarks))]


def _bending(solved: SolvedMember) -> list[str]:
    structure, notes = solved.model.structure, []
    elements = [element for element in solved.model.solution.elements if element.is_bent]
    if apart := segment_names(
        element for element in elements if is_checked_apart(element) and not element.shape.is_absent
    ):
        notes.append(
            tr(
                "{names}: bending and torsion are shown apart and are not combined, because the"
                " section is given only by its properties.",
                names=listed(apart),
            )
        )
    notes += dict.fromkeys(filter(None, (element.shape.bending_note for element in elements)))
    notes += sloping_outline_notes(elements)
    if any(force.offset for force in solved.model.keys.forces):
        centred = tr("A force with no 'offset' is taken to act through the shear centre.")
        for general in (CENTRED_ON_ANGLE, CENTRED_ON_CHANNEL):
            notes = list(dict.fromkeys(note.replace(tr(general), centred) for note in notes))
    if any(constraint.drive is None for constraint in structure.constraints):
        notes.append(
            tr(
                "Gears and couplings pass on torque only. Tooth forces bend a shaft only if they"
                " are entered as 'forces'."
            )
        )
    return notes


def indeterminacy(solved: SolvedMember) -> str:
    actions = solved.model.structure.actions
    degrees = {a.name: _degree(solved.model.solution.degree(a)) for a in actions}
    is_alike = len(set(degrees.values())) == 1 and _degree(0) in degrees.values()
    if len(degrees) > 1 and not (is_alike and actions != [TORSION, BENDING]):
        return " ".join(f"{capitalised(word(name))}: {text}." for name, text in degrees.items())
    return capitalised(next(iter(degrees.values()), _degree(0))) + "."


def _degree(degree: int) -> str:
    return (
        tr("statically indeterminate to degree {degree}", degree=degree)
        if degree
        else tr("statically determinate")
    )
