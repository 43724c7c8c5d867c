"""What `assign` and `--grades` write: whole, in bounded memory, and fit for Moodle."""

import html
import io
import os
import re
import signal
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest
from packaging.requirements import Requirement
from python_calamine import CalamineWorkbook
from support import PROBLEMS, ROOT

from torsioncli.cli.saving import save_all
from torsioncli.messages import InputError
from torsioncli.reports.assignment import solutions
from torsioncli.reports.documents.formats import compiling
from torsioncli.reports.spreadsheets import workbook_file
from torsioncli.sections.profiles import profile_named

PROBLEM = PROBLEMS / "homework" / "assignment.yaml"
TEXT = PROBLEM.read_text(encoding="utf-8")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def said(run):
    return " ".join((run.out + run.err).split())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def question(torsion, write, tmp_path):
    """The HTML of the first Moodle question."""

    def run(text, *options):
        done = torsion("assign", write(text), "--count", 1, "--moodle", "-o", tmp_path, *options)
        assert done.status == 0, done.err
        return ElementTree.parse(tmp_path / "moodle.xml").findtext(".//questiontext/text")

    return run


def disturb(monkeypatch, rename, action):
    """Do this straight after that rename."""
    done, replace = [], Path.replace

    def counted(path, target):
        done.append(replace(path, target))
        if len(done) == rename:
            action()

    monkeypatch.setattr(Path, "replace", counted)


@pytest.mark.parametrize("rename", range(1, 6))
@pytest.mark.parametrize("stop", ["signal", KeyboardInterrupt, PermissionError])
def test_files_are_all_old_or_all_new(write, tmp_path, monkeypatch, rename, stop):
    def action():
        if stop != "signal":
            raise stop
        signal.raise_signal(signal.SIGINT)

    old = {name: write(b"old", name).read_bytes() for name in "ac"}
    new = dict.fromkeys("abc", b"new")
    disturb(monkeypatch, rename, action)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(InputError if stop is PermissionError else KeyboardInterrupt):
            save_all({str(tmp_path / name): new[name] for name in new}, [], replace=True)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert contents(tmp_path) == (new if stop == "signal" else old)


def test_a_pdf_made_in_parts_has_every_page_and_bookmark_in_order(monkeypatch):
    monkeypatch.setattr(compiling, "_MOST_CHARACTERS", 150)
    names = ["Ana 1 0 R", "Bo /Next 2 0 R", "Cy endobj", "Di", "Ed"]
    page = (
        '#pagebreak(weak: true)\n#context heading("{}, page " + str(counter(page).get().first()))'
    )
    file = io.BytesIO()
    compiling.write_pdf(file, "", [page.format(name) for name in names])
    pdf = file.getvalue()
    table = pdf[int(pdf.split()[-2]) :]
    offsets = [int(offset) for offset in re.findall(rb"(\d{10}) 00000 n", table)]
    objects = {}
    for number, offset in enumerate(offsets, 1):
        assert pdf.startswith(b"%d 0 obj" % number, offset)
        objects[number] = pdf[offset : pdf.index(b"\nendobj", offset)]

    def follow(keys, name):
        found = re.search(rb"/%s (\d+) 0 R" % name, re.sub(rb"\(.*?\)", b"", keys))
        return found and objects[int(found[1])]

    def pages(keys):
        kids = re.search(rb"/Kids ?\[(.*?)\]", keys)
        if not kids:
            return 1
        below = [objects[int(number)] for number in kids[1].split()[::3]]
        assert all(follow(kid, b"Parent") is keys for kid in below)
        return sum(map(pages, below))

    catalog, titles = follow(table, b"Root"), []
    assert pages(follow(catalog, b"Pages")) == 5 and pdf.count(b"/Kids") > 2
    bookmark = follow(follow(catalog, b"Outlines"), b"First")
    while bookmark:
        titles.append(re.search(rb"/Title ?\((.*?)\)", bookmark)[1].decode())
        bookmark = follow(bookmark, b"Next")
    assert titles == [f"{name}, page {number}" for number, name in enumerate(names, 1)]


def test_a_part_that_fails_leaves_no_folder(torsion, tmp_path, monkeypatch):
    monkeypatch.setattr(compiling, "_MOST_CHARACTERS", 1)
    monkeypatch.setattr(compiling, "_COMPILE", "import os; os._exit(134)")
    run = torsion("assign", PROBLEM, "--count", 2, "-o", tmp_path / "set")
    assert (run.status, "short of memory" in said(run), os.listdir(tmp_path)) == (2, True, [])


def test_students_with_the_same_data_get_a_page_each_worked_once(
    torsion, write, tmp_path, monkeypatch
):
    worked, work = [], solutions.worked_solution
    monkeypatch.setattr(
        solutions, "worked_solution", lambda *a, **k: worked.append(1) or work(*a, **k)
    )
    problem = write(re.sub(r"vary:\n(  .*\n)+", "vary: {d: [60 mm, 70 mm]}\n", TEXT))
    assert torsion("assign", problem, "--count", 6, "-o", tmp_path).status == 0
    assert len(re.findall(rb"/Type\s*/Page\b", (tmp_path / "solutions.pdf").read_bytes())) == 6
    assert len(worked) == 2


def test_without_typst_all_but_the_pdfs_is_written(torsion, write, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    run = torsion("explain", PROBLEM, "-o", tmp_path / "a.pdf")
    assert (run.status, "needs the package typst" in said(run), contents(tmp_path)) == (2, True, {})
    assign = ("assign", PROBLEM, "--count", 2, "--moodle", "--force", "-o", tmp_path)
    run = torsion(*assign)
    assert (run.status, "needs the package typst" in said(run)) == (0, True)
    assert sorted(contents(tmp_path)) == ["data.csv", "key.csv", "moodle.xml"]
    write("old", "statements.pdf")
    before, run = contents(tmp_path), torsion(*assign, "--seed", 2)
    assert (run.status, "would not match" in said(run), contents(tmp_path)) == (2, True, before)


def test_typst_is_required_wherever_it_has_a_wheel():
    (typst,) = (each for each in map(Requirement, PROJECT["dependencies"]) if each.name == "typst")
    machines = [("win32", "ARM64"), ("win32", "AMD64"), ("darwin", "arm64"), ("linux", "aarch64")]
    assert [
        typst.marker.evaluate({"sys_platform": system, "platform_machine": machine})
        for system, machine in machines
    ] == [False, True, True, True]


def test_the_notices_of_the_profiles_are_shipped():
    notices = "".join((ROOT / name).read_text("utf-8") for name in PROJECT["license-files"])
    for words in (
        "AISC",
        "ArcelorMittal",
        "2023 fib",
        "Matt Pewsey",
        "Paulo Cachim",
        "END OF TERMS",
    ):
        assert words in notices


def test_a_name_that_looks_like_markup_stays_in_the_workbook():
    rows = [["name"], ["<r>Ana & Co</r>"]]
    book = CalamineWorkbook.from_filelike(io.BytesIO(workbook_file(rows)))
    assert book.get_sheet_by_index(0).to_python() == rows


def test_a_statement_survives_the_stripping_of_tags(question):
    text = question(
        TEXT.replace("A steel", "Take 0<x<=L. A steel").replace("Twist at C", "Twist (<2°)")
    )
    exported = re.sub(r"<(?!\s)[^>]*>?", "", html.unescape(re.sub("<.*?>", "", text)))
    assert "Take 0< x≤L" in exported and "Data: T = " in exported and "(< 2°)" in exported


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "at least 4 significant digits. Use a decimal point"),
        (["--tolerance", "2%"], "at least 3 significant"),
        (["--tolerance", "0.01%"], "at least 5 significant"),
        (["--strict-signs"], "sign counts: 1, 2 and 3."),
        (["--lang", "es"], "Usa punto decimal"),
    ],
)
def test_a_question_says_what_to_type(question, options, words):
    text = question(TEXT, *options)
    assert words in text and ("sign counts" in text) == ("--strict-signs" in options)


@pytest.mark.parametrize(
    ("choose", "some"),
    [
        ("HEB 200", {"HEB 200", "HEB200", "HEB-200", "HE 200 B", "HE200B", "HE-B 200", "IPB 200"}),
        ("W12x26", {"W12x26", "W 12 x 26", "W12×26", "W310x38.7", "W310x38,7"}),
        ("W12x26, W14x26, W14x30", {"W12x26", "W14x26", "W360x39"}),  # 26 lb/ft each
    ],
)
def test_each_spelling_of_each_right_profile_is_listed(question, choose, some):
    text = question(
        "materials: {s: {sigma_adm: 160 MPa}}\ncarries: {moment: 10 kN*m}\n"
        f"design: {{choose: [{choose}]}}\nquestions: [{{query: profile()}}]\n"
    )
    listed = set(re.search("SHORTANSWER:=(.*?)}", text)[1].split("~="))
    assert some <= listed and "significant" not in text
    assert {profile_named(name).us_name for name in listed} == set(choose.split(", ")[:2])


def test_the_grades_for_moodle_have_commas_and_points_in_any_language(torsion, write, tmp_path):
    problem = write(TEXT.replace("points: 2", "points: 1.5") + "decimal: comma\n")
    sheet = write("id;T [kN*m];d [mm];Reaction at A\n71;4;60;2,4\n", "class.csv")
    check, grades = ("check", problem, "--class", sheet, "--force", "--grades"), tmp_path / "g.csv"
    assert "Add --moodle" in said(torsion(*check, grades))
    assert "71;1,5;1,5;" in grades.read_text()
    assert "Moodle importa" in said(torsion(*check, grades, "--moodle", "--lang", "es"))
    assert "71,1.5,1.5," in grades.read_text()
    assert torsion(*check, tmp_path / "g.xlsx", "--moodle").status == 2
