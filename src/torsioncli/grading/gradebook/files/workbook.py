"""The sheets of an .xlsx or .ods workbook, as rows of text."""

import datetime
import io
import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from xml.etree.ElementTree import ParseError

from torsioncli.grading.gradebook.files.lost_values import LostCell, column_number, lost_cells
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.problem.reading.size_limits import MEGABYTE
from torsioncli.quantities.numbers import TWO_READINGS, Settled

LARGEST_UNPACKED = 50 * MEGABYTE
_MOST_COLUMNS = 16_384  # that a spreadsheet has
_MOST_CELLS = 5_000_000  # blank ones too: a sheet is held whole, up to its furthest cell

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)

_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)([0-9]{1,9})["'][^<>]*(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEATS = re.compile(rb"""-repeated=["']([0-9]{1,12})""")


def is_zip(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def one_reading(number: str) -> str:
    """Add a 0 to a decimal such as 1.125, so that its mark cannot be read as grouping thousands."""
    return number + "0" if TWO_READINGS.fullmatch(number.removeprefix("-")) else number


def read_workbook(content: bytes) -> dict[str, list[list[str]]]:
    """Return the rows of each visible sheet, by its name."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        _check_size(content)
        with _without_panics():
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            sheets = {
                sheet.name: [
                    [_text(cell) for cell in row]
                    for row in book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                ]
                for sheet in book.sheets_metadata
                if sheet.visible == SheetVisibleEnum.Visible
            }
        # calamine reads some XML that is not well formed, and that workbook still opens.
        with zipfile.ZipFile(io.BytesIO(content)) as archive, suppress(ParseError, ValueError):
            _restore_cells(sheets, lost_cells(archive))
    except InputError:
        raise
    except (CalamineError, *ZIP_ERRORS):
        raise unreadable_workbook() from None
    return sheets


@contextmanager
def _without_panics() -> Iterator[None]:
    """Turn a panic of Rust into a refusal. It prints itself too, past `sys.stderr`."""
    with ExitStack() as stack:
        with suppress(OSError):  # there may be no standard error
            errors = os.dup(2)
            stack.callback(os.close, errors)
            stack.callback(os.dup2, errors, 2)
            os.dup2(stack.enter_context(open(os.devnull, "wb")).fileno(), 2)
        try:
            yield
        except BaseException as error:
            if type(error).__name__ != "PanicException":  # which cannot be imported
                raise
            message = tr(
                "A cell of this workbook cannot be read, such as a date that is out of range."
                " Correct it, or save the sheet as CSV."
            )
            raise Refusal(message) from None


def _restore_cells(sheets: dict[str, list[list[str]]], lost: Iterable[LostCell]) -> None:
    """Put the lost cells back. Formulas that were filled down past the last student make no row."""
    by_row: dict[tuple[str, int], dict[int, str]] = {}
    for name, row, column, text in lost:
        if 0 <= row < len(sheets.get(name, ())) and column < _MOST_COLUMNS:
            by_row.setdefault((name, row), {})[column] = text
    for (name, row), texts in by_row.items():
        cells = sheets[name][row]
        if any(cell for column, cell in enumerate(cells) if column not in texts):
            cells += [""] * (max(texts) + 1 - len(cells))
            cells[:] = [texts.get(column, cell) for column, cell in enumerate(cells)]
        else:
            cells.clear()


def unreadable_workbook() -> Refusal:
    return Refusal(tr("This workbook cannot be read. Save it as .xlsx, .ods or CSV."))


def _check_size(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            message = tr(
                "Unpacked, the workbook is over the limit of {size} MB.",
                size=LARGEST_UNPACKED // MEGABYTE,
            )
            raise Refusal(message)
        for part in archive.infolist():
            xml = archive.read(part)  # fails if the part is larger than it says
            if max(_xlsx_cells(xml), _ods_cells(xml)) > _MOST_CELLS:
                raise Refusal(tr("A sheet may span at most 5 million cells, blank ones included."))


def _xlsx_cells(xml: bytes) -> int:
    rows, letters = 0, set[bytes]()
    for cell in _XLSX_CELL.finditer(xml):
        rows = max(rows, int(cell[2]))
        letters.add(cell[1][:7])
    furthest = max(letters, key=lambda name: (len(name), name), default=b"")
    return rows * column_number(furthest.decode())


def _ods_cells(xml: bytes) -> int:
    row = column = rows = columns = 0
    for tag in _ODS_TAG.finditer(xml):
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            row = 0
        elif tag[1] == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in tag[2]:
                rows, columns = max(rows, row), max(columns, column)
    return rows * columns


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return Settled(one_reading(f"{cell:.15g}"))
    if isinstance(cell, datetime.date):  # with its time, or 2024-05-03 would be a subtraction
        return cell.strftime("%Y-%m-%d %H:%M:%S")
    return unicodedata.normalize("NFC", " ".join(str(cell).split()))
