"""What each query is called in words, for a reader who has never seen a problem file."""

from torsioncli.messages import tr
from torsioncli.quantities.syntax import Call, Node
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.labels import capitalised


def caption(node: Node, solved: SolvedCase) -> str:
    """Nothing, for an expression that is more than one query."""
    if not isinstance(node, Call):
        return ""
    question = solved.question(node)
    if question.name == "J" and all(at.section().is_round for at in question.region().elements):
        return tr("Polar moment of inertia")
    return capitalised(tr(QUERIES[question.name].caption))
