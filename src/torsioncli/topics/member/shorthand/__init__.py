"""Other layouts of a member's keys."""

from torsioncli.problem.shorthand import Shorthand, containers, queries
from torsioncli.problem.shorthand import outline as common_outline
from torsioncli.topics.member.shorthand import lists, loads, materials, outline, sections, supports


class MemberShorthand(Shorthand):
    # The second stage asks what loads the problem has, so they have their standard words by then.
    stages = (
        (outline, common_outline, lists, containers, sections, loads),
        (materials, supports, queries),
    )
