"""How a class did on each question, and the answers that are right for another's data."""

from collections import Counter

from torsioncli.grading.gradebook.marks import MarkedClass, Student
from torsioncli.grading.gradebook.points import is_carried
from torsioncli.grading.gradebook.sheet import ClassSheet
from torsioncli.grading.marking import Mark
from torsioncli.messages import listed, tr
from torsioncli.messages.slip_names import slip_name
from torsioncli.reports.json import Json
from torsioncli.terminal.console import FAINT, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid

_MOST_CAUSES = 3
_MOST_OWNERS = 3
_MOST_LOOKALIKES = 50


def _cause(mark: Mark) -> str:
    if is_carried(mark):
        return tr("carried error")
    if mark.has_other_direction:
        return tr("wrong direction")
    if mark.has_other_sign:
        return tr("other sign")
    return slip_name(mark.slips[0]) if mark.slips else tr("no known slip")


def print_questions(terminal: Terminal, marked_class: MarkedClass) -> None:
    students = [student for student in marked_class.students if student.display is not None]
    asked, right, causes = marked_class.sheet.having("answer"), [], []
    others = {"blank": tr("blank"), "unreadable": tr("unreadable"), "error": tr("error")}
    for index in range(len(asked)):
        counts = Counter(
            _cause(answer) if isinstance(answer, Mark) else others[answer.verdict]
            for answer in (student.answers[index] for student in students)
            if not (isinstance(answer, Mark) and answer.passes)
        )
        right.append(f"{len(students) - counts.total()}/{len(students)}")
        causes.append(", ".join(f"{cause} ({n})" for cause, n in counts.most_common(_MOST_CAUSES)))
    columns = [
        Column(tr("Question"), [column.ask or column.name for column in asked], is_key=True),
        Column(tr("Right"), right, is_number=True),
        Column(tr("Commonest causes"), causes),
    ]
    print_grid(terminal, Grid(tr("By question"), columns))


def print_lookalikes(terminal: Terminal, marked_class: MarkedClass) -> None:
    sheet = marked_class.sheet
    every = [
        (student.entry, student.lookalike) for student in marked_class.students if student.lookalike
    ]
    found = sorted(every, key=lambda pair: -len(pair[1].expressions))[:_MOST_LOOKALIKES]
    if not found:
        return
    owners = [
        listed(map(sheet.name_of, lookalike.owners[: _MOST_OWNERS + 1]), most=_MOST_OWNERS)
        for _, lookalike in found
    ]
    columns = [
        Column(tr("Student"), [sheet.name_of(entry) for entry, _ in found], is_key=True),
        Column(tr("Answers"), [", ".join(lookalike.expressions) for _, lookalike in found]),
        Column(tr("Right for"), owners),
    ]
    print_grid(terminal, Grid(tr("Right for another student's data"), columns))
    if len(every) > len(found):
        terminal.paragraph(tr("JSON has all {count}.", count=len(every)), FAINT)
    terminal.paragraph(tr("One such answer alone may be chance."), FAINT)


def lookalike_record(sheet: ClassSheet, student: Student) -> Json | None:
    if student.lookalike is None:
        return None
    expressions, owners = student.lookalike
    return {"answers": expressions, "students": list(map(sheet.name_of, owners[:_MOST_OWNERS]))}
