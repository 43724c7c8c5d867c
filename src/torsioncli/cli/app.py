"""The commands, gathered."""

from typing import Annotated

import typer

from torsioncli import __version__
from torsioncli.cli import check, explain, new, plot, solve

_EXAMPLES = """\b
Examples:
  torsion new shaft > shaft.yaml
  torsion solve shaft.yaml --find "twist(B)"
  torsion check shaft.yaml --answer "tau_max(AB)=63.7 MPa"
  torsion plot shaft.yaml -o shaft.svg
  torsion explain shaft.yaml --lang es -o solucion.pdf
"""

app = typer.Typer(
    help="Solve, check and explain strength-of-materials problems on shafts and beams.",
    epilog=_EXAMPLES,
    no_args_is_help=True,
    add_completion=False,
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
) -> None:
    pass


app.command(epilog=solve.EXAMPLES)(solve.solve)
app.command(epilog=check.EXAMPLES)(check.check)
app.command(epilog=plot.EXAMPLES)(plot.plot)
app.command(epilog=explain.EXAMPLES)(explain.explain)
app.command(epilog=new.EXAMPLES)(new.new)
app.command()(new.schema)
