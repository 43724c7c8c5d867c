"""`torsion assign`."""

from typing import Annotated

import typer

from torsioncli.cli import options

EXAMPLES = """\b
Examples:
  torsion assign shaft.yaml --students roster.csv -o homework1
  torsion assign shaft.yaml --count 30 --seed 2025 --moodle -o quiz
"""


def assign(
    path: Annotated[str, typer.Argument(metavar="FILE", help="A problem with 'questions'.")],
    folder: Annotated[str, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")],
    students: Annotated[
        str | None,
        typer.Option("--students", metavar="ROSTER", help="CSV, .xlsx or .ods: a row per student."),
    ] = None,
    count: Annotated[
        int | None, typer.Option("--count", metavar="N", help="With no roster: students 1 to N.")
    ] = None,
    id_heading: options.IdHeading = None,
    seed: Annotated[
        str, typer.Option("--seed", metavar="TEXT", help="Another seed gives other data.")
    ] = "0",
    moodle: Annotated[bool, typer.Option("--moodle", help="Also write moodle.xml.")] = False,
    tolerance: options.Tolerance = "0.5%",
    strict_signs: options.StrictSigns = False,
    case: options.Case = None,
    digits: options.Digits = 4,
    language: options.LanguageOption = None,
    force: options.Force = False,
) -> None:
    """Give each student of a class their own data, and write the answer key."""
    from torsioncli.cli.commands.assign_files import AssignOptions, assign_file
    from torsioncli.cli.commands.check_files import read_tolerance
    from torsioncli.cli.run import running
    from torsioncli.grading.marking import Rule

    with running(language) as run:
        rule = Rule(read_tolerance(tolerance), strict_signs)
        chosen = AssignOptions(
            folder, students, count, id_heading, seed, case, digits, rule, moodle, force
        )
        assign_file(run, path, chosen)
