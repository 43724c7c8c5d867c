"""A CSV file or a workbook from any spreadsheet, as a header and rows of text."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from torsioncli.grading.gradebook.files.workbook import (
    ZIP_ERRORS,
    is_zip,
    read_workbook,
    unreadable_workbook,
)
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.reading.size_limits import MEGABYTE
from torsioncli.problem.reading.text import STANDARD_INPUT, decode, read_bytes, unfenced

LARGEST_SHEET = 20 * MEGABYTE
MOST_COLUMNS = 1000

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_ROWS_BEFORE_HEADER = 30
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # .xls, or one with a password
_LONGEST_SOURCE = 300
_OF_A_WORKBOOK = ("xl/", "content.xml", "mimetype")
_SHEET_IN_A_ZIP = re.compile(r"(?!__MACOSX/).*\.(?:csv|tsv|txt)", re.IGNORECASE)
_QUOTED_ROW = re.compile(r'"((?:[^"]|"")*+)"([^"]*)')
_PACKED_CELLS = re.compile(r"[,;|]\S")
# The apostrophe that our own CSV puts before what a spreadsheet would run as a formula.
_GUARD = re.compile(r"""(?:^|(?<=[,;]))'(?=[\s"]*[-=+@])""")
_LINE = re.compile(r".*\n|.+")
_BEFORE_A_COMMA = re.compile(r"[-+−]?[0-9]+")
_AFTER_A_COMMA = re.compile(r"[0-9]+(?![0-9.,]).*")


class CsvRow(NamedTuple):
    line: int
    cells: list[str]
    is_ragged: bool = False  # it has more cells than it should, so they may have slid along

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


class CsvTable(NamedTuple):
    name: str
    delimiter: str
    header: CsvRow
    rows: list[CsvRow]
    warnings: list[Fault]
    width: int | None = None  # of the file's own columns, where others were added
    is_workbook: bool = False

    def with_columns(self, columns: Mapping[str, Sequence[str]]) -> "CsvTable":
        """Return the table with more columns at its end, given by heading and cells."""
        width = len(self.header.cells)
        rows = [
            row._replace(cells=[*map(row.cell, range(width)), *cells])
            for row, *cells in zip(self.rows, *columns.values(), strict=True)
        ]
        header = self.header._replace(cells=[*self.header.cells, *columns])
        return self._replace(header=header, rows=rows, width=self.width or width)

    def located(self, fault: Fault, row: CsvRow) -> Fault:
        source = self.delimiter.join(row.cells[: self.width])[:_LONGEST_SOURCE]
        return fault._replace(file=self.name, line=row.line, source=source)

    def warn(self, message: str, row: CsvRow) -> None:
        self.warnings.append(self.located(Fault(message), row))


def _display_name(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def sheet_bytes(path: str) -> bytes:
    try:
        content = read_bytes(path, LARGEST_SHEET)
        if content.startswith(_OLD_WORKBOOK):
            raise unreadable_workbook()
    except InputError as error:
        raise InputError(*(f._replace(file=_display_name(path)) for f in error.faults)) from None
    return content


def read_table(path: str, content: bytes, is_meaningful: Callable[[str], bool]) -> CsvTable:
    """Read a table, choosing the delimiter and header that give the most meaningful headings."""
    name = _display_name(path)
    try:
        plain = _zipped_csv(content) if is_zip(content) else content
        if plain is None:
            table = _workbook_table(name, read_workbook(content), is_meaningful)
            table = _split_packed_rows(table, _first_cells(table), is_meaningful)
        else:
            text, warnings = decode(plain)
            text, warnings = unfenced(text), [fault._replace(file=name) for fault in warnings]
            table = _table(name, text, is_meaningful, warnings)
            table = _split_packed_rows(table, _unquoted_lines(text), is_meaningful)
        return table._replace(
            header=_remove_guards(table.header), rows=[*map(_remove_guards, table.rows)]
        )
    except InputError as error:
        raise InputError(*(fault._replace(file=name) for fault in error.faults)) from None


def _zipped_csv(content: bytes) -> bytes | None:
    """Return the CSV in a zip, as Google Forms gives it, or None for a workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if any(name.startswith(_OF_A_WORKBOOK) for name in archive.namelist()):
                return None
            names = list(filter(_SHEET_IN_A_ZIP.fullmatch, archive.namelist()))
            if len(names) == 1:
                with archive.open(names[0]) as file:
                    unzipped = file.read(LARGEST_SHEET + 1)
    except ZIP_ERRORS:
        raise unreadable_workbook() from None
    if len(names) != 1:
        message = tr(
            "A zip must hold one CSV file, and this has {count}. Unpack it, and name the sheet.",
            count=len(names),
        )
        raise Refusal(message)
    if len(unzipped) > LARGEST_SHEET:
        size = LARGEST_SHEET // MEGABYTE
        raise Refusal(tr("Unpacked, the CSV file is over the limit of {size} MB.", size=size))
    return unzipped


def _remove_guards(row: CsvRow) -> CsvRow:
    if not any("'" in cell for cell in row.cells):
        return row
    return row._replace(cells=[_GUARD.sub("", cell) if "'" in cell else cell for cell in row.cells])


def _first_cells(table: CsvTable) -> Iterator[str]:
    cells = {row.line: row.cell(0) for row in (table.header, *table.rows)}
    yield from (cells.get(line, "") for line in range(1, max(cells) + 1))


def _unquoted_lines(text: str) -> Iterator[str]:
    for line in text.split("\n"):
        quoted = _QUOTED_ROW.fullmatch(line)
        yield quoted[1].replace('""', '"') + quoted[2].rstrip(",;") if quoted else line


def _split_packed_rows(
    table: CsvTable, lines: Iterable[str], is_meaningful: Callable[[str], bool]
) -> CsvTable:
    """Split a sheet that a spreadsheet opened with another delimiter, and saved as one column."""
    if any(table.header.cells[1:]) and any(map(is_meaningful, table.header.cells)):
        return table
    text = "\n".join(lines)
    if not _PACKED_CELLS.search(text):
        return table
    split = _table(table.name, text, is_meaningful, list(table.warnings))
    if not (any(split.header.cells[1:]) and any(map(is_meaningful, split.header.cells))):
        return table
    message = tr(
        "Each row is one cell, with all its columns inside, so it was split at '{delimiter}'.",
        delimiter=split.delimiter,
    )
    split.warnings.append(Fault(message, file=table.name))
    return split


def _header(
    tops: Sequence[tuple[str, CsvRow]], is_meaningful: Callable[[str], bool]
) -> tuple[str, CsvRow]:
    """Choose the header among the top rows, with the delimiter or the sheet that gives it."""
    if not tops:
        raise Refusal(tr("The file is empty."))

    def merit(top: tuple[str, CsvRow]) -> tuple[int, int, int]:
        cells = top[1].cells[: MOST_COLUMNS + 1]
        meaningful = sum(map(is_meaningful, cells))
        return meaningful, -top[1].line if meaningful else 0, sum(map(bool, cells))

    source, header = max(tops, key=merit)
    if len(header.cells) > MOST_COLUMNS:
        raise InputError(Fault(tr("A sheet may have at most 1,000 columns."), line=header.line))
    return source, header


def _workbook_table(
    name: str, book: Mapping[str, list[list[str]]], is_meaningful: Callable[[str], bool]
) -> CsvTable:
    sheets = {
        title: [CsvRow(line, cells) for line, cells in enumerate(rows, 1) if any(cells)]
        for title, rows in book.items()
    }
    tops = [(title, row) for title, rows in sheets.items() for row in rows[:_ROWS_BEFORE_HEADER]]
    title, header = _header(tops, is_meaningful)
    body = [r for r in sheets[title] if r.line > header.line and r.cells != header.cells]
    warnings = []
    if sum(map(bool, sheets.values())) > 1:
        message = tr("Of the workbook's sheets, only '{name}' was read.", name=title)
        warnings.append(Fault(message, file=name))
    return CsvTable(name, "\t", header, body, warnings, is_workbook=True)


def _table(
    name: str, text: str, is_meaningful: Callable[[str], bool], warnings: list[Fault]
) -> CsvTable:
    delimiters = _DELIMITERS
    if declared := _DECLARED.match(text):
        delimiters, text = declared[1], text[declared.end() - 1 :]
    tops = [
        (delimiter, row._replace(cells=_rejoin_headings(row.cells[: MOST_COLUMNS + 1], delimiter)))
        for delimiter in delimiters
        for row in islice(_rows(text[:200_000], delimiter), _ROWS_BEFORE_HEADER)
    ]
    delimiter, header = _header(tops, is_meaningful)
    body = [r for r in _rows(text, delimiter) if r.line > header.line and r.cells != header.cells]
    width = len(header.cells)
    usual = max([width, *(n for n, _ in Counter(len(r.cells) for r in body).most_common(1))])
    for index, row in enumerate(body):
        if any(row.cells[width:]) or (delimiter == "," and len(row.cells) > usual):
            body[index] = row._replace(is_ragged=True)
    table = CsvTable(name, delimiter, header, body, warnings)
    if delimiter == ",":
        warnings += _split_numbers(table)
    return table


def _split_numbers(table: CsvTable) -> Iterator[Fault]:
    """Warn of a short row in which an unquoted 1,5 may have been split into two cells."""
    width = max((i + 1 for i, heading in enumerate(table.header.cells) if heading), default=0)
    short = [row for row in table.rows if len(row.cells) < width]
    for row in short if len(short) < len(table.rows) else ():
        pairs = [
            f"{first},{second}"
            for first, second in pairwise(row.cells)
            if _BEFORE_A_COMMA.fullmatch(first) and _AFTER_A_COMMA.fullmatch(second)
        ]
        if pairs:
            message = tr(
                "This row has fewer cells than there are headings, and {text} was read as two"
                " cells. If it is one number, put quotes round it; if not, end the row with a"
                " comma for each blank cell.",
                text=listed([f"'{pair}'" for pair in pairs[:5]], either=True),
            )
            yield table.located(Fault(message, culprit=pairs[0]), row)


def _rows(text: str, delimiter: str) -> Iterator[CsvRow]:
    """Yield the rows that are not blank. A quote that is never closed spoils only its line."""
    lines, done = _LINE.findall(text), 0
    once = dict[str, str]().setdefault  # a large sheet repeats most of its cells
    while done < len(lines):
        start = done
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                if any(cells := [once(cell, cell.strip()) for cell in cells]):
                    yield CsvRow(done + 1, cells)
                done = start + reader.line_num
        except csv.Error:
            yield CsvRow(done + 1, _split_leniently(lines[done], delimiter))
            done += 1


def _split_leniently(line: str, delimiter: str) -> list[str]:
    cells = line.split(delimiter)
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip().removeprefix('"') for cell in cells]


def _rejoin_headings(cells: Sequence[str], delimiter: str) -> list[str]:
    """Rejoin a heading such as twist(B, A), which was typed without quotes."""
    joined: list[str] = []
    for index, cell in enumerate(cells):
        is_open = bool(joined) and joined[-1].count("(") > joined[-1].count(")")
        if is_open and any(c.count(")") > c.count("(") for c in cells[index : index + 4]):
            joined[-1] += f"{delimiter} {cell}"
        else:
            joined.append(cell)
    return joined
