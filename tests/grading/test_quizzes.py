"""Exports of Moodle's quizzes. Expected values are T·b/L, 16T/πd³ and TL/GJ."""

import csv
import io

import pytest
from support import PROBLEMS

PROBLEM = PROBLEMS / "homework" / "assignment.yaml"
STATEMENT = (
    "A steel shaft (G = 80 GPa) of diameter {d} mm is fixed at both ends. It carries a torque of"
    " {T} kN·m at C, which is 0.8 m from A and 1.2 m from B."
)
ASKS = ["Reaction at A _____ kN·m", "Largest shear stress _____ MPa", "Twist at C _____ °"]
DATA = " Data: T = {T} kN·m; d = {d} mm. [Sketch] "
TEXT = STATEMENT + DATA + " * ".join(ASKS)
ANA = TEXT.format(T=4.2, d=55), "part 1: -2.52; part 2: 77.14; part 3: 1.607"
BEN = TEXT.format(T=6, d=80), "part 1: 3.6; part 2: 35.81; part 3: 0.5129"
OTHER = f"A solid shaft carries a torque.{DATA}{ASKS[1]}".format(T=1.5, d=40), "part 1: 119.4"
TWIN = TEXT.replace("0.8 m", "0.5 m").format(T=3, d=70), "part 1: 1; part 2: 2; part 3: 3"


@pytest.fixture
def quiz(torsion, write):
    def run(rows, *options, numbers="12345", problem=PROBLEM):
        """Each row is a name, a state, and the text and the response of each question."""
        numbers = numbers[: len(rows[0]) - 2]
        text = io.StringIO()
        asked = [f"{word} {n}" for n in numbers for word in ("Question", "Response")]
        csv.writer(text).writerows(
            [["Email address", "Status", "Completed", *asked]]
            + [[who, state, "-", *(c for q in shown for c in q)] for who, state, *shown in rows]
        )
        sheet = write(text.getvalue(), "quiz.csv")
        return torsion("check", problem, "--class", sheet, "--format", "json", *options)

    return run


def finished(*students):
    return [(f"s{n}@example.edu", "Finished", *shown) for n, shown in enumerate(students)]


def points(run):
    return [student["points"] for student in run.records[0]["students"]]


@pytest.mark.parametrize(
    "students",
    [
        [(ANA, OTHER), (BEN, OTHER)],
        [(OTHER, ANA), (OTHER, BEN)],
        [(TWIN, ANA, OTHER), (TWIN, BEN, OTHER)],
        [(ANA, TWIN), (TWIN, BEN)],
        [(OTHER, ANA), (BEN, OTHER)],
        [(("Which is stiffer?", "The tube"), each) for each in (ANA, BEN)],
    ],
)
def test_the_problem_is_found_wherever_it_stands(quiz, students):
    run = quiz(finished(*students))
    assert (points(run), run.err) == ([5, 5], "")


def test_a_student_who_was_shown_another_problem_is_not_marked(quiz):
    assert points(quiz(finished([OTHER], [ANA]))) == [None, 5]


def test_a_quiz_of_another_problem_alone_gets_a_warning(quiz):
    assert "little like this problem" in " ".join(quiz(finished([OTHER])).err.split())
    assert quiz(finished([("A steel shaft." + DATA.format(T=6, d=80), BEN[1])])).err == ""


def test_column_chooses_the_question_and_its_data(quiz):
    rows = finished([ANA, (BEN[0], "part 1: 3.6; part 2: 1; part 3: 1")])
    assert "Several questions" in quiz(rows).err
    assert points(quiz(rows, "--column", "Response 2.1=reaction(A)")) == [2]


def test_each_ask_may_be_a_question_of_its_own(quiz):
    lead = (STATEMENT + DATA).format(T=6, d=80)
    shown = [(lead + ASKS[2], "0.5129"), (lead + ASKS[0], "3.6"), (lead + ASKS[1], "35.81")]
    assert points(quiz(finished([OTHER, *shown]))) == [5]


@pytest.mark.parametrize("numbers", [["1a", "1b"], ["2.1", "2.2"], ["A", "B"], ["Ex. 3", "ii"]])
def test_a_quiz_may_have_its_own_numbers(quiz, numbers):
    assert points(quiz(finished([OTHER, ANA]), numbers=numbers)) == [5]


def test_a_row_that_is_no_attempt_has_no_grade(quiz, write, tmp_path):
    rows = [
        ("ana@example.edu", "Finished", ANA),
        ("ana@example.edu", "In progress", (ANA[0], "part 1: 9; part 2: ; part 3: ")),
        ("ana@example.edu", "Never submitted", (ANA[0], "-")),
        ("ben@example.edu", "Never submitted", (BEN[0], "-")),
        ("cy@example.edu", "-", ("-", "-")),
    ]
    data = write("email\nana@example.edu\nben@example.edu\ncy@example.edu\n", "data.csv")
    for options in ([], ["--data", data]):
        run = quiz(rows, "--grades", tmp_path / "grades.csv", "--force", *options)
        assert (run.status, points(run), len(run.records[0]["absent"])) == (0, [5], 2)
        grades = csv.DictReader(io.StringIO((tmp_path / "grades.csv").read_text("utf-8-sig")))
        assert [row["points"] for row in grades] == ["5", "", ""]


def test_a_statement_that_was_cut_still_gives_its_data(quiz):
    cut = [(text.partition(" Data")[0] + " Take 0", response) for text, response in (ANA, BEN)]
    assert points(quiz(finished(*([OTHER, each] for each in cut)))) == [5, 5]


def test_a_statement_that_was_cut_before_its_data_is_refused(quiz):
    run = quiz(finished([(ANA[0].partition(" It carries")[0], ANA[1])]))
    assert (run.status, "cuts it off at a '<'" in " ".join(run.err.split())) == (2, True)
