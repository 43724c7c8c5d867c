"""The keys of a member, as typed. Values stay text here; `resolving` gives them their meaning."""

import re
from collections.abc import Callable
from string import ascii_uppercase
from typing import Any, Self, TypeVar

from torsioncli.columns.keys import BucklingEntry, buckling_key
from torsioncli.messages import KeyPath, Refusal, tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.keys import CaseKeys, temperature_change_key
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.size_limits import (
    MOST_SEGMENTS_AND_LOADS,
    SEGMENTS_AND_LOADS,
    too_many_items,
)
from torsioncli.problem.reading.spellings import as_typed, standard
from torsioncli.problem.section_keys import SectionKeys
from torsioncli.problem.statement import Statement
from torsioncli.quantities.keys import Either, OnUse, Text, Texts, described, key_spellings
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.member.entry_keys import (
    BoltCircleKeys,
    CarriesKeys,
    ConcentrationKeys,
    CoupleKeys,
    CouplingKeys,
    Direction,
    ForceKeys,
    GearKeys,
    RodKeys,
    SegmentKeys,
    ShaftKeyKeys,
    SupportKeys,
    SupportType,
    TorqueKeys,
    segment_ends,
)
from torsioncli.topics.member.pin_keys import PinKeys

_RESTRAINTS = ("supports", "gears", "couplings", "rods")
_MOST_RESTRAINTS = 1_000
_AIMS = ("direction", "angle")


class SectionAlone(SegmentKeys):
    """What holds a section in a file that has no member. No output shows it as a segment."""


class MemberKeys(CaseKeys):
    """Keys that replace those of the problem; given and answers merge."""

    sections: dict[str, SectionKeys] = described(
        "Sections by name; a lone one is the default.", default_factory=dict
    )
    segments: list[SegmentKeys] = described("The lengths of shaft or beam.", default_factory=list)
    supports: dict[str, Either[SupportType, OnUse[SupportKeys]]] = described(
        "Supports by point.", default_factory=dict
    )
    torques: list[TorqueKeys] = described(
        "Torques at places, powers and distributed torques.", default_factory=list
    )
    speed: Either[Text, dict[str, Text]] | None = described(
        "Speed of the first shaft, or by point."
    )
    gears: list[OnUse[GearKeys]] = described("Gear pairs and belts.", default_factory=list)
    couplings: list[OnUse[CouplingKeys]] = described(
        "Couplings between shafts.", default_factory=list
    )
    bolts: list[OnUse[BoltCircleKeys]] = described(
        "Bolt circles of flange couplings.", default_factory=list
    )
    keys: list[OnUse[ShaftKeyKeys]] = described(
        "Keys between the shaft and its hubs.", default_factory=list
    )
    pins: list[OnUse[PinKeys]] = described(
        "Pins, for their shear and bearing stresses.", default_factory=list
    )
    stress_concentrations: dict[str, Either[Text, OnUse[ConcentrationKeys]]] = described(
        "K by point; a number alone is for torsion.", default_factory=dict
    )
    forces: list[OnUse[ForceKeys]] = described(
        "Point forces and distributed loads.", default_factory=list
    )
    moments: list[OnUse[CoupleKeys]] = described("Bending couples.", default_factory=list)
    rods: list[OnUse[RodKeys]] = described(
        "Rods that the member hangs or rests on.", default_factory=list
    )
    temperature_change: Text | None = temperature_change_key()
    self_weight: Direction | None = described("Which way the member's own weight acts.")
    carries: OnUse[CarriesKeys] | None = described(
        "The internal forces, in place of supports and loads."
    )
    hinges: Texts = described("Points that carry no bending moment.", default_factory=list)
    buckling: BucklingEntry = buckling_key()

    @classmethod
    def check_sizes(cls, typed: dict[str, Any]) -> None:
        def count(names: tuple[str, ...]) -> int:
            return sum(len(typed[key]) for key in names if isinstance(typed.get(key), dict | list))

        if count(SEGMENTS_AND_LOADS) > MOST_SEGMENTS_AND_LOADS:
            raise too_many_items()
        if count(_RESTRAINTS) > _MOST_RESTRAINTS:
            message = tr("A problem may have at most 1,000 supports, gears and couplings together.")
            raise Refusal(message, (next(key for key in _RESTRAINTS if key in typed),))

    @classmethod
    def outgrown_by(cls, typed: dict[str, Any]) -> str | None:
        """Tell a frame by its named `points`, or by a segment or bar that is given a direction."""
        usual, of_a_segment = key_spellings(cls)[1], key_spellings(SegmentKeys)[1]
        for key, value in typed.items():
            if key in usual and key != "segments":
                continue
            if key not in usual and _has_names(value) and standard(key, ("points",)) == "points":
                return "frame"
            if isinstance(value, list) and (key == "segments" or _lists_members(key)):
                words = {word for entry in value if isinstance(entry, dict) for word in entry}
                if any(standard(word, _AIMS) in _AIMS for word in words - of_a_segment):
                    return "frame"
        return None

    def completed(self, document: Document, full_path: Callable[[KeyPath], KeyPath]) -> Self:
        """Add the one segment, AB, that `carries` may leave unwritten, and read each `giro`."""
        keys = self
        if self.carries is not None and not self.segments:
            keys = self.model_copy(update={"segments": [SegmentKeys()]})
        elif not self.segments and self._has_only_properties():
            taken = {*self.materials, *ascii_uppercase}  # a material, or a point
            parts = [
                SectionAlone(section=name, name=None if name in taken else name)
                for name in self.sections
            ]
            keys = self.model_copy(update={"segments": parts or [SectionAlone()]})
        if document.spanish_keys:
            keys = _with_slopes(keys, document.data, full_path)
        return keys

    def _has_only_properties(self) -> bool:
        others = MemberKeys.model_fields.keys() - CaseKeys.model_fields.keys() - {"sections"}
        return bool(self.materials or self.sections) and not any(getattr(self, k) for k in others)

    @property
    def gives_only_properties(self) -> bool:
        """Tell whether the file has materials or sections, and no member."""
        return bool(self.segments) and type(self.segments[0]) is SectionAlone

    @property
    def checks_buckling(self) -> bool:
        entries = (entry.buckling for parts in (self.segments, self.rods) for entry in parts)
        return bool(self.buckling) or any(entries)

    def point_names(self) -> list[str]:
        return [point for ends in segment_ends(self.segments) for point in ends]

    def part_names(self) -> list[str]:
        return [segment.name for segment in self.segments if segment.name]

    def section_names(self) -> list[str]:
        return list(self.sections)

    def with_profile(self, name: str) -> Self:
        given = {"section": ChosenProfile(name)}
        is_open = [
            not segment.rigid and isinstance(segment.section, ChosenProfile | None)
            for segment in self.segments
        ]
        if self.segments and not any(is_open):
            message = tr(
                "'choose' gives a profile to the segments with no 'section', and all have one."
            )
            raise Refusal(message, ("design", "choose"))
        segments = [
            segment.model_copy(update=given) if takes_it else segment
            for segment, takes_it in zip(self.segments, is_open, strict=True)
        ]
        return self.model_copy(update={"segments": segments})


def _has_names(points: Any) -> bool:
    """Tell whether points have names, as a mapping or as a list of them. A polygon's have none."""
    entries = points if isinstance(points, list) else [points]
    return any(isinstance(entry, dict) and entry for entry in entries)


def _lists_members(key: str) -> bool:
    lists = ("segments", "bars")
    return bare(key) in ("barras", "members") or standard(key, lists) in lists


def member_keys(statement: Statement) -> MemberKeys:
    """Return the keys of a case whose topic is the member."""
    assert isinstance(statement.keys, MemberKeys)
    return statement.keys


# The `giro` of a support is a twist on a shaft, and a slope on a beam.
_Keys = TypeVar("_Keys", bound=MemberKeys)
_ZERO = re.compile(r"[-+]?0+([.,]0*)? *[^\W\d]*")
_OF_A_BEAM = ("settlement", "slope", "stiffness", "rotational_stiffness")


def _with_slopes(keys: _Keys, data: Any, full_path: Callable[[KeyPath], KeyPath]) -> _Keys:
    """Read each `giro` as a slope, where anything bends and nothing else twists."""
    slopes, is_twisted = {}, _is_twisted(keys)
    for point, support in keys.supports.items():
        if not isinstance(support, SupportKeys) or not support.twist:
            continue
        typed = as_typed(data, full_path(("supports", point, "twist")))[0][-1]
        if bare(str(typed)) == "giro" and not support.slope:
            entry = {key: getattr(support, key) for key in support.model_fields_set}
            entry["slope"] = entry.pop("twist")
            slopes[point] = SupportKeys.model_construct(**entry)
        else:
            is_twisted = is_twisted or not _ZERO.fullmatch(support.twist)
    if not slopes or is_twisted or not (_is_bent(keys) or _is_only_a_beam(keys)):
        return keys
    return keys.model_copy(update={"supports": keys.supports | slopes})


def _is_twisted(keys: MemberKeys) -> bool:
    return bool(keys.torques or keys.gears or keys.couplings) or any(map(_twists, keys.forces))


def _twists(force: ForceKeys) -> bool:
    """Tell whether its line passes beside the axis."""
    way = force.direction or "".join(force.along or "y")
    if force.offset is None or way in ("left", "right", "x"):
        return False
    y, z = force.offset.y, force.offset.z
    arms = [z] if way in ("up", "down", "y") else [y] if way in ("front", "back", "z") else [y, z]
    return any(arm and not _ZERO.fullmatch(arm) for arm in arms)


def _is_bent(keys: MemberKeys) -> bool:
    return bool(
        keys.forces
        or keys.moments
        or keys.hinges
        or keys.rods
        or keys.self_weight not in (None, "left", "right")
        or any(
            getattr(support, key, None) for support in keys.supports.values() for key in _OF_A_BEAM
        )
    )


def _is_only_a_beam(keys: MemberKeys) -> bool:
    """Tell whether a lone `giro` can only bend: no twist is resisted, or none can be found."""
    supports = keys.supports.values()
    types = [getattr(support, "type", support) for support in supports]
    holding = sum(
        kind in ("fixed", "fork", None) or bool(getattr(support, "torsional_stiffness", None))
        for kind, support in zip(types, supports, strict=True)
    )
    if holding == 1 and {"pin", "roller"} & {*types}:
        return True
    entries: list[object] = [*keys.materials.values(), *keys.sections.values()]
    entries += [segment.section for segment in keys.segments]

    def gives(*names: str) -> bool:
        return any(getattr(entry, name, None) for entry in entries for name in names)

    return gives("E", "EI") and not gives("G", "nu", "GJ")
