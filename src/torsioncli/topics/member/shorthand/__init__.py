"""Other layouts of a member's keys."""

from torsioncli.problem.shorthand import Shorthand, containers, materials, outline, queries
from torsioncli.topics.member.shorthand import loads, sections, supports


class MemberShorthand(Shorthand):
    # The second stage asks what loads the problem has, so they have their standard words by then.
    stages = ((outline, containers, sections, loads), (materials, supports, queries))
