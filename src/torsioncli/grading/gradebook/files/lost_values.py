"""The cells of a workbook that hold an error, or a formula whose value was never saved.

python-calamine gives both as blank, so they are looked up in the workbook's XML.
"""

import re
from collections.abc import Iterator
from typing import TypeAlias
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from torsioncli.messages import tr

# A sheet's name, a row and a column from 0, and the text that stands for the cell.
LostCell: TypeAlias = tuple[str, int, int, str]

_UNSAVED = "#FORMULA!"
_ERROR = re.compile(r"#[¡¿]?[A-ZÁ-Ú][A-ZÁ-Ú_/0 ]{1,20}[!?]|#N/[AD]|Err:[0-9]{3}")
_XLSX_MAY_HAVE = re.compile(rb"""<(?:\w+:)?f[\s/>]|\bt=["']e["']""")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]{1,9})")
_MOST_REPEATS = 1000


def lost_value(cell: str) -> str:
    """Say why the cell has no value, if it stands for an error or an unsaved formula."""
    if cell == _UNSAVED:
        return tr(
            "The cell has a formula with no saved value. Open the workbook in a spreadsheet, and"
            " save it again."
        )
    if _ERROR.fullmatch(cell):
        return tr("The cell has the spreadsheet's error {error} in place of a value.", error=cell)
    return ""


def column_number(letters: str) -> int:
    """Convert a column's letters to its number, counting from 1 for A."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def lost_cells(archive: ZipFile) -> Iterator[LostCell]:
    names = archive.namelist()
    if "content.xml" in names:
        yield from _in_ods(archive)
    elif "xl/workbook.xml" in names and "xl/_rels/workbook.xml.rels" in names:
        yield from _in_xlsx(archive)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _in_xlsx(archive: ZipFile) -> Iterator[LostCell]:
    book, links = archive.read("xl/workbook.xml"), archive.read("xl/_rels/workbook.xml.rels")
    targets = {link.get("Id"): link.get("Target", "") for link in fromstring(links)}
    # A program that cannot calculate saves 0 for each formula, and asks for a calculation.
    no_values = ("", "0") if _NEVER_CALCULATED.search(book) else ("",)
    for sheet in map(_attributes, fromstring(book).iterfind(".//{*}sheet")):
        target = targets.get(sheet.get("id"), "")
        part = target[1:] if target.startswith("/") else f"xl/{target}"
        if part in archive.namelist() and _XLSX_MAY_HAVE.search(archive.read(part)):
            for row, column, cell in _xlsx_cells(archive, part):
                value = cell.findtext("{*}v")
                is_text = cell.find("{*}is") is not None or (cell.get("t"), value) == ("str", "")
                if cell.get("t") == "e":
                    yield sheet.get("name", ""), row, column, value or "#N/A"
                elif cell.find("{*}f") is not None and not is_text and (value or "") in no_values:
                    yield sheet.get("name", ""), row, column, _UNSAVED


def _xlsx_cells(archive: ZipFile, part: str) -> Iterator[tuple[int, int, Element]]:
    """Yield each cell with its row and column. One with no address follows the one before."""
    row = 0
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            if _local(element.tag) == "row":
                row, column = int(element.get("r", row + 1)), 0
                for cell in element.iterfind("{*}c"):
                    if address := _ADDRESS.fullmatch(cell.get("r", "")):
                        row, column = int(address[2]), column_number(address[1]) - 1
                    yield row - 1, column, cell
                    column += 1
                element.clear()


def _in_ods(archive: ZipFile) -> Iterator[LostCell]:
    if b":formula=" not in archive.read("content.xml"):
        return
    sheet, row = "", 0
    with archive.open("content.xml") as xml:
        for event, element in iterparse(xml, ("start", "end")):
            if (event, _local(element.tag)) == ("start", "table"):
                sheet, row = _attributes(element).get("name", ""), 0
            elif (event, _local(element.tag)) == ("end", "table-row"):
                yield from ((sheet, row, column, text) for column, text in _in_ods_row(element))
                row += int(_attributes(element).get("number-rows-repeated", 1))
                element.clear()


def _in_ods_row(row: Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        keys, text = _attributes(cell), "".join(cell.itertext()).strip()
        repeats = int(keys.get("number-columns-repeated", 1))
        is_error = keys.get("value-type") == "error" or _ERROR.fullmatch(text)
        if "formula" in keys and (is_error or ("value-type" not in keys and not len(cell))):
            for place in range(column, column + min(repeats, _MOST_REPEATS)):
                yield place, text or _UNSAVED
        column += repeats
