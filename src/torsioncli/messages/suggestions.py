"""The word that was probably meant, where one is near enough to say so."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from torsioncli.messages.catalogue import tr

_MOST_CHOICES = 500
_LONGEST_WORD = 100
_DIGITS = re.compile("[0-9]")
# From these lengths, a word may be one typo away from another, and then two.
_ONE_TYPO, _TWO_TYPOS = 3, 8


@lru_cache(maxsize=1024)
def bare(word: str) -> str:
    """Return a word's letters and digits alone, in small letters and with no accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", word.casefold()) if c.isalnum())


@lru_cache(maxsize=1024)
def folded(key: str) -> str:
    """Return a key or keyword in small letters, with underscores for spaces and hyphens."""
    return "_".join(key.casefold().replace("-", " ").split())


def _edit_distance(typed: str, meant: str) -> int:
    """Count the letters that were added, dropped, changed, or swapped with the next."""
    rows = [list(range(len(meant) + 1))]
    for i, letter in enumerate(typed, 1):
        above, row = rows[-1], [i]
        for j, other in enumerate(meant, 1):
            # Another first letter makes another word: weight is no typo for height.
            change = 0 if letter == other else 2 if i == j == 1 else 1
            least = min(above[j] + 1, row[-1] + 1, above[j - 1] + change)
            if i > 1 and j > 1 and (typed[i - 2], letter) == (other, meant[j - 2]):
                least = min(least, rows[-2][j - 2] + 1)
            row.append(least)
        rows.append(row)
    return rows[-1][-1]


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """Return the choice that the word is a misspelling of, or None. Digits must match."""
    word = word[:_LONGEST_WORD]
    typed, digits = bare(word), _DIGITS.findall(word)
    longest_part = max(map(len, word.split("_")))  # sigma_min is no typo for sigma_max
    allowed = 2 if longest_part >= _TWO_TYPOS else 1 if len(typed) >= _ONE_TYPO else 0
    spelled = {choice: bare(choice) for choice in islice(choices, _MOST_CHOICES)}
    distances = {
        choice: _edit_distance(typed, letters)
        for choice, letters in spelled.items()
        if letters
        and abs(len(letters) - len(typed)) <= allowed
        and _DIGITS.findall(choice) == digits
    }
    best = min(distances, key=distances.__getitem__, default=None)
    return best if best is not None and distances[best] <= allowed else None


def did_you_mean(name: str | None) -> str:
    """Return a sentence to append to a message, or nothing."""
    return "" if name is None else " " + tr("Did you mean '{name}'?", name=name)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return a sentence to append to a message, if the word misspells one of the choices."""
    return did_you_mean(nearest(word, choices))
