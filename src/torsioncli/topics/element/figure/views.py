"""The figures of the state at a point, each as strips of a page."""

import math
from collections.abc import Iterable
from typing import Any

from torsioncli.cases.report import CaseReport
from torsioncli.figures import symbols
from torsioncli.figures.canvas import WIDTH, Canvas, paragraph
from torsioncli.figures.pages import Block
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities.display import Display
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.stress.tensor import COMPONENTS, SHEARS, Tensor, Vector
from torsioncli.topics.element.figure import circles, elements
from torsioncli.topics.element.figure.elements import REACH
from torsioncli.topics.element.figure.labels import Labels
from torsioncli.topics.element.planes import planes_asked
from torsioncli.topics.element.point import PointModel, PointState, is_known
from torsioncli.topics.element.point_tables import half_turn

MOST_PLANES = 4
_LARGE, _SMALL = 95.0, 66.0  # half of a circle's axis, alone and beside an element


class PointView:
    """What a case shows. `angles` adds turned axes to those that its queries name."""

    def __init__(self, case: CaseReport, options: Options, angles: Iterable[float] = ()) -> None:
        solved: SolvedCase[Any] = case.solved
        model: PointModel = solved.model
        self.state: PointState = model.state
        self.planes, self.more_angles = planes_asked(solved, case.found), list(angles)
        self.display: Display = options.display(solved)
        self.is_in_letters = case.letters is not None
        if case.letters is not None:
            from torsioncli.figures.closed_forms import InLetters

            self.display = InLetters(self.display, case.letters)
            if recorded := case.letters.forms(case.letters.first).recorded:
                _record(recorded, case.found)

    def tensor(self, *, is_strain: bool) -> Tensor | None:
        """Return the stress or the strain, if the data give what its figures need."""
        tensor = self.state.strain if is_strain else self.state.stress
        is_whole = None not in map(maybe, tensor)
        return tensor if is_whole or (self.state.is_plane and is_known(tensor)) else None

    @property
    def shows_strain(self) -> bool:
        return self.state.is_from_strains or any(plane.is_of_strain for plane in self.planes)

    def angles(self, *, is_strain: bool) -> list[float]:
        """List the turned axes. Those a right angle apart are one element."""
        asked = [plane.direction for plane in self.planes if plane.is_of_strain == is_strain]
        if is_strain == (self.tensor(is_strain=False) is None):
            asked[:0] = self.more_angles
        angles: list[float] = []
        for angle in asked:
            if not isinstance(angle, tuple) and all(
                abs(math.remainder(angle - other, math.pi / 2)) > 1e-9 for other in angles
            ):
                angles.append(angle)
        return angles[:MOST_PLANES]

    def values(self, tensor: Tensor) -> list[float]:
        """List the principal values as they are numbered, as far as the data give them."""
        return [value for value in self.state.numbered(tensor) if maybe(value) is not None]

    def units(self, labels: Labels) -> str:
        """Return the sentence that gives the unit of a figure's numbers."""
        if self.is_in_letters:
            return tr("Not to scale.")
        unit = self.display.unit(labels.kind).label
        if not unit:
            return ""
        if labels.is_strain:
            return tr("Strains in {unit}.", unit=unit)
        return tr("Stresses in {unit}.", unit=unit)

    def elements(self) -> Block:
        """Draw the element on x and y, on its principal planes, and at its largest shear."""
        stress, labels = self.tensor(is_strain=False), Labels(self.display)
        if stress is None:
            return []
        if not self.state.is_plane:
            return self._cubes(stress, labels)
        canvas, angle = Canvas(2 * REACH), stress.principal_angle
        first, second = stress.in_plane
        shear_angle = half_turn(angle - math.pi / 4)
        # Closed forms are too long to stand beside three elements, and the circle has them.
        named = (lambda symbol, _: symbol) if self.is_in_letters else labels.named
        views = [(0.0, stress, component_labels(stress, labels), tr("On x and y"))]
        if stress.diameter:
            texts = {"x": named("σ₁", first), "y": named("σ₂", second)}
            text = tr("Principal: {angle}", angle=labels.angle("θp", angle))
            views.append((angle, Tensor(first, second), texts, text))
            texts = dict.fromkeys("xy", named("σ", stress.centre))
            texts["xy"] = named("τmax", stress.radius)
            turn_text = "θs = θp − 45°" if self.is_in_letters else labels.angle("θs", shear_angle)
            text = tr("Largest shear in the plane: {angle}", angle=turn_text)
            views.append((shear_angle, stress.turned(shear_angle), texts, text))
        for index, (turn, tensor, texts, text) in enumerate(views):
            x = WIDTH * (index + 0.5) / len(views)
            elements.draw_element(canvas, (x, -REACH), float(turn), tensor, texts)
            elements.caption(canvas, x, -2 * REACH - 2, text)
        symbols.axes(canvas, 2, -2 * REACH + 6, "y")
        along_z = [labels.named("σz", stress.z) + "."] if maybe(stress.z) else []
        return [canvas, paragraph(" ".join([self.units(labels), *along_z]))]

    def _cubes(self, stress: Tensor, labels: Labels) -> Block:
        canvas, values = Canvas(170), stress.principal
        elements.draw_cube(canvas, (120, -85), stress, component_labels(stress, labels))
        elements.caption(canvas, 120, -168, tr("On x, y and z"))
        texts = {a: labels.named(f"σ{n}", v) for a, n, v in zip("xyz", "₁₂₃", values, strict=True)}
        elements.draw_cube(canvas, (350, -85), Tensor(*values), texts, "123")
        elements.caption(canvas, 350, -168, tr("On the principal axes"))
        note = self.units(labels)
        if not self.is_in_letters:
            axes = (f"{n} {self._vector(v)}" for n, v in enumerate(stress.directions, 1))
            note += " " + tr("The principal axes are {axes}.", axes=", ".join(axes))
        return [canvas, paragraph(note)]

    def _vector(self, vector: Vector) -> str:
        return f"({'; '.join(self.display.number(part, 3) for part in vector)})"

    def circles(self, *, is_strain: bool, gauges: Iterable[tuple[str, float]] = ()) -> Block:
        """Draw Mohr's circles. `gauges` holds the name and the angle of each."""
        tensor, labels = self.tensor(is_strain=is_strain), Labels(self.display, is_strain)
        if tensor is None or not any(map(maybe, tensor)):
            return []
        canvas, middle = Canvas(2 * _LARGE + 20), (WIDTH / 2, -_LARGE - 10)
        normals = dict.fromkeys(
            plane.direction
            for plane in self.planes
            if isinstance(plane.direction, tuple) and plane.is_of_strain == is_strain
        )
        if self.state.is_plane or (self.state.is_z_principal and tensor.xy and not normals):
            turned = ((name, tensor.turned(angle)) for name, angle in gauges)
            points = [(name, axes.x, axes.xy) for name, axes in turned]
            circles.draw_circles(
                canvas, middle, _LARGE, tensor, self.values(tensor), labels, points
            )
            note = tr(
                "X and Y are the faces normal to x and y. {shear} is drawn downward, so the circle"
                " turns as the element does, by twice the angle.",
                shear=labels.axes[1],
            )
            if len(self.values(tensor)) == 3:
                note += " " + tr("The dashed circles are those of the planes through z.")
        else:
            points = [
                (f"n{self._vector(normal)}:", tensor.normal_on(normal), tensor.shear_on(normal))
                for normal in list(normals)[:MOST_PLANES]
            ]
            circles.draw_circles_in_space(canvas, middle, _LARGE, tensor.principal, labels, points)
            note = tr("The point of any plane lies on the circles or in the shaded part.")
        return [canvas, paragraph(f"{self.units(labels)} {note}".strip())]

    def turned(self, angle: float, *, is_strain: bool) -> Block:
        """Draw the element on turned axes, and their diameter of the circle."""
        tensor, labels = self.tensor(is_strain=is_strain), Labels(self.display, is_strain)
        if tensor is None:
            return []
        canvas, level, turned = Canvas(2 * _SMALL + 20), -_SMALL - 10, tensor.turned(angle)
        if is_strain:
            texts = (labels.named("εx′", turned.x), labels.named("εy′", turned.y))
            axes = list(zip((angle, angle + math.pi / 2), texts, strict=True))
            elements.draw_rosette(canvas, (85, level - 10), axes)
        else:
            names = {"x": "σx′", "y": "σy′", "xy": "τx′y′"}
            named = {key: labels.named(name, turned.component(key)) for key, name in names.items()}
            elements.draw_element(canvas, (85, level), float(angle), turned, named)
        elements.caption(canvas, 85, level - REACH - 4, labels.angle("θ", angle))
        circles.draw_turned_circle(canvas, (320, level), _SMALL, tensor, angle, labels)
        return [canvas]


def component_labels(stress: Tensor, labels: Labels) -> dict[str, str]:
    return {
        name: labels.named(("τ" if name in SHEARS else "σ") + name, value)
        for name, value in zip(COMPONENTS, stress, strict=True)
        if maybe(value) is not None
    }


def _record(recorded: SolvedCase[Any], asked: Iterable[str]) -> list[object]:
    """Work out in recorded numbers what the figures label, so that each has its closed form."""
    state, found = recorded.model.state, list[object]()
    angles = [
        p.direction for p in planes_asked(recorded, asked) if not isinstance(p.direction, tuple)
    ]
    for tensor in (state.stress, state.strain):
        found += state.numbered(tensor), tensor.centre, tensor.radius, tensor.largest_shear
        found += 2 * tensor.principal_angle, [(tensor.turned(a), 2 * a) for a in angles]
    return found
