"""`torsion check`."""

from typing import Annotated

import typer

from torsioncli.cli import options
from torsioncli.cli.command import typed_options
from torsioncli.cli.watch import watchable

EXAMPLES = """\b
Examples:
  torsion check homework.yaml
  torsion check shaft.yaml --answer "twist(B)=2.3 deg" --hint
  torsion check homework.yaml --steps
  torsion check homework/ --tolerance 2% --details
  torsion check shaft.yaml --class answers.csv --format csv > marks.csv
  torsion check shaft.yaml --class form.xlsx --data set/data.csv --grades grades.xlsx
"""
_FOR_A_CLASS = (
    "--data",
    "--id",
    "--column",
    "--carry",
    "--grades",
    "--moodle",
    "--feedback",
    "--force",
)


@watchable
def check(
    paths: options.Paths,
    answers: Annotated[
        list[str] | None,
        typer.Option(
            "--answer", metavar="EXPR=VALUE", help="Mark this, not the file's answers. Repeatable."
        ),
    ] = None,
    hint: Annotated[
        bool, typer.Option("--hint", help="Give verdicts and slips, but not the true values.")
    ] = False,
    steps: Annotated[
        bool, typer.Option("--steps", help="Ask for intermediate values, to find the wrong step.")
    ] = False,
    tolerance: options.Tolerance = "0.5%",
    strict_signs: options.StrictSigns = False,
    settings: options.Settings = None,
    case: options.Case = None,
    units: options.Units = None,
    digits: options.Digits = 4,
    language: options.LanguageOption = None,
    form: options.Format = options.OutputFormat.TABLE,
    details: options.Details = False,
    class_sheet: options.ClassSheetOption = None,
    data: Annotated[
        str | None,
        typer.Option("--data", metavar="SHEET", help="Take each student's data from this sheet."),
    ] = None,
    id_heading: options.IdHeading = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="HEADING=EXPR", help="What a column answers. Repeatable."),
    ] = None,
    carry: Annotated[
        str,
        typer.Option("--carry", metavar="PERCENT", help="Of its points, for a carried error."),
    ] = "50",
    grades: Annotated[
        str | None,
        typer.Option("--grades", metavar="FILE", help="Write the points, as .csv or .xlsx."),
    ] = None,
    moodle: Annotated[
        bool, typer.Option("--moodle", help="Write --grades as the .csv that Moodle imports.")
    ] = False,
    feedback: Annotated[
        str | None, typer.Option("--feedback", metavar="DIR", help="Write a page for each student.")
    ] = None,
    force: options.Force = False,
    watch: options.Watch = False,
) -> None:
    """Mark answers, and name the likely mistake behind each wrong one."""
    from torsioncli.cli.commands.check_files import check_files, read_tolerance
    from torsioncli.cli.inputs import problem_files, read_pairs, request_from
    from torsioncli.cli.run import running
    from torsioncli.grading.marking import Rule
    from torsioncli.messages import Refusal, tr
    from torsioncli.results.options import Options

    with running(language, form) as run:
        request, shown = request_from(case, settings), Options(units, digits)
        rule = Rule(read_tolerance(tolerance), strict_signs, hint)
        claims, files = read_pairs(answers, "--answer", "twist(B)=2.3 deg"), problem_files(paths)
        if steps and (class_sheet or len(files) > 1 or form is not options.OutputFormat.TABLE):
            message = tr("It asks about one file, and does not go with --class or --format.")
            raise Refusal(message, ("--steps",))
        if class_sheet is None:
            for option in typed_options():
                if option in _FOR_A_CLASS:
                    raise Refusal(tr("It goes with --class."), (option,))
            status = check_files(
                run, files, request, rule, claims, shown, form, details=details, steps=steps
            )
        elif claims:
            raise Refusal(tr("With --class, the answers come from the sheet."), ("--answer",))
        else:
            from torsioncli.cli.commands.class_sheets import (
                GradeOptions,
                mark_sheet,
                read_carry,
                sheets_from,
            )

            sheets = sheets_from(class_sheet, data, id_heading, columns or [])
            returns = GradeOptions(read_carry(carry), grades, feedback, force, moodle)
            status = mark_sheet(
                run, files, sheets, request, rule, shown, form, returns, details=details
            )
    raise typer.Exit(status)
