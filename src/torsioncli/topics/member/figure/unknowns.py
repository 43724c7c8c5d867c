"""A design problem as it is set: whatever depends on an unknown is written in letters."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import permutations

from torsioncli.figures.canvas import LETTER
from torsioncli.messages import InputError
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.units import Unit
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.member.figure.applied import as_written
from torsioncli.topics.member.model import SolvedMember

UNKNOWN = "?" + LETTER  # a value that depends on an unknown in some other way

# Factors on an unknown's value that leave no size or load equal to another by chance.
_NUDGES = (1.0137, 0.9871, 1.000137, 0.999871)
_SAME = 1e-9
_ANY_PROFILE = ChosenProfile("IPE 200")
_SIZE = re.compile(r"(?:^|(?<=[Ø ]))[0-9][0-9.,]*(?= ×| →|/)")  # a number, before another size
_DRAWN_KEYS = {"sections", "segments", "supports", "rods", "couplings", "gears", "points", "bars"}
_DRAWN_KEYS |= {"torques", "forces", "moments", "carries", "temperature_change", "pins"}


class Recorder(Display):
    """A display that keeps every number that it is asked to show."""

    def __init__(self, display: Display) -> None:
        super().__init__(display.typed, display.system, display.digits, display.decimal_comma)
        self.plain: Display = display.plain if isinstance(display, Recorder) else display
        self.seen: list[float] = []

    def number(self, value: float, digits: int | None = None) -> str:
        return self._written(value, kinds.NUMBER) or self.plain.number(value, digits)

    def bare(self, value: float, kind: Kind, digits: int | None = None) -> str:
        return self._written(value, kind) or self.plain.bare(value, kind, digits)

    def show(
        self, value: float, kind: Kind, typed: Unit | None = None, digits: int | None = None
    ) -> str:
        return self._written(value, kind) or self.plain.show(value, kind, typed, digits)

    def _written(self, value: float, kind: Kind) -> str:
        self.seen.append(abs(float(value)))
        return ""


class Lettered(Recorder):
    """A display that shows a number only if it does not change with the unknowns."""

    def __init__(self, other: Recorder, solved: SolvedMember, unknowns: list[str]) -> None:
        super().__init__(other)
        self._fixed = other.seen
        self._typed = [(name, solved.givens[name]) for name in (*unknowns, *solved.givens)]
        keys = solved.model.keys.model_dump(include=_DRAWN_KEYS, warnings=False)
        for text in _texts(keys):
            with suppress(InputError):  # a name or a keyword
                self._typed.append((text, solved.values.quantity(text)))

    def _written(self, value: float, kind: Kind) -> str:
        size = abs(float(value))
        if any(math.isclose(size, fixed, rel_tol=_SAME) for fixed in self._fixed):
            return ""
        alike = [(t, abs(q.value)) for t, q in self._typed if q.dimension == kind.dimension]
        for factor, form in ((1.0, "{}"), (2.0, "2·({})"), (0.5, "({})/2")):
            for text, typed in alike:
                if math.isclose(size, factor * typed, rel_tol=_SAME):
                    form = form.replace("({})", "{}") if text.isidentifier() else form
                    return form.format(as_written(text)) + LETTER
        for (first, whole), (second, part) in permutations(alike, 2):
            if second.isidentifier() and math.isclose(size, whole - part, rel_tol=_SAME):
                return f"{as_written(first)} − {second}{LETTER}"
        return UNKNOWN


def _texts(keys: object) -> Iterator[str]:
    if isinstance(keys, str):
        yield keys
    elif isinstance(keys, dict | list):
        for entry in keys.values() if isinstance(keys, dict) else keys:
            yield from _texts(entry)


def without_idle_unit(text: str, unit: str) -> str:
    """Move the unit of sizes such as "40 × h mm" to their numbers alone."""
    sizes, found, rest = text.partition(f" {unit}")
    if not (found and sizes.endswith(LETTER)):
        return text
    return _SIZE.sub(rf"\g<0> {unit}", sizes) + rest


def open_segments(solved: SolvedMember) -> set[str]:
    """Name the segments whose profile a design chooses."""
    typed = solved.model.keys.segments
    chosen = {
        ("segments", i) for i, entry in enumerate(typed) if isinstance(entry.section, ChosenProfile)
    }
    return {name for name, path in solved.model.resolved.layout.paths.items() if path in chosen}


def _with_any_profile(solved: SolvedMember) -> SolvedMember:
    keys = solved.model.keys
    segments = [
        entry.model_copy(update={"section": _ANY_PROFILE})
        if isinstance(entry.section, ChosenProfile)
        else entry
        for entry in keys.segments
    ]
    return SolvedMember(solved.statement.restated(segments=segments), solved.changes)


def as_set(
    solved: SolvedMember,
    display: Display,
    draw: Callable[[SolvedMember, Display], object],
    *,
    is_secret: bool,
) -> tuple[SolvedMember, Display]:
    """Return a case to draw and its display. If secret, its proportions hide the answer."""
    if solved.choice and is_secret:
        return _with_any_profile(solved), display
    if not solved.design:
        return solved, display
    unknowns, recorder = list(solved.design.found), Recorder(display)
    draw(solved, recorder)
    others = {name: change for name, change in solved.changes.items() if name not in unknowns}
    starts: list[Mapping[str, Quantity]] = [solved.givens]
    failure = InputError()
    with suppress(InputError):  # a search may start from values that cannot be solved
        if is_secret:
            starts.insert(0, SolvedMember(solved.statement, others).givens)
    for givens in starts:
        for nudge in _NUDGES:
            moved = {
                name: givens[name]._replace(
                    value=(givens[name].value or solved.givens[name].value or 1e-3) * nudge**power
                )
                for power, name in enumerate(unknowns, 1)
            }
            try:
                case = SolvedMember(solved.statement, {**others, **moved})
            except InputError as error:
                failure = error
            else:
                return case, Lettered(recorder, case, unknowns)
    raise failure
