"""The worked solution of a truss or a frame, in the order that a course teaches it."""

from contextlib import suppress

from torsioncli.formulas.expression import Expr
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.checks import StressCheck
from torsioncli.results.design_result import Choice
from torsioncli.results.headlines import main_results
from torsioncli.results.query import Listed
from torsioncli.topics.frame.working import queries
from torsioncli.topics.frame.working.bodies import Bodies
from torsioncli.topics.frame.working.compatibility import write_compatibility
from torsioncli.topics.frame.working.data import write_data
from torsioncli.topics.frame.working.internal import InternalForces
from torsioncli.topics.frame.working.loads import applied_loads, numbered_loads, write_weights
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.frame.working.statics import Statics
from torsioncli.topics.member.results.checks import SectionCheck
from torsioncli.topics.member.working import limits
from torsioncli.topics.member.working.asked import QueryWriter
from torsioncli.topics.member.working.choice import write_choice
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.sections.section_properties import write_sections
from torsioncli.topics.member.working.stresses.critical_sections import write_stresses
from torsioncli.working.items import Picture, Stage
from torsioncli.working.page import MOST_ROWS


class FrameWriter(QueryWriter):
    """The writer of a frame. Its sections and stresses are written as a member's are."""

    page_type = FramePage
    page: FramePage

    def write_analysis(self) -> None:
        page, loads = self.page, numbered_loads(self.page)
        write_data(page, loads)
        page.stage = Stage.SECTIONS
        write_sections(page)
        page.stage = Stage.REACTIONS
        page.step(tr("Loads"))
        write_weights(page, loads)
        bodies = Bodies(page, applied_loads(page, loads))
        self._write_statics(Statics(page, bodies))
        page.stage = Stage.INTERNAL
        InternalForces(page, bodies, loads).write()
        page.stage = Stage.STRESSES
        write_stresses(page)
        limits.write_stress_limits(page)
        queries.write_pins(page)
        page.stage = Stage.MOVEMENTS
        self._write_movements()

    def _write_statics(self, statics: Statics) -> None:
        page = self.page
        page.step(tr("Degree of indeterminacy"))
        statics.write_degree()
        if page.analysis.degree:
            page.step(tr("Compatibility"))
            statics.take_as_known(write_compatibility(page))
        page.step(tr("Equilibrium"))
        statics.write_reactions()
        if page.frame.is_truss:
            page.step(tr("Method of joints"))
        statics.write_joints()
        statics.write_tables()
        if page.frame.is_truss:
            page.items.append(Picture("diagram", "axial_force"))

    def _write_movements(self) -> None:
        """Work the movements that the file asks for or limits, each by its own unit load."""
        page, solved, keys = self.page, self.page.solved, self.page.solved.statement.keys
        page.step(tr("Movements"))
        asked = [*keys.find, *keys.answers] or main_results(solved, Listed.RESULTS)
        asked += (check.measure for check in solved.checks if not isinstance(check, StressCheck))
        calls: list[Call] = []
        for expression in asked[:MOST_ROWS]:
            with suppress(InputError):
                calls += (n for n in walk(solved.values.parse(expression)) if isinstance(n, Call))
        self._work_those_of(calls, {"elongation"})
        self._work_those_of(calls, queries.MOVEMENTS.keys() - {"elongation"})
        if page.unit_loads:
            page.items.append(Picture("diagram", "deflected"))
        page.step(tr("Strain energy"))
        self._work_those_of(calls, {"energy"})

    def _work_those_of(self, calls: list[Call], names: set[str]) -> None:
        for call in calls:
            with suppress(InputError, Missing):
                if self.page.solved.query_name(call) in names:
                    self.work_query(call)

    def write_step(self, asked: Asked, arguments: str) -> None:
        if step := queries.STEPS.get(asked.query.name):
            step(self.page, asked)
        else:
            super().write_step(asked, arguments)

    def write_choice(self, choice: Choice) -> None:
        write_choice(self, choice)

    def checked_stress(self, check: StressCheck) -> Expr | None:
        if not isinstance(check, SectionCheck) or check.peak is None:
            return None
        return limits.checked_stress(self.page, check)
