"""`torsion new` and `torsion schema`."""

from typing import TYPE_CHECKING, Annotated

import typer

from torsioncli.cli import options

if TYPE_CHECKING:
    from torsioncli.cli.run import Run

EXAMPLES = """\b
Examples:
  torsion new
  torsion new shaft -o shaft.yaml
  torsion new beam --lang es -o viga.yaml
"""

_Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="OUT", help="Write this file, in UTF-8.")
]
_Force = Annotated[bool, typer.Option("--force", help="Replace OUT if it exists.")]


def _kinds(incomplete: str) -> list[str]:
    from torsioncli.problem.starters import starter_files

    return [kind for kind in starter_files() if kind.startswith(incomplete)]


def new(
    kind: Annotated[
        str | None,
        typer.Argument(
            metavar="[KIND]", help="Leave it out to list the kinds.", autocompletion=_kinds
        ),
    ] = None,
    output: _Output = None,
    force: _Force = False,
    language: options.LanguageOption = None,
) -> None:
    """Print a commented problem file to start from."""
    from torsioncli.cli.run import running
    from torsioncli.messages import Refusal, tr
    from torsioncli.problem.starters import starter, starter_files
    from torsioncli.terminal.console import FAINT

    with running(language) as run:
        if kind is not None:
            _deliver(run, starter(kind), output, (".yaml", ".yml"), force=force)
            return
        if output is not None or force:
            raise Refusal(tr("Name a kind to save, as in: torsion new shaft -o shaft.yaml"))
        files = starter_files()
        width = max(map(len, files))
        for name, file in files.items():
            run.out.line(f"{name:{width}}  {tr(file.description)}")
        run.err.line(tr("Save one with: torsion new shaft -o shaft.yaml"), FAINT)


def schema(
    output: _Output = None, force: _Force = False, language: options.LanguageOption = None
) -> None:
    """Print the JSON Schema of a problem file, for editors."""
    import json

    from torsioncli.cli.run import running
    from torsioncli.problem.schema import json_schema

    with running(language) as run:
        text = json.dumps(json_schema(), indent=2, ensure_ascii=False) + "\n"
        _deliver(run, text, output, (".json",), force=force)


def _deliver(
    run: "Run", text: str, output: str | None, suffixes: tuple[str, ...], *, force: bool
) -> None:
    from torsioncli.cli.saving import check_destination, save
    from torsioncli.messages import marked

    if output is None:
        run.ignores("--force", marked("It has no effect without -o."))
        # In UTF-8 whatever the console's encoding, as it is on its way to a file.
        typer.echo(text.encode(), nl=False)
    else:
        check_destination(output, suffixes, ())
        save(output, text.encode(), replace=force)
