"""The figures of a member's working, each as an SVG.

Each SVG is as wide as the text of an A4 page and needs no font. A single figure is in the current
language. `symbols` renames the usual ones, as in {"T": "Mt", "φ": "θ", "V": "Q"}. With `letters`,
the case is their first trial, and every label is a closed form.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Conventions
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.single import diagram_strips, section_strips, structure_strips
from torsioncli.topics.member.figure.views import Purpose
from torsioncli.topics.member.model import SolvedMember

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters


def sketch(
    solved: SolvedMember,
    options: Options,
    symbols: Mapping[str, str] | None = None,
    letters: "Letters | None" = None,
) -> bytes:
    """The problem as it is set, with its dimensions and loads and no trace of an answer.

    What a design finds is left as its letter, and is not drawn to scale.
    """

    conventions, purpose = Conventions(symbols or {}), Purpose.STATEMENT
    return svg_of(structure_strips(solved, options.display(solved), conventions, purpose, letters))


def free_body(
    solved: SolvedMember,
    options: Options,
    symbols: Mapping[str, str] | None = None,
    letters: "Letters | None" = None,
) -> bytes:
    """The loads, and in place of each support its reactions, named and in their positive sense."""

    conventions, purpose = Conventions(symbols or {}), Purpose.FREE_BODY
    return svg_of(structure_strips(solved, options.display(solved), conventions, purpose, letters))


def diagram(
    solved: SolvedMember,
    options: Options,
    name: str,
    symbols: Mapping[str, str] | None = None,
    letters: "Letters | None" = None,
    *,
    tension_side: bool = False,
) -> bytes | None:
    """A query along x, such as "torque" or "moment_xz"; or "moment_resultant".

    None if its action is absent, or the data does not give it.
    """

    conventions = Conventions(symbols or {}, tension_side)
    strips = diagram_strips(solved, options.display(solved), conventions, name, letters)
    return svg_of(strips) if strips else None


def section_figure(
    solved: SolvedMember, options: Options, kind: str, symbols: Mapping[str, str] | None = None
) -> bytes | None:
    """A stress across the section where it is worst. None unless a plot of the problem shows it."""

    conventions = Conventions(symbols or {})
    strips = section_strips(solved, options.display(solved), conventions, kind)
    return svg_of(strips) if strips else None
