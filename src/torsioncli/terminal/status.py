"""One line on a terminal that tells how slow work is going. A pipe or a file gets nothing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_purpose: ContextVar[str] = ContextVar("purpose", default="")


@contextmanager
def working_on(purpose: str) -> Iterator[None]:
    """Put `purpose` before whatever slow work shows inside the block. Quick work shows nothing."""
    token = _purpose.set(purpose + " ")
    try:
        yield
    finally:
        _purpose.reset(token)


class StatusLine:
    """A line of the terminal on which each text is written over the last."""

    width = 0

    def write(self, text: str) -> None:
        # Under a progress bar, every text would stay on a line of its own.
        if sys.stderr and sys.stderr.isatty() and not hasattr(sys.stderr, "rich_proxied_file"):
            text = text and _purpose.get() + text
            sys.stderr.write(f"\r{' ' * self.width}\r{text}")
            sys.stderr.flush()
            self.width = len(text)

    def close(self) -> None:
        self.write("")
