"""Queries on torsion and on drives."""

from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, ALONG_Z, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, torsion_stress_turns
from torsioncli.mechanics.stresses import TAU_SHEAR, gives_shear_stress
from torsioncli.messages import Refusal, listed, marked, suggestion, tr
from torsioncli.numerics.absent import Missing, MissingDatum
from torsioncli.quantities import kinds
from torsioncli.results.query import Listed
from torsioncli.sections.outline import magnitude
from torsioncli.sections.shear.point_shear import in_named_wall, tau_at_point
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.fittings import with_springs
from torsioncli.topics.member.queries.generic import carried, force, movement, reaction, strain
from torsioncli.topics.member.queries.parts import take_part
from torsioncli.topics.member.queries.points import at_point, take_point
from torsioncli.topics.member.queries.shear_stresses import tau_shear_over
from torsioncli.topics.member.results.fibres import read_at_radius
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import SIDES, Zone

_SAME_FORCE = 1e-9


def _strain_of(field: Field, radius: float | None = None) -> Field:
    """Turn a field of τ into one of γ, at a radius or else at the surface."""

    def value(element: Element, s: float, layer: int) -> float:
        return element.shear_strain(s, layer, field.value(element, s, layer), radius)

    return field._replace(value=value)


def _tau_max(question: Question) -> Reading:
    """Read τ from torsion. With none anywhere, read it from V where the section gives VQ/It."""
    structure = question.solution.structure
    take_part(question)
    if structure.has(TORSION) or not structure.is_bent:
        if question.part is None:
            return question.over(extremes.TAU_MAX, with_springs(question), takes_larger=True)
        wall = _in_wall(question.part, question.zone(), concentrated=True)
        return question.over(*wall, takes_larger=True)
    if question.part is not None:
        return tau_shear_over(question)

    def value(element: Element, s: float, layer: int) -> float:
        is_by_shear = element.shape.is_meshed or gives_shear_stress(element)
        return (TAU_SHEAR if is_by_shear else extremes.TAU_MAX).value(element, s, layer)

    return question.over(TAU_SHEAR._replace(value=value), with_springs(question), takes_larger=True)


def _at_a_point(question: Question, y: float, z: float, as_strain: bool) -> Reading:
    def stress(element: Element, s: float, layer: int) -> float:
        return tau_at_point(
            element.section(s), layer, element.forces_for(s, layer, y, z), y, z, question.part
        )

    field = Field(stress, torsion_stress_turns)
    return at_point(
        question, y, z, (_strain_of(field, magnitude(y, z)) if as_strain else field).value
    )


def _inside(question: Question, *, as_strain: bool = False) -> Reading:
    """The stress or strain at a radius of a round section, in a wall, or at a point."""
    if sum(word.lower() not in SIDES for word in question.words[1:]) > 1:
        point = take_point(question)
        if point is None:
            raise question.misused()
        return _at_a_point(question, *point, as_strain)
    sections = {element.section() for element in question.solution.elements}
    walls = {wall.name for section in sections for wall in section.shape.walls}
    last = question.words[-1] if question.words else ""
    if last in walls or last.lower() in walls:
        question.words.pop()
        name = last if last in walls else last.lower()
        field, zone = _in_wall(name, question.zone())
        if question.solution.structure.is_bent:
            field = _with_shear(field, name)
        return question.over(_strain_of(field) if as_strain else field, zone)
    if walls and not any(section.is_round for section in sections):
        message = tr(
            "Name a wall of the section: {names}.", names=listed(sorted(walls), either=True)
        )
        raise Refusal(message + suggestion(last, walls), culprit=last)
    radius = question.take_length()
    zone = question.zone().without_rigid()

    def stress(element: Element, s: float, layer: int) -> float:
        return element.tau_at(s, layer, radius)

    field = Field(stress, torsion_stress_turns)
    field = _strain_of(field, radius) if as_strain else field
    return read_at_radius(question, zone, field, radius, of_one_material=not as_strain)


def _with_shear(twisting: Field, wall: str) -> Field:
    """The largest τ along a wall, where the flows of T and of both shear forces add."""

    def stress(element: Element, s: float, layer: int) -> float:
        found = in_named_wall(element.section(s), element.forces(s), wall)
        return found[0] if found else twisting.value(element, s, layer)

    return twisting._replace(value=stress, turning=extremes.turns_with(ABOUT_X, ALONG_Y, ALONG_Z))


def _in_wall(name: str, zone: Zone, *, concentrated: bool = False) -> tuple[Field, Zone]:
    def stress(element: Element, s: float, layer: int) -> float:
        shape = element.section(s).shape
        pairs = zip(shape.walls, shape.wall_stresses, strict=True)
        units = [unit for wall, unit in pairs if (wall.name, wall.layer) == (name, layer)]
        nominal = abs(element.torque(s)) * max(units, default=0.0)
        return nominal * element.factor(TORSION, s) if concentrated else nominal

    kept = zone.where(lambda element: name in (wall.name for wall in element.shape.walls))
    if not kept.elements:
        raise Refusal(tr("The section there has no wall '{name}'.", name=name), culprit=name)
    return Field(stress, torsion_stress_turns, by_layer=True), kept


def _shaft_speed(question: Question, member: int) -> float:
    structure = question.solution.structure
    speed = structure.speeds[member]
    if speed is None:
        raise Missing(MissingDatum("speed", "problem", structure.members[member].points[0]))
    return speed


def _speed(question: Question) -> Reading:
    members = {element.start.member for element in question.zone().elements}
    return Reading(max((_shaft_speed(question, member) for member in sorted(members)), key=abs))


def _power(question: Question) -> Reading:
    torque = carried(question, extremes.internal_force(ABOUT_X), TORSION)

    def power(element: Element, s: float, layer: int) -> float:
        return abs(torque.value(element, s, layer) * _shaft_speed(question, element.start.member))

    return question.over(torque._replace(value=power))


def _wheel_forces(question: Question, point: str) -> list[float]:
    """List |T|/r of each torque at a point that is given a radius."""
    resolved = question.solved.model.resolved
    entries = (entry for entry in resolved.keys.torques if entry.at is not None)
    loads = (load for load in resolved.structure.loads_on(ABOUT_X) if not load.cause)
    return [
        abs(load.value) * (1 if entry.radius else 2) / resolved.values.quantity(size).value
        for entry, load in zip(entries, loads, strict=False)
        if load.place.point == point and (size := entry.radius or entry.diameter)
    ]


def _gear_force(question: Question) -> Reading:
    solution = question.solution
    points = set(question.words) if len(question.words) == 2 else {question.point()}
    meshes = {
        index: constraint
        for index, constraint in enumerate(solution.structure.constraints)
        if constraint.kind != "coupling" and points <= {constraint.first, constraint.second}
    }
    if not meshes and len(points) == 1 and (forces := _wheel_forces(question, *points)):
        return Reading(max(forces))
    if not meshes:
        raise Refusal(tr("There is no gear at {point}.", point=listed(question.words)))
    forces = []
    for index, constraint in meshes.items():
        pull = solution.tooth_force(index)
        if pull is None:
            raise Missing(
                MissingDatum(
                    "radii", "problem", f"{constraint.first}–{constraint.second}", ("gears", index)
                )
            )
        forces.append(pull)
    if max(forces) - min(forces) > _SAME_FORCE * max(forces):
        each = (
            f"gear_force({constraint.first}, {constraint.second})" for constraint in meshes.values()
        )
        raise Refusal(
            tr("Several gears mesh there. Ask for {names}.", names=listed(each, either=True))
        )
    return Reading(forces[0])


HEADING = "Torsion"
# fmt: off
ENTRIES = (
    reaction(ABOUT_X, "reacción", "T", marked("Reaction torque"),
        label=marked("Torque"), namesakes=("reaction_force", "reaction_axial"),
        step="forces.reaction_torque"),
    force(ABOUT_X, "torsor", "T", marked("Internal torque"), listed=Listed.MAIN,
        step="forces.torque"),
    Query("tau_max", "tau_máx", kinds.STRESS, "τ_max", marked("Largest shear stress"),
        "the largest shear stress from torsion. In a problem with no torsion, it is `tau_shear`",
        _tau_max, TORSION, field=extremes.TAU_MAX,
        listed=Listed.MAIN | Listed.SUMMARY, diagram=marked("Shear stress from torsion"),
        takes_larger=True, siblings=("tau_min",), namesakes=("shear",), step="shear.largest"),
    strain(TORSION, kinds.TWIST_RATE, "giro_unitario", "θ", marked("Twist rate"),
        diagram=marked("Twist rate"), namesakes=("twist",), step="movements.twist_rate"),
    movement(ABOUT_X, "giro", "φ", marked("Twist"),
        meaning="φ; φP − φQ; φto − φfrom; the largest", arguments=("place", "P, Q", "segment", ""),
        listed=Listed.MAIN | Listed.SUMMARY, namesakes=("twist_rate",), step="movements.twist"),
    Query("tau_min", "tau_mín", kinds.STRESS, "τ_min", marked("Least shear stress"),
        "the least across the section: at a tube's bore, in a box's thickest wall, and else 0",
        extremes.TAU_MIN, TORSION, siblings=("tau_max",), step="shear.least",
        step_past_yield="yielding.in_fibre"),
    Query("tau", "tau", kinds.STRESS, "τ", marked("Shear stress"),
        "from T, at a radius of a round section. From T and both shear forces: the largest in a"
        " wall (`flange`, `web`, a wall's `name`, or its number), or at a point. A magnitude",
        _inside, TORSION, arguments=("W, radius", "W, wall", "W, y, z"), example="AB, 15 mm",
        depth="radius", siblings=("tau_max", "tau_min"), step="shear.inside",
        step_past_yield="yielding.in_fibre"),
    Query("gamma_max", "gamma_máx", kinds.SHEAR_STRAIN, "γ_max", marked("Largest shear strain"),
        "the largest shear strain, from torsion alone", _strain_of(extremes.TAU_MAX), TORSION,
        takes_larger=True, step="shear.largest_strain", step_past_yield="yielding.in_fibre"),
    Query("gamma", "gamma", kinds.SHEAR_STRAIN, "γ", marked("Shear strain"),
        "the strain that goes with `tau`", partial(_inside, as_strain=True), TORSION,
        arguments=("W, radius", "W, wall"), example="AB, 15 mm", depth="radius",
        siblings=("gamma_max",), step="shear.inside", step_past_yield="yielding.in_fibre"),
    Query("gear_force", "fuerza_tangencial", kinds.FORCE, "F", marked("Tangential force"),
        "the tangential tooth force, or a belt's net pull; it needs the radii", _gear_force,
        TORSION, arguments=("P", "P, Q"), example="B", place="point",
        step="overall.already_worked"),
    Query("power", "potencia", kinds.POWER, "P", marked("Power"), "a magnitude", _power, TORSION,
        step="forces.power"),
    Query("speed", "velocidad", kinds.SPEED, "ω", marked("Speed"), "signed", _speed,
        arguments=("P",), example="B", place="point", step="overall.already_worked"),
)
# fmt: on
