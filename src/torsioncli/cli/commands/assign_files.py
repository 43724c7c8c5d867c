"""Set a problem for a class, and write its folder whole or not at all."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

from torsioncli.cli.inputs import one_file
from torsioncli.cli.run import Run
from torsioncli.cli.saving import check_free, save_all, writing
from torsioncli.grading.assignment.roster import Roster, numbered_roster, read_roster
from torsioncli.grading.assignment.setting import Assignment, assign
from torsioncli.grading.gradebook.columns import Headings
from torsioncli.grading.marking import Rule
from torsioncli.messages import Fault, InputError, Refusal, listed, marked, tr
from torsioncli.problem.statement import Problem
from torsioncli.reports.assignment.moodle import write_moodle
from torsioncli.reports.assignment.sheets import data_csv, key_csv
from torsioncli.reports.assignment.solutions import write_worked
from torsioncli.reports.assignment.statements import Sketches, write_statements
from torsioncli.reports.documents.formats.compiling import has_typst, what_a_pdf_needs

_PDFS = ("statements.pdf", "solutions.pdf")
_MOODLE = "moodle.xml"


class AssignOptions(NamedTuple):
    """The options of `torsion assign`."""

    folder: str
    students: str | None
    count_of_students: int | None
    id_heading: str | None
    seed: str
    case: str | None
    digits: int
    rule: Rule
    moodle: bool
    force: bool


def _writers(
    run: Run, options: AssignOptions, assignment: Assignment
) -> dict[str, Callable[[IO[bytes]], object]]:
    """Return the function that writes each file of the folder, by the file's name."""
    sketches, (statements, solutions) = Sketches(assignment), _PDFS

    def progress(name: str) -> Callable[[Sequence[Any]], Iterable[Any]]:
        return partial(run.progress, f"{tr('Writing')} {name}")

    return {
        "data.csv": lambda file: file.write(data_csv(assignment)),
        "key.csv": lambda file: file.write(key_csv(assignment, options.digits)),
        statements: lambda file: write_statements(file, assignment, sketches, progress(statements)),
        solutions: lambda file: write_worked(file, assignment, options.digits, progress(solutions)),
        _MOODLE: lambda file: write_moodle(
            file, assignment, sketches, options.rule, progress(_MOODLE)
        ),
    }


def _paths(options: AssignOptions) -> dict[str, str]:
    """Return the path of each file to write, by its name. Without Typst there are no PDFs."""
    names = ["data.csv", "key.csv", *_PDFS, *([_MOODLE] if options.moodle else [])]
    paths = {name: os.path.join(options.folder, name) for name in names}
    if not has_typst():
        for path in [paths.pop(name) for name in _PDFS]:
            if os.path.exists(os.path.expanduser(path)):
                message = tr("This is from an earlier run, and would not match the new data.")
                raise InputError(Fault(f"{message} {what_a_pdf_needs()}", file=path))
    return paths


def assign_file(run: Run, path: str, options: AssignOptions) -> None:
    if (options.students is None) == (options.count_of_students is None):
        raise Refusal(tr("Say who the students are, with either --students ROSTER or --count N."))
    if options.students is None:
        run.ignores("--id", marked("It names a column of --students."))
    if not options.moodle:
        for option in ("--tolerance", "--strict-signs"):
            run.ignores(option, marked("It has no effect without --moodle."))
    path, students = one_file(path), options.students and one_file(options.students)
    inputs, paths = [path, *filter(None, [students])], _paths(options)
    check_free(paths.values(), inputs, replace=options.force)

    def roster_for(headings: Headings) -> Roster:
        if students is None:
            return numbered_roster(options.count_of_students or 0)
        return read_roster(students, options.id_heading, headings)

    def work(problem: Problem) -> None:
        solving = partial(run.progress, tr("Solving"))
        assignment = assign(problem, options.case, roster_for, options.seed, solving)
        writers = _writers(run, options, assignment)
        with writing(options.folder), ExitStack() as stack:
            files = {}  # on disk, as those of a large class would not fit in memory
            for name, target in paths.items():
                with writing(target):
                    files[target] = stack.enter_context(TemporaryFile())
                    writers[name](files[target])
            save_all(files, inputs, replace=options.force)
        _print_summary(run, assignment)
        run.out.paragraph(
            tr("Wrote {files} in {folder}.", files=listed(paths), folder=options.folder)
        )
        run.warn(assignment.warnings)
        if not has_typst():
            message = tr("{files} were not written.", files=listed(_PDFS))
            run.warn([Fault(f"{message} {what_a_pdf_needs()}")])
        if not options.moodle and os.path.exists(stale := os.path.join(options.folder, _MOODLE)):
            message = tr("This is from an earlier run. Add --moodle to write it again.")
            run.warn([Fault(message, file=stale)])

    if isinstance(outcome := run.attempt(path, work), InputError):
        raise outcome


def _print_summary(run: Run, assignment: Assignment) -> None:
    sizes = assignment.group_sizes
    run.out.paragraph(
        tr(
            "Students: {count}, told apart by '{heading}'. Sets of data: {sets}.",
            count=sum(sizes),
            heading=assignment.roster.who.heading,
            sets=len(sizes),
        )
    )
    if sharing := sum(size for size in sizes if size > 1):
        message = tr(
            "{count} students share their data with another; at most {most} have the same. More"
            " values in 'vary' make that rarer.",
            count=sharing,
            most=max(sizes),
        )
        run.out.paragraph(message)
    else:
        run.out.paragraph(tr("No two students share their data."))
