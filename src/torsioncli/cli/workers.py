"""Share files between processes, whether those are forked or spawned."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing import connection
from multiprocessing.process import BaseProcess
from typing import Any, TypeAlias, TypeVar

from torsioncli.cli.process import tune_process

Result = TypeVar("Result")
Task: TypeAlias = Callable[[Sequence[str]], list[Result]]  # a result for each of some files

_CHUNK = 25
_FILES_TO_PAY_FOR_IMPORTS = 500  # a worker that is not forked must load everything again
_MOST_WORKERS = 61  # the limit on Windows
_SECONDS_BETWEEN_LOOKS = 0.2

_inherited: list[Callable[[int], Any]] = []


def _start_method() -> str:
    default = "fork" if sys.platform == "linux" else "spawn"
    return multiprocessing.get_start_method(allow_none=True) or default


def map_in_forks(
    task: Callable[[int], Result], count: int, workers: int
) -> Generator[Result, None, None]:
    """Yield task(0), task(1)… for a task that does not pickle, using only forked workers."""
    _inherited.append(task)
    try:
        jobs = [str(job) for job in range(count)]
        yield from map_in_workers(
            _do_inherited, jobs, workers if _start_method() == "fork" else 1, lambda: None
        )
    finally:
        _inherited.pop()


def _do_inherited(jobs: Sequence[str]) -> list[Any]:
    return [_inherited[-1](int(job)) for job in jobs]


def map_in_workers(
    task: Task[Result], files: Sequence[str], workers: int, on_death: Callable[[], None]
) -> Generator[Result, None, None]:
    """Yield each file's result in order. What the workers leave undone is done here.

    `task` must pickle.
    """
    method = _start_method()
    if method != "fork":
        workers = min(workers, len(files) // _FILES_TO_PAY_FOR_IMPORTS, _MOST_WORKERS)
    yield from task(files[:1])  # here, so that forked workers inherit all that it loaded
    done = 1
    if workers > 1:
        sys.stdout.flush()
        try:
            with _pool(task, files[done:], workers, method) as results:
                for result in results:
                    yield result
                    done += 1
        except BrokenProcessPool:
            on_death()
        except (OSError, NotImplementedError):  # no shared memory, or no more processes
            pass
    for file in files[done:]:
        yield from task([file])


@contextmanager
def _pool(
    task: Task[Result], files: Sequence[str], workers: int, method: str
) -> Iterator[Iterator[Result]]:
    """Start the workers and give their results. However the block ends, no worker outlives it."""
    others = set(multiprocessing.active_children())

    def ours() -> set[BaseProcess]:
        return set(multiprocessing.active_children()) - others

    pool = ProcessPoolExecutor(workers, multiprocessing.get_context(method), _start_worker)
    try:
        with _interrupts_held():
            chunks = (files[start : start + _CHUNK] for start in range(0, len(files), _CHUNK))
            futures = deque(pool.submit(task, chunk) for chunk in chunks)
        yield _in_order(futures, ours())
    finally:
        with _interrupts_held():
            for worker in ours():
                worker.kill()
            # If one died in mid-answer, the pool would wait for the rest for as long as any end
            # of the pipe is open. It has no public way to close its own.
            pool._result_queue._writer.close()  # type: ignore[attr-defined]
            pool.shutdown()


def _in_order(futures: deque[Future[list[Result]]], workers: set[BaseProcess]) -> Iterator[Result]:
    sentinels = [worker.sentinel for worker in workers]
    while futures:
        if wait([futures[0]], _SECONDS_BETWEEN_LOOKS).done:
            yield from futures.popleft().result()
        elif connection.wait(sentinels, timeout=0):
            raise BrokenProcessPool


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Hold back Ctrl-C until the block ends, and keep it from any worker that starts in it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends its workers
    tune_process()
    threading.Thread(target=_end_with, args=[multiprocessing.parent_process()], daemon=True).start()


def _end_with(parent: Any) -> None:
    parent.join()
    os._exit(1)
