"""Standard output and error, when the disk fills, the reader leaves or the encoding is narrow."""

import codecs
import errno
import io
import os
import sys
from typing import Any, TextIO

from torsioncli.messages import tr
from torsioncli.messages.reasons import system_reason


class OutputLost(BaseException):
    """The end of standard output. Like Ctrl-C, it ends the run and is no file's fault."""

    def __init__(self, error: OSError) -> None:
        reason = system_reason(error)
        super().__init__(
            f"{tr('error')}: {tr('Cannot write the output: {reason}.', reason=reason)}"
        )
        # Windows reports a closed pipe as an invalid argument.
        self.reader_left = isinstance(error, BrokenPipeError) or (
            sys.platform == "win32" and error.errno == errno.EINVAL
        )


class _Watched(io.RawIOBase):
    """A stream that drops all data after a failure, so that Python's last flush succeeds."""

    def __init__(self, stream: TextIO | None, *, is_essential: bool) -> None:
        self.raw: Any = stream and getattr(stream.buffer, "raw", stream.buffer)
        self.is_essential, self.has_failed = is_essential, False
        self._interrupted = 0  # the bytes that were on their way at Ctrl-C

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self.raw is not None and bool(self.raw.isatty())

    def fileno(self) -> int:
        return super().fileno() if self.raw is None else int(self.raw.fileno())

    def write(self, data: Any) -> int | None:
        if self.has_failed:
            return len(data)
        if sent := min(self._interrupted, len(data)):  # the buffer would send them twice
            self._interrupted = 0
            return sent
        try:
            if self.raw is None:
                raise OSError(errno.EBADF, os.strerror(errno.EBADF))
            written: int | None = self.raw.write(data)
        except KeyboardInterrupt:
            self._interrupted = len(data)
            raise
        except OSError as error:
            self.has_failed = True
            if self.is_essential:
                raise OutputLost(error) from None
            return len(data)
        return written


def watch_streams() -> None:
    """Make a failed write raise OutputLost on standard output, and pass on standard error."""
    if sys.stdout is sys.__stdout__:
        sys.stdout = _watched(sys.stdout, is_essential=True)
    if sys.stderr is sys.__stderr__:
        sys.stderr = _watched(sys.stderr, is_essential=False)


def _watched(stream: Any, *, is_essential: bool) -> TextIO:
    return io.TextIOWrapper(
        io.BufferedWriter(_Watched(stream, is_essential=is_essential)),
        encoding=stream.encoding if stream else "utf-8",
        errors="replace",
        line_buffering=not stream or stream.line_buffering or stream.write_through,
    )


class DataWriter:
    """JSON or CSV for standard output, all in one encoding that holds every name.

    That is UTF-8 where the stream's own is narrow. There, and on Windows, a CSV that is not plain
    ASCII starts with a byte order mark, without which Excel takes it for the local code page.
    """

    def __init__(self, *, is_csv: bool) -> None:
        encoding = codecs.lookup(sys.stdout.encoding or "utf-8").name
        is_narrow = not encoding.startswith("utf")
        on_windows = sys.platform == "win32" and encoding == "utf-8"
        self._as_bytes = (is_narrow or on_windows) and not sys.stdout.isatty()
        self._may_need_mark = is_csv and self._as_bytes
        self._held: list[str] = []

    def write(self, text: str) -> None:
        self._held.append(text)
        if self._may_need_mark:
            if text.isascii():
                return
            self._held.insert(0, "\ufeff")
            self._may_need_mark = False
        self._release()

    def finish(self) -> None:
        self._release()
        sys.stdout.flush()

    def _release(self) -> None:
        held, self._held = self._held, []
        for text in held:
            if self._as_bytes:
                sys.stdout.buffer.write(text.encode("utf-8", "replace"))
            else:
                sys.stdout.write(text)
