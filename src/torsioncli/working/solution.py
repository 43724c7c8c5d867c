"""A worked solution: the topic's analysis, then the design and the results."""

from torsioncli.cases.report import CaseReport
from torsioncli.messages import tr
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working import design, results
from torsioncli.working.items import Stage
from torsioncli.working.page import MOST_WORKED, Page
from torsioncli.working.writer import Writer


def work_out(case: CaseReport, options: Options) -> Page:
    """Write a case's graph of steps and the items that show it, in the current language."""
    page = _page(case, options)
    _write_steps(page, case)
    return page


def _page(case: CaseReport, options: Options) -> Page:
    solved = case.solved
    display, writer = options.display(solved), Writer.of(solved.topic)
    if not options.symbolic:
        return writer.page_type(solved, display)
    from torsioncli.symbolic import ClosedForms
    from torsioncli.working.exact import DryRun, Exact

    note = tr("Closed forms need named values under 'given', so the results are numbers.")
    if reason := writer.why_no_closed_forms(solved):
        note = reason
    elif solved.statement.keys.given:
        forms = ClosedForms(solved) if solved.model.size <= MOST_WORKED else None
        if forms and forms.recorded:

            def rehearse(other: SolvedCase) -> None:
                _write_steps(writer.page_type(other, display, DryRun(forms, False, rehearse)), case)

            page = writer.page_type(
                forms.recorded, display, Exact(forms, display.decimal_comma, rehearse)
            )
            page.say(tr("In a closed form, a number with no unit is in SI: N, m, Pa, rad and s."))
            return page
        note = tr("This problem is too large for closed forms, so the results are numbers.")
    page = writer.page_type(solved, display)
    page.say(note)
    return page


def _write_steps(page: Page, case: CaseReport) -> None:
    writer = _write_analysis(page)
    if found := case.solved.design:
        design.write_design(writer, found, _write_analysis)
    if chosen := case.solved.choice:
        writer.write_choice(chosen)
    results.write_results(writer, case)


def _write_analysis(page: Page) -> Writer:
    writer = Writer.of(page.solved.topic)(page)
    writer.write_analysis()
    page.stage = Stage.ANSWERS
    results.write_other_limits(writer)
    return writer
