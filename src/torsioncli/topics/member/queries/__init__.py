"""The registry of the functions that an expression may call.

Every module of this package that has `ENTRIES` adds them, under its `HEADING` in the docs.
"""

from collections.abc import Collection, Iterable
from importlib import import_module
from pkgutil import iter_modules

from torsioncli.mechanics.actions import ACTIONS, AXIAL, TORSION, Action
from torsioncli.messages import Refusal, tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.keys import CaseKeys
from torsioncli.quantities.syntax import Call
from torsioncli.results.query import Listed
from torsioncli.results.question import QueryContext
from torsioncli.results.registry import Queries, queries_of
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.queries.buckling import buckling_results
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.proofreading import check_arguments
from torsioncli.topics.member.queries.properties import require_a_property, usual_properties
from torsioncli.topics.member.results.fittings import fitting_results
from torsioncli.topics.member.results.limit_entries import at_every_point
from torsioncli.topics.member.results.question import Question


def _by_heading() -> dict[str, list[Query]]:
    """The entries under each heading, in the order of the actions."""
    groups: dict[str, list[Query]] = {}
    for found in iter_modules(__path__):
        module = import_module(f"{__name__}.{found.name}")
        if hasattr(module, "ENTRIES"):
            groups.setdefault(module.HEADING, []).extend(module.ENTRIES)
    return dict(sorted(groups.items(), key=lambda pair: (*ACTIONS, None).index(pair[1][0].action)))


BY_HEADING = _by_heading()
QUERIES = {query.name: query for queries in BY_HEADING.values() for query in queries}

_MOST_SUPPORTS, _MOST_SUPPORTS_IN_A_KEY = 20, 6
_ANY_STRESS = (
    "tension",
    "tensionmax",
    "tensionmaxima",
    "esfuerzo",
    "esfuerzomax",
    "esfuerzomaximo",
)


def listed_in(output: Listed, actions: Collection[Action]) -> list[Query]:
    """The queries that an output gives unasked, where these actions are present."""
    is_combined = TORSION in actions and len(actions) > 1
    return [
        query
        for query in QUERIES.values()
        if output in query.listed and (query.arises_from(actions) if query.action else is_combined)
    ]


def question_of(solved: QueryContext[MemberModel], call: Call) -> Question:
    """Read a call. `moment(B, xz)` is put to the query `moment_xz`, and so on."""
    query = QUERIES[queries_of("member").required(call.name, solved.model)]
    usage = f"{query.name}({query.example})"
    question = Question(solved, query.name, call.arguments, query.kind, usage, query.in_rods)
    if query.takes_plane and question.variant != "resultant":
        question.take_plane()
    elif question.variant is not None:
        variant = QUERIES.get(f"{query.name}_{question.variant}")
        if variant is None:
            message = tr(
                "'{word}' does not go with '{name}'.", word=question.variant, name=query.name
            )
            raise Refusal(message, culprit=call.name)
        question.name, question.kind = variant.name, variant.kind
    elif query.if_uniform and not solved.model.structure.is_bent and question.names_only:
        question.name, question.kind = query.if_uniform, QUERIES[query.if_uniform].kind
    if solved.model.keys.gives_only_properties:
        require_a_property(question)
    return question


class MemberQueries(Queries[MemberModel]):
    by_heading = BY_HEADING
    question = staticmethod(question_of)

    def by_context(self, typed: str, model: MemberModel) -> str | None:
        """Choose the query for `giro` or `reacción` by the actions of the problem."""
        actions = model.structure.actions
        if TORSION not in actions and bare(typed) == "giro":
            return "slope"
        if TORSION not in actions and bare(typed) == "reaccion":
            return "reaction_axial" if actions == [AXIAL] else "reaction_force"
        return None

    def hint(self, typed: str) -> str:
        if bare(typed) in _ANY_STRESS:
            return " " + tr(
                "'tensión' may be any stress: write tau_max for the shear stress, sigma_max for the"
                " normal stress, or tracción for the largest tensile one."
            )
        return super().hint(typed)

    def namesakes(self, name: str, model: MemberModel | None) -> list[str]:
        actions = model.structure.actions if model else ACTIONS
        namesakes = QUERIES[name].namesakes
        return sorted(namesakes, key=lambda other: not QUERIES[other].arises_from(actions))

    def proofread(self, calls: Iterable[Call], keys: CaseKeys) -> None:
        assert isinstance(keys, MemberKeys)
        for call in calls:
            check_arguments(call, QUERIES[self.required(call.name)], keys)

    def takes_a_point(self, name: str) -> bool:
        return QUERIES[name].place == "support"

    def limited(self, expression: str, model: MemberModel) -> str:
        return at_every_point(expression, model.solution.by_point, model.materials, QUERIES)

    def reactions(self, model: MemberModel, most: int = _MOST_SUPPORTS) -> list[str]:
        return [
            f"{freedom.reaction}({support.point})"
            for support in model.structure.supports[:most]
            for action in model.structure.actions
            for freedom in action.freedoms
            if support.may_hold(freedom)
        ]

    def main_results(self, model: MemberModel, output: Listed) -> list[str]:
        if model.keys.gives_only_properties:
            return usual_properties(model)
        return [
            *self.reactions(
                model, _MOST_SUPPORTS_IN_A_KEY if output is Listed.KEY else _MOST_SUPPORTS
            ),
            *(f"axial_force({rod.segment.name})" for rod in model.solution.support_rods),
            *fitting_results(model.solution),
            *buckling_results(model),
            *(f"{query.name}()" for query in listed_in(output, model.structure.actions)),
        ]
