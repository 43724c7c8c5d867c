"""The parts and walls of a section, by name."""

from torsioncli.messages import marked
from torsioncli.numerics.scalars import snap
from torsioncli.sections.outline import Contour, Point, area_integrals
from torsioncli.sections.region import Region
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Undefined
from torsioncli.sections.shapes.common.twisting import Wall

_SHARED_HOLE = marked("This part shares a hole with another, so its own area is not known.")
_JUST_INSIDE = 1e-5  # of the size of a part


def _parts_named(section: Section, name: str) -> list[tuple[int, list[Contour] | None]]:
    """Return the layer and contours of each part of that name. "flange" gives both, top first."""
    parts = [
        (i, *part) for i, (shape, _) in enumerate(section.layers) for part in shape.parts_named
    ]
    found = [
        (i, contours) for i, label, contours in parts if label in (name, name.replace("_", " "))
    ]
    return found or [(i, contours) for i, label, contours in parts if label.endswith(f" {name}")]


def names_in(section: Section) -> list[str]:
    """Return the names of the section's parts and walls."""
    return [*part_names(section), *(wall.name for wall in section.shape.walls)]


def part_names(section: Section) -> list[str]:
    """Return the names that `part` may take: of a built-up section's parts, or a shape's walls."""
    try:
        names = [name for shape, _ in section.layers for name, _ in shape.parts_named]
    except Undefined:
        return []
    walls = section.shape.walls
    if not walls and section.shape.name != "built_up":
        return []
    typed = [name.replace(" ", "_") for name in names] if walls else names
    return list(dict.fromkeys([*typed, *(wall.name for wall in walls if names)]))


def part_layer(section: Section, part: str) -> int:
    wall = unplaced_wall(section, part)
    return wall.layer if wall else _parts_named(section, part)[0][0]


def _part_contours(section: Section, contours: list[Contour] | None) -> list[Contour]:
    if contours is None:
        raise Undefined(section.shape.name, "first_moment", _SHARED_HOLE)
    return section.from_centroid(contours)


def part_integrals(section: Section, part: str) -> tuple[float, float, float]:
    """Return the real area of a part, and its transformed Q and Q_z, signed."""
    layer, contours = _parts_named(section, part)[0]
    area, about_y, about_z, *_ = area_integrals(_part_contours(section, contours))
    n, scale = section.modular_ratio(layer), float(area) ** 1.5
    return area, n * snap(about_z, scale), n * snap(about_y, scale)


def part_second_moments(section: Section, part: str) -> tuple[float, float, float]:
    """Return a part's transformed ∫z² dA, ∫y² dA and ∫yz dA, about the section's centroid."""
    layer, contours = _parts_named(section, part)[0]
    integrals = area_integrals(_part_contours(section, contours))[3:]
    across, up, mixed = (section.modular_ratio(layer) * integral for integral in integrals)
    return across, up, mixed


def part_region(section: Section, part: str, *, first: bool = False) -> Region:
    """Return a part's region, from the centroid. "flange" is both flanges, unless `first`."""
    parts = _parts_named(section, part)[: 1 if first else None]
    return Region(
        [contour for _, contours in parts for contour in _part_contours(section, contours)]
    )


def just_inside(section: Section, part: str, point: Point) -> Point:
    """Move a point on a part's edge just inside the part, clear of any part that it touches."""
    region, (z, y) = part_region(section, part), map(float, point)
    step = _JUST_INSIDE * region.size
    near = ((z + a * step, y + b * step) for a in (1, -1) for b in (1, -1))
    return next(filter(region.holds, near), point)


def unplaced_wall(section: Section, part: str) -> Wall | None:
    """Return the wall of that name, in a section whose walls have no known places."""
    walls = () if section.shape.bends else section.shape.walls
    return next((wall for wall in walls if wall.name == part), None)


def part_area(section: Section, part: str) -> float:
    wall = unplaced_wall(section, part)
    return wall.length * wall.thickness if wall else part_integrals(section, part)[0]
