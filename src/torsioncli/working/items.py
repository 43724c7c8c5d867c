"""What a worked solution says, in order. No number in it is rounded yet."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias, TypeVar

from torsioncli.formulas.expression import Amount, Expr, Named
from torsioncli.formulas.notation import TEXT
from torsioncli.results.checks import Check
from torsioncli.working.graph import Step

Cell: TypeAlias = str | Expr
_Entry = TypeVar("_Entry")


class Typed(str):
    """An expression as the user typed it."""


class Stage(Enum):
    """The purpose of a stage of the solution, which decides how much of it a question needs."""

    DATA = auto()
    SECTIONS = auto()
    REACTIONS = auto()
    INTERNAL = auto()
    STRESSES = auto()
    MOVEMENTS = auto()
    ANSWERS = auto()


class Heading(NamedTuple):
    text: str
    level: int  # 1 a problem, 2 a case, 3 a stage of the solution, 4 a part of a stage
    stage: Stage = Stage.DATA
    is_check: bool = False  # a whole stage, made a part of the check of a design


class Paragraph(NamedTuple):
    text: str
    is_strong: bool = False
    is_lead: bool = False  # of use only if something follows it in its stage


class Table(NamedTuple):
    headings: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else TEXT.write(cell)


def split_stages(items: Sequence[_Entry]) -> list[list[_Entry]]:
    """Split at each stage's heading. Whatever comes before the first heading is a group too."""
    stages: list[list[_Entry]] = []
    for item in items:
        if not stages or (isinstance(item, Heading) and item.level == 3):
            stages.append([])
        stages[-1].append(item)
    return stages


def filled(headings: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> Table:
    """Make a table without its empty columns."""
    kept = [i for i in range(len(headings)) if any(row[i] != "" for row in rows)]
    return Table([headings[i] for i in kept], [[row[i] for i in kept] for row in rows])


class Repeats(Table):
    """The values of a step that was just worked, for each other place where it applies."""


class Relation(NamedTuple):
    """An equation in symbols, such as one of equilibrium."""

    sides: Sequence[Expr]
    remark: str = ""


class Premise(Relation):
    """A step that the bounds of a design rest on, with the unknown as a letter."""


class Inequality(NamedTuple):
    """Two values side by side, such as a movement and a gap."""

    left: Named
    sign: str
    right: Named
    remark: str


class Picture(NamedTuple):
    """The place where a figure belongs."""

    kind: str  # "sketch" and "free body" show no answer; a topic names the others
    name: str = ""  # the action of a free body; the query of a diagram; the stress of a section
    member: int | None = None  # None for the whole structure


class Repetition(NamedTuple):
    """A line's place in a `series` that does the same work on each stretch, load or support."""

    series: int
    turn: int


class Calculation(NamedTuple):
    """A step as it is shown. A step that is restated has more than one."""

    step: Step
    result: Amount
    formula: Expr | None
    general: Expr | None  # shown in place of a formula of many like terms
    also: Expr | None  # a second name for it
    remark: str
    has_numbers: bool  # whether the formula is short, and needs no absent data
    in_forms: Expr | None = None  # the formula with closed forms put in
    closed_form: Expr | None = None
    holds_only_here: bool = False  # the formula drops a term that is zero only at these values
    repetition: Repetition | None = None


class Law(NamedTuple):
    """A function of x over a span, such as M(x): its formula, and the polynomial that it gives."""

    polynomial: Named
    formula: Expr | None
    span: tuple[float, float]
    in_forms: tuple[Expr | None, Expr | None]  # the formula and the polynomial, in closed forms
    repetition: Repetition | None = None


class Comparison(NamedTuple):
    """A result against its limit."""

    symbol: Expr
    allowed: Expr | None  # the symbol of the limit, if it has one
    check: Check


Item: TypeAlias = (
    Heading | Paragraph | Table | Relation | Calculation | Law | Comparison | Inequality | Picture
)
