"""The keys of a truss or a frame, as typed. They extend those of a member."""

from collections.abc import Callable, Collection
from typing import Annotated, Any, Self, TypeAlias

from pydantic import BeforeValidator, ConfigDict

from torsioncli.messages import KeyPath, Refusal, tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.document import Document
from torsioncli.problem.statement import Statement
from torsioncli.quantities.keys import Either, Flag, Keys, OnUse, Text, Texts, described
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.member.entry_keys import (
    CoupleKeys,
    Direction,
    ForceKeys,
    SegmentKeys,
    SupportKeys,
    SupportType,
    rod_names,
    segment_ends,
)
from torsioncli.topics.member.keys import MemberKeys

MOST_MEMBERS = 2_000
_LISTS_OF_MEMBERS = ("segments", "bars", "barras", "members")


class FrameSegmentKeys(SegmentKeys):
    """A length of shaft or beam. Without from and to, it goes on from the last."""

    direction: Direction | None = described("Which way it runs, in a frame (default: right).")
    angle: Text | None = described("Its angle in a frame, counter-clockwise from +x.")


class TwoPoints(FrameSegmentKeys):
    """A segment typed as its two points together, as AB, which is its `name` until it is split."""


def _two_points(entry: Any) -> Any:
    return TwoPoints.model_construct(name=entry) if isinstance(entry, str) else entry


Entry: TypeAlias = Annotated[
    FrameSegmentKeys, BeforeValidator(_two_points, json_schema_input_type=FrameSegmentKeys | str)
]


class FrameSupportKeys(SupportKeys):
    """A support with an imposed movement, a spring or a gap."""

    incline: Text | None = described("The angle of its surface, counter-clockwise from x.")


class HingeKeys(Keys):
    """A hinge that frees one segment of a frame."""

    at: Text | None = described("The point where it is.")
    segment: Text | None = described("The segment that it frees (default: all that meet there).")


class FrameForceKeys(ForceKeys):
    """A force; along y and positive up, unless it says otherwise."""

    projected: Flag = described(
        "True if it is per length of the segment's projection, normal to the load.", default=False
    )


class FrameCoupleKeys(CoupleKeys):
    """A bending couple, counter-clockwise positive."""

    about: Texts | None = described("In a frame: x, y, z or a vector, by the right-hand rule.")


def _add_other_names_of_bars(schema: dict[str, Any]) -> None:
    bars = {"type": ["array", "null"], "items": schema["properties"]["bars"]["items"]}
    schema["patternProperties"] = {"^(barras|members)$": bars}


class FrameKeys(MemberKeys):
    """Keys that replace those of the problem; given and answers merge."""

    model_config = ConfigDict(json_schema_extra=_add_other_names_of_bars)

    points: dict[str, Texts] = described(
        "The points of a truss or a frame: [x, y] or [x, y, z]; and unit, for bare numbers.",
        default_factory=dict,
    )
    segments: list[Entry] = described(  # type: ignore[assignment]
        "The lengths of shaft or beam.", default_factory=list
    )
    bars: list[Entry] = described(
        "The bars of a truss or a frame, pinned at both ends.", default_factory=list
    )
    supports: dict[str, Either[SupportType, OnUse[FrameSupportKeys]]] = described(  # type: ignore[assignment]
        "Supports by point.", default_factory=dict
    )
    forces: list[OnUse[FrameForceKeys]] = described(  # type: ignore[assignment]
        "Point forces and distributed loads.", default_factory=list
    )
    moments: list[OnUse[FrameCoupleKeys]] = described(  # type: ignore[assignment]
        "Bending couples.", default_factory=list
    )
    hinges: Annotated[
        list[Either[Text, OnUse[HingeKeys]]],
        BeforeValidator(
            lambda typed: [typed] if isinstance(typed, str | dict) else typed,
            json_schema_input_type=list[Text | OnUse[HingeKeys]] | str,
        ),
    ] = described(  # type: ignore[assignment]
        "Points that carry no bending moment.", default_factory=list
    )
    axial_deformation: Flag | None = described("False makes a frame's segments inextensible.")

    @classmethod
    def check_sizes(cls, typed: dict[str, Any]) -> None:
        sizes = {key: len(value) for key, value in typed.items() if isinstance(value, list | dict)}
        lists = [key for key in sizes if bare(key) in _LISTS_OF_MEMBERS]
        too_many_points = sizes.get("points", 0) > 2 * MOST_MEMBERS + 1
        if too_many_points or sum(sizes[key] for key in lists) > MOST_MEMBERS:
            message = tr("A truss or a frame may have at most 2,000 segments and bars together.")
            raise Refusal(message, ("points" if too_many_points else lists[0],))
        super().check_sizes(typed)

    def completed(self, document: Document, full_path: Callable[[KeyPath], KeyPath]) -> Self:
        """Give each entry that is typed as two points its `from` and its `to`."""
        entries = (*self.segments, *self.bars)
        named = {point for entry in entries for point in (entry.start, entry.end) if point}
        if not self.points:
            long = [entry for entry in entries if not isinstance(entry, TwoPoints)]
            named.update(point for ends in segment_ends([*long]) for point in ends)
        known = named | self.points.keys()

        def split(entry: FrameSegmentKeys) -> FrameSegmentKeys:
            pairs = splits(entry.name or "", known) if isinstance(entry, TwoPoints) else []
            if len(pairs) != 1:
                return entry
            return FrameSegmentKeys.model_validate({"from": pairs[0][0], "to": pairs[0][1]})

        lists = {key: list(map(split, getattr(self, key))) for key in ("segments", "bars")}
        return self.model_copy(update=lists)

    @property
    def entries(self) -> list[tuple[KeyPath, FrameSegmentKeys]]:
        """The segments and then the bars, each with its path."""
        keys = ("segments", "bars")
        return [((key, i), entry) for key in keys for i, entry in enumerate(getattr(self, key))]

    def ends(self) -> list[tuple[str, str]]:
        """List the two points of each of `entries`."""
        return segment_ends([*self.segments, *self.bars])

    def point_names(self) -> list[str]:
        return list(dict.fromkeys(point for ends in self.ends() for point in ends))

    def part_names(self) -> list[str]:
        pairs = zip(self.entries, self.ends(), strict=True)
        names = [entry.name or start + end for (_, entry), (start, end) in pairs]
        return names + rod_names(self.rods)

    def with_profile(self, name: str) -> Self:
        """Give the profile to the segments with no section; if there is none, to such bars."""
        for key in ("segments", "bars"):
            entries: list[FrameSegmentKeys] = getattr(self, key)
            is_open = [not e.rigid and isinstance(e.section, ChosenProfile | None) for e in entries]
            if any(is_open):
                given = {"section": ChosenProfile(name)}
                pairs = zip(entries, is_open, strict=True)
                chosen = [e.model_copy(update=given) if takes_it else e for e, takes_it in pairs]
                return self.model_copy(update={key: chosen})
        message = tr(
            "'choose' gives a profile to the segments with no 'section', and all have one."
        )
        raise Refusal(message, ("design", "choose"))


def splits(text: str, points: Collection[str]) -> list[tuple[str, str]]:
    """List the ways to read a word as two points, as AB or A-B."""
    cuts = ((text[:cut].strip(), text[cut:].lstrip(" -")) for cut in range(1, min(len(text), 80)))
    return list(dict.fromkeys(pair for pair in cuts if pair[0] in points and pair[1] in points))


def frame_keys(statement: Statement) -> FrameKeys:
    """Return the keys of a case whose topic is the frame."""
    assert isinstance(statement.keys, FrameKeys)
    return statement.keys
