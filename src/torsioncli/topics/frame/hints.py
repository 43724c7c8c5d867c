"""Where a frame's key goes, when it is typed in the wrong place or has two readings."""

from torsioncli.messages import tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.misplaced import UnknownKey
from torsioncli.topics.member.hints import MemberHints


class FrameHints(MemberHints):
    @staticmethod
    def sentence(unknown: UnknownKey) -> str:
        if not unknown.holder and bare(unknown.key) in ("barras", "members"):
            return " " + tr(
                "Write 'segments' for those that are joined rigidly and bend, or 'bars' for those"
                " that are pinned at both ends."
            )
        holder = ["segments" if key == "bars" else key for key in unknown.holder]
        return MemberHints.sentence(unknown._replace(holder=holder))
