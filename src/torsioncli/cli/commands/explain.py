"""`torsion explain`."""

from typing import TYPE_CHECKING, Annotated

import typer

from torsioncli.cli import options
from torsioncli.cli.commands.plot import Notation, TensionSide
from torsioncli.cli.watch import watchable

if TYPE_CHECKING:
    from torsioncli.reports.documents.document import Worked

EXAMPLES = """\b
Examples:
  torsion explain shaft.yaml
  torsion explain shaft.yaml --symbolic --find "twist(B)"
  torsion explain shaft.yaml --lang es -o solucion.pdf
  torsion explain shaft.yaml --full --notation Mt -o solution.html
  torsion explain exams/ -o answer-key.md
"""

_SUFFIXES = (".md", ".html", ".pdf")


@watchable
def explain(
    paths: options.Paths,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="OUT", help="Write a .md, .html or .pdf file."),
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Work every step, not only what is asked.")
    ] = False,
    notation: Notation = None,
    tension_side: TensionSide = False,
    no_figures: Annotated[
        bool, typer.Option("--no-figures", help="Leave the figures out of the file.")
    ] = False,
    find: options.Find = None,
    settings: options.Settings = None,
    case: options.Case = None,
    units: options.Units = None,
    digits: options.Digits = 4,
    language: options.LanguageOption = None,
    symbolic: options.Symbolic = False,
    watch: options.Watch = False,
) -> None:
    """Write the worked solution, step by step. A folder gives one answer key."""
    from torsioncli.cases.report import solve_problem
    from torsioncli.cli.batch import process_files
    from torsioncli.cli.inputs import problem_files, request_from
    from torsioncli.cli.run import running
    from torsioncli.cli.saving import check_destination
    from torsioncli.formulas.symbols import read_symbols
    from torsioncli.messages import Fault, InputError, Refusal, tr, use_language
    from torsioncli.problem.statement import Problem
    from torsioncli.reports.documents.compose import worked_solution
    from torsioncli.reports.documents.document import Worked
    from torsioncli.reports.documents.formats.terminal import print_worked
    from torsioncli.results.options import Options

    status = options.OK
    with running(language) as run:
        request, shown = request_from(case, settings, find), Options(units, digits, symbolic)
        files = problem_files(paths)
        suffix = "" if output is None else check_destination(output, _SUFFIXES, files)
        read_symbols(notation, ("--notation",))  # a bad one is refused once, not for each file
        with_figures = output is not None and not no_figures
        if tension_side and not with_figures:
            message = tr("This changes only the figures. Write them to a file with -o.")
            raise Refusal(message, ("--tension-side",))

        def work(problem: Problem) -> tuple[Worked, list[Fault]]:
            report = solve_problem(problem, request)
            worked = worked_solution(
                report,
                shown,
                full=full,
                with_figures=with_figures,
                notation=notation,
                tension_side=tension_side,
            )
            return worked, report.warnings

        solutions: list[Worked] = []
        for _, outcome in process_files(run, files, [work]):
            if isinstance(outcome, InputError):
                status = options.BAD_INPUT
                run.complain(outcome)
                continue
            worked, warnings = outcome
            with use_language(worked.language):
                run.warn(warnings)
            if output is None:
                if solutions:
                    run.out.line()
                print_worked(run.out, worked)
            solutions.append(worked)
        if output is not None and solutions:
            _write(output, suffix, solutions)
    raise typer.Exit(status)


def _write(output: str, suffix: str, solutions: "list[Worked]") -> None:
    from pathlib import Path

    from torsioncli.cli.saving import save, writing
    from torsioncli.reports.documents.formats.html import as_html
    from torsioncli.reports.documents.formats.markdown import as_markdown, figure_files
    from torsioncli.reports.documents.formats.pdf import as_pdf

    if suffix != ".md":
        save(output, as_pdf(solutions) if suffix == ".pdf" else as_html(solutions).encode())
        return
    target = Path(output).expanduser()
    folder = target.with_name(target.stem + "-figures")
    for name, svg in figure_files(solutions).items():
        if not (folder / name).is_file():  # else it is this figure, which its owner may have edited
            with writing(str(folder) if target.parent.is_dir() else output):
                folder.mkdir(exist_ok=True)
            save(str(folder / name), svg)
    save(output, as_markdown(solutions, folder.name).encode())
