"""Each segment's own weight, as a load per length."""

from collections.abc import Iterator, Sequence

from torsioncli.mechanics.actions import ALONG_X
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.messages import tr
from torsioncli.numerics.scalars import total
from torsioncli.problem.values import Values
from torsioncli.topics.member.resolving.directions import DIRECTIONS, components
from torsioncli.topics.member.resolving.layout import Layout


def warn_of_a_vertical_bar(
    direction: str, others: Sequence[PointLoad | DistributedLoad], values: Values
) -> None:
    """Warn where `down` was probably meant along a bar that hangs or stands."""
    is_across = direction not in ("right", "left")
    if is_across and others and all(load.freedom is ALONG_X for load in others):
        message = tr(
            "The weight acts across the member, and bends it as a beam, but its other loads are"
            " all axial. A vertical bar lies along x too: for a weight along it, write 'right' or"
            " 'left'."
        )
        values.warn(message, ("self_weight",))


def self_weights(direction: str, layout: Layout) -> Iterator[DistributedLoad]:
    ((freedom, sense),) = components(DIRECTIONS[direction]).items()
    for member in layout.members:
        for segment in member.segments:
            if segment.is_rigid:
                continue
            ends = layout.points[segment.start], layout.points[segment.end]
            first = segment.section.weight_per_length
            load = DistributedLoad(freedom, *ends, first, weight_of=segment.name)
            if segment.section_end is not None:
                # Every size tapers linearly, so the area is the parabola through three values.
                length, last = segment.length, segment.section_end.weight_per_length
                middle = segment.section_at(length / 2).weight_per_length
                rate = total(4 * middle, -3 * first, -last) / length
                bend = 2 * total(first, last, -2 * middle) / length**2
                load = load._replace(value_end=last, curve=(first, rate, bend))
            yield load.times(sense)
