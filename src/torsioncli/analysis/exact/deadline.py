"""Stop a computation that runs too long. SymPy has no way of its own to be stopped."""

import _thread
import signal
import threading
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


def within(seconds: float, compute: Callable[[], Result]) -> Result:
    """The result, or TimeoutError. Only the main thread can be interrupted."""
    if seconds <= 0:
        raise TimeoutError
    if threading.current_thread() is not threading.main_thread():
        return compute()
    expired = threading.Event()

    def interrupt() -> None:
        expired.set()
        _thread.interrupt_main()

    timer = threading.Timer(seconds, interrupt)
    # A job in the background starts with SIGINT ignored, and the interrupt would be too.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        try:
            timer.start()
            return compute()
        finally:
            timer.cancel()
            timer.join()
    except KeyboardInterrupt:
        if expired.is_set():
            raise TimeoutError from None
        raise
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL if previous is None else previous)
