"""`torsion solve`."""

from typing import Annotated

import typer

from torsioncli.cli import options
from torsioncli.cli.watch import watchable

EXAMPLES = """\b
Examples:
  torsion solve shaft.yaml
  torsion solve shaft.yaml --set "T=5 kN*m" --find "twist(B)" --units us
  torsion solve shaft.yaml --symbolic
  torsion solve exams/ --format csv > results.csv
  torsion solve shaft.yaml --class data.csv
"""


@watchable
def solve(
    paths: options.Paths,
    find: options.Find = None,
    settings: options.Settings = None,
    case: options.Case = None,
    units: options.Units = None,
    digits: options.Digits = 4,
    language: options.LanguageOption = None,
    symbolic: options.Symbolic = False,
    form: options.Format = options.OutputFormat.TABLE,
    details: options.Details = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 if a limit is exceeded.")
    ] = False,
    class_sheet: options.ClassSheetOption = None,
    watch: options.Watch = False,
) -> None:
    """Solve problems, and check each stress against its limit."""
    from torsioncli.cli.inputs import problem_files, request_from
    from torsioncli.cli.run import running
    from torsioncli.messages import marked
    from torsioncli.results.options import Options

    with running(language, form) as run:
        request, shown = request_from(case, settings, find), Options(units, digits, symbolic)
        if class_sheet is None:
            from torsioncli.cli.commands.solve_files import solve_files

            status = solve_files(run, problem_files(paths), request, shown, form, details=details)
        else:
            from torsioncli.cli.commands.class_sheets import print_answer_key

            run.ignores("--details", marked("An answer key has one row for each student."))
            status = print_answer_key(run, problem_files(paths), class_sheet, request, shown, form)
    raise typer.Exit(options.OK if status == options.FAILED and not strict else status)
