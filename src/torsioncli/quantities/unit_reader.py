"""The unit that follows a number, told apart from the givens that may share its letters."""

import re
from collections.abc import Container

from torsioncli.messages import Refusal, tr
from torsioncli.messages.suggestions import bare, nearest, suggestion
from torsioncli.quantities.functions import function_hint
from torsioncli.quantities.units import (
    FORCE,
    FREQUENCY,
    LENGTH,
    TEMPERATURE,
    Atoms,
    Unit,
    exact_spellings,
    read_word,
    unit_of,
)

NAME = re.compile(r"[^\W\d]\w*")
_WORD = re.compile(rf"{NAME.pattern}|[\"'°%‰℃℉]")
_POWER = re.compile(r" ?\^ ?(?:\( ?([-+]?[0-9]) ?\)|([-+]?[0-9])(?![0-9]|[.,][0-9]))|(-[12])$")
_ABBREVIATION_POINT = re.compile(r"\.(?![^\W\d])([234](?![0-9]))?")
_JOINT = re.compile(r" ?[*/.-] ?| [xX] | ")
_RECIPROCAL = re.compile(r"(?: 1)? ?/ ?")
_SQUARE_BRACKETS = re.compile(r" ?\[ ?([^][]+?) ?\]")
_NUMBER_AND_NAME = re.compile(rf"[0-9] ?({NAME.pattern})[*/]$")
_MOST_ATOMS = 8
_SHORTEST_NAME = 5  # of a unit that is spelled out
# A given with a spelling of one of these wins over it, whatever the spacing.
_GIVE_WAY = {"km", "hr", "kph", "mph", "kelvin", "degC", "degF", "ppm", "gf", "pcf", "pci"}
_GIVE_WAY |= {"Mg", "Mp", "MJ", "µJ", "µN", "hPa", "TPa", "mbar", "kbar", "atm", "mmHg", "ksc"}
_GIVE_WAY |= {"pli", "kli", "kcf", "thou", "gon", "kHz", "lbm", "bars", "kilo", "kilos", "L"}


def read_unit(text: str, position: int, givens: Container[str]) -> tuple[Unit, int] | None:
    """Read the unit at `position`, just after a number. Return it, and where it ends."""
    if brackets := _SQUARE_BRACKETS.match(text, position):
        inside = read_unit(f" {brackets[1]}", 0, ())
        return (inside[0], brackets.end()) if inside and inside[1] > len(brackets[1]) else None
    spaced = text.startswith(" ", position)
    if reciprocal := _RECIPROCAL.match(text, position):
        first = _atom(text, reciprocal.end(), givens, beats_given=reciprocal[0].startswith(" 1"))
        found = first and (_inverse(first[0]), first[1])
    else:
        found = _atom(text, position + spaced, givens, beats_given=spaced)
    if not found:
        return None
    atoms, end = _continued(text, *found, givens)
    if atoms == (("min", -1),):
        atoms = (("rpm", 1),)
    if len(atoms) == 3 and unit_of(atoms).dimension == TEMPERATURE == unit_of(atoms[2:]).dimension:
        atoms = atoms[:2] + _inverse(atoms[2:])  # tables write µm/m·°C for µm/(m·°C)
    unit = unit_of(atoms)
    if unit.dimension == FREQUENCY and not unit.angle:
        typed = text[position:end].strip()
        message = tr(
            "A speed in '{unit}' is ambiguous: write 'Hz' for turns a second, or 'rad/s'.",
            unit=typed,
        )
        raise Refusal(message, culprit=typed)
    return unit, end


def _continued(text: str, atoms: Atoms, end: int, givens: Container[str]) -> tuple[Atoms, int]:
    while len(atoms) < _MOST_ATOMS and (joint := _JOINT.match(text, end)):
        sign = joint[0].strip().lower()
        tight = joint[0] == sign or sign in ("", "x")
        if sign in ("*", "/") and text.startswith("(", joint.end()):
            more = _bracketed(text, joint.end() + 1, givens)
        else:
            after_force = unit_of(atoms[-1:]).dimension == FORCE
            beats_given = tight and (sign != "-" or after_force)
            more = _atom(text, joint.end(), givens, beats_given=beats_given)
        if more is None or (sign in ("-", "x") and not _is_moment(atoms, more[0], tight)):
            break
        atoms, end = atoms + (_inverse(more[0]) if sign == "/" else more[0]), more[1]
    return atoms, end


def _bracketed(text: str, position: int, givens: Container[str]) -> tuple[Atoms, int] | None:
    close = text.find(")", position)
    if close < 0 or "(" in text[position:close]:
        return None
    first = _atom(text, position, givens, beats_given=False)
    if first is None:
        return None
    atoms, end = _continued(text, *first, givens)
    return (atoms, end + 1) if end == close else None


def _is_moment(before: Atoms, after: Atoms, tight: bool) -> bool:
    """Return whether a hyphen or an x joins a force and a length, as in lb-ft and kN x m."""
    pair = unit_of(before[-1:]).dimension, unit_of(((after[0][0], 1),)).dimension
    return pair == (FORCE, LENGTH) or (tight and pair == (LENGTH, FORCE))


def _atom(
    text: str, position: int, givens: Container[str], *, beats_given: bool
) -> tuple[Atoms, int] | None:
    match = _WORD.match(text, position)
    if match is None or text.startswith("(", match.end()):
        return None
    word, end, power = match[0], match.end(), 1
    if word in givens and not (beats_given and _may_beat_a_given(word)):
        return None
    if word[-1] in "234":
        word, power = word[:-1], int(word[-1])
    names = read_word(word)
    if names is None:
        return None
    if point := _ABBREVIATION_POINT.match(text, end):
        end, power = point.end(), int(point[1] or power)
    if power == 1 and (raised := _POWER.match(text, end)):
        end, power = raised.end(), int(raised[1] or raised[2] or raised[3])
    return (*((name, 1) for name in names[:-1]), (names[-1], power)), end


def _may_beat_a_given(word: str) -> bool:
    name = exact_spellings().get(word)
    return name is not None and name not in _GIVE_WAY and word not in _GIVE_WAY


def misspelt_unit(word: str) -> str | None:
    """Return the unit that was probably meant, or None.

    One letter more or less in a symbol makes a unit of another size, so a symbol is offered only
    for its own letters, doubled or swapped.
    """
    if word in ("C", "F"):
        return "°" + word
    typed = bare(word)
    alike = [
        spelling
        for spelling in exact_spellings()
        if bare(spelling)[:1] == typed[:1]
        and (len(spelling) >= _SHORTEST_NAME or set(bare(spelling)) == set(typed))
    ]
    return nearest(word, alike)


def in_a_unit_hint(expression: str, unit: str) -> str:
    """Return a sentence to append, for a request such as `tau_max() in psi`."""
    return " " + tr(
        "To have it in that unit, write '{expression}/(1 {unit})', or use --units.",
        expression=expression,
        unit=unit,
    )


def _inverse(atoms: Atoms) -> Atoms:
    return tuple((name, -power) for name, power in atoms)


def unknown_given_hint(name: re.Match[str], givens: frozenset[str]) -> str:
    """Return a sentence to append to the message on a name, found in a text, that is no given."""
    text = name.string
    word = name[0].rstrip("234")
    is_unit = word in exact_spellings() and word not in ("L", "l")  # more often a length
    before = _NUMBER_AND_NAME.search(text, 0, name.start())
    if is_unit and before and before[1] in givens and read_word(before[1]):
        return " " + tr(
            "'{name}' before it was read as the given. For the unit, put a space before it and"
            " mind its letter case.",
            name=before[1],
        )
    if name[0] in ("in", "en") and text[: name.start()].endswith(") "):
        return in_a_unit_hint(text[: name.start() - 1], text[name.end() :].strip())
    hint = function_hint(name[0]) or suggestion(name[0], sorted(givens))
    if not hint and is_unit:
        return " " + tr("A unit can only follow a number, as in '2 {unit}'.", unit=name[0])
    return hint or " " + tr("Define it under 'given'.")
