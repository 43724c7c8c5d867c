"""`torsion new` and `torsion schema`."""

from typing import Annotated

import typer

from torsioncli.cli import options

EXAMPLES = """\b
Examples:
  torsion new
  torsion new shaft > shaft.yaml
  torsion new beam --lang es > viga.yaml
"""


def new(
    kind: Annotated[
        str | None, typer.Argument(metavar="[KIND]", help="Leave it out to list the kinds.")
    ] = None,
    language: options.Language = None,
) -> None:
    """Print a commented problem file to start from."""
    from torsioncli.cli.run import running
    from torsioncli.messages import tr
    from torsioncli.output.terminal import FAINT
    from torsioncli.problem.starters import KINDS, starter

    with running(language) as run:
        if kind is not None:
            # In UTF-8 whatever the console's encoding, as it is on its way to a file.
            typer.echo(starter(kind).encode(), nl=False)
            return
        width = max(map(len, KINDS))
        for name, description in KINDS.items():
            run.out.line(f"{name:{width}}  {tr(description)}")
        run.err.line(tr("Save one with: torsion new shaft > shaft.yaml"), FAINT)


def schema() -> None:
    """Print the JSON Schema of a problem file, for editors."""
    import json

    from torsioncli.problem.schema import json_schema

    typer.echo(json.dumps(json_schema(), indent=2))
