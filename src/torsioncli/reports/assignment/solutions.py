"""solutions.pdf: each student's problem, worked with their own data."""

from collections.abc import Iterator
from functools import lru_cache
from typing import IO

from torsioncli.cases.report import Report, solve_case
from torsioncli.grading.assignment.setting import Assignment, StudentProgress
from torsioncli.messages import tr
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.formats.pdf import solution_source, write_solutions
from torsioncli.results.options import Options

_MOST_REMEMBERED = 250  # solutions, for students who share their data


def write_worked(
    file: IO[bytes], assignment: Assignment, digits: int, progress: StudentProgress
) -> None:
    statement, sheet = assignment.base.statement, assignment.roster.sheet
    variants = {id(variant): variant for variant in assignment.variants}

    @lru_cache(_MOST_REMEMBERED)
    def source_of(key: int) -> str:
        report = Report(assignment.problem, [solve_case(statement, variants[key].changes)], [])
        return solution_source(worked_solution(report, Options(digits=digits), with_figures=False))

    def solutions() -> Iterator[tuple[str, str]]:
        for entry, variant in progress(assignment.students):
            yield f"{tr('Student')}: {sheet.name_of(entry)}", source_of(id(variant))

    write_solutions(file, solutions())
