"""One run of a command: its streams, its language, and faults that end in exit status 2."""

import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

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
# The work on a file. The first stage takes its Problem, and each other the result of the last.
Stages: TypeAlias = Sequence[Callable[[Any], Any]]

_CHARACTERS_IN_A_GROUP = 30_000  # of the files' text, which bounds the memory of their solutions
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
        outcome: Result | InputError = self.attempt_each([file], [work])[0]
        return outcome

    def attempt_each(self, files: Iterable[str], stages: Stages) -> list[Any]:
        """Attempt the files in groups, taking a whole group through each stage before the next.

        That is quicker than file by file, as one stage's code stays in the processor's caches.
        """
        outcomes: list[Any] = []
        for problems in self._opened_in_groups(files):
            results: list[Any] = problems
            for stage in stages:
                results = [
                    result if isinstance(problem, InputError) else _advance(problem, stage, result)
                    for problem, result in zip(problems, results, strict=True)
                ]
            outcomes += results
        return outcomes

    def _opened_in_groups(self, files: Iterable[str]) -> Iterator[list[Problem | InputError]]:
        group: list[Problem | InputError] = []
        characters = 0
        for file in files:
            try:
                refuse_folder(file)
                problem = open_problem(file, self.language)
            except Exception as error:
                group.append(_as_input_error(error, file, self._last_language))
                continue
            self._last_language = problem.language
            group.append(problem)
            characters += len(problem.document.text)
            if characters > _CHARACTERS_IN_A_GROUP:
                yield group
                group, characters = [], 0
        yield group


def _advance(problem: Problem, stage: Callable[[Any], Any], result: Any) -> Any:
    """Do the next stage of the work on a problem, unless an earlier one has failed."""
    if isinstance(result, InputError):
        return result
    try:
        with use_language(problem.language):
            try:
                return stage(result)
            except ArithmeticError:  # a table may need a result that the solution did not
                raise problem.error(beyond_precision().faults) from None
    except Exception as error:
        return _as_input_error(error, problem.document.name, problem.language)


def _as_input_error(error: Exception, file: str, language: str | None) -> InputError:
    """Return the error to report for a file. One that must end the run is raised again."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, OSError | typer.Exit) or shows_defects():
        raise error
    with use_language(language):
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
