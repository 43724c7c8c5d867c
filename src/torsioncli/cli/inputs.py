"""What the command line names: problem files in folders, and NAME=VALUE pairs."""

import glob
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from torsioncli.cases.report import Request
from torsioncli.messages import Fault, InputError, Refusal, tr

SUFFIXES = (".yaml", ".yml", ".toml")
_DIGITS = re.compile(r"([0-9]{1,50})")


def natural_order(name: str) -> tuple[list[str | int], str]:
    """Return a sort key that puts p2 before p10."""
    parts = _DIGITS.split(name.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def problem_files(paths: Iterable[str]) -> list[str]:
    """List each problem file once. A folder with none stays, to be reported in its turn."""
    files: dict[str, None] = {}
    for path in chain.from_iterable(map(_expand, paths)):
        files |= dict.fromkeys((os.path.isdir(path) and list(_files_under(path))) or [path])
    return list(files)


def one_file(path: str) -> str:
    first, *others = _expand(path)
    if others:
        raise InputError(Fault(tr("This matches several files. Name one."), file=path))
    return first


def _expand(path: str) -> list[str]:
    """Expand a path such as ~/p*.yaml, which the shells of Windows leave to the program."""
    if os.path.lexists(path):
        return [path]
    path = os.path.expanduser(path)
    is_pattern = "*" in path or "?" in path or sys.platform == "win32"
    found = glob.glob(path, recursive=True) if is_pattern else []
    return sorted(found, key=natural_order) or [path]


def _files_under(folder: str) -> Iterator[str]:
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: natural_order(entry.name))
    except OSError:
        yield folder
        return
    for entry in entries:
        if entry.name.startswith((".", "~$")) or entry.name == "pyproject.toml":
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_under(entry.path)
        elif entry.name.lower().endswith(SUFFIXES) and not entry.is_dir():
            yield entry.path


def refuse_folder(path: str) -> None:
    if os.path.isdir(path):
        raise InputError(Fault(tr("This folder has no .yaml, .yml or .toml problems."), file=path))


def read_pairs(texts: Iterable[str] | None, flag: str, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts or ():
        name, equals, value = (
            part.strip() for part in unicodedata.normalize("NFC", text).partition("=")
        )
        if not (name and equals and value):
            message = tr(
                'Expected a name, = and a value, as in {flag} "{example}".',
                flag=flag,
                example=example,
            )
            raise Refusal(message, (flag, text))
        if found.setdefault(name, value) != value:
            raise Refusal(
                tr("'{name}' is given twice, with different values.", name=name), (flag, name)
            )
    return found


def request_from(
    case: str | None, settings: Iterable[str] | None, find: Iterable[str] | None = None
) -> Request:
    return Request(case, read_pairs(settings, "--set", "T=5 kN*m"), tuple(find or ()))
