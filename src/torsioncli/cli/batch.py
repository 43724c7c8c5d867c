"""Work through many files in order, on several processors where that pays, with a progress bar."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from torsioncli.cli.run import Run
from torsioncli.messages import InputError, tr
from torsioncli.problem.statement import Problem
from torsioncli.problem.text import STANDARD_INPUT

Result = TypeVar("Result")

_FILES_PER_WORKER = 100
_CHUNK = 25
_task: Callable[[str], Any]


def over_files(
    run: Run, files: Sequence[str], work: Callable[[Problem], Result], *, in_parallel: bool = False
) -> Iterator[tuple[str, Result | InputError]]:
    """With `in_parallel`, `work` must print nothing and return plain data."""

    def task(file: str) -> Result | InputError:
        return run.attempt(file, work)

    workers = min(_processors(), len(files) // _FILES_PER_WORKER) if in_parallel else 1
    can_fork = sys.platform == "linux" and STANDARD_INPUT not in files
    results = _forked(task, files, workers) if workers > 1 and can_fork else map(task, files)
    pairs = zip(files, results, strict=True)
    if len(files) < 2 or not sys.stderr.isatty():
        yield from pairs
        return
    from rich.progress import Progress

    redirect = sys.stdout.isatty()
    with Progress(
        console=run.err.console, transient=True, redirect_stdout=redirect, auto_refresh=False
    ) as progress:
        bar = progress.add_task(run.err.clean(tr("Solving")), total=len(files))
        for done, pair in enumerate(pairs, 1):
            progress.update(bar, completed=done, refresh=done % max(len(files) // 100, 1) == 0)
            yield pair


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 1


def _call(file: str) -> Any:
    return _task(file)


def _forked(task: Callable[[str], Result], files: Sequence[str], workers: int) -> Iterator[Result]:
    """The first file is done here, so that the workers inherit all that it loaded."""
    import multiprocessing

    global _task
    _task = task
    yield task(files[0])
    sys.stdout.flush()
    try:
        pool = multiprocessing.get_context("fork").Pool(workers)
    except OSError:  # no shared memory, or no more processes
        yield from map(task, files[1:])
        return
    with pool:
        yield from pool.imap(_call, files[1:], _CHUNK)
