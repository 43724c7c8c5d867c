"""The commands, gathered."""

import sys
from typing import Annotated

import typer

from torsioncli import __version__
from torsioncli.cli import options
from torsioncli.cli.command import Command, Group
from torsioncli.cli.commands import assign, check, explain, new, plot, solve

_EXAMPLES = """\b
Examples:
  torsion new shaft -o shaft.yaml
  torsion solve shaft.yaml --find "twist(B)"
  torsion check shaft.yaml --answer "tau_max(AB)=63.7 MPa"
  torsion plot shaft.yaml -o shaft.svg
  torsion explain shaft.yaml --lang es -o solucion.pdf
"""

app = typer.Typer(
    cls=Group,
    help="Solve, check and explain strength-of-materials problems.",
    epilog=_EXAMPLES,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"torsion {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Show the version and exit.", callback=_show_version, is_eager=True
        ),
    ] = False,
    language: options.LanguageOption = None,
) -> None:
    pass


app.command(cls=Command, epilog=solve.EXAMPLES)(solve.solve)
app.command(cls=Command, epilog=check.EXAMPLES)(check.check)
app.command(cls=Command, epilog=plot.EXAMPLES)(plot.plot)
app.command(cls=Command, epilog=explain.EXAMPLES)(explain.explain)
app.command(cls=Command, epilog=assign.EXAMPLES)(assign.assign)
app.command(cls=Command, epilog=new.EXAMPLES)(new.new)
app.command(cls=Command)(new.schema)


def run() -> None:
    arguments = sys.argv[1:]
    commands = getattr(typer.main.get_command(app), "commands", {}) if "--help" in arguments else {}
    if arguments and arguments[0] in commands:
        # On the way to a command, typer loads pydantic to check --version. Help need not wait.
        commands[arguments[0]](arguments[1:], prog_name=f"torsion {arguments[0]}")
    else:
        # Left to fetch them itself, typer on Windows would take --find "M*l" for a file pattern.
        app(arguments, prog_name="torsion")
