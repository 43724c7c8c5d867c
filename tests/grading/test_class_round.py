"""Set, collect, mark and give back. Expected values are T·b/L, 16T/πd³ and TL/GJ."""

import base64
import csv
import datetime
import html
import io
import re
import zipfile
from math import degrees, pi
from xml.etree import ElementTree

import pytest
import typst
import xlsxwriter
from python_calamine import CalamineWorkbook
from support import PROBLEMS

from torsioncli.cli import saving
from torsioncli.grading.gradebook import points

PROBLEM = PROBLEMS / "homework" / "assignment.yaml"
ROSTER = PROBLEMS / "homework" / "roster.csv"
TEXT = PROBLEM.read_text(encoding="utf-8")
ASKS = ["Reaction at A", "Largest shear stress", "Twist at C"]


def rows_of(path, delimiter=","):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig")), delimiter=delimiter))


def truths(student):
    torque, d = float(student["T [kN*m]"]) * 1e3 * 1.2 / 2, float(student["d [mm]"]) / 1e3
    twist = torque * 0.8 / (80e9 * pi * d**4 / 32)
    return [-torque / 1e3, 16 * torque / (pi * d**3) / 1e6, degrees(twist)]


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(rows):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "m/d/yy h:mm:ss"}) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows):
            sheet.write_row(line, 0, row)
    return content.getvalue()


def as_ods(rows, tail=""):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{html.escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="a">{body}{tail}</table:table></office:spreadsheet></office:body></office:document-content>',
        )
    return content.getvalue()


def point(values):
    return [f"{value:.4g}" for value in values]


def comma(values):
    return [text.replace(".", ",") for text in point(values)]


def cloze(word, texts):
    return "; ".join(f"{word} {number}: {text}" for number, text in enumerate(texts, 1))


# Each gives the headings, a row from a student, their answers and a day of March, and the file.
EXPORTS = {
    "google": (
        ["Timestamp", "Username", "Total score", *(f"{n}. {ask}{end}" for n, ask in enumerate(ASKS, 1) for end in ("", " [Score]", " [Feedback]"))],
        lambda s, v, day: [f"2025/03/{day:02} 1:05:09 PM GMT+1", s["email"], "0.00 / 0", *(c for t in point(v) for c in (t, "-- / 0", ""))],
        as_csv,
    ),
    "google-es": (
        ["Marca temporal", "Nombre y apellidos", "DNI", "Puntuación", "Pregunta 1", "Pregunta 2", "Pregunta 3"],
        lambda s, v, day: [f"{day}/03/2025 9:05:09", s["name"].upper(), int(s["id"]), "0 / 5", *map(str.format, ["Ma = {}", "{} MPa aprox.", "≈ {}"], comma(v))],
        as_csv,
    ),
    "microsoft": (
        ["ID", "Start time", "Completion time", "Email", "Name", "Total points", *(f"{lead}{ask}" for ask in ASKS for lead in ("", "Points - ", "Feedback - "))],
        lambda s, v, day: [102, datetime.datetime(2025, 3, 1), datetime.datetime(2025, 3, day), s["email"], s["name"], 0, *(c for t in v for c in (round(t, 3), 0, ""))],
        as_xlsx,
    ),
    "microsoft-es": (
        ["Id", "Hora de inicio", "Hora de finalización", "Correo electrónico", "Nombre", "Id1", *(f"{lead}{ask}" for ask in ASKS for lead in ("", "Puntos: "))],
        lambda s, v, day: [71, datetime.datetime(2025, 3, 1), datetime.datetime(2025, 3, day), "anonymous", "", int(s["id"]), *(c for t in comma(v) for c in (t, ""))],
        as_xlsx,
    ),
    "moodle": (
        ["Last name", "First name", "Email address", "State", "Started on", "Completed", "Time taken", "Grade/5.00", "Response 1", "Response 2", "Response 3"],
        lambda s, v, day: [*s["name"].split()[::-1], s["email"], "Finished", "1 March 2025  9:00 AM", f"{day} March 2025  12:10 PM", "5 mins 3 secs", 3.0, *point(v)],
        as_ods,
    ),
    "moodle-cloze-es": (
        ["Apellido(s)", "Nombre", "Número de ID", "Estado", "Comenzado el", "Finalizado", "Tiempo requerido", "Calificación/5,00", "Respuesta 1", "Respuesta correcta 1"],
        lambda s, v, day: [*s["name"].split()[::-1], s["id"], "Finalizado", "1 de marzo de 2025  09:00", f"{day} de marzo de 2025  12:10", "5 minutos 3 segundos", "3,00", cloze("parte", comma(v)), cloze("parte", comma(truths(s)))],
        as_csv,
    ),
}  # fmt: skip


@pytest.fixture
def assign(torsion, tmp_path):
    def run(*arguments, problem=PROBLEM, roster=ROSTER, folder="set"):
        who = ["--students", roster] if roster else []
        return torsion("assign", problem, *who, "-o", tmp_path / folder, *arguments)

    return run


@pytest.fixture
def students(assign, tmp_path):
    assert assign("--moodle").status == 0
    return rows_of(tmp_path / "set" / "data.csv")


@pytest.fixture
def mark(torsion, write, tmp_path):
    def run(sheet, *arguments, data=tmp_path / "set" / "data.csv", problem=PROBLEM):
        path = write(sheet if isinstance(sheet, bytes) else as_csv(sheet), "sent")
        joined = ["--data", data] if data else []
        return torsion("check", problem, "--class", path, *joined, *arguments)

    return run


def said(run):
    return " ".join((run.out + run.err).split())


def points_of(run):
    return [student["points"] for student in run.records[0]["students"]]


@pytest.mark.parametrize("export", EXPORTS)
def test_the_whole_round(students, mark, tmp_path, export):
    headings, row, save = EXPORTS[export]
    ana, ben, carla, dev, _ = students
    reaction, stress, twist = truths(ben)
    stranger = {"name": "Zoe Quinn", "id": "0999", "email": "zoe@example.edu"}
    rows = [
        row(ana, truths(ana), 14),
        row(ben, [-reaction, stress / 8, twist], 3),
        row(ana, [1.5, 1.5, 1.5], 9),  # lower down, but sent earlier
        row(carla, truths(dev), 4),
        row(ana | stranger, truths(ana), 5),
    ]
    grades, pages = tmp_path / "grades.csv", tmp_path / "pages"
    run = mark(save([headings, *rows]), "--grades", grades, "--feedback", pages)
    assert run.status == 1, run.err
    assert [(row["id"], row["points"]) for row in rows_of(grades)] == [
        ("0071", "5"), ("0102", "3"), ("0233", "0"), ("0340", ""), ("0415", ""),
    ]  # fmt: skip
    text = said(run)
    assert "No answers from Dev Patel (0340) and Eva Lind (0415)." in text
    assert "more than once. The later ones, on line 2, count." in text
    assert text.count("matches no student") == 1
    assert re.search(r"Largest shear stress 1/3 .*diameter-as-radius \(1\)", text)
    assert re.search(r"another student's data .* Carla Muñoz \(0233\) .*Dev Patel", text)
    written = {page.name: page.read_text("utf-8") for page in pages.iterdir()}
    assert sorted(written) == ["Ana-Ruiz-0071.txt", "Ben-Okafor-0102.txt", "Carla-Muñoz-0233.txt"]
    assert "A diameter went in where the radius belongs" in written["Ben-Okafor-0102.txt"]
    assert not re.search("Dev|Ana|Ben", written["Carla-Muñoz-0233.txt"])


def test_the_key_is_right_and_within_require(assign, tmp_path):
    run = assign("--count", 200, "--digits", 6, roster=None)
    key = rows_of(tmp_path / "set" / "key.csv")
    for row in key:
        assert [float(cell) for cell in list(row.values())[3:]] == pytest.approx(
            truths(row), rel=1e-5
        )
        assert truths(row)[1] < 100
    sets = [(row["T [kN*m]"], row["d [mm]"]) for row in key]
    assert {"3", "6"} <= {torque for torque, _ in sets}
    assert f"{sum(sets.count(each) > 1 for each in sets)} students share" in said(run)


def test_data_depend_on_the_id_and_the_seed_alone(students, assign, write, tmp_path):
    header, *lines = ROSTER.read_text("utf-8").replace(",0", ",").splitlines()
    later = write("\n".join([header, "Late,5,late@example.edu", *lines[::-1]]), "later.csv")
    assign(roster=later, folder="later")
    assign("--seed", "2", folder="other")
    first, again, other = (
        {row["name"]: truths(row) for row in rows_of(tmp_path / name / "data.csv")}
        for name in ("set", "later", "other")
    )
    assert first.items() <= again.items() and first != other


def test_the_key_follows_the_decimal_mark_and_marks_as_right(assign, torsion, write, tmp_path):
    problem = write(TEXT.replace("step: 0.1 kN*m", "step: 125 N*m") + "decimal: comma\n")
    assign("--count", 30, "--digits", 3, problem=problem, roster=None)
    key = tmp_path / "set" / "key.csv"
    for row in rows_of(key, ";"):
        assert "." not in "".join(row.values())
        assert re.fullmatch(r"\d\d,\d", row["tau_max() [MPa]"])
    assert torsion("check", problem, "--class", key).status == 0
    solved = torsion(
        "solve", problem, "--class", key.with_name("data.csv"), "--format", "csv", "--digits", 3
    )
    assert solved.err == ""
    assert [line.split(";")[:6] for line in solved.out.splitlines()] == [
        line.split(";") for line in key.read_text().splitlines()
    ]


def test_moodle_has_a_cloze_for_each_set(students, tmp_path):
    category, *questions = ElementTree.parse(tmp_path / "set" / "moodle.xml").getroot()
    assert category.findtext("category/text") == "$course$/top/Shaft fixed at both ends"
    for student, question in zip(students, questions, strict=True):
        text = question.findtext("questiontext/text")
        assert question.get("type") == "cloze" and f"diameter {student['d [mm]']} mm" in text
        boxes = re.findall(r"\{(\d+):NUMERICAL:=([-\d.]+):([\d.]+)", text)
        expected = [(w, v, abs(v) / 200) for w, v in zip((2, 2, 1), truths(student), strict=True)]
        assert [tuple(map(float, box)) for box in boxes] == [
            pytest.approx(e, rel=1e-5) for e in expected
        ]


def test_the_data_that_moodle_showed_win(students, mark, tmp_path):
    questions = ElementTree.parse(tmp_path / "set" / "moodle.xml").findall(".//questiontext/text")
    shown = re.sub(r"\{.*?\}", "_____", re.sub("<.*?>", "", questions[1].text))
    answer = cloze("part", [*point(truths(students[1]))[:2], ""])
    sheet = [["Email address", "Question 1", "Response 1"], ["ana@example.edu", shown, answer]]
    assert points_of(mark(sheet, "--format", "json")) == [4]
    assert points_of(mark(sheet, "--format", "json", data=None)) == [4]
    assert "with the question text" in said(mark([row[::2] for row in sheet]))


def test_a_dash_is_no_answer(students, mark):
    run = mark([["id", "Response 1", "Response 2"], ["71", "-", "1"]], "--format", "json")
    assert run.records[0]["students"][0]["answers"]["reaction(A)"]["verdict"] == "blank"
    assert "No column answers 'Twist at C'" in said(run)


@pytest.mark.parametrize("cell", ["Ma = 2.4, Mb = 1.6", "Ma/2 = 2.4", "2.4 or 1.6", "-Ma = 2.4"])
def test_a_cell_with_more_than_a_value_is_not_guessed_at(mark, cell):
    run = mark([["T", "d", ASKS[0]], ["4 kN*m", "60 mm", cell]], "--format", "csv", data=None)
    assert ",unreadable," in run.out


@pytest.mark.parametrize(
    ("heading", "cell", "options"),
    [
        ("Reaction at A (N·m)", "2400", []),
        ("What is the reaction at A, in N*m?", "2400", []),
        ("1) reaction(A)", "2.4", []),
        ("Ma = ?", "2.4", ["--column", "Ma = ?=reaction(A)"]),
        ("Ma", "2400", ["--column", "ma=reaction(A) [N*m]"]),
    ],
)
def test_what_a_heading_answers_and_in_which_unit(mark, heading, cell, options):
    sheet = [["T", "d", heading], ["4 kN*m", "60 mm", cell]]
    assert points_of(mark(sheet, "--format", "json", *options, data=None)) == [2]


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        ([("7", "")], [None]),  # 007 or 7, after a spreadsheet
        ([("007", ""), ("7", "")], [2, 0]),
        ([("12", "")], [2]),
        ([("12", "Bo")], [None]),  # one's id, and another's name
        ([("99", "Al")], [None]),  # a namesake who is not enrolled
    ],
)
def test_nobody_is_marked_on_anothers_data(mark, write, sent, expected):
    data = write("id,name,T [kN*m],d [mm]\n007,Al,4,60\n7,Bo,5,60\n0012,Cy,4,70\n", "data.csv")
    sheet = [["id", "name", ASKS[0]], *([*who, "2.4"] for who in sent)]
    assert points_of(mark(sheet, "--format", "json", data=data)) == expected


def test_the_columns_to_join_on_can_be_named(students, mark):
    sheet = [["Who", ASKS[0]], ["102", point(truths(students[1]))[0]]]
    assert "--id" in mark(sheet).err
    assert points_of(mark(sheet, "--id", "Who=id", "--format", "json")) == [2]
    assert "Add --data" in said(mark(sheet, data=None))


@pytest.mark.parametrize(("options", "expected"), [([], 1), (["--carry", "25%"], 0.5)])
def test_a_carried_answer_earns_part_of_its_points(students, mark, monkeypatch, options, expected):
    monkeypatch.setattr(points, "is_carried", lambda mark: True)
    assert points_of(mark([["id", ASKS[0]], ["71", "99"]], "--format", "json", *options)) == [
        expected
    ]


def test_names_stay_text(assign, mark, write, tmp_path):
    names = ["=1+1", "../../up", "CON", "con", "<b>{1:NM:=1}"]
    roster = write(
        as_csv([["id", "name"], *(["0" + str(i), n] for i, n in enumerate(names))]), "r.csv"
    )
    problem = write(TEXT.replace("A steel", "<i> & {1:NM:=1}").replace("points: 2", "points: 0.75"))
    assign("--moodle", roster=roster, problem=problem)
    text = ElementTree.parse(tmp_path / "set" / "moodle.xml").findtext(".//questiontext/text")
    assert "&lt; i&gt; &amp;" in text and re.findall(r"\{(\d+):", text) == ["3", "3", "4"]
    sheet = [["id", ASKS[0]], *([str(i), "1"] for i in range(5))]
    mark(sheet, "--grades", tmp_path / "g.xlsx", "--feedback", tmp_path / "pages")
    rows = CalamineWorkbook.from_path(tmp_path / "g.xlsx").get_sheet_by_index(0).to_python()
    assert [row[0] for row in rows[1:]] == ["00", "01", "02", "03", "04"]
    assert [row[1].lstrip("'") for row in rows[1:]] == names and rows[1][-2:] == [0, 2]
    assert len(list((tmp_path / "pages").glob("*.txt"))) == 5


def test_grades_follow_the_teachers_locale(students, mark, write, tmp_path):
    sheet = as_csv([["id", ASKS[0]], ["71", comma(truths(students[0]))[0]]], ";")
    problem = write(TEXT.replace("points: 2", "points: 1.5"))
    mark(sheet, "--grades", tmp_path / "g.csv", problem=problem)
    assert rows_of(tmp_path / "g.csv", ";")[0]["points"] == "1,5"


def test_nothing_is_overwritten(students, assign, mark, write, tmp_path):
    key = write("mine", "set/key.csv")
    (tmp_path / "set" / "data.csv").rename(data := tmp_path / "data.csv")
    assert (assign().status, key.read_text()) == (2, "mine")
    assert not key.with_name("data.csv").exists()
    sheet = [["id", ASKS[0]], ["71", "1"]]
    assert mark(sheet, "--grades", key, "--feedback", tmp_path / "pages", data=data).status == 2
    assert "an input" in mark(sheet, "--grades", data, "--force", data=data).err
    assert key.read_text() == "mine" and not (tmp_path / "pages").exists()
    run = assign("--force")
    assert (run.status, "earlier run" in said(run), "mine" in key.read_text("utf-8")) == (
        0,
        True,
        False,
    )


def test_a_failed_run_leaves_no_folder(assign, tmp_path, monkeypatch):
    def full_disk(name, *arguments, **options):
        if list(name.parent.iterdir()):
            raise OSError(28, "No space left on device")
        return open(name, *arguments, **options)

    monkeypatch.setattr(saving, "open", full_disk, raising=False)
    assert "No space left" in said(assign(folder="new/set"))
    assert list(tmp_path.iterdir()) == []


def test_the_condition_that_cannot_be_met_is_named(assign, write, tmp_path):
    run = assign(
        problem=write(
            TEXT.replace('["tau_max() < 100 MPa"]', '["T > 4 kN*m", "tau_max() < 1 MPa"]')
        )
    )
    assert (run.status, "require[2]" in run.err, "require[1]" in run.err) == (2, True, False)
    assert "186 of the 186" in said(run) and not (tmp_path / "set").exists()


@pytest.mark.parametrize(
    ("roster", "cause"),
    [
        ("id,name\n1,Al\n1,Bo\n", "Line 2 has the same 'id'"),
        ("id,name\n1,Al\n,Bo\n", "has no 'id'"),
        ("Ana Ruiz\nBen Okafor\n", "row of headings"),
        ("id,T\n1,3\n", "not a label"),
    ],
)
def test_a_faulty_roster_is_refused(assign, write, roster, cause):
    run = assign(roster=write(roster, "roster.csv"))
    assert (run.status, cause in said(run)) == (2, True)


def test_a_huge_workbook_is_refused(mark):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 50_000_001)
    assert "50 MB" in said(mark(packed.getvalue(), data=None))
    sparse = as_xlsx([["id"], *[[]] * 9000, [*[None] * 900, "x"]])
    repeated = as_ods([["id"]], '<table:table-row table:number-rows-repeated="9000"><table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/></table:table-row>')  # fmt: skip
    for content in (sparse, repeated):
        assert "5 million cells" in said(mark(content, data=None))


@pytest.mark.parametrize(
    "heading", ["Weight", "Peso", "Weight (%)", "Displacement", "Displacement(mm)"]
)
def test_a_word_that_is_also_a_query_is_a_label(mark, heading):
    run = mark(
        [["T", "d", heading, ASKS[0]], ["4 kN*m", "60 mm", "30", "2.4"]],
        "--format",
        "json",
        data=None,
    )
    assert run.records[0]["students"][0]["labels"] == {heading: "30"}


def test_a_large_class_keeps_each_slip_with_its_student(assign, mark, write, tmp_path):
    problem = write(TEXT.replace("0.1 kN*m", "1 N*m"))
    assign("--count", 64, problem=problem, roster=None)
    rows = rows_of(tmp_path / "set" / "data.csv")
    slips = [("diameter-as-radius", 8), ("power-of-ten", 1000)] * 32
    sent = [[row["id"], truths(row)[1] / by] for row, (_, by) in zip(rows, slips, strict=True)]
    run = mark([["id", ASKS[1]], *sent], "--format", "json", "--lang", "es", problem=problem)
    answers = [student["answers"]["tau_max()"] for student in run.records[0]["students"]]
    assert [answer["slips"][0] for answer in answers] == [slip for slip, _ in slips]
    for row, answer in list(zip(rows, answers, strict=True))[::2]:
        assert re.search(f"diámetro.*π·{row['d [mm]']}⁴", answer["explanations"][0])


def test_a_fault_of_the_data_is_placed_in_the_data(mark, write):
    data = write("id,T [kN*m],d [mm]\n1,4,60\n2,four,60\n", "data.csv")
    run = mark([["id", ASKS[0]], ["2", "2.4"], ["1", "2.4"]], "--format", "json", data=data)
    assert points_of(run) == [None, 2] and "data.csv:3" in run.err.replace("\n", "")


def test_a_question_may_ask_for_a_profile(assign, torsion, write, tmp_path):
    # W = 80 kN·m / 160 MPa = 500 cm³: IPE 270 has 429, and IPE 300 has 557.
    problem = write(
        "given: {M: 10 kN*m}\nmaterials: {s: {sigma_adm: 160 MPa}}\ncarries: {moment: M}\n"
        "design: {choose: IPE}\nvary: {M: [80 kN*m]}\nquestions: [{query: profile()}]\n"
    )
    assign("--count", 1, "--moodle", problem=problem, roster=None)
    key = tmp_path / "set" / "key.csv"
    assert rows_of(key)[0]["profile()"] == "IPE 300"
    assert "{1:SHORTANSWER:=IPE 300~=IPE300~=IPE-300}" in key.with_name("moodle.xml").read_text(
        "utf-8"
    )
    assert torsion("check", problem, "--class", key).status == 0


def test_each_student_has_a_page_and_a_sketch(assign, write, tmp_path, monkeypatch):
    sources, compile_ = [], typst.compile
    monkeypatch.setattr(typst, "compile", lambda s, **k: sources.append(s) or compile_(s, **k))
    names = ["Ana", '#panic("x") \\ $ *b* ")', "Cy"]
    assert (
        assign(
            "--moodle", roster=write(as_csv([["id", "name"], *enumerate(names)]), "r.csv")
        ).status
        == 0
    )
    assert (
        len(re.findall(rb"/Type ?/Page\b", (tmp_path / "set" / "statements.pdf").read_bytes())) == 3
    )
    texts = ElementTree.parse(tmp_path / "set" / "moodle.xml").findall(".//questiontext")
    figures = {base64.b64decode(text.findtext("file")) for text in texts}
    assert len(figures) == 3 and all(figure.startswith(b"<svg") for figure in figures)
    assert f"resolved.PLUGINFILEresolved./{texts[0].find('file').get('name')}" in texts[0].findtext(
        "text"
    )
    pages = re.sub("<svg.*</svg>", "", sources[0].decode()).split("#handout(")[1:]
    for page, row in zip(pages, rows_of(tmp_path / "set" / "key.csv"), strict=True):
        assert f"diameter {row['d [mm]']} mm" in page and ASKS[2] in page
        assert not any(cell.lstrip("-") in page for cell in list(row.values())[-2:])


def test_each_student_has_a_solution_with_their_own_data(assign, tmp_path, monkeypatch):
    sources, compile_ = [], typst.compile
    monkeypatch.setattr(typst, "compile", lambda s, **k: sources.append(s) or compile_(s, **k))
    assert assign().status == 0
    assert (tmp_path / "set" / "solutions.pdf").read_bytes().startswith(b"%PDF")
    source, rows = sources[-1].decode(), rows_of(tmp_path / "set" / "data.csv")
    addressed = re.findall(r"#addressed\((.*)\)\s+#(solution\d+)", source)
    for (heading, name), row in zip(addressed, rows, strict=True):
        worked = source.split(f"#let {name} = ")[1].split("#pagebreak")[0]
        assert next(iter(row.values())) in heading and f"diameter {row['d [mm]']} mm" in worked
