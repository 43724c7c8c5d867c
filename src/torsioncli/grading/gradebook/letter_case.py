"""A heading in the wrong letter case, respelled with the problem's own names."""

import re
from collections.abc import Collection, Sequence

from torsioncli.problem.statement import Statement
from torsioncli.results.registry import queries_of

# A word after a number may be a unit, and one before a bracket is a query.
_NAME = re.compile(r"(?<!\w)(?<![0-9] )[^\W\d]\w*+(?! ?\()")
_CALL_BEFORE = re.compile(r"(\w+) ?\([^()]*$")


def _only_match(word: str, names: Collection[str]) -> str | None:
    if word in names:
        return word
    alike = [name for name in names if name.casefold() == word.casefold()]
    return alike[0] if len(alike) == 1 else None


class Respeller:
    def __init__(self, statements: Sequence[Statement]) -> None:
        self.givens = {name for statement in statements for name in statement.keys.given}
        self.queries = queries_of(statements[0].topic)
        self.points, self.parts = set[str](), set[str]()
        for keys in (statement.keys for statement in statements):
            self.points.update(keys.point_names())
            self.parts.update(keys.materials, keys.part_names())

    def respelled(self, heading: str) -> str:
        """Respell each word that is no name as it stands, if just one name differs only in case."""
        return _NAME.sub(self._name, heading)

    def _name(self, match: re.Match[str]) -> str:
        word, call = match[0], _CALL_BEFORE.search(match.string, 0, match.start())
        if call is None:
            return _only_match(word, self.givens) or word
        # A reaction is at a point, even if a length has the same letter.
        if (name := self.queries.known(call[1])) and self.queries.takes_a_point(name):
            return _only_match(word, self.points) or word
        if word in self.givens:
            return word
        part = _only_match(word, self.points | self.parts) or self._two_points(word)
        return part or _only_match(word, self.givens) or word

    def _two_points(self, word: str) -> str | None:
        for cut in range(1, len(word)):
            first, second = (_only_match(half, self.points) for half in (word[:cut], word[cut:]))
            if first and second:
                return first + second
        return None
