"""Moodle XML: one category, with a Cloze question for each set of data."""

import base64
import html
import math
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from pathlib import PurePath
from typing import IO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from torsioncli.cases.assignment import AssignedQuestion
from torsioncli.grading.assignment.drawing import DrawnData
from torsioncli.grading.assignment.setting import Assignment
from torsioncli.grading.marking import Rule
from torsioncli.messages import listed, tr
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.assignment.statements import Sketches
from torsioncli.reports.assignment.wording import unit_label, wording
from torsioncli.sections.profile_name import spellings
from torsioncli.sections.profiles import names_of
from torsioncli.terminal.console import one_line

_FIGURE = "sketch.svg"
_LONGEST_TITLE = 200  # Moodle's names hold 255 characters
_FINEST_POINT = 100  # points are weighed to a hundredth
_DIGITS_OF_AN_ANSWER = 9


def write_moodle(
    file: IO[bytes],
    assignment: Assignment,
    sketches: Sketches,
    rule: Rule,
    progress: Callable[[Sequence[DrawnData]], Iterable[DrawnData]],
) -> None:
    def write(question: Element) -> None:
        indent(question, level=1)
        file.write(f"  {tostring(question, encoding='unicode')}\n".encode(errors="replace"))

    problem, variants = assignment.problem, assignment.variants
    title = one_line(problem.title or PurePath(problem.document.name).stem)[:_LONGEST_TITLE]
    file.write(b"<?xml version='1.0' encoding='UTF-8'?>\n<quiz>\n")
    category = Element("question", type="category")
    _with_text(category, "category", "$course$/top/" + _spaced(title).replace("/", "//"))
    write(category)
    for number, variant in enumerate(progress(variants), 1):
        question = Element("question", type="cloze")
        _with_text(question, "name", f"{_spaced(title)} {number:0{len(str(len(variants)))}}")
        text = _with_text(question, "questiontext", _question(assignment, variant, rule))
        text.set("format", "html")
        figure = SubElement(text, "file", name=_FIGURE, path="/", encoding="base64")
        figure.text = base64.b64encode(sketches.of(variant)).decode()
        write(question)
    file.write(b"</quiz>\n")


def _with_text(parent: Element, tag: str, text: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "text").text = text
    return element


def _spaced(text: str) -> str:
    """Put a space after each <. Moodle takes any other for a tag, and cuts the text from there."""
    return re.sub(r"<\s*", "< ", text.replace("<=", "≤"))


def _plain(text: str) -> str:
    """Escape a text as HTML in which nothing is markup, nor opens an embedded answer."""
    return html.escape(_spaced(text), quote=False).replace("{", "&#123;").replace("}", "&#125;")


def _weights(questions: Sequence[AssignedQuestion]) -> list[int]:
    """Return the points, or whole numbers in their proportion: Cloze takes no others."""
    points = [
        Fraction(max(1, round(asked.points * _FINEST_POINT)), _FINEST_POINT) for asked in questions
    ]
    scale = math.lcm(*(point.denominator for point in points))
    return [int(point * scale) for point in points]


def _accepted_number(value: float, tolerance: float, needs_sign: bool) -> str:
    margin, digits = f"{abs(value) * tolerance:.6g}", _DIGITS_OF_AN_ANSWER
    other_sign = f"~%100%{-value:.{digits}g}:{margin}" if value and not needs_sign else ""
    return f"NUMERICAL:={value:.{digits}g}:{margin}{other_sign}"


def _accepted_name(answer: Quantity, variant: DrawnData) -> str:
    """List every right profile in every spelling: Moodle compares the letters, in any case."""
    name = answer.kind.names[int(answer.value)]
    right = variant.as_light if name in variant.as_light[:1] else [name]
    typed = (text for profile in right for known in names_of(profile) for text in spellings(known))
    return "SHORTANSWER:" + "~".join(f"={text}" for text in dict.fromkeys([name, *typed]))


def _what_to_type(answers: Sequence[Quantity], signed: Sequence[int], tolerance: float) -> str:
    """Say how to type an answer. Moodle ignores units, and allows for no rounding.

    Only a point is decimal in every language.
    """
    sentences = []
    if not all(answer.kind.names for answer in answers):
        # Rounding to n digits moves a number by up to 5·10⁻ⁿ of itself: half the tolerance at most.
        digits = math.ceil(1 - math.log10(tolerance) - 1e-9) if tolerance else math.inf
        message = tr(
            "Type each number alone, in the unit beside its box, with at least {digits} significant"
            " digits. Use a decimal point, not a comma, and do not group thousands.",
            digits=max(3, min(digits, _DIGITS_OF_AN_ANSWER)),
        )
        sentences.append(message)
    if signed:
        sentences.append(
            tr("Answers whose sign counts: {numbers}.", numbers=listed(map(str, signed)))
        )
    if any(answer.kind.names for answer in answers):
        sentences.append(tr("Type a profile's name alone: its letters, and then its size."))
    return " ".join(sentences)


def _question(assignment: Assignment, variant: DrawnData, rule: Rule) -> str:
    words, questions = wording(assignment, variant), assignment.questions
    parts = [f"<p>{_plain(text)}</p>" for text in (*words.paragraphs, words.data) if text]
    figure = (
        f'src="resolved.PLUGINFILEresolved./{_FIGURE}" alt="{tr("Sketch")}" style="max-width: 100%"'
    )
    items, signed = [], []
    for number, (ask, asked, answer, weight) in enumerate(
        zip(words.asks, questions, variant.answers, _weights(questions), strict=True), 1
    ):
        if answer.kind.names:
            accepted = _accepted_name(answer, variant)
        else:
            query = assignment.base.values.parse(asked.query)
            if needs_sign := rule.strict_signs or assignment.base.queries.sign_matters(query):
                signed.append(number)
            value = answer.value / asked.unit.factor + 0.0
            accepted = _accepted_number(value, rule.tolerance, needs_sign)
        items.append(f"<li>{_plain(ask)} {{{weight}:{accepted}}} {_plain(unit_label(asked))}</li>")
    advice = _plain(_what_to_type(variant.answers, signed, rule.tolerance))
    parts += [f"<p><img {figure}></p>", f"<p><em>{advice}</em></p>"]
    return "\n".join([*parts, "<ol>", *items, "</ol>"])
