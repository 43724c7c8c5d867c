"""The keys under `buckling`, in plain SI."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from torsioncli.columns.keys import BucklingKeys, Curve, Method, Plane
from torsioncli.messages import KeyPath, listed, marked, tr
from torsioncli.messages.catalogue import current_language
from torsioncli.messages.suggestions import bare
from torsioncli.messages.synonyms import accepted, in_spanish
from torsioncli.problem.materials import read_factor
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds

PLANES: tuple[Plane, ...] = ("xy", "xz")
END_WORDS = {
    "fixed": marked("fixed end"),
    "pinned": marked("pinned end"),
    "guided": marked("guided end"),
    "free": marked("free end"),
}
K_OF_ENDS = {
    ("pinned", "pinned"): 1.0,
    ("fixed", "free"): 2.0,
    ("fixed", "pinned"): 0.7,
    ("fixed", "fixed"): 0.5,
    ("fixed", "guided"): 1.0,
    ("pinned", "guided"): 2.0,
}
TAN_ROOT = 4.493409457909064  # of tan u = u: a fixed-pinned column has K = π/u, or about 0.7


class EffectiveLength(NamedTuple):
    """A K, with the ends that it comes from if those are known; or the length itself."""

    K: float | None = None
    ends: tuple[str, str] | None = None
    length: float | None = None
    is_of_file: bool = False  # it was not typed in one segment, bar or rod

    def of(self, length: float) -> float:
        """Return the effective length of a strut that is so long."""
        if self.length is not None:
            return self.length
        assert self.K is not None
        return self.K * length


PINNED_ENDS = EffectiveLength(1.0, ("pinned", "pinned"))


class Settings(NamedTuple):
    """One entry of `buckling`, with None for each key that it leaves out."""

    xy: EffectiveLength | None = None
    xz: EffectiveLength | None = None
    plane: Plane | None = None
    method: Method | None = None
    rankine_constant: float | None = None
    curve: Curve | None = None
    curve_xz: Curve | None = None
    safety_factor: float | None = None

    def over(self, general: "Settings") -> "Settings":
        """Fill in what it leaves out from the settings of the file."""
        pairs = zip(self, general, strict=True)
        return Settings._make(default if value is None else value for value, default in pairs)

    def effective_length(self, plane: Plane) -> EffectiveLength | None:
        return self.xy if plane == "xy" else self.xz or self.xy

    @property
    def planes(self) -> tuple[Plane, ...]:
        return PLANES if self.plane is None else (self.plane,)


def read_settings(entry: BucklingKeys | bool | None, values: Values, path: KeyPath) -> Settings:
    if not isinstance(entry, BucklingKeys):
        return Settings()
    constant = factor = None
    if entry.rankine_constant is not None:
        where = (*path, "rankine_constant")
        constant = values.positive(entry.rankine_constant, kinds.NUMBER, where)
        if constant >= 1:
            message = tr("Rankine's constant is a small number, such as 1/7500. Is it inverted?")
            values.warn(message, where, entry.rankine_constant)
    if entry.safety_factor is not None:
        factor = read_factor(entry.safety_factor, values, (*path, "safety_factor"))
    xy, xz = (_effective_length(entry, suffix, values, path) for suffix in ("", "_xz"))
    return Settings(
        xy, xz, entry.plane, entry.method, constant, entry.curve, entry.curve_xz, factor
    )


def _effective_length(
    entry: BucklingKeys, suffix: str, values: Values, path: KeyPath
) -> EffectiveLength | None:
    names = [name + suffix for name in ("ends", "K", "length")]
    typed = [name for name in names if getattr(entry, name) is not None]
    if not typed:
        return None
    key, is_of_file = typed[-1], len(path) == 1
    text, where = getattr(entry, key), (*path, key)
    if len(typed) > 1:
        values.refuse(tr("Give '{one}' or '{other}', not both.", one=typed[0], other=key), where)
    if key.startswith("length"):
        return EffectiveLength(None, None, values.positive(text, kinds.LENGTH, where), is_of_file)
    if key.startswith("K"):
        return EffectiveLength(values.positive(text, kinds.NUMBER, where), None, None, is_of_file)
    ends = ends_named(text)
    if ends is None:
        is_spanish = current_language() == "es"
        words = {end: in_spanish(end, is_keyword=True) if is_spanish else end for end in END_WORDS}
        names = [f"{words[first]}-{words[second]}" for first, second in K_OF_ENDS]
        message = tr(
            "'{text}' is no pair of ends that holds a column. Write {names}, or give 'K'.",
            text=text,
            names=listed(names, either=True),
        )
        return EffectiveLength(values.refuse(message, where, text))
    return EffectiveLength(K_OF_ENDS[ends], ends, None, is_of_file)


def ends_named(text: str) -> tuple[str, str] | None:
    """Read a pair of ends in either order and either language, as a key of `K_OF_ENDS`."""
    words = [bare(word) for word in re.split(r"[-–_/, ]+", text.strip())]
    words = [word for word in words if word not in ("and", "y")]
    if len(words) == 1 and words[0].startswith("bi"):  # biarticulada, biempotrada
        words = [words[0].removeprefix("bi")] * 2
    meant = tuple(word if word in END_WORDS else accepted(word, END_WORDS) for word in words)
    return next((ends for ends in K_OF_ENDS if meant in (ends, ends[::-1])), None)


def idle_keys(entry: BucklingKeys, applied: Iterable[Settings]) -> dict[str, str]:
    """Map each key that none of the `applied` settings uses to a message, with {key} in it."""
    methods, planes = set[Method | None](), set[Plane]()
    for settings in applied:
        methods.add(settings.method)
        planes.update(settings.planes)
    idle: dict[str, str] = {}
    if "eurocode" not in methods:
        message = marked("'{key}' affects nothing without 'method: eurocode'.")
        idle |= dict.fromkeys(("curve", "curve_xz"), message)
    if "rankine" not in methods:
        idle["rankine_constant"] = marked("'{key}' affects nothing without 'method: rankine'.")
    if "xz" not in planes:
        message = marked("'{key}' affects nothing: with 'plane: xy', the xz plane cannot buckle.")
        idle |= dict.fromkeys(("ends_xz", "K_xz", "length_xz", "curve_xz"), message)
    return {key: message for key, message in idle.items() if getattr(entry, key) is not None}
