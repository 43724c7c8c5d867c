"""One run of a command: its streams, its language, and faults that end in exit status 2."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TypeVar

import typer

from torsioncli.analysis.report import open_problem
from torsioncli.cli.inputs import refuse_folder
from torsioncli.cli.options import BAD_INPUT
from torsioncli.messages import Fault, InputError, speaking, tr
from torsioncli.output.faults import print_faults
from torsioncli.output.terminal import Terminal
from torsioncli.problem.statement import Problem

Result = TypeVar("Result")

DEBUG = "TORSIONCLI_DEBUG"  # set it to see the traceback of a defect


class Run:
    def __init__(self, language: str | None) -> None:
        self.language = language

    @cached_property
    def out(self) -> Terminal:
        return Terminal()

    @cached_property
    def err(self) -> Terminal:
        return Terminal(sys.stderr)

    def write(self, text: str) -> None:
        """Data for programs: as it is, in UTF-8 where the console's encoding cannot hold it."""
        try:
            text.encode(sys.stdout.encoding or "utf-8")
        except UnicodeEncodeError:
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8", "replace"))
        else:
            sys.stdout.write(text)

    def warn(self, warnings: Sequence[Fault]) -> None:
        if warnings:
            print_faults(self.err, warnings, as_warnings=True)

    def complain(self, error: InputError) -> None:
        sys.stdout.flush()
        with speaking(error.language):
            print_faults(self.err, error.faults)

    def attempt(self, file: str, work: Callable[[Problem], Result]) -> Result | InputError:
        """Open a file and do the work in its language. A fault spoils only this file."""
        try:
            refuse_folder(file)
            problem = open_problem(file, self.language)
            with speaking(problem.language):
                return work(problem)
        except InputError as error:
            return error
        except Exception as error:
            if isinstance(error, OSError | typer.Exit) or os.environ.get(DEBUG):
                raise
            return InputError(_defect(error)._replace(file=file))


def _defect(error: Exception) -> Fault:
    message = tr(
        "torsion failed on this input, through a defect of its own ({error}). Please report it,"
        " with the file.",
        error=f"{type(error).__name__}: {error}",
    )
    return Fault(message)


@contextmanager
def running(language: str | None) -> Iterator[Run]:
    """No traceback leaves this block."""
    run = Run(language and str(language))
    with speaking(run.language):
        try:
            yield run
        except InputError as error:
            run.complain(error)
            raise typer.Exit(BAD_INPUT) from None
        except (typer.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get(DEBUG):
                raise
            run.complain(InputError(_defect(error)))
            raise typer.Exit(BAD_INPUT) from None
