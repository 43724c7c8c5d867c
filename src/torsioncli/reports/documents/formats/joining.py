"""Join PDFs that Typst wrote into one file, with only one of them in memory at a time.

The libraries that merge PDFs hold the whole result in memory, which a large class would exhaust.
Typst lists its objects in a plain table (ISO 32000-1, 7.5.4), so they need only new numbers.
"""

import re
from array import array
from collections.abc import Callable
from itertools import pairwise
from typing import IO

_STRING = rb"\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*\))*\)"
# A string is matched only to pass over it: a student's name may look like a reference.
_REFERENCE = re.compile(_STRING + rb"|\b(\d+) 0 R\b", re.DOTALL)
_LINK = re.compile(_STRING + rb"|/(Parent|Prev|Next) \d+ 0 R", re.DOTALL)
_STREAM = re.compile(rb"(?<=>>)\s*stream\r?\n")
_CATALOG, _PAGES, _OUTLINE = 1, 2, 3


class JoinedPdf:
    """A PDF with the pages and bookmarks of each part, but no tags for screen readers."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.page_count = file, 0
        self._offsets = array("q", [0] * (_OUTLINE + 1))  # by the number of each object
        self._page_trees: list[int] = []
        self._bookmarks: list[tuple[int, bytes]] = []  # of the top level, which is linked last
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, document: bytes) -> None:
        objects, trailer = _objects(document)
        numbers: dict[int, int] = {}
        pending: list[int] = []

        def new_number(old: int) -> int:
            if old not in numbers:
                numbers[old] = len(self._offsets)
                self._offsets.append(0)
                pending.append(old)
            return numbers[old]

        catalog = objects[_entry(trailer, b"Root")][0]
        tree = _entry(catalog, b"Pages")
        self.page_count += _entry(objects[tree][0], b"Count")
        self._page_trees.append(new_number(tree))
        keys, stream = objects[tree]
        objects[tree] = _with(keys, b"/Parent @pages"), stream

        outline = _entry(catalog, b"Outlines")
        bookmark = outline and _entry(objects[outline][0], b"First")
        top_level = []
        while bookmark:
            top_level.append(bookmark)
            new_number(bookmark)
            keys = objects[bookmark][0]
            objects[bookmark] = _LINK.sub(lambda found: b"" if found[1] else found[0], keys), b""
            bookmark = _entry(keys, b"Next")

        held = {}
        while pending:
            keys, stream = objects[old := pending.pop()]
            keys = _renumber(keys, new_number)
            if old in top_level:
                held[old] = keys
            else:
                keys = keys.replace(b"@pages", b"%d 0 R" % _PAGES) if old == tree else keys
                self._write(numbers[old], keys + stream)
        self._bookmarks += ((numbers[old], held[old]) for old in top_level)

    def finish(self) -> None:
        marks = [number for number, _ in self._bookmarks]
        for index, (number, keys) in enumerate(self._bookmarks):
            links = b"/Parent %d 0 R" % _OUTLINE
            links += b"/Prev %d 0 R" % marks[index - 1] if index else b""
            links += b"/Next %d 0 R" % marks[index + 1] if number != marks[-1] else b""
            self._write(number, _with(keys, links))
        ends = b""
        if marks:
            ends = b"/First %d 0 R/Last %d 0 R/Count %d" % (marks[0], marks[-1], len(marks))
        self._write(_OUTLINE, b"<</Type/Outlines%s>>" % ends)
        kids = b" ".join(b"%d 0 R" % number for number in self._page_trees)
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (self.page_count, kids))
        self._write(
            _CATALOG, b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R>>" % (_PAGES, _OUTLINE)
        )
        start, size = self.file.tell(), len(self._offsets)
        self.file.write(b"xref\n0 %d\n0000000000 65535 f\r\n" % size)
        self.file.writelines(b"%010d 00000 n\r\n" % offset for offset in self._offsets[1:])
        self.file.write(b"trailer\n<</Size %d/Root %d 0 R>>\n" % (size, _CATALOG))
        self.file.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _write(self, number: int, content: bytes) -> None:
        self._offsets[number] = self.file.tell()
        self.file.write(b"%d 0 obj\n%s\nendobj\n" % (number, content))


def _objects(document: bytes) -> tuple[dict[int, tuple[bytes, bytes]], bytes]:
    """Return each object's keys and its stream, by its number; and the trailer."""
    start = int(document.rpartition(b"startxref")[2].split()[0])
    table, _, trailer = document[start:].partition(b"trailer")
    assert table.startswith(b"xref"), "Typst no longer writes a plain table of objects"
    offsets = sorted(int(offset) for offset in re.findall(rb"(\d{10}) \d{5} n", table))
    objects = {}
    for first, last in pairwise([*offsets, start]):
        number, _, content = document[first:last].partition(b" 0 obj")
        content = content.rpartition(b"endobj")[0].strip()
        found = _STREAM.search(content) if content.endswith(b"endstream") else None
        end = found.start() if found else len(content)
        objects[int(number)] = content[:end], content[end:]
    return objects, trailer


def _entry(keys: bytes, name: bytes) -> int:
    """Return the number that follows a key, or 0 if the key is absent."""
    found = re.finditer(_STRING + rb"|/" + name + rb" (\d+)", keys, re.DOTALL)
    return next((int(match[1]) for match in found if match[1]), 0)


def _with(keys: bytes, more: bytes) -> bytes:
    return keys.removesuffix(b">>") + more + b">>"


def _renumber(keys: bytes, new_number: Callable[[int], int]) -> bytes:
    return _REFERENCE.sub(
        lambda found: b"%d 0 R" % new_number(int(found[1])) if found[1] else found[0], keys
    )
