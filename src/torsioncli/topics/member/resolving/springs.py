"""Segments and rods whose section is a helix, and the loads that they cannot take."""

from collections.abc import Collection

from torsioncli.mechanics.machine_parts.fittings import Spring
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import KeyPath, tr
from torsioncli.problem.values import Values


def as_spring(segment: Segment) -> Segment:
    """Make a helix a spring, once its length is settled. Leave any other segment as it is."""
    if segment.section.shape.name != "helix":
        return segment
    return segment._replace(section=Spring(segment.section, segment.length))


def check_springs(
    structure: Structure,
    paths: dict[str, KeyPath],
    values: Values,
    twisted_or_bent: Collection[int],
) -> None:
    """Refuse the loads that a spring cannot take. `twisted_or_bent` indexes members."""
    for segment in (segment for segment in structure.segments if segment.spring):
        start, end = structure.points[segment.start], structure.points[segment.end]
        slack = structure.members[start.member].tolerance
        loaded = [(load.start, load.end) for load in structure.distributed]
        loaded += [(load.place, load.place) for load in structure.loads]
        spans = [(float(a.x), float(b.x)) for a, b in loaded if a.member == start.member]
        if start.member in twisted_or_bent:
            message = tr(
                "{name} is a helical spring, whose torque and bending are not modelled. Point its"
                " load 'right' or 'left'; to hold a beam, put it under 'rods'.",
                name=segment.name,
            )
            values.refuse(message, paths[segment.name])
        elif any(
            low + slack < float(end.x) and float(start.x) < high - slack for low, high in spans
        ):
            message = tr(
                "A load along a spring, such as its own weight, is not modelled. Load {name} at"
                " its ends.",
                name=segment.name,
            )
            values.refuse(message, paths[segment.name])
        for point in (k.point for k in structure.concentrations if k.segment == segment.name):
            message = tr("A spring takes no K here. Use its 'correction': shear or wahl.")
            values.refuse(message, ("stress_concentrations", point))
