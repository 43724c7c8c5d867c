"""The step of each query on a member."""

from abc import ABC
from dataclasses import replace
from functools import cached_property

from torsioncli.formulas.expression import Amount, Named, Symbol
from torsioncli.formulas.notation import Written, with_degrees
from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.extremes import Peak
from torsioncli.messages import tr
from torsioncli.quantities.syntax import Call
from torsioncli.topics.member.queries import BY_HEADING
from torsioncli.topics.member.results.question import Reading
from torsioncli.topics.member.working.loads import NumberedLoads
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.queries import Asked, step_named
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.working.writer import Writer


class QueryWriter(Writer[Page], ABC):
    """The writer of the queries. It holds the statics, which they share with the analysis."""

    page_type = Page

    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self.loads = NumberedLoads(page)

    @cached_property
    def lengthwise(self) -> dict[Action, LengthwiseStatics]:
        return {
            action: LengthwiseStatics(self.page, self.loads, action)
            for action in self.page.solution.lengthwise
        }

    @cached_property
    def beams(self) -> dict[Action, dict[int, BeamStatics]]:
        """The statics of each member that is bent, for each plane."""
        page = self.page
        return {
            action: {
                member: BeamStatics(page, self.loads, member, action)
                for member in dict.fromkeys(
                    element.start.member
                    for element in page.solution.elements
                    if element.carries(action)
                )
            }
            for action in page.solution.beams
        }

    def is_named_by_its_step(self, name: str) -> bool:
        return (
            super().is_named_by_its_step(name)
            or self.page.query(name) in BY_HEADING["Bolts and keys"]
        )

    def varies(self, name: str) -> bool:
        return self.page.query(name).along_x is not None

    def caption(self, call: Call) -> str:
        question = self.page.question(call)
        if question.name == "J" and all(
            element.section().is_round for element in question.zone().elements
        ):
            return tr("Polar moment of inertia")
        return super().caption(call)

    def symbol_at(self, name: str, where: str) -> Symbol:
        if name == "where":
            return Symbol("x", "", Written(self.label(where)))
        symbol, words = super().symbol_at(name, where), {"sagging": tr("sag"), "hogging": tr("hog")}
        return replace(symbol, index=words.get(name, symbol.index))

    def work_query(self, call: Call, peak: Peak | None = None) -> Named:
        """Write a query by its formula or its step; failing both, by its symbol and value.

        A term of a formula is read at the `peak` of the result, which may not be its own peak.
        """
        page, question = self.page, self.page.question(call)
        query = page.query(question.name)
        if peak and query.along_x and question.material is None:
            value = query.along_x.value(peak.element, peak.s, peak.layer)
            answer = Reading(value, peak._replace(value=value))
        else:
            answer = query.read(question)
        is_term, peak, page.latest = peak is not None, answer.spot, None
        # What is the same all along a segment, as a property of its section is, has no place.
        has_place = peak and (query.action or query.along_x or peak.element.piece.tapered)
        where = (
            page.place(peak.element, peak.s) if peak and has_place else with_degrees(call.arguments)
        )
        symbol = self.symbol_at(
            question.name, call.arguments if question.name == "where" else where
        )
        kind = answer.like.kind if answer.like else query.kind
        is_idle = (
            query.action is not None and not page.structure.has(query.action) and not answer.value
        )
        if not is_idle and not kind.names and page.knows(answer.value):
            asked = Asked(page, query, question, answer, symbol, kind, self.lengthwise, self.beams)
            self.write_step(asked, call.arguments)
            if not is_term:
                typed = f"{call.name}({call.arguments})"
                page.answer(typed, question.name, call.arguments, answer.value)
        amount = Amount(answer.value, kind)
        if is_term and page.latest:  # its step may go by another symbol
            return Named(symbol, Named(page.latest.symbol, amount))
        return Named(symbol, amount)

    def write_step(self, asked: Asked, arguments: str) -> None:
        query, peak = asked.query, asked.reading.spot
        is_part_placed = query.in_any_wall or (peak and peak.element.section().shape.bends)
        if self.page.solution.elastic is not None:
            step_named(query.step_past_yield)(asked)
        elif query.formula:
            asked.work(query.formula(lambda name: self.work_query(Call(name, arguments), peak)))
        elif query.step and (asked.question.part is None or is_part_placed):
            step_named(query.step)(asked)
        else:
            asked.state_value()
