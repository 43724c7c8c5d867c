"""Work through many files in order, on several processors where that pays, with a progress bar."""

import os
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from torsioncli.cli.run import Run, Stages
from torsioncli.messages import Fault, tr
from torsioncli.problem.reading.text import STANDARD_INPUT

_FILES_PER_WORKER = 100


def process_files(
    run: Run, files: Sequence[str], stages: Stages, *, in_parallel: bool = False
) -> Iterator[tuple[str, Any]]:
    """Yield each file with the result of its last stage, or with its InputError.

    With `in_parallel`, the stages must pickle, print nothing and end in plain data.
    """

    def report_death() -> None:
        run.warn([Fault(tr("A worker process died, so the remaining files are done one by one."))])

    task = partial(run.attempt_each, stages=stages)
    workers = min(processor_count(), len(files) // _FILES_PER_WORKER)
    results: Iterator[Any] = (task([file])[0] for file in files)
    if in_parallel and workers > 1 and STANDARD_INPUT not in files:
        from torsioncli.cli.workers import map_in_workers

        results = run.closing(map_in_workers(task, files, workers, report_death))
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


def processor_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
