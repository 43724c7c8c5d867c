"""One run of a command: its streams, its language, and faults that end in exit status 2."""

import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from typing import TypeVar

import typer

from torsioncli.cases.report import open_problem
from torsioncli.cli.command import typed_options
from torsioncli.cli.inputs import refuse_folder
from torsioncli.cli.options import BAD_INPUT, OutputFormat
from torsioncli.cli.streams import DataWriter
from torsioncli.messages import Fault, InputError, marked, tr, use_language
from torsioncli.messages.defects import shows_defects
from torsioncli.problem.statement import Problem
from torsioncli.results.model import beyond_precision
from torsioncli.terminal.console import Terminal
from torsioncli.terminal.faults import print_faults

Result = TypeVar("Result")

_FULL_PRECISION = marked("It does not round the values in JSON or CSV.")
_ONLY_TABLES = marked("It has no effect on JSON or CSV.")
_IDLE = {
    OutputFormat.JSON: {
        "--digits": _FULL_PRECISION,
        "--details": _ONLY_TABLES,
        "--units": marked("The values in JSON are always in SI."),
    },
    OutputFormat.CSV: {
        "--digits": _FULL_PRECISION,
        "--details": _ONLY_TABLES,
        "--symbolic": marked("CSV holds numbers only. Closed forms are in the tables and in JSON."),
    },
}


class Refused(typer.Exit):
    """The end of a run that a fault has stopped. The fault is already on standard error."""

    def __init__(self, error: InputError) -> None:
        super().__init__(BAD_INPUT)
        self.error = error


class Run:
    def __init__(self, language: str | None, form: OutputFormat = OutputFormat.TABLE) -> None:
        self.language = language
        self._form = form
        self._last_language = language  # of --lang, or else of the last file
        self._idle = dict(_IDLE.get(form, {}))
        self._to_close = ExitStack()

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle only the language, which is all that a worker process needs."""
        return Run, (self.language,)

    @cached_property
    def out(self) -> Terminal:
        return Terminal()

    @cached_property
    def err(self) -> Terminal:
        return Terminal(sys.stderr)

    @cached_property
    def _data(self) -> DataWriter:
        return DataWriter(is_csv=self._form is OutputFormat.CSV)

    def write(self, text: str) -> None:
        """Write JSON or CSV to standard output."""
        self._data.write(text)

    def ignores(self, option: str, reason: str) -> None:
        """Warn at the end of the run if the option was typed. `reason` is a marked text."""
        self._idle[option] = reason

    def heeds(self, option: str) -> None:
        """Note that the option has an effect, although it usually has none in this format."""
        self._idle.pop(option, None)

    def progress(self, doing: str, items: Sequence[Result]) -> Iterable[Result]:
        """Pass the items through, showing a progress bar on a terminal."""
        if not sys.stderr.isatty():
            return items
        from rich.progress import track

        return track(items, self.err.clean(doing), console=self.err.console, transient=True)

    def closing(self, results: Generator[Result, None, None]) -> Iterator[Result]:
        """Pass the results through, and close them when the run ends, however it does."""
        return self._to_close.enter_context(closing(results))

    def finish(self) -> None:
        self._to_close.close()
        with use_language(self._last_language):
            self._data.finish()
            self.warn(list(self._unused_options()))

    def _unused_options(self) -> Iterator[Fault]:
        for option, (value, times) in typed_options().items():
            if times > 1 and value is not None:
                message = tr(
                    "It is given more than once. Only the last, '{value}', is used.", value=value
                )
                yield Fault(message, (option,))
            if option in self._idle:
                yield Fault(tr(self._idle[option]), (option,))

    def warn(self, warnings: Sequence[Fault]) -> None:
        if warnings:
            print_faults(self.err, warnings, as_warnings=True)

    def complain(self, error: InputError) -> None:
        sys.stdout.flush()
        with use_language(error.language):
            print_faults(self.err, error.faults)

    def attempt(self, file: str, work: Callable[[Problem], Result]) -> Result | InputError:
        """Open a file and do the work in its language. A fault spoils only this file."""
        try:
            refuse_folder(file)
            problem = open_problem(file, self.language)
            self._last_language = problem.language
            with use_language(problem.language):
                try:
                    return work(problem)
                except ArithmeticError:  # a table may need a result that the solution did not
                    raise problem.error(beyond_precision().faults) from None
        except InputError as error:
            return error
        except Exception as error:
            if isinstance(error, OSError | typer.Exit) or shows_defects():
                raise
            with use_language(self._last_language):
                return InputError(_defect(error)._replace(file=file))


def _defect(error: Exception) -> Fault:
    message = tr(
        "torsion failed on this input, through a defect of its own ({error}). Please report it,"
        " with the file.",
        error=f"{type(error).__name__}: {error}",
    )
    return Fault(message)


@contextmanager
def running(language: str | None, form: OutputFormat = OutputFormat.TABLE) -> Iterator[Run]:
    """Run a command's body, turning any exception into a message and exit status 2."""
    run = Run(language and str(language), form)
    with use_language(run.language):
        try:
            yield run
        except InputError as error:
            run.complain(error)
            raise Refused(error) from None
        except typer.Exit:
            raise
        except Exception as error:
            if shows_defects():
                raise
            run.complain(defect := InputError(_defect(error)))
            raise Refused(defect) from None
        finally:
            run.finish()
