"""Wait for files to be saved.

watchfiles says when to look, and the files themselves say whether they have changed. So a save
counts once however the editor makes it, and an output or a swap file does not count.
"""

import os
import time
import zlib
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

import watchfiles

from torsioncli.cli.inputs import problem_files
from torsioncli.grading.gradebook.files.table import LARGEST_SHEET

_QUIET_MS = 10  # a save is over when nothing more happens for this long
_LONGEST_BURST_MS = 200
_SECONDS_TO_REFILL = 0.25  # an editor may empty or remove a file before it writes it
_SECONDS_BETWEEN_LOOKS = 1.0  # a network drive reports no changes


class _State(NamedTuple):
    """A file's time, size and checksum. All are zero if it cannot be read."""

    modified: int = 0
    size: int = 0
    checksum: int = 0  # a memory stick keeps the time only to two seconds


def saves(paths: Sequence[str]) -> Generator[list[str], None, None]:
    """Yield the files that the paths name: now, and whenever one is saved, added or removed."""
    seen: dict[str, _State] = {}
    while True:
        folders = _folders(paths)
        with closing(_times_to_look(folders)) as times:
            for _ in times:
                if (now := _settled(paths, seen)) != seen:
                    seen = now
                    yield list(now)
                if _folders(paths) != folders:
                    break


def _settled(paths: Sequence[str], seen: dict[str, _State]) -> dict[str, _State]:
    """Return each file's state, once a file that was just emptied has had time to fill."""
    deadline = time.monotonic() + _SECONDS_TO_REFILL
    while True:
        now = {file: _state(file) for file in problem_files(paths)}
        emptied = any(old.size and not now.get(file, _State()).size for file, old in seen.items())
        just_made = any(not new.size and new != seen.get(file, new) for file, new in now.items())
        if not (emptied or just_made) or time.monotonic() > deadline:
            return now
        time.sleep(_QUIET_MS / 1000)


def _state(file: str) -> _State:
    if os.path.isfile(file):
        with suppress(OSError), open(file, "rb") as stream:
            status = os.fstat(stream.fileno())
            content = stream.read(min(status.st_size, LARGEST_SHEET))
            return _State(status.st_mtime_ns, len(content), zlib.crc32(content))
    return _State()


def _folders(paths: Sequence[str]) -> set[str]:
    """Return the folders to watch. A watch on a file would be lost when it is renamed."""
    files = problem_files(paths)
    targets = map(os.path.realpath, filter(os.path.islink, files))
    parents = {os.path.dirname(os.path.abspath(file)) for file in (*files, *targets)}
    folders = set(_trees(map(os.path.expanduser, paths)))
    for parent in map(Path, parents):
        folders.add(str(next(filter(os.path.isdir, (parent, *parent.parents)), parent)))
    return folders


def _trees(roots: Iterable[str]) -> Iterator[str]:
    for root in roots:
        for folder, inner, _ in os.walk(os.path.abspath(root)):
            inner[:] = [name for name in inner if not name.startswith(".")]
            yield folder


def _times_to_look(folders: set[str]) -> Generator[None, None, None]:
    """Yield as soon as the folders are watched, after any event in them, and now and then."""
    events = watchfiles.watch(
        *folders,
        watch_filter=None,
        debounce=_LONGEST_BURST_MS,
        step=_QUIET_MS,
        rust_timeout=_QUIET_MS,
        yield_on_timeout=True,
        recursive=False,
    )
    due = 0.0
    try:
        with closing(events):
            for changes in events:
                if changes or time.monotonic() >= due:
                    yield
                    due = time.monotonic() + _SECONDS_BETWEEN_LOOKS
    except (OSError, RuntimeError):  # a folder has just gone, or the system has no watches left
        yield
        time.sleep(_SECONDS_BETWEEN_LOOKS)
