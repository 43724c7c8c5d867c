"""`torsion plot`."""

from typing import Annotated

import typer

from torsioncli.cli import options
from torsioncli.cli.watch import watchable

EXAMPLES = """\b
Examples:
  torsion plot shaft.yaml
  torsion plot shaft.yaml -o shaft.svg
  torsion plot beam.yaml --at "2 m" -o beam.png
  torsion plot shaft.yaml --case hollow --lang es -o eje.pdf
"""

Notation = Annotated[
    str | None,
    typer.Option(
        "--notation",
        metavar="SYMBOLS",
        help="T for T, J, phi, V; Mt for Mt, Ip, theta, Q; or renamed, as in Mt,J=I0.",
    ),
]
TensionSide = Annotated[
    bool, typer.Option("--tension-side", help="Draw each moment on the side that it stretches.")
]

_SUFFIXES = (".svg", ".png", ".pdf")


@watchable
def plot(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A YAML or TOML file, or - for standard input.")
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="A .svg, .png or .pdf file. Without it, the diagrams go to the terminal.",
        ),
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(
            "--at",
            metavar="PLACE",
            help="Show the stress across this section, not the critical one.",
        ),
    ] = None,
    notation: Notation = None,
    tension_side: TensionSide = False,
    settings: options.Settings = None,
    case: options.Case = None,
    units: options.Units = None,
    digits: options.Digits = 4,
    language: options.LanguageOption = None,
    watch: options.Watch = False,
) -> None:
    """Draw the structure, its diagrams, and the stress across a section."""
    import os

    from torsioncli.cases.report import solve_problem
    from torsioncli.cli.inputs import one_file, request_from
    from torsioncli.cli.run import running
    from torsioncli.cli.saving import check_destination, save
    from torsioncli.figures.topic_figures import Conventions, Figures
    from torsioncli.messages import Fault, InputError, tr
    from torsioncli.problem.statement import Problem
    from torsioncli.results.notation import symbols_for
    from torsioncli.results.options import Options

    with running(language) as run:
        request, shown = request_from(case, settings), Options(units, digits)
        file = one_file(file)
        if os.path.isdir(file):
            raise InputError(Fault(tr("This is a folder. Name one file to plot."), file=file))

        def work(problem: Problem) -> None:
            suffix = None if output is None else check_destination(output, _SUFFIXES, [file])
            report = solve_problem(problem, request)
            symbols = symbols_for(
                problem, [case_report.solved for case_report in report.cases], notation
            )
            conventions = Conventions(symbols, tension_side)
            if output is None or suffix is None:
                Figures.of(problem.topic)(shown, conventions).print_plot(run.out, report, at)
            else:
                from torsioncli.figures.files import plot_file

                save(output, plot_file(report, shown, suffix, at, conventions))
            run.warn(report.warnings)

        if isinstance(outcome := run.attempt(file, work), InputError):
            raise outcome
