"""The library, for notebooks and scripts. It gives what the command line gives."""

import io
import os
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import TYPE_CHECKING, Any, Literal

from torsioncli.cases.report import Report, Request, open_problem, solve_problem
from torsioncli.messages import Fault, InputError, listed, tr, use_language
from torsioncli.messages.faults import FaultRecord
from torsioncli.problem.statement import Problem
from torsioncli.reports.json import report_record
from torsioncli.reports.tables import print_report
from torsioncli.results.model import beyond_precision
from torsioncli.results.options import Options
from torsioncli.terminal.console import NOTE, Terminal
from torsioncli.terminal.html import HtmlPage

if TYPE_CHECKING:
    from torsioncli.grading.marking import Marking, Rule

__all__ = ["InputError", "check", "load", "parse", "solve"]


@contextmanager
def _library_call(problem: Problem | None = None) -> Iterator[None]:
    """Work in the problem's language, and give an error's faults as JSON has them."""
    with use_language(problem.language if problem else None):
        try:
            try:
                yield
            except ArithmeticError:  # a table may need a result that the solution did not
                error = beyond_precision()
                raise (problem.error(error.faults) if problem else error) from None
        except InputError as error:
            error.faults = [FaultRecord(fault) for fault in error.args]  # type: ignore[assignment]
            raise


def _require_one_of(parameter: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        expected = listed(map(repr, choices), either=True)
        message = tr(
            "Expected {expected}, but found {found}.", expected=expected, found=repr(value)
        )
        raise InputError(Fault(message, (parameter,)))


def _as_typed(values: Mapping[str, str | float] | None) -> dict[str, str]:
    """Return names and values as the command line reads them. A number keeps all its digits."""

    def text(value: str | float) -> str:
        return (
            unicodedata.normalize("NFC", value).strip()
            if isinstance(value, str)
            else f"{value:.17e}"
        )

    return {text(name): text(value) for name, value in (values or {}).items()}


class Svg(str):
    """The text of an SVG file, which a notebook shows as a picture."""

    def _repr_svg_(self) -> str:
        return str(self)


class Markdown(str):
    """Markdown with LaTeX, which a notebook typesets."""

    def _repr_markdown_(self) -> str:
        return str(self)


class Html(str):
    """A whole web page. A notebook shows it in a frame, which keeps its styles to itself."""

    def _repr_html_(self) -> str:
        return f'<iframe srcdoc="{escape(self)}" width="100%" height="600"></iframe>'


class Result:
    """A solved problem. Printed, or in a notebook, it shows the tables of `torsion solve`."""

    def __init__(self, report: Report) -> None:
        self._report = report

    def value(self, expression: str, case: str | None = None) -> float:
        """Return the value of a query expression, in SI units."""
        problem, cases = self._report.problem, self._report.cases
        chosen = [report for report in cases if case in (None, report.name)]
        with _library_call(problem):
            if len(chosen) != 1:
                names = listed((report.name or "" for report in cases), either=True)
                message = (
                    tr("Name one of the cases: {names}.", names=names)
                    if names
                    else tr("This problem has no cases.")
                )
                raise problem.error([Fault(message)])
            try:
                path = ("--find", expression)
                value = float(chosen[0].solved.ask(expression, path).value)
                if chosen[0].letters:
                    chosen[0].letters.require_number(expression, path)
                return value
            except InputError as error:
                raise problem.error(error.faults) from None

    @property
    def within_limits(self) -> bool | None:
        """Return False if any case exceeds a limit, and None if one could not be checked."""
        verdicts = {case.within_limits for case in self._report.cases}
        return False if False in verdicts else None if None in verdicts else True

    @property
    def warnings(self) -> list[str]:
        return [str(warning) for warning in self._report.warnings]

    def to_dict(self, *, symbolic: bool = False) -> dict[str, Any]:
        """Return the object that `torsion solve --format json` prints."""
        with _library_call(self._report.problem):
            return report_record(self._report, Options(symbolic=symbolic))

    def figure(self, at: str | None = None) -> Svg:
        """Draw what `torsion plot` does. `at` is a section to show in place of the critical one."""
        from torsioncli.figures.files import plot_file

        with _library_call(self._report.problem):
            return Svg(plot_file(self._report, Options(), ".svg", at).decode())

    def working(
        self,
        *,
        symbolic: bool = False,
        full: bool = False,
        format: Literal["markdown", "html"] = "markdown",
    ) -> Markdown | Html:
        """Write the worked solution of `torsion explain`. As HTML it has its figures."""
        from torsioncli.reports.documents.compose import worked_solution
        from torsioncli.reports.documents.formats.html import as_html
        from torsioncli.reports.documents.formats.markdown import as_markdown

        with _library_call(self._report.problem):
            _require_one_of("format", format, ("markdown", "html"))
            is_html, options = format == "html", Options(symbolic=symbolic)
            worked = worked_solution(self._report, options, full=full, with_figures=is_html)
            return Html(as_html([worked])) if is_html else Markdown(as_markdown([worked]))

    def _repr_html_(self) -> str:
        page = HtmlPage()
        with _library_call(self._report.problem):
            print_report(page, self._report, Options())
            for warning in self.warnings:
                page.paragraph(f"{tr('warning')}: {warning}", NOTE)
        return page.html

    def __repr__(self) -> str:
        text = io.StringIO()
        terminal = Terminal(text, 80, plain=True)  # a notebook sets FORCE_COLOR
        with _library_call(self._report.problem):
            print_report(terminal, self._report, Options())
        return text.getvalue()


class CheckResult:
    """Marked answers."""

    def __init__(self, marking: "Marking", rule: "Rule") -> None:
        self._marking, self._rule = marking, rule

    @property
    def all_right(self) -> bool:
        """Tell whether every answer passes, so that `torsion check` would exit with 0."""
        return all(mark.passes for mark in self._marking.marks)

    def to_dict(self) -> dict[str, Any]:
        """Return the object that `torsion check --format json` prints."""
        from torsioncli.reports.marks.records import marking_record

        with _library_call(self._marking.problem):
            return marking_record(self._marking, Options(), self._rule)

    def __repr__(self) -> str:
        from torsioncli.reports.marks.tables import print_marking

        text = io.StringIO()
        with _library_call(self._marking.problem):
            print_marking(Terminal(text, 80, plain=True), self._marking, Options(), self._rule)
        return text.getvalue()


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a YAML or TOML problem. Raises InputError, which names the file, line, key and cause."""
    with _library_call():
        return open_problem(os.fspath(path))


def parse(text: str, syntax: Literal["yaml", "toml"] = "yaml") -> Problem:
    """Read a problem from text, as `load` would read it from problem.yaml or problem.toml."""
    with _library_call():
        _require_one_of("syntax", syntax, ("yaml", "toml"))
        return open_problem(f"problem.{syntax}", text=text)


def solve(
    problem: Problem | str | os.PathLike[str],
    *,
    case: str | None = None,
    given: Mapping[str, str | float] | None = None,
    find: Iterable[str] = (),
) -> Result:
    """Solve a loaded problem, or the file at a path. `given` changes givens, as --set does."""
    loaded = problem if isinstance(problem, Problem) else load(problem)
    expressions = (find,) if isinstance(find, str) else tuple(find)
    with _library_call(loaded):
        return Result(solve_problem(loaded, Request(case, _as_typed(given), expressions)))


def check(
    problem: Problem | str | os.PathLike[str],
    answers: Mapping[str, str | float] | None = None,
    working: str | None = None,
    case: str | None = None,
    hint: bool = False,
) -> CheckResult:
    """Mark `answers`, or else the problem's own. With `hint`, no true value is given."""
    from torsioncli.grading.marking import Rule
    from torsioncli.grading.problem_marks import check_problem

    loaded = problem if isinstance(problem, Problem) else load(problem)
    with _library_call(loaded):
        if working is not None:
            message = tr("Lines of working cannot be checked. Give their results as 'answers'.")
            raise loaded.error([Fault(message)])
        if answers is not None and not answers:  # the file's own would pass for the student's
            raise loaded.error([Fault(tr("Nothing to check: 'answers' is empty."))])
        rule = Rule(hint=hint)
        return CheckResult(check_problem(loaded, Request(case), rule, _as_typed(answers)), rule)
