"""The figures of a stress element. Its sketch is here, and the rest is that of any point."""

from collections.abc import Callable
from typing import Any

from torsioncli.cases.report import CaseReport
from torsioncli.figures import symbols
from torsioncli.figures.canvas import WIDTH, Canvas, paragraph
from torsioncli.figures.pages import Block
from torsioncli.figures.palette import INK
from torsioncli.formulas.notation import with_degrees
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.syntax import names_in
from torsioncli.results.solved_case import SolvedCase
from torsioncli.stress.tensor import SHEARS, Tensor
from torsioncli.topics.element.figure import elements
from torsioncli.topics.element.figure.elements import REACH
from torsioncli.topics.element.figure.point_figures import PointFigures
from torsioncli.topics.element.resolving import GAUGE_LETTERS, IN_PLANE, ElementData


class ElementFigures(PointFigures):
    def gauges(self, case: CaseReport) -> list[tuple[str, float]]:
        gauges = _data(case).gauges
        return [(name, gauge.angle) for name, gauge in zip(GAUGE_LETTERS, gauges, strict=False)]

    def opening(self, case: CaseReport) -> list[Block]:
        """Leave the sketch out where it would only repeat the element."""
        return (
            [self.sketch(case)] if _data(case).gauges or any(_data(case).strains.values()) else []
        )

    def sketch(self, case: CaseReport) -> Block:
        """Draw the given stresses, and beside them the rosette or the given strains.

        The strains, the sizes, the heating and any stress given as zero are listed underneath.
        """
        data, label = _data(case), self._labeller(case)
        stresses = {
            name: label(("τ" if name in SHEARS else "σ") + name, name, value, kinds.STRESS)
            for name, value in data.stresses.items()
        }
        notes = [
            label(f"γ{name}", name, 2 * value, kinds.SHEAR_STRAIN)  # the tensor holds γ/2
            if name in SHEARS
            else label(f"ε{name}", name, value, kinds.STRAIN)
            for name, value in data.strains.items()
        ]
        notes += (text for name, text in stresses.items() if not data.stresses[name])
        notes += (label(f"L{a}", f"size {a}", side, kinds.SIZE) for a, side in data.size.items())
        if data.temperature_change:
            notes.append(label("ΔT", "heating", data.temperature_change, kinds.TEMPERATURE))
        canvas, stress = Canvas(170), Tensor(**data.stresses)
        in_plane = Tensor(**{name: v for name, v in data.strains.items() if name in IN_PLANE})
        draws_strain = bool(data.gauges) or any(in_plane)
        draws_stress = any(stress) or not draws_strain
        stress_x, strain_x = (
            (0.27 * WIDTH, 0.73 * WIDTH)
            if draws_stress and draws_strain
            else (WIDTH / 2, WIDTH / 2)
        )
        if draws_stress and any("z" in name and value for name, value in data.stresses.items()):
            elements.draw_cube(canvas, (stress_x, -85), stress, stresses)
        elif draws_stress:
            elements.draw_element(canvas, (stress_x, -85), 0.0, stress, stresses)
            symbols.axes(canvas, stress_x - REACH - 20, -85 - REACH + 10, "y")
        if data.gauges:
            readings = [
                (
                    gauge.angle,
                    label(f"ε{name}", f"strain {name}", gauge.strain, kinds.STRAIN)
                    + f" ({label('θ', f'angle {name}', gauge.angle, kinds.INCLINATION)})",
                )
                for name, gauge in zip(GAUGE_LETTERS, data.gauges, strict=False)
            ]
            elements.draw_rosette(canvas, (strain_x - 30, -85), readings)
        elif draws_strain:
            elements.draw_strained(canvas, (strain_x, -85), in_plane)
            symbols.axes(canvas, strain_x - REACH - 10, -115, "y")
            elements.caption(canvas, strain_x, -128, tr("The strain, much enlarged"))
        return [canvas, paragraph(";  ".join(notes), colour=INK)] if notes else [canvas]

    def _labeller(self, case: CaseReport) -> Callable[[str, str, float, Kind], str]:
        """Return a function that writes "symbol = value" for the datum with a name.

        A datum that uses a symbol, or a given that a design seeks, is written as it was typed.
        """
        solved, typed = case.solved, _data(case).texts
        display, keys = self.options.display(solved), solved.statement.keys
        unknowns = {*solved.statement.sought, *(keys.symbols if case.letters else ())}
        for _ in keys.given if unknowns else ():  # a given may use another, at any depth
            unknowns |= {n for n, text in keys.given.items() if _uses(solved, text, unknowns)}

        def label(symbol: str, name: str, value: float, kind: Kind) -> str:
            is_unknown = bool(unknowns) and _uses(solved, typed[name], unknowns)
            text = typed[name].replace("*", "·") if is_unknown else display.show(value, kind)
            return with_degrees(f"{symbol} = {text}")

        return label


def _data(case: CaseReport) -> ElementData:
    model: Any = case.solved.model
    data: ElementData = model.data
    return data


def _uses(solved: SolvedCase[Any], text: str, names: set[str]) -> bool:
    """Tell whether a typed value has any of the names in it."""
    return not names.isdisjoint(names_in(solved.values.parse(text)))
