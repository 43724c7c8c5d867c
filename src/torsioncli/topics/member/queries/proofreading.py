"""The faults in the arguments of a query that show without solving."""

from collections.abc import Iterator

from torsioncli.quantities.syntax import Call
from torsioncli.quantities.unit_reader import NAME
from torsioncli.results.question import split_arguments
from torsioncli.topics.member.entry_keys import rod_names, segment_ends
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import SPANISH_WALLS, VARIANTS
from torsioncli.topics.member.results.zones import SIDES, unknown_name

_WALLS = ("flange", "top_flange", "bottom_flange", "web")


def _names(keys: MemberKeys) -> Iterator[str]:
    yield from (*keys.materials, *keys.given)
    yield from rod_names(keys.rods)

    for segment, (start, end) in zip(keys.segments, segment_ends(keys.segments), strict=True):
        yield from (start, end, segment.name or start + end)


def check_arguments(call: Call, query: Query, keys: MemberKeys) -> None:
    """Refuse an argument that is no name of the file."""
    if any(form.startswith("name") for form in query.arguments):
        return  # it names a case, a circle of bolts or a key
    names = dict.fromkeys(_names(keys))
    sections = (*keys.sections.values(), *(segment.section for segment in keys.segments))
    has_parts = any(getattr(entry, key, None) for entry in sections for key in ("parts", "walls"))
    arguments = split_arguments(call.arguments, names)
    if query.depth == "radius":
        arguments = arguments[:-1]  # the last may name a wall
    for index, word in enumerate(arguments):
        if query.takes_plane and word.lower() == "xy":
            continue
        if word.lower() in (*VARIANTS, *_WALLS, *SPANISH_WALLS) or (has_parts and index):
            continue
        pair = word.rstrip("0123456789").removesuffix("_") if "_" in word else word
        is_two_points = any(pair[:cut] in names and pair[cut:] in names for cut in range(len(pair)))
        if NAME.fullmatch(word) and not (word in names or word.lower() in SIDES or is_two_points):
            raise unknown_name(word, names)
