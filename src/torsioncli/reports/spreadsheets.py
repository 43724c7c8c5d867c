"""Rows as a file that a spreadsheet opens rightly."""

import io
from collections.abc import Sequence

from torsioncli.reports.csv import Cell, as_csv
from torsioncli.terminal.console import one_line

_WIDEST_COLUMN = 40


def csv_file(rows: Sequence[Sequence[Cell]], *, decimal_comma: bool) -> bytes:
    """Write a CSV, with semicolons if the comma is decimal, and Excel's mark if it is UTF-8."""
    text = as_csv(rows, ";" if decimal_comma else ",", decimal_comma=decimal_comma)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def workbook_file(rows: Sequence[Sequence[Cell]]) -> bytes:
    """Write an .xlsx whose first row holds the headings. Text stays text, even 007 or =1+1."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        for line, row in enumerate(rows):
            for position, cell in enumerate(row):
                if isinstance(cell, str):
                    sheet.write_string(line, position, one_line(cell), None if line else bold)
                elif cell is not None:
                    sheet.write_number(line, position, cell)
        for position, cells in enumerate(zip(*rows, strict=True)):
            width = max(len(str(cell)) for cell in cells) + 2
            sheet.set_column(position, position, min(width, _WIDEST_COLUMN))
        sheet.freeze_panes(1, 0)
    return content.getvalue()
