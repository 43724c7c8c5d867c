"""Write an output file whole or not at all, and never over an input."""

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path

from torsioncli.messages import Fault, InputError, listed, tr


def check_destination(path: str, suffixes: tuple[str, ...], inputs: Iterable[str]) -> str:
    """The file's suffix in lower case, if the path is one that may be written."""
    target = Path(path)
    if target.exists() and any(os.path.exists(each) and target.samefile(each) for each in inputs):
        raise InputError(Fault(tr("This is an input, so it will not be written over."), file=path))
    if target.suffix.lower() not in suffixes:
        message = tr(
            "The output's name must end in {suffixes}.", suffixes=listed(suffixes, either=True)
        )
        raise InputError(Fault(message, file=path))
    return target.suffix.lower()


def save(path: str, content: bytes) -> None:
    target = Path(os.path.realpath(path))
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".torsion-") as folder:
            draft = Path(folder, "draft")
            draft.write_bytes(content)
            draft.replace(target)
    except OSError as error:
        message = tr("Cannot write the file: {reason}.", reason=error.strerror or error)
        raise InputError(Fault(message, file=path)) from None
