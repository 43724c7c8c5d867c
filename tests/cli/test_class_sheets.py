import csv
import io
from math import degrees, pi

import pytest
from support import PROBLEMS

PROBLEM = PROBLEMS / "homework" / "class-problem.yaml"
EXAMPLE = PROBLEMS / "homework" / "class-answers.csv"
HEADER = "name,T [N*m],d [mm],tau_max(AB) [MPa],twist(B) [deg]\n"
# 16T/πd³ and TL/GJ; the second student's stress is 8 times too small.
FIRST, SECOND = "Uno,800,40,63.66,3.42\n", "Dos,950,45,6.637,2.535\n"
CLEAN = HEADER + FIRST + SECOND
VERDICTS = ["right", "right", "wrong", "right"]
SPANISH = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def mark(torsion, write):
    def run(sheet, *arguments, problem=PROBLEM, command="check"):
        path = write(sheet, "class.csv")
        return torsion(command, problem, "--class", path, "--format", "csv", *arguments)

    return run


def column(run, name="verdict"):
    return [row[name] for row in csv.DictReader(io.StringIO(run.out))]


def test_each_student_is_marked_on_their_own_data(mark):
    run = mark(CLEAN)
    assert (run.status, run.err, column(run)) == (1, "", VERDICTS)
    assert column(run, "name") == ["Uno", "Uno", "Dos", "Dos"]
    assert column(run, "slips") == ["", "", "diameter-as-radius", ""]
    assert column(run, "score") == ["2", "2", "1", "1"]
    assert float(column(run, "value")[2]) == pytest.approx(16 * 950e3 / (pi * 45**3))
    assert mark(HEADER + FIRST).status == 0


@pytest.mark.parametrize(
    "sheet",
    [
        SPANISH,
        "sep=;\n" + SPANISH,
        SPANISH.replace("Uno", "Íñigo").encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        b"\xef\xbb\xbf" + CLEAN.replace("\n", "\r\n").encode(),
        "Torsion, group B\n\n" + HEADER + ",,,,\n" + FIRST + "\n" + SECOND,
        HEADER + 'Uno,800,40,"63,66","3,42"\nDos,950,45,"6,637","2,535"\n',
        HEADER + FIRST + 'Dos,950,45,"6,637 MPa","2,535"\n'.replace("950", '"950,0"'),
        HEADER + "Uno,0.8 kNm,4 cm,6.366 kN/cm²,0.05968 rad\n" + SECOND,
        "name,T (N·m),d(mm),τmax(AB) (MPa),twist(B, A) [°]\n" + FIRST + SECOND,
        "name,T,d,tau_max(AB),twist(B)\n,N*m,[mm],(MPa),deg\n" + FIRST + SECOND,
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("Uno", '"Uno'),
        CLEAN + "Total,1750,85,70.297,5.955\n",
    ],
)
def test_a_sheet_from_any_spreadsheet(mark, sheet):
    assert column(mark(sheet)) == VERDICTS


@pytest.mark.parametrize(
    ("row", "verdicts", "cause"),
    [
        ("Tres,800,40,,3.42", ["blank", "right"], ""),
        ("Tres,800,40,63.66", ["right", "blank"], ""),
        ("Tres,800,40,no sé,3.42", ["unreadable", "right"], "class.csv:3: tau_max(AB)"),
        ("Tres,800,40,63.66 mm,3.42", ["unreadable", "right"], "a length"),
        ('Tres,800,40,"63,66",3.42', ["right", "right"], ""),
        ("Tres,,40,63.66,3.42", ["error", "error"], "blank"),
        ("Tres,800,-40,63.66,3.42", ["error", "error"], "greater than zero"),
        ("Tres,800 kPa,40,63.66,3.42", ["error", "error"], "a stress"),
        ("Tres,800,40,63,66,3.42", ["error", "error"], "more cells"),
    ],
)
def test_a_bad_cell_spoils_no_other_student(mark, row, verdicts, cause):
    run = mark(HEADER + FIRST + row + "\n" + SECOND)
    assert (run.status, column(run)) == (1, [*VERDICTS[:2], *verdicts, *VERDICTS[2:]])
    assert cause in run.err


def test_a_number_with_two_readings_is_never_guessed(mark):
    run = mark('name,torque(AB) [kN*m],tau_max(AB) [MPa]\nUno,"1,200",\nDos,800 N*m,\n')
    assert column(run)[0] == "unreadable"
    assert "ambiguous" in run.err
    assert "not 1200" in mark("name;T [N*m];twist(B)\nUno;1.200;0\n").err


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("t [N*m]", "Did you mean 'T'?"),
        ("t", "Did you mean 'T'?"),
        ("T N*m", "Did you mean 'T'?"),
        ("Torque [N*m]", "looks like"),
        ("tau_mx(AB)", "Did you mean 'tau_max(AB)'?"),
        ("tau_max", "Did you mean 'tau_max(AB)'?"),
        ("phi(B)", "looks like"),
        ("tau_max(AX) [MPa]", "'AX'"),
        ("T [mm]", "a length"),
        ("T [Nmx]", "Nmx"),
        ("twist(B) [rad]", "Two columns"),
    ],
)
def test_a_faulty_heading_is_refused_once(mark, heading, cause):
    run = mark(f"name,{heading},twist(B) [deg]\nUno,800,3.42\nDos,900,3.42\n")
    assert (run.status, run.out, run.err.count("class.csv:1")) == (2, "", 1)
    assert cause in run.err


@pytest.mark.parametrize("heading", ["id", "ID", "Nota (sobre 10)", "time [min]", "#t", "grupo"])
def test_other_columns_pass_through(mark, heading):
    assert column(mark(f"{heading},twist(B) [deg]\n007,3.42\n"), heading) == ["007"]


def test_a_label_cannot_run_as_a_formula_or_hide_a_column(mark):
    run = mark("name,verdict,twist(B) [deg]\n=1+1,late,3.42\n")
    assert (column(run, "name"), column(run)) == (["'=1+1"], ["right"])


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        (b"PK\x03\x04", "workbook"),
        ("", "empty"),
        (HEADER, "no rows"),
        ("name,id\nUno,1\n", "No column"),
        ("name,T [N*m]\nUno,1\n", "Nothing to check"),
        (HEADER + "Uno,800,40,,\n", "Nothing to check"),
        pytest.param(b"a" * 20_000_001, "20 MB", id="too large"),
    ],
)
def test_a_sheet_that_cannot_be_marked(mark, sheet, cause):
    run = mark(sheet)
    assert (run.status, cause in run.err) == (2, True)


def test_cases_come_from_the_option_or_from_a_column(mark):
    problem = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
    sheet = "name,reaction(A) [kN*m]\nUno,-15\n"
    assert "--case" in mark(sheet, problem=problem).err
    assert mark(sheet, "--case", "isostatic", problem=problem).status == 0
    sheet = "case,reaction(A) [kN*m]\nisostatic,-15\nhyperstatic,-15\nother,-15\n"
    assert column(mark(sheet, problem=problem)) == ["right", "wrong", "error"]


def test_the_design_variable_is_an_answer(mark):
    problem = PROBLEMS / "drives" / "largest-bore.yaml"
    run = mark("name,bore [mm]\nUno,88.5\nDos,10\nTres,bore\n", problem=problem)
    assert column(run) == ["right", "wrong", "unreadable"]


def test_a_hint_keeps_the_values_back(mark):
    run = mark(CLEAN, "--hint")
    assert column(run, "value") == column(run, "remark") == [""] * 4


def test_the_example_class_and_its_commonest_slip(torsion):
    (record,) = torsion("check", PROBLEM, "--class", EXAMPLE, "--format", "json").records
    assert [student["score"] for student in record["students"]] == [3, 0, 2, 0, 2, 1, 0, 3]
    assert next(iter(record["common_slips"].items())) == ("diameter-as-radius", 2)
    out = torsion("check", PROBLEM, "--class", EXAMPLE, "--details", "--lang", "es").out
    assert "Fallos más frecuentes" in out
    assert max(map(len, out.splitlines())) <= 80


def test_the_answer_key_is_a_sheet_with_every_answer_right(mark):
    key = mark("name;T [kN*m];d\nUno;0,8;4 cm\nDos;0,95;4,5 cm\n", command="solve")
    twist = degrees(950 * 1.5 / (80e9 * pi * 0.045**4 / 32))
    assert float(column(key, "twist(B) [rad]")[1]) * 180 / pi == pytest.approx(twist)
    assert column(mark(key.out)) == ["right"] * 6


def test_the_exit_status_of_a_key(mark):
    weak = "name,d [mm]\nUno,30\n"
    assert mark(weak, command="solve").status == 0
    assert mark(weak, "--strict", command="solve").status == 1
    run = mark(weak + "Dos,\n", command="solve")
    assert (run.status, column(run, "within_limits")) == (2, ["false", ""])


def test_a_key_in_json_and_as_a_table(torsion, write):
    arguments = ("solve", PROBLEM, "--class", write("d\n50 mm\n", "d.csv"), "--find", "J(AB)")
    (student,) = torsion(*arguments, "--format", "json").records[0]["students"]
    assert student["found"]["J(AB)"]["value"] == pytest.approx(pi * 0.05**4 / 32)
    assert "613600" in torsion(*arguments).out
