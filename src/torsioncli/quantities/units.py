"""Units: their spellings and sizes. pint works out all but the common ones from `units.txt`."""

import math
import re
import sys
import threading
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from torsioncli.messages import Refusal, tr
from torsioncli.quantities.common_units import COMMON, Measure
from torsioncli.quantities.spelling import two_spellings

# The powers of force, length and time, and then that of temperature unless it is 0.
Dimension: TypeAlias = tuple[float, ...]
Atoms: TypeAlias = tuple[tuple[str, int], ...]  # named units with their powers

NUMBER: Dimension = (0, 0, 0)
FORCE: Dimension = (1, 0, 0)
LENGTH: Dimension = (0, 1, 0)
FREQUENCY: Dimension = (0, 0, -1)
TEMPERATURE: Dimension = (0, 0, 0, 1)

_DEFINITIONS = Path(__file__).with_name("units.txt")
_SIGNS = {
    "in": "inch",
    '"': "inch",
    "'": "ft",
    "°": "deg",
    "%": "percent",
    "‰": "permille",
    "℃": "degC",
    "℉": "degF",
}
_LABELS = {"inch": "in", "percent": "%", "degC": "°C", "degF": "°F"}
_LABELS |= {"permille": "‰", "nanometre": "nm"}
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PLAIN = str.maketrans("²³⁴⁵⁶⁷⁸⁹·µ", "23456789*u")
# A moment may be written as one word, in either order: kNm, mkg, lbft, kNxm.
_WRITTEN_TOGETHER = (
    (("N", "mN", "daN", "kN", "MN", "kg", "kgf", "kp", "t", "tf", "Mp"), ("mm", "cm", "m")),
    (("lb", "lbf", "lbs", "kip", "kips", "kipf", "k"), ("in", "ft", "pulg", "pie")),
)
_NEVER_A_MOMENT = ("mt", "mmN", "mmmN", "cmmN", "mMN", "mmMN", "cmMN")
# In another letter case, these would be a milligram, or MPa with a letter lost.
_ONE_CASE = ("Mg", "Mp")
_TONS = ("ton", "tons", "tonf", "tn")

_ONE_AT_A_TIME = threading.Lock()  # pint's registry is not safe between threads

# pint loads SciPy if it finds it, to no use here and at a cost on every run. Only the command
# hides it: a program that imports this one may need all of pint.
hides_scipy = False


class Unit(NamedTuple):
    atoms: Atoms
    factor: float  # its size in SI
    dimension: Dimension
    angle: int
    fraction: Fraction  # factor = fraction · π^pi_power, exactly
    pi_power: int

    @property
    def label(self) -> str:
        """The unit as it is printed: kN·m, N/mm², 1/m."""
        above = [_raised(name, power) for name, power in self.atoms if power > 0]
        below = [_raised(name, -power) for name, power in self.atoms if power < 0]
        return "/".join(["·".join(above) or "1", *below]) if self.atoms else ""

    @property
    def spelling(self) -> str:
        """The unit as it is typed on any keyboard: kN*m, N/mm^2."""
        plain = re.sub("[²³⁴⁵⁶⁷⁸⁹]", r"^\g<0>", self.label).translate(_PLAIN)
        return plain.replace("°", "deg").replace("ε", "strain")

    def has(self, name: str) -> bool:
        return any(atom == name for atom, _ in self.atoms)


def dimension_of(powers: Iterable[float]) -> Dimension:
    """Round powers that are nearly whole, and drop that of temperature if it is zero."""
    rounded = tuple(round(p) if abs(p - round(p)) < 1e-6 else round(p, 9) for p in powers)
    return rounded if any(rounded[3:]) else rounded[:3]


def _raised(name: str, power: int) -> str:
    return _LABELS.get(name, name) + ("" if power == 1 else str(power).translate(SUPERSCRIPTS))


@cache
def _registry() -> Any:
    hidden = ["scipy"] if hides_scipy and "scipy" not in sys.modules else []
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import pint
    finally:
        for name in hidden:
            del sys.modules[name]
    return pint.UnitRegistry(None, non_int_type=Fraction)


@cache
def _definitions() -> dict[str, list[str]]:
    lines = _DEFINITIONS.read_text(encoding="utf-8").splitlines()
    rows = [line.split(" = ") for line in lines if line and not line.startswith("#")]
    return {row[0]: row for row in rows}


@cache
def _define(name: str) -> None:
    """Give pint one unit and those it rests on: a problem uses few of them."""
    _, value, *_ = _definitions()[name]
    for word in value.split():
        if word in _definitions():
            _define(word)
    _registry().define(f"{name} = {value}")


@cache
def measured_by_pint(name: str) -> Measure:
    with _ONE_AT_A_TIME:
        _define(name)
        factor, base = _registry().get_root_units(name)
        powers = base.dimensionality
    order = ("[force]", "[length]", "[time]", "[temperature]", "[angle]", "[pi]")
    return Fraction(factor), tuple(int(powers.get(key, 0)) for key in order)


@cache
def unit_of(atoms: Atoms) -> Unit:
    fraction, powers = Fraction(1), [0] * 6
    for name, power in atoms:
        size, atom_powers = COMMON.get(name) or measured_by_pint(name)
        fraction *= size**power
        powers = [total + power * part for total, part in zip(powers, atom_powers, strict=True)]
    *base, angle, pi = powers
    return Unit(atoms, float(fraction) * math.pi**pi, dimension_of(base), angle, fraction, pi)


@cache
def exact_spellings() -> dict[str, str]:
    """Map each spelling of a unit, in its exact letter case, to the unit's name."""
    rows = _definitions().values()
    spellings = {word: row[0] for row in rows for word in (row[0], *row[3:])}
    del spellings["times_pi"]
    return spellings | _SIGNS


@cache
def _words() -> tuple[dict[str, tuple[str, ...]], dict[str, list[str]]]:
    exact = exact_spellings()
    words: dict[str, tuple[str, ...]] = {}
    for forces, lengths in _WRITTEN_TOGETHER:
        for force in forces:
            for length in lengths:
                words[length + force] = (exact[length], exact[force])
    for word in _NEVER_A_MOMENT:
        del words[word]
    for forces, lengths in _WRITTEN_TOGETHER:
        words |= {f + length: (exact[f], exact[length]) for f in forces for length in lengths}
        for force, length in product(forces, lengths):
            words[f"{force}x{length}"] = (exact[force], exact[length])
            words[f"{length}x{force}"] = (exact[length], exact[force])
    words |= {word: (name,) for word, name in exact.items()}
    folded: dict[str, list[str]] = {}
    for word, names in words.items():
        alike = folded.setdefault(word.casefold(), [])
        if not word.startswith(_ONE_CASE) and all(words[other] != names for other in alike):
            alike.append(word)
    return words, folded


def read_word(word: str) -> tuple[str, ...] | None:
    """Return the units that a word names, in any letter case that leaves no doubt."""
    if word in exact_spellings():
        return (exact_spellings()[word],)
    words, folded = _words()
    if word in words:
        return words[word]
    if word.casefold() in _TONS:
        raise Refusal(
            tr(
                "'{word}' is ambiguous: a metric ton is 1000 kgf, a short ton 2000 lb and a long"
                " ton 2240 lb. Write 't' for the metric one, or give the value in kip or lb.",
                word=word,
            ),
            culprit=word,
        )
    alike = folded.get(word.casefold(), [])
    if len(alike) > 1:
        raise two_spellings(word, alike[0], alike[1])
    return words[alike[0]] if alike else None


def is_moment(one: str, other: str) -> bool:
    """Return whether two words are a force and a length, in either order."""
    return f"{one}x{other}".casefold() in _words()[1]


def unit(text: str) -> Unit:
    """Return a unit from a plain spelling in the program's own tables, such as 'kN/cm^2'."""
    atoms = []
    for index, part in enumerate(text.split("/")):
        for factor in part.split("*"):
            name, _, power = factor.partition("^")
            if name not in ("", "1"):
                atoms.append((exact_spellings()[name], int(power or 1) * (-1 if index else 1)))
    return unit_of(tuple(atoms))
