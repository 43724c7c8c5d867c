"""`--watch`: run a command again, in the same process, on each save."""

import os
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import closing
from functools import wraps
from typing import TYPE_CHECKING, Any

import typer

from torsioncli.cli.options import OutputFormat

if TYPE_CHECKING:
    from torsioncli.messages import InputError

_INPUTS = ("file", "class_sheet", "data")  # besides `paths`, the parameters that name what is read
_OUTPUTS = ("output", "grades", "feedback")


def watchable(command: Callable[..., None]) -> Callable[..., None]:
    """Make a command obey its `watch` parameter."""

    @wraps(command)
    def run(**arguments: Any) -> None:
        if arguments["watch"]:
            _watch(command, arguments)
        else:
            command(**arguments)

    return run


def _watch(command: Callable[..., None], arguments: Mapping[str, Any]) -> None:
    """Run on each save until Ctrl-C. Stop at once on a fault that no save can mend."""
    from torsioncli.cli.run import Refused, Run, running
    from torsioncli.cli.saves import saves
    from torsioncli.cli.saving import replacing_earlier_output
    from torsioncli.messages import InputError, Refusal, tr, use_language
    from torsioncli.reports.json import as_line, error_record
    from torsioncli.terminal.console import FAINT

    paths = [*arguments.get("paths", ()), *filter(None, map(arguments.get, _INPUTS))]
    run = Run(arguments["language"] and str(arguments["language"]))
    if any(map(_is_stream, paths)):
        with running(run.language):
            message = tr("Standard input or a pipe cannot be watched. Name a file or a folder.")
            raise Refusal(message, ("--watch",))
    if arguments.get("steps"):
        with running(run.language):
            raise Refusal(tr("It waits for what you type, so leave --watch out."), ("--steps",))
    with replacing_earlier_output(), closing(saves(paths)) as changes:
        for count, files in enumerate(changes):
            if count:
                run.err.line()
                run.err.line(f"── {time.strftime('%H:%M:%S')}", FAINT)
            try:
                command(**arguments)
            except Refused as refused:
                if arguments.get("form") is OutputFormat.JSON:
                    file = refused.error.faults[0].file or files[0]
                    run.write(as_line(error_record(file, refused.error)) + "\n")
                    sys.stdout.flush()
                if not count and _is_beyond_a_save(refused.error, arguments):
                    raise
            except typer.Exit:
                pass
            spoken = run.attempt(files[0], lambda problem: problem.language)
            with use_language(spoken.language if isinstance(spoken, InputError) else spoken):
                run.err.line(tr("Waiting for the next save. Ctrl-C stops."), FAINT)


def _is_stream(path: str) -> bool:
    from torsioncli.problem.reading.text import STANDARD_INPUT

    is_stored = os.path.isfile(path) or os.path.isdir(path)
    return path == STANDARD_INPUT or (os.path.exists(path) and not is_stored)


def _is_beyond_a_save(error: "InputError", arguments: Mapping[str, Any]) -> bool:
    """Tell whether the error is about an option or an output, and not about an input file."""
    return all(fault.file in (None, *map(arguments.get, _OUTPUTS)) for fault in error.faults)
