"""Diagrams. matplotlib is imported only for PNG and PDF.

Each SVG is as wide as the text of an A4 page and needs no font. A single figure is in the current
language. `symbols` renames the usual ones, as in {"T": "Mt", "φ": "θ", "V": "Q"}. With `letters`,
the case is their first trial, and every label is a closed form.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters


def sketch(
    solved: SolvedCase,
    options: Options,
    symbols: Mapping[str, str] | None = None,
    letters: "Letters | None" = None,
) -> bytes:
    """The problem as it is set, with its dimensions and loads and no trace of an answer.

    What a design finds is left as its letter, and is not drawn to scale.
    """
    from torsioncli.figures import svg
    from torsioncli.topics.member.figure import single, views

    conventions, purpose = views.Conventions(symbols or {}), views.Purpose.STATEMENT
    return svg.svg_of(
        single.structure_strips(solved, options.display(solved), conventions, purpose, letters)
    )


def free_body(
    solved: SolvedCase,
    options: Options,
    symbols: Mapping[str, str] | None = None,
    letters: "Letters | None" = None,
) -> bytes:
    """The loads, and in place of each support its reactions, named and in their positive sense."""
    from torsioncli.figures import svg
    from torsioncli.topics.member.figure import single, views

    conventions, purpose = views.Conventions(symbols or {}), views.Purpose.FREE_BODY
    return svg.svg_of(
        single.structure_strips(solved, options.display(solved), conventions, purpose, letters)
    )


def diagram(
    solved: SolvedCase,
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
    from torsioncli.figures import svg
    from torsioncli.topics.member.figure import single, views

    conventions = views.Conventions(symbols or {}, tension_side)
    strips = single.diagram_strips(solved, options.display(solved), conventions, name, letters)
    return svg.svg_of(strips) if strips else None


def section_figure(
    solved: SolvedCase, options: Options, kind: str, symbols: Mapping[str, str] | None = None
) -> bytes | None:
    """A stress across the section where it is worst. None unless a plot of the problem shows it."""
    from torsioncli.figures import svg
    from torsioncli.topics.member.figure import single, views

    conventions = views.Conventions(symbols or {})
    strips = single.section_strips(solved, options.display(solved), conventions, kind)
    return svg.svg_of(strips) if strips else None
