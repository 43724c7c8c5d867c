"""Workbooks, zips, ids and repeated rows. The expected stress is 16T/πd³ = 63.66 MPa."""

import io
import zipfile

import pytest
import xlsxwriter
from support import PROBLEMS

PROBLEM = PROBLEMS / "homework" / "class-problem.yaml"
STRESS = "tau_max(AB) [MPa]"
SHEET = f"name,T [N*m],d [mm],{STRESS}\nAna,800,40,63.66\n"


@pytest.fixture
def mark(torsion, write):
    def run(sheet, *options, data=None):
        joined = ["--data", write(data, "data.csv")] if data else []
        path = write(sheet, "sheet")
        return torsion("check", PROBLEM, "--class", path, "--format", "json", *joined, *options)

    return run


def scores(run):
    return [student["score"] for student in run.records[0]["students"]]


def said(run):
    return " ".join(run.err.split())


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def workbook(*rows):
    """A pair is a formula and its saved value, and a list holds a number shown as a date."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet, date = book.add_worksheet(), book.add_format({"num_format": "dd/mm/yyyy"})
        for line, row in enumerate([["id", "T [N*m]", "d [mm]", STRESS], *rows]):
            for position, cell in enumerate(row):
                if isinstance(cell, tuple):
                    sheet.write_formula(line, position, cell[0], None, cell[1])
                elif isinstance(cell, list):
                    sheet.write_number(line, position, cell[0], date)
                else:
                    sheet.write(line, position, cell)
    return content.getvalue()


def test_a_zip_of_one_csv_is_read(mark):
    assert scores(mark(zipped({"Form.csv": SHEET, "__MACOSX/._Form.csv": "x"}))) == [1]
    assert "this has 2" in said(mark(zipped({"a.csv": SHEET, "b.csv": SHEET})))
    assert "20 MB" in said(mark(zipped({"a.csv": " " * 20_000_001})))
    assert mark(zipped({"a.csv": SHEET})[:60]).status == 2


@pytest.mark.parametrize(
    "sheet",
    [
        "".join(f'"{line}"\n' for line in SHEET.splitlines()),
        "".join(f'"{line}";;\n' for line in SHEET.splitlines()),
        f'"name;T [N*m];d [mm];{STRESS}",\n"Ana;800;40;63",66\n',
    ],
)
def test_rows_that_were_saved_as_one_cell_are_split(mark, sheet):
    run = mark(sheet)
    assert (scores(run), "Each row is one cell" in said(run)) == ([1], True)


@pytest.mark.parametrize("torque", ["1.200", "1.125"])
def test_a_text_cell_with_two_readings_is_warned_of(mark, torque):
    assert f"'{torque}' was read" in said(mark(workbook([1, torque, 40, "95,49"])))
    assert mark(workbook([1, float(torque), 40, "95,49"])).err == ""


def test_a_cell_with_no_value_is_unreadable(mark):
    cells = [("=1/0", "#DIV/0!"), ("=60+3.66", ""), ("=60+3.66", 0), ("=60+3.66", 63.66), ""]
    rows = [[number, 800, 40, cell] for number, cell in enumerate(cells, 1)]
    run = mark(workbook(*rows, [9, ("=X1", "#REF!"), 40, 1], ["", "", "", ("=1/0", "#DIV/0!")]))
    answers = [student["answers"]["tau_max(AB)"] for student in run.records[0]["students"]]
    assert [a["verdict"] for a in answers] == [*["unreadable"] * 3, "right", "blank", "error"]
    causes = {0: "error #DIV/0!", 1: "no saved value", 2: "no saved value", 5: "error #REF!"}
    assert all(cause in answers[index]["remark"] for index, cause in causes.items())


def test_an_ods_cell_with_no_value_is_unreadable(mark):
    def row(first, cell):
        return f"<table:table-row>{text(first)}{cell}</table:table-row>"

    def text(words, keys=""):
        return f'<table:table-cell {keys} office:value-type="string"><text:p>{words}</text:p></table:table-cell>'

    formula = 'table:formula="of:=1/0"'
    rows = (
        row("id", text(STRESS))
        + row(1, text("#DIV/0!", formula + ' office:string-value=""'))
        + row(2, f"<table:table-cell {formula}/>")
    )
    spaces = " ".join(f'xmlns:{n}="urn:{n}"' for n in ("office", "table", "text"))
    files = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<office:document-content {spaces}><table:table table:name="a">{rows}</table:table></office:document-content>',
    }
    warnings = said(mark(zipped(files)))
    assert "error #DIV/0!" in warnings and "no saved value" in warnings


def test_a_date_out_of_range_is_refused_plainly(mark, capfd):
    run = mark(workbook([[-1e18], 800, 40, 63.66]))
    assert (run.status, "out of range" in said(run), capfd.readouterr().err) == (2, True, "")
    assert scores(mark(workbook([[90001919], 800, 40, 63.66]))) == [1]


@pytest.mark.parametrize(
    ("typed", "listed", "score"),
    [
        ("90.001.919-K", "90001919K", 1),
        ("90001919k", "90 001 919-K", 1),
        ("90.001.919", "90001919K", 1),
        ("90001919K", "90001919", 1),
        ("1.234.567-L", "01234567L", 1),
        ("90001919B", "90001919K", None),
        ("a.b@example.edu", "ab@example.edu", None),
    ],
)
def test_an_id_matches_without_its_dots_and_hyphens(mark, typed, listed, score):
    data = f"DNI,T [N*m],d [mm]\n{listed},800,40\n"
    assert scores(mark(f"DNI,{STRESS}\n{typed},63.66\n", data=data)) == [score]


@pytest.mark.parametrize("heading", ["DNI", "D.N.I.", "RUT", "Documento", "Alumno"])
def test_an_id_that_ends_in_a_unit_is_a_label(mark, heading):
    assert scores(mark(f"{heading},{STRESS}\n90001919K,63.66\n90001920N,63.66\n")) == [1, 1]


def test_the_later_of_two_rows_counts_without_data(mark):
    sheet = f"name,id,{STRESS}\nAna Ruiz,1-K,1\nBen,2,63.66\nana,1k,63.66\nCy,2,1\n"
    run = mark(sheet)
    assert scores(run) == [1, 1, 0]
    assert "more than once" in said(run) and "under another name" in said(run)


def test_our_own_guard_is_taken_off(mark):
    run = mark(f"id,{STRESS}\n@ben,63.66\n", data="id,T [N*m],d [mm]\n'@ben,800,40\n")
    assert (run.records[0]["students"][0]["labels"], scores(run)) == ({"id": "@ben"}, [1])


def test_column_wins_over_a_heading_that_asks_the_same(mark):
    sheet = "1a) tau_max(AB) [MPa],2a) tau_max(AB) [MPa]\n5,63.66\n"
    assert mark(sheet).status == 2
    assert scores(mark(sheet, "--column", "2a) tau_max(AB) [MPa]=tau_máx(AB)")) == [1]
