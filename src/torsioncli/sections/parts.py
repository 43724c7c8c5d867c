"""The table of parts that a student writes to find the neutral axis and I."""

from typing import NamedTuple

from torsioncli.numerics.scalars import total
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Block, Undefined


class Part(NamedTuple):
    """A row of the table of parts. Its area and inertias are multiplied by the modular ratio."""

    name: str
    material: str
    modular_ratio: float
    area: float
    y: float  # of its centroid, above the section's lowest fibre
    centroidal_inertia: float
    transfer: float  # A·d², d being its distance from the neutral axis
    block: Block | None


def parts_of(section: Section) -> list[Part]:
    parts, datum = [], section.neutral_axis - section.centroid_height
    for layer, (shape, material) in enumerate(section.layers):
        n = section.modular_ratio(layer)
        pieces: list[tuple[str, float, float, float, Block | None]]
        try:
            pieces = [(b.name, b.area, b.centroid, b.centroidal_inertia, b) for b in shape.blocks]
        except Undefined:
            pieces = [(shape.name, shape.area, shape.centroid, shape.inertia, None)]
        for name, area, y, inertia, block in pieces:
            arm = total(y, -section.neutral_axis)
            terms = n * area, y - datum, n * inertia, n * area * arm**2
            parts.append(Part(name, material.name, n, *terms, block))
    return parts
