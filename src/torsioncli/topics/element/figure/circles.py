"""Mohr's circles of a stress or a strain, with their points and the angle 2θ."""

import math
from collections.abc import Sequence

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point, Style, around
from torsioncli.figures.mohr import MohrPlane
from torsioncli.figures.palette import DASHED, GREY, INK, LOAD, WHITE, Palette, Pen
from torsioncli.stress.tensor import Tensor, Vector
from torsioncli.topics.element.figure.elements import arc
from torsioncli.topics.element.figure.labels import Labels

_COLOUR = Palette(by_case=False).colour("")
_SMALLEST_SHARE = 0.3  # of the axis, that the circles keep when the origin is shown too
_SUBSCRIPTS = "₁₂₃"


def span_of(values: Sequence[float]) -> tuple[float, float]:
    """Return the range of the axis. It takes in the origin, unless that is far away."""
    least, greatest = float(min(values)), float(max(values))
    wide = min(least, 0.0), max(greatest, 0.0)
    if least == greatest:
        return wide if least else (-1.0, 1.0)
    return wide if greatest - least >= _SMALLEST_SHARE * (wide[1] - wide[0]) else (least, greatest)


def _plane(
    canvas: Canvas, values: Sequence[float], middle: Point, reach: float, labels: Labels
) -> MohrPlane:
    plane = MohrPlane(canvas, *span_of(values), middle, reach, _COLOUR)
    height = (plane.across(max(values)) - plane.across(min(values))) / 2
    plane.axes(labels.axes, max(height, 20.0))
    return plane


def _outward(plane: MohrPlane, centre: Point, point: Point, text: str, colour: str = INK) -> None:
    """Mark a point of a circle, with its label outside."""
    up = 1 if point[1] > centre[1] + 0.01 else -1
    lean, (x, y) = 1 if point[0] >= centre[0] else -1, point
    spots = [(x + lean * gap, y + up * rise, lean, up) for gap in (3, 7, 11) for rise in (3, 0)]
    if plane.canvas.label(text, spots, colour):
        symbols.dot(plane.canvas, x, y, colour)
    else:
        plane.mark(point, text, up, lean, colour)


def _faces(tensor: Tensor, names: Sequence[str]) -> list[tuple[str, float, float]]:
    """List the points of the x face and the y face."""
    return [(names[0], tensor.x, tensor.xy), (names[1], tensor.y, -tensor.xy)]


def _double_angle(plane: MohrPlane, tensor: Tensor, angle: float) -> Point | None:
    """Draw 2θ from the point X. Return where its label goes."""
    centre, start = plane.at(tensor.centre), plane.at(tensor.x, tensor.xy)
    if not angle or (radius := math.dist(centre, start)) < 1:
        return None
    bearing = math.atan2(start[1] - centre[1], start[0] - centre[0])
    return arc(plane.canvas, centre, min(0.45 * radius, 26), bearing, 2 * float(angle), LOAD)


def _label_angle(plane: MohrPlane, tensor: Tensor, at: Point | None, text: str) -> None:
    if at is not None:
        x, y = plane.at(tensor.centre)
        up, lean = 1 if at[1] >= y else -1, 1 if at[0] >= x else -1
        outward = [(x + (at[0] - x) * out, y + (at[1] - y) * out) for out in (1, 1.3, 1.6, 2)]
        spots = [spot for point in outward for spot in around(*point, up, lean)]
        plane.canvas.force_label(text, spots, LOAD)


def _principal_marks(plane: MohrPlane, values: Sequence[float], labels: Labels) -> None:
    alike: dict[float, list[str]] = {}
    for subscript, value in zip(_SUBSCRIPTS, values, strict=False):
        alike.setdefault(float(value), []).append(labels.normal + subscript)
    for value, names in alike.items():
        lean = -1 if value == min(alike) else 1
        plane.mark(plane.at(value), labels.named(" = ".join(names), value), 1, lean)


def draw_circles(
    canvas: Canvas,
    middle: Point,
    reach: float,
    tensor: Tensor,
    values: Sequence[float],
    labels: Labels,
    points: Sequence[tuple[str, float, float]] = (),
) -> None:
    """Draw the circle of the xy plane, where z is principal, and dashed the other two.

    `values` are the principal ones, as numbered; the third may be absent.
    """
    plane, in_plane = _plane(canvas, values, middle, reach, labels), tensor.in_plane
    plane.circle(*in_plane)
    for value in in_plane if len(values) == 3 else ():
        outline = plane.outline(value, tensor.z)
        canvas.add([*outline, outline[0]], Style(2, Pen(GREY, 0.6, DASHED)))
    centre, faces = plane.at(tensor.centre), _faces(tensor, "XY")
    plane.diameter([plane.at(*face[1:]) for face in faces])
    angle = tensor.principal_angle
    arc_middle = _double_angle(plane, tensor, angle)
    _principal_marks(plane, values, labels)
    for name, normal, shear in faces if tensor.diameter else ():
        text = labels.point(name, normal, shear) if shear else name
        _outward(plane, centre, plane.at(normal, shear), text)
    for name, normal, shear in points:
        _outward(plane, centre, plane.at(normal, shear), name, LOAD)
    if tensor.diameter:
        top = plane.at(tensor.centre, -tensor.radius)
        plane.mark(top, labels.named(labels.shear("max"), tensor.radius), 1, 0)
    largest = (max(values) - min(values)) / 2
    if largest > tensor.radius * (1 + 1e-9):
        top = plane.at((max(values) + min(values)) / 2, -largest)
        plane.mark(top, labels.named(labels.shear("abs"), largest), 1, 0, GREY)
    _label_angle(plane, tensor, arc_middle, labels.angle("2θp", 2 * angle))
    if tensor.diameter:
        plane.mark(centre, labels.named("C", tensor.centre), -1, 0)


def draw_turned_circle(
    canvas: Canvas, middle: Point, reach: float, tensor: Tensor, angle: float, labels: Labels
) -> None:
    """Draw the circle of the xy plane, with the diameter of the axes turned by an angle."""
    plane = _plane(canvas, tensor.in_plane, middle, reach, labels)
    plane.circle(*tensor.in_plane)
    centre, before = plane.at(tensor.centre), _faces(tensor, "XY")
    after = _faces(tensor.turned(angle), ("X′", "Y′"))
    plane.diameter([plane.at(*face[1:]) for face in before])
    plane.diameter([plane.at(*face[1:]) for face in after], LOAD)
    arc_middle = _double_angle(plane, tensor, math.remainder(float(angle), math.pi))
    for face in after:
        _outward(plane, centre, plane.at(*face[1:]), labels.point(*face), LOAD)
    for name, normal, shear in before:
        _outward(plane, centre, plane.at(normal, shear), name)
    _label_angle(plane, tensor, arc_middle, labels.angle("2θ", 2 * angle))


def draw_circles_in_space(
    canvas: Canvas,
    middle: Point,
    reach: float,
    values: Vector,
    labels: Labels,
    points: Sequence[tuple[str, float, float]] = (),
) -> None:
    """Draw all three. The point of any plane lies in the shaded part between them."""
    plane, (first, second, third) = _plane(canvas, values, middle, reach, labels), values
    plane.circle(first, third)
    for pair in ((first, second), (second, third)):
        outline = plane.outline(*pair)
        canvas.add(outline, Style(2, None, WHITE))
        canvas.line([*outline, outline[0]], Pen(_COLOUR, 0.9))
    _principal_marks(plane, values, labels)
    if radius := (first - third) / 2:
        top = plane.at(third + radius, -radius)
        plane.mark(top, labels.named(labels.shear("max"), radius), 1, 0)
    for point in points:
        plane.mark(plane.at(*point[1:]), labels.point(*point), -1, 0, LOAD)
