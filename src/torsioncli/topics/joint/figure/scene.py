"""What a figure of a joint shows: where its parts are, and the words beside them."""

import math
from contextlib import suppress
from typing import NamedTuple, cast

from torsioncli.cases.report import CaseReport
from torsioncli.figures.canvas import LETTER, Point
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import maybe
from torsioncli.problem.counts import is_fixed
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.results.labels import capitalised
from torsioncli.results.options import Options
from torsioncli.topics.joint.joint import Joint, Share, Vector
from torsioncli.topics.joint.model import STRESS_NAMES, SolvedJoint

_MOST_DRAWN = 24  # fasteners, where only their number is given
_ANY_NUMBER = 4  # of fasteners that are drawn where their number is open


class Station(NamedTuple):
    """A coordinate to dimension. It has `text` if it is open, and so is written as typed."""

    value: float
    text: str = ""


def _plain(vector: Vector) -> Point:
    return float(vector[0]), float(vector[1])


class Scene:
    """The points and the labels of a joint's figures.

    If `is_secret`, what a design finds is left as its letter, and is not drawn to scale.
    """

    def __init__(self, case: CaseReport, options: Options, *, is_secret: bool = False) -> None:
        solved = cast(SolvedJoint, case.solved)
        self.in_numbers = self.display = options.display(solved)
        self.in_letters = case.letters is not None
        self.has_unknowns = self.in_letters or (is_secret and solved.design is not None)
        self._case = case
        self.solved = _as_set(solved) if is_secret and not self.in_letters else solved
        self.joint: Joint = self.solved.model.joint
        self.keys = self.solved.model.keys
        self.is_schematic = not self.joint.is_placed
        self.fasteners, self.welds = self._fasteners(), self._welds()
        self.points = self.fasteners + [end for weld in self.welds for end in weld]
        self.direction: Point = (1.0, 0.0) if self.is_schematic else _plain(self.joint.direction)
        self.centroid = (0.0, 0.0) if self.is_schematic else _plain(self.joint.centroid)
        self.at = _plain(self.joint.at) if self.joint.at else self.centroid

    def is_shown_as_typed(self, text: str | None) -> bool:
        """Tell whether a typed value is to be shown in letters."""
        solved = self.solved
        return bool(
            text and self.has_unknowns and not is_fixed(text, solved.statement, solved.values)
        )

    def datum(self, text: str | None, value: float, kind: Kind) -> str:
        """Write a value of the statement; nothing, if it is absent."""
        if text and self.is_shown_as_typed(text):
            return text.replace("**", "^").replace("*", "·")
        return "" if maybe(value) is None else self.in_numbers.show(value, kind)

    def result(self, value: float, kind: Kind) -> str:
        """Write a result; nothing, if it depends on absent data or has no short closed form."""
        if maybe(value) is None:
            return ""
        text = self._results.show(value, kind).replace(LETTER, "")
        return "" if text == "…" else text

    @property
    def _results(self) -> Display:
        if self._case.letters is not None and self.display is self.in_numbers:
            from torsioncli.figures.closed_forms import InLetters

            self.display = InLetters(self.in_numbers, self._case.letters)
            recorded = self._case.letters.forms(self._case.letters.first).recorded
            if recorded:
                _ = cast(SolvedJoint, recorded).model.joint.stresses  # this records their forms
        return self.display

    @property
    def kind(self) -> Kind:
        """The kind of a share."""
        return kinds.FORCE if self.joint.fasteners else kinds.STRESS

    @property
    def force(self) -> str:
        return self.datum(self.keys.force, self.joint.force, kinds.FORCE) or "P"

    @property
    def couple(self) -> str:
        text = self.datum(self.keys.moment, abs(self.joint.couple), kinds.MOMENT)
        return text.removeprefix("-")

    def stations(self, axis: int) -> list[Station]:
        """List the distinct coordinates of the fasteners, the welds and the force, in order."""
        keys = self.keys
        typed = list(keys.fasteners.points or []) if keys.fasteners else []
        typed += [end for weld in keys.welds for end in (weld.start, weld.end) if end]
        points = list(zip(typed, self.points, strict=True))
        points += [(keys.at, self.at)] if keys.at else []
        found: dict[float, Station] = {}
        for texts, point in points:
            text = self.datum(texts[axis], point[axis], kinds.SIZE) * self.is_shown_as_typed(
                texts[axis]
            )
            found.setdefault(round(point[axis], 12), Station(point[axis], text))
        return sorted(found.values())

    def shares(self) -> list[tuple[Point, Share]]:
        """Pair each point of the drawing with its share."""
        shares = self.joint.shares
        if self.is_schematic:
            even = shares[0]._replace(direct=(shares[0].resultant, 0.0))
            return [(point, even._replace(number=i)) for i, point in enumerate(self.points, 1)]
        return list(zip(self.points, shares, strict=True))

    def description(self) -> str:
        """Say in words what the drawing does not dimension."""
        joint, keys, parts = self.joint, self.keys, []
        if (bolts := joint.fasteners) and (typed := keys.fasteners):
            count = self.datum(typed.count, bolts.number, kinds.NUMBER)
            diameter = self.datum(typed.diameter, bolts.diameter, kinds.SIZE)
            planes = self.datum(typed.shear_planes, bolts.shear_planes, kinds.NUMBER)
            shear = {"1": tr("single shear"), "2": tr("double shear")}.get(planes)
            shear = shear or tr("{count} shear planes", count=planes)
            words = filter(None, (count, diameter and f"Ø {diameter}", shear))
            parts.append(tr("Fasteners: {data}.", data=", ".join(words)))
        sizes = [self.weld_size(index) for index in range(len(joint.welds))]
        if any(sizes) and len(set(sizes)) == 1:
            parts.append(tr("Fillet welds: {data}.", data=sizes[0]))
        elif any(sizes):
            each = (f"({number}) {text}" for number, text in enumerate(sizes, 1))
            parts.append(tr("Fillet welds: {data}.", data="; ".join(each)))
        if plate := keys.plate:
            width = self.datum(plate.width, joint.plate.width, kinds.SIZE)
            thickness = self.datum(plate.thickness, joint.plate.thickness, kinds.SIZE)
            holes = plate.holes and self.datum(plate.holes, joint.plate.holes, kinds.NUMBER)
            words = filter(
                None,
                (
                    width and tr("width {size}", size=width),
                    thickness and tr("thickness {size}", size=thickness),
                    holes and tr("holes across it: {count}", count=holes),
                ),
            )
            parts.append(tr("Plate: {data}.", data=", ".join(words)))
        if self.is_schematic:
            parts.append(tr("The layout is schematic."))
        elif self.has_unknowns:
            parts.append(tr("Not to scale."))
        return " ".join(parts)

    def weld_size(self, index: int) -> str:
        weld, typed = self.joint.welds[index], self.keys.welds[index]
        if weld.leg is not None:
            return tr("leg {size}", size=self.datum(typed.leg, weld.leg, kinds.SIZE))
        throat = self.datum(typed.throat, weld.throat, kinds.SIZE)
        return throat and tr("throat {size}", size=throat)

    def weld_length(self, index: int) -> str:
        return self.datum(self.keys.welds[index].length, self.joint.welds[index].length, kinds.SIZE)

    def stresses(self) -> str:
        """Give the stresses that the data allow, as sentences."""
        shown = (
            (q, self.result(value, kinds.STRESS))
            for q, value in self.joint.stresses.items()
            if value
        )
        return " ".join(f"{capitalised(tr(STRESS_NAMES[q]))}: {text}." for q, text in shown if text)

    def _fasteners(self) -> list[Point]:
        """Place them as given, or else in rows across the force, at a unit pitch."""
        bolts, typed = self.joint.fasteners, self.keys.fasteners
        if bolts is None or typed is None or bolts.points:
            return [_plain(point) for point in bolts.points] if bolts else []
        is_shown_as_typed = self.is_shown_as_typed(typed.count) or maybe(bolts.number) is None
        count = (
            _ANY_NUMBER if is_shown_as_typed else min(math.ceil(bolts.number - 1e-9), _MOST_DRAWN)
        )
        holes = maybe(self.joint.plate.holes)
        across = min(max(round(holes or (2 if count > 3 else 1)), 1), count)
        rows = [min(across, count - first) for first in range(0, count, across)]
        return [
            ((len(rows) - 1) / 2 - row, (size - 1) / 2 - place)
            for row, size in enumerate(rows)
            for place in range(size)
        ]

    def _welds(self) -> list[tuple[Point, Point]]:
        """Place them as given, or else along the force, with the third across the plate's end."""
        welds = self.joint.welds
        if not self.is_schematic:
            return [(_plain(weld.ends[0]), _plain(weld.ends[1])) for weld in welds]
        if len(welds) == 1:
            return [((-1.0, -0.7), (-1.0, 0.7))]
        end = [((-1.0, -0.7), (-1.0, 0.7))] * (len(welds) == 3)
        count = len(welds) - len(end)
        levels = [0.7 - 1.4 * index / (count - 1) for index in range(count)] if welds else []
        return [*(((-1.0, y), (1.0, y)) for y in levels), *end]


def _as_set(solved: SolvedJoint) -> SolvedJoint:
    """Return the case at the values that its design starts from, if it can be solved there."""
    if solved.design is not None:
        found = solved.design.found
        with suppress(InputError, ArithmeticError):
            changes = {name: new for name, new in solved.changes.items() if name not in found}
            return SolvedJoint(solved.statement, changes)
    return solved
