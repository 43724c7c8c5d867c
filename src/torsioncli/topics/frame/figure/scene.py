"""What a figure of a frame shows: the solved case, and the words for its values."""

import math
from collections.abc import Callable
from typing import Any

from torsioncli.cases.report import CaseReport
from torsioncli.design.wording import assignments
from torsioncli.figures.canvas import INDEX, LETTER, Canvas
from torsioncli.figures.topic_figures import Conventions
from torsioncli.mechanics.frame.solution import FrameSolution
from torsioncli.mechanics.frame.structure import MOVEMENTS, FramePlace, Hold
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.frame.figure.view import View
from torsioncli.topics.member.figure.captions import segment_text
from torsioncli.topics.member.figure.sizes import size_label
from torsioncli.topics.member.figure.unknowns import as_set

MOST_LABELLED = 40  # members. In a larger frame, only the extremes are written.
_MOST_NOTES = 8

_MOVEMENT_QUERIES = ("displacement_x", "displacement_y", "displacement_z", *MOVEMENTS[3:])
_REACTION_QUERIES = tuple(f"reaction_{kind}{axis}" for kind in ("", "moment_") for axis in "xyz")


def _tidied(text: str) -> str:
    if LETTER not in text:
        return text
    return "" if text.startswith("…") else text.replace(LETTER, "").replace("-", "−")


class Scene:
    """One case, ready to draw. If `is_secret`, nothing shows what a design finds."""

    def __init__(
        self,
        solved: SolvedCase[Any],
        display: Display,
        in_numbers: Display,
        conventions: Conventions,
        *,
        is_secret: bool = False,
        recorded: SolvedCase[Any] | None = None,
    ) -> None:
        self.solved, self.display, self.in_numbers = solved, display, in_numbers
        self.conventions, self.is_secret = conventions, is_secret
        self.in_floats: FrameSolution = solved.model.analysis  # it alone knows of absent data
        # What a figure works out from a recorded case, such as a dimension, has a closed form too.
        self.solution: FrameSolution = (recorded or solved).model.analysis
        self.frame = self.solution.frame
        self.view = View(self.frame)
        self.is_crowded = len(self.frame.members) > MOST_LABELLED

    def show(self, value: float, kind: Kind) -> str:
        """Write a value with its unit; nothing, if it is absent or has no short closed form."""
        return "" if maybe(value) is None else _tidied(self.display.show(value, kind))

    def bare(self, value: float, kind: Kind) -> str:
        """Write a value for a figure whose title has the unit."""
        return _tidied(self.display.bare(value, kind))

    def angle(self, rise: float, run: float) -> str:
        """Write the angle of a slope; nothing, if it depends on a symbol or on what is sought."""
        slope = abs(rise / run)
        if self.display.number(slope).replace(LETTER, "") != self.in_numbers.number(slope):
            return ""
        return self.in_numbers.number(math.degrees(math.atan(float(slope)))) + "°"

    def symbol(self, query: str) -> str:
        """Write a query's symbol on one line, renamed whole or by its letter."""
        return self._symbol(query).replace("_", "")

    def _symbol(self, query: str) -> str:
        usual, renamed = self.solved.queries[query].symbol, self.conventions.symbols
        letters, mark, index = usual.partition("_")
        return renamed.get(usual) or renamed.get(letters, letters) + mark + index

    def movement_symbol(self, movement: str) -> str:
        return self.symbol(_MOVEMENT_QUERIES[MOVEMENTS.index(movement)])

    def reaction_name(self, hold: Hold) -> str:
        """Name a reaction, with an index. One along a turned axis has a prime."""
        query = _REACTION_QUERIES[MOVEMENTS.index(hold.movement)]
        if self.frame.is_plane and hold.is_rotation:
            query = "reaction_moment"
        letters, _, index = self._symbol(query).partition("_")
        prime = "′" if sum(map(bool, hold.direction)) > 1 else ""
        return letters + INDEX + ",".join(filter(None, (hold.point, index + prime)))

    def place_name(self, place: FramePlace) -> str:
        return place.point or f"{place.member} + {self.show(place.s, kinds.LENGTH) or '…'}"

    def member_notes(self) -> list[str]:
        """Give the sizes, heating and misfit, once for all the members that share them."""
        groups: dict[str, list[str]] = {}
        is_chosen = self.is_secret and self.solved.choice is not None
        for name, member in self.in_floats.frame.members.items():
            text = segment_text(member.segment, self.display)
            if is_chosen:
                text = text.removeprefix(size_label(member.segment, self.display)).lstrip(", ")
            if member.kind == "rod" and (length := self.show(member.length, kinds.LENGTH)):
                text = ", ".join(filter(None, (f"L = {length}", text)))
            groups.setdefault(text.replace(LETTER, ""), []).append(name)
        if len(groups) == 1 and len(self.frame.members) > 2:
            groups = {text: [tr("All members")] for text in groups}
        notes = [f"{', '.join(names)}: {text}." for text, names in groups.items() if text]
        return notes if len(notes) <= _MOST_NOTES and not self.is_crowded else []

    @property
    def has_self_weight(self) -> bool:
        return any(load.weight_of for load in self.frame.loads) or any(
            load.entry is None for load in self.frame.line_loads
        )


def scene_of(case: CaseReport, options: Options, conventions: Conventions) -> Scene:
    """Return a case with its results. In letters, every value is written as its closed form."""
    in_numbers = options.display(case.solved)
    if case.letters is None:
        return Scene(case.solved, in_numbers, in_numbers, conventions)
    from torsioncli.figures.closed_forms import InLetters

    recorded = case.letters.forms(case.letters.first).recorded
    display = InLetters(in_numbers, case.letters)
    return Scene(case.solved, display, in_numbers, conventions, recorded=recorded)


def drawn_as_set(
    case: CaseReport,
    options: Options,
    conventions: Conventions,
    draw: Callable[[Scene], list[Canvas]],
    *,
    is_secret: bool,
) -> list[Canvas]:
    """Draw a problem with no results. What a design finds is left as its letter."""
    if case.letters is not None:
        return draw(scene_of(case, options, conventions))
    in_numbers = options.display(case.solved)

    def drawn(solved: SolvedCase[Any], display: Display) -> list[Canvas]:
        return draw(Scene(solved, display, in_numbers, conventions, is_secret=is_secret))

    solved: SolvedCase[Any] = case.solved
    if solved.choice:  # no section is drawn to scale, and a secret one is not named
        return drawn(solved, in_numbers)
    return drawn(*as_set(solved, in_numbers, drawn, is_secret=is_secret))


def case_caption(case: CaseReport, display: Display) -> str:
    """Say for which values a case is drawn, where the file does not fix them."""
    if case.letters:
        return tr("Not to scale: drawn for one choice of the symbols")
    found = [assignments(case.solved.design, display)] if case.solved.design else []
    found += [case.solved.choice.chosen.name] if case.solved.choice else []
    return tr("Drawn for {design}", design=", ".join(found)) if found else ""
