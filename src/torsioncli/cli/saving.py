"""Write an output file whole or not at all, and never over an input."""

import errno
import os
import shutil
import signal
import stat
import threading
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import IO

from torsioncli.messages import Fault, InputError, listed, tr
from torsioncli.messages.reasons import system_reason

_written: ContextVar[dict[Path, bytes]] = ContextVar("written")


@contextmanager
def replacing_earlier_output() -> Iterator[None]:
    """Let `save_all` replace what it wrote in this block, unless someone has changed it since."""
    token = _written.set({})
    try:
        yield
    finally:
        _written.reset(token)


def _is_earlier_output(path: str) -> bool:
    target, written = Path(os.path.realpath(path)), _written.get({})
    with suppress(OSError):
        return target in written and target.read_bytes() == written[target]
    return False


def check_destination(path: str, suffixes: tuple[str, ...], inputs: Iterable[str]) -> str:
    """Refuse a path that may not be written, and return its suffix in lower case."""
    target = Path(os.path.expanduser(path))
    _refuse_input(path, inputs)
    if target.suffix.lower() not in suffixes:
        message = tr(
            "The output's name must end in {suffixes}.", suffixes=listed(suffixes, either=True)
        )
        raise InputError(Fault(message, file=path))
    return target.suffix.lower()


def _refuse_input(path: str, inputs: Iterable[str]) -> None:
    target = os.path.expanduser(path)
    if os.path.exists(target) and any(
        os.path.exists(source) and os.path.samefile(target, source) for source in inputs
    ):
        raise InputError(Fault(tr("This is an input, so it will not be written over."), file=path))


def _exists_error(path: str) -> InputError:
    message = tr("This file exists. Choose another name, or add --force to replace it.")
    return InputError(Fault(message, file=path))


def _cannot_write(path: str, error: OSError) -> InputError:
    message = tr("Cannot write the file: {reason}.", reason=system_reason(error))
    return InputError(Fault(message, file=path))


def check_free(paths: Iterable[str], inputs: Collection[str], *, replace: bool) -> None:
    """Refuse the first path that may not be written."""
    for path in paths:
        _refuse_input(path, inputs)
        target = os.path.expanduser(path)
        if os.path.lexists(target) and not (replace or _is_earlier_output(target)):
            raise _exists_error(path)
        if os.path.exists(target) and not (os.path.isfile(target) and os.access(target, os.W_OK)):
            code = errno.EISDIR if os.path.isdir(target) else errno.EACCES
            raise _cannot_write(path, OSError(code, os.strerror(code)))


def save_all(
    files: Mapping[str, bytes | IO[bytes]], inputs: Collection[str], *, replace: bool
) -> None:
    """Write all the files, with the folders that they need, or nothing if one of them fails."""
    check_free(files, inputs, replace=replace)
    drafts = dict[Path, Path]()
    targets = {path: Path(os.path.realpath(os.path.expanduser(path))) for path in files}
    with ExitStack() as undo:
        for path, target in targets.items():
            with writing(path):
                for folder in reversed(target.parents):
                    if not folder.exists():
                        folder.mkdir()
                        undo.callback(_remove_if_empty, folder)
                old = target.stat() if target.exists() else None
                drafts[target] = undo.enter_context(_draft(target, files[path], old))
        with _uninterrupted():
            _put_in_place(drafts, {target: path for path, target in targets.items()})
    for path, content in files.items():
        if isinstance(content, bytes):
            _written.get({})[targets[path]] = content


def _put_in_place(drafts: Mapping[Path, Path], paths: Mapping[Path, str]) -> None:
    """Move every old file aside first, so that not even a crash leaves old beside new.

    A rename may fail, as on Windows while a file is open. The old files are then put back.
    """
    aside = {
        target: draft.with_name(f"{draft.name}-old")
        for target, draft in drafts.items()
        if target.exists()
    }
    with ExitStack() as undo:
        for target, old in aside.items():
            undo.callback(_put_back, old, target)
            with writing(paths[target]):
                target.replace(old)
        for target, draft in drafts.items():
            undo.callback(target.unlink, missing_ok=True)
            with writing(paths[target]):
                draft.replace(target)
        undo.pop_all()
    for old in aside.values():
        with suppress(OSError):
            old.unlink()


def _put_back(old: Path, target: Path) -> None:
    if old.exists():
        old.rename(target)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C, and any other request to stop, until the block ends."""
    is_main = threading.current_thread() is threading.main_thread()  # no other gets signals
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if is_main else ()
    held: list[int] = []
    try:
        with ExitStack() as restore:
            for number in (getattr(signal, name) for name in names if hasattr(signal, name)):
                if (handler := signal.getsignal(number)) is not None:
                    restore.callback(signal.signal, number, handler)
                    signal.signal(number, lambda received, _: held.append(received))
            yield
    finally:
        if held:
            signal.raise_signal(held[0])


@contextmanager
def writing(path: str) -> Iterator[None]:
    """Report an error of the disk in this block as a fault of that file."""
    try:
        yield
    except OSError as error:
        raise _cannot_write(path, error) from None


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def save(path: str, content: bytes, *, replace: bool = True) -> None:
    """Write one file. A replaced file keeps its permissions, and a read-only one is refused."""
    target = Path(os.path.realpath(os.path.expanduser(path)))
    with writing(path):
        old = target.stat() if target.exists() else None
        if old is not None and not replace:
            raise _exists_error(path)
        if old is None or stat.S_ISREG(old.st_mode):
            with _draft(target, content, old) as draft:
                draft.replace(target)
        else:  # a device or a pipe must stay what it is
            target.write_bytes(content)


@contextmanager
def _draft(target: Path, content: bytes | IO[bytes], old: os.stat_result | None) -> Iterator[Path]:
    """Write a hidden file beside the target, and remove it unless it replaces the target."""
    if old is not None and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".torsion-{os.urandom(8).hex()}")
    mode = 0o666 if old is None else 0o600
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if isinstance(content, bytes):
                file.write(content)
            else:
                content.seek(0)
                shutil.copyfileobj(content, file)
        if old is not None:
            if hasattr(os, "chown"):
                with suppress(OSError):  # only an administrator may give a file away
                    os.chown(draft, -1, old.st_gid)
                    os.chown(draft, old.st_uid, -1)
            with suppress(OSError):  # a memory stick may keep no permissions
                draft.chmod(stat.S_IMODE(old.st_mode))
        yield draft
    finally:
        draft.unlink(missing_ok=True)
