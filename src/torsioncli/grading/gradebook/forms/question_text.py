"""The text of a question in Moodle's export: whether it is this problem's, and its data."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cache

from torsioncli.grading.gradebook.forms.exports import plain_words
from torsioncli.problem.statement import PLACEHOLDER, Statement

ALIKE = 0.6  # the share of the problem's words from which a text is taken for it

_DATA = re.compile(r"\b(?:Data|Datos): ((?:\w+ = [^;=]+; )*\w+ = [^;=]+?)\.(?![0-9])")
_VALUE = r"([-−]?[0-9][0-9.,]*(?:e[-+]?[0-9]+)?(?: ?[^\s0-9.,;:]\S*?)?)"
_TAG = re.compile(r"<(?!\s)")  # Moodle 4 takes it for HTML, and drops all that follows
_IN_A_NUMBER = re.compile(r"(?<=[0-9])[.,](?=[0-9])")
_CONTEXT = 24  # characters on either side of a value
_MOST_WORDS = 600


def data_line(text: str) -> dict[str, str]:
    """Read the line that `assign` writes after the statement: 'Data: T = 4 kN·m; d = 60 mm.'"""
    lines = _DATA.findall(" ".join(text.split()))
    return dict(pair.split(" = ") for line in lines for pair in line.split("; "))


def _words(text: str) -> list[str]:
    return plain_words(_IN_A_NUMBER.sub("d", text)).split()[:_MOST_WORDS]


class ProblemText:
    """The problem's statement and questions, to compare with what a student was shown."""

    def __init__(self, statement: Statement, asks: Sequence[str]) -> None:
        keys = statement.keys
        self.varied = list(keys.vary)
        self.statement = " ".join((keys.statement or "").split())

        def fixed(found: re.Match[str]) -> str:
            return "" if found[1] in keys.vary else keys.given.get(found[1], "")

        whole = PLACEHOLDER.sub(fixed, " ".join([self.statement, *self.varied, *asks]))
        self._whole, self._cut = _words(whole), _words(_TAG.split(whole)[0])
        self.likeness = cache(self._likeness)

    def _likeness(self, text: str) -> tuple[float, int]:
        """Return the share of the problem's words that the text has, and minus its other words."""
        words = _words(text)

        def likeness(model: list[str]) -> tuple[float, int]:
            blocks = SequenceMatcher(None, model, words, autojunk=False).get_matching_blocks()
            shared = sum(block.size for block in blocks)
            return shared / max(len(model), 1), shared - len(words)

        is_cut = self._cut != self._whole and not data_line(text)
        return max(map(likeness, [self._whole, self._cut] if is_cut else [self._whole]))

    def is_unlike(self, text: str) -> bool:
        """Tell whether the text has its own data, few of the statement's words, and other words."""
        others = set(_words(_DATA.split(" ".join(text.split()))[0])) - set(self._whole)
        is_other = bool(self.statement and data_line(text)) and any(map(str.isalpha, others))
        return is_other and self.likeness(text)[0] < ALIKE

    def data_in(self, text: str) -> dict[str, str]:
        """Read the line of data or, where it was cut off, the statement if it has them all."""
        if stated := data_line(text):
            return stated
        text, found = " ".join(text.split()), dict[str, set[str]]()
        pieces = PLACEHOLDER.split(_TAG.split(self.statement)[0])
        for before, name, after in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
            if name in self.varied:
                start = re.escape(before[-_CONTEXT:]) or "^"
                end = re.escape(after[:_CONTEXT].rstrip()) or r"(?![^ ])"
                found.setdefault(name, set()).update(re.findall(start + _VALUE + end, text))
        if any(len(found.get(name, ())) != 1 for name in self.varied):
            return {}
        return {name: values.pop() for name, values in found.items()}
