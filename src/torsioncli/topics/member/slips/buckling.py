"""The entries of the slips in buckling, which are imported only where something may buckle."""

from collections.abc import Iterator

from torsioncli.grading.slips.variant import Slip, Variant
from torsioncli.topics.member.queries.buckling import NAMES
from torsioncli.topics.member.slips.asked import Asked


def slip(name: str, *others: Slip) -> Slip:
    """Make the slip of that id. `others` are the ways of making it that are not about buckling."""

    def variants_of(asked: Asked) -> Iterator[Variant]:
        keys = asked.solved.model.keys
        calls = (asked.solved.queries.known(text.partition("(")[0]) for text in keys.limits)
        if keys.checks_buckling or asked.is_about(NAMES) or not NAMES.isdisjoint(calls):
            from torsioncli.topics.member.buckling.slips import variants

            yield from variants(name, asked)
        for other in others:
            yield from other(asked)

    return variants_of
