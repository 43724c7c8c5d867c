"""A statement, with any changes to its givens, resolved to a Structure in plain SI."""

from dataclasses import replace
from operator import mul
from typing import NamedTuple

from torsioncli.mechanics.actions import ACTION_OF, ALONG_X, PLANES, TORSION
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.numerics.scalars import total
from torsioncli.problem.materials import Materials
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.sections.section import Section
from torsioncli.topics.member.keys import MemberKeys, member_keys
from torsioncli.topics.member.resolving.bolts_and_keys import with_bolts_and_keys
from torsioncli.topics.member.resolving.concentrations import read_concentrations
from torsioncli.topics.member.resolving.drives import read_constraints, read_speeds
from torsioncli.topics.member.resolving.layout import Layout, lay_out
from torsioncli.topics.member.resolving.loading.carries import with_carried
from torsioncli.topics.member.resolving.loading.loads import LoadReader
from torsioncli.topics.member.resolving.loading.self_weight import (
    self_weights,
    warn_of_a_vertical_bar,
)
from torsioncli.topics.member.resolving.loading.shear_centres import with_changes_of_centre
from torsioncli.topics.member.resolving.places import Places
from torsioncli.topics.member.resolving.sections import Sections
from torsioncli.topics.member.resolving.springs import check_springs
from torsioncli.topics.member.resolving.supports import (
    read_hinges,
    read_rods,
    read_supports,
    with_rods,
)


class ResolvedCase(NamedTuple):
    statement: Statement
    structure: Structure
    values: Values  # the givens, the units in use, and the warnings
    places: Places
    materials: tuple[str, ...]

    @property
    def keys(self) -> MemberKeys:
        return member_keys(self.statement)

    @property
    def layout(self) -> Layout:
        return self.places.layout


def resolve(statement: Statement, values: Values) -> ResolvedCase:
    """Read a member's keys. Raise one InputError with every independent fault."""
    keys = member_keys(statement)
    materials = Materials(keys, values)
    sections = Sections(keys, values, materials)
    layout = lay_out(keys, values, sections)
    supports = read_supports(keys, layout, values)
    rods = read_rods(keys, layout, values, sections)
    if statement.name is None:  # with cases, another one may use it
        sections.check_unused()
    hinges = read_hinges(keys, layout, values, supports)
    constraints = read_constraints(keys, layout, values)
    speeds = read_speeds(keys, layout, values, constraints)
    places = Places(layout, values, constraints)
    loads = LoadReader(places, speeds, hinges)
    loads.read(keys)
    is_sound = not values.faults
    if keys.self_weight is not None and is_sound:
        warn_of_a_vertical_bar(keys.self_weight, [*loads.points, *loads.distributed], values)
        loads.distributed += self_weights(keys.self_weight, layout)
    structure = Structure(
        layout.points,
        layout.members,
        with_rods(supports, rods) if is_sound else supports,
        constraints,
        hinges,
        tuple(loads.points),
        tuple(loads.distributed),
        speeds=speeds,
        support_rods=rods,
    )
    structure = with_carried(structure, keys, loads)
    structure = with_bolts_and_keys(structure, keys, loads, materials)
    if keys.pins and is_sound:
        from torsioncli.topics.member.resolving.pins import with_pins

        structure = with_pins(structure, keys.pins, statement, values)
    if concentrations := read_concentrations(keys, layout, values, structure):
        structure = replace(structure, concentrations=concentrations)
    if not values.faults:
        structure = with_changes_of_centre(structure, loads)
        _check_sections(structure, sections, layout)
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    return ResolvedCase(statement, structure, values, places, tuple(materials.named))


def _check_sections(structure: Structure, sections: Sections, layout: Layout) -> None:
    twisted = structure.has(TORSION)
    bent = {(plane, i) for plane in PLANES for i in structure.loaded_members.get(plane, ())}
    # The forces of a pair of gears become loads only once its torque is known.
    bent |= {
        (ACTION_OF[freedom], structure.points[point].member)
        for pair in structure.constraints
        if twisted and pair.drive
        for freedom in pair.drive.forces(1.0, 1.0)
        for point in pair.ends
    }
    not_axial = range(len(structure.members)) if twisted else {index for _, index in bent}
    check_springs(structure, layout.paths, sections.values, not_axial)
    for index, member in enumerate(structure.members):
        planes = [plane for plane in PLANES if (plane, index) in bent]
        for section in dict.fromkeys(end for each in member.segments for end in _ends(each)):
            sections.check_use(section, twisted=twisted, planes=planes)
    for segment in structure.segments:
        if segment.temperature_change is not None and any(map(curls, _ends(segment))):
            message = tr(
                "Heating would bend this section, as its materials expand unequally on the two"
                " sides of the centroid. That curvature is not modelled."
            )
            sections.values.refuse(message, sections.paths.get(segment.section, ()))
    weighed = {load.weight_of for load in structure.distributed_on(ALONG_X)}
    for segment in structure.segments if weighed else ():
        if segment.name in weighed and any(map(_is_lopsided, _ends(segment))):
            message = tr(
                "Its weight along x would bend this section, as that of its materials does not act"
                " at the centroid. That is not modelled."
            )
            sections.values.refuse(message, sections.paths.get(segment.section, ()))


def _ends(segment: Segment) -> list[Section]:
    return segment.sections if segment.has_cross_section else []


def _is_lopsided(section: Section) -> bool:
    """Tell whether its centre of gravity is off its transformed centroid."""
    if len(section.layers) == 1 or not section.shape.bends:
        return False
    weights = [material.density * shape.area for shape, material in section.layers]
    centroids = map(section.layer_centroid, range(len(weights)))
    return any(maybe(total(*map(mul, weights, arms))) for arms in zip(*centroids, strict=True))


def curls(section: Section) -> bool:
    """Tell whether ΣEAα·y or ΣEAα·z may be other than zero."""
    alphas = [material.alpha for _, material in section.layers]
    if all(maybe(total(alpha, -alphas[0])) == 0 for alpha in alphas):
        return False
    try:
        centroids = list(map(section.layer_centroid, range(len(alphas))))
    except Missing:  # thin walls have no place in the section
        return True
    weights = [section.axial_share(layer) * alpha for layer, alpha in enumerate(alphas)]
    return any(maybe(total(*map(mul, weights, arms))) != 0 for arms in zip(*centroids, strict=True))
