"""Faults: what is wrong with an input, and where."""

from typing import NamedTuple, TypeAlias

from torsioncli.messages.catalogue import current_language

KeyPath: TypeAlias = tuple[str | int, ...]


class Fault(NamedTuple):
    """A refusal or a warning. `path` leads to the key, or starts with a --flag."""

    message: str
    path: KeyPath = ()
    culprit: str = ""  # the text to underline
    file: str | None = None
    line: int | None = None
    source: str = ""  # the text of that line

    @property
    def key(self) -> str:
        """The path as a user counts: `segments[2].length` is in the second segment."""
        if self.path and str(self.path[0]).startswith("--"):
            return " ".join(map(str, self.path))
        parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.path)
        return "".join(parts).removeprefix(".")

    @property
    def position(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line) if part)

    def __str__(self) -> str:
        return ": ".join(part for part in (self.position, self.key, self.message) if part)


class FaultRecord(dict[str, str | int | None]):
    """A fault as JSON has it. It keeps the fault's attributes, and prints as the fault does."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(message=fault.message, line=fault.line, key=fault.key or None)
        vars(self).update(fault._asdict(), key=fault.key)
        self._text = str(fault)

    def __str__(self) -> str:
        return self._text


class InputError(ValueError):
    """The problem cannot be read or solved as it stands.

    When it leaves the library, its `faults` become a list of FaultRecord.
    """

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults
        self.language = current_language()

    def __reduce__(self) -> tuple[object, ...]:
        return InputError, self.args, {"language": self.language, "faults": self.faults}

    @property
    def line(self) -> int | None:
        """The line of the first fault that has one."""
        return next((fault.line for fault in self.faults if fault.line), None)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class Refusal(InputError):
    """An error of one fault. Code that knows the cause but not the key leaves out `path`."""

    def __init__(self, message: str, path: KeyPath = (), culprit: str = "") -> None:
        super().__init__(Fault(message, path, culprit))
