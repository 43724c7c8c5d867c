"""The rows that a class sent in: each with its student's data, and one for each student."""

from collections.abc import Hashable, Sequence

from torsioncli.grading.gradebook import identity
from torsioncli.grading.gradebook.columns import SheetColumn
from torsioncli.grading.gradebook.files.table import CsvRow
from torsioncli.grading.gradebook.forms import exports
from torsioncli.grading.gradebook.identity import Identifier, IdentifierPair, Lookup
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow
from torsioncli.messages import Fault, InputError, listed, tr

_MOST_NAMES = 20  # under one id; with more, it is the code of a group


def without_repeats(sheet: ClassSheet, id_heading: str | None) -> ClassSheet:
    """Keep each student's last row, in a sheet with no --data."""
    is_form = any(map(exports.is_time_sent, sheet.table.header.cells))
    known = _identifiers(sheet)
    sure = [identifier for identifier in known if identifier.kind in ("id", "email")]
    name = next((identifier for identifier in known if identifier.kind == "name"), None)
    students: list[Hashable | None]
    if id_heading is not None:
        students = _student_keys(sheet, _named(sheet, id_heading))
    elif sure and is_form:
        # A form records the address itself, whereas an id may be mistyped as another's.
        students = _student_keys(sheet, next((s for s in sure if s.kind == "email"), sure[0]))
    elif sure and sheet.having("answer"):
        students = _apart_by_name(sheet, _student_keys(sheet, sure[0]), name)
    else:
        students = [None] * len(sheet.entries)
        if name and sheet.having("answer"):
            _warn_of_namesakes(sheet, name)
    kept = [sheet.entries[index] for index in _latest(sheet, students)]
    if sheet.absent:  # one attempt may be empty, and another sent
        who = sure[0] if sure else name
        seen = {who.of(entry.row) for entry in kept} if who else set()
        by_student = {(who and who.of(e.row)) or e.row.line: e for e in sheet.absent}
        absent = [entry for key, entry in by_student.items() if key not in seen]
        _warn_of_absent(sheet, sheet, absent)
        sheet = sheet._replace(absent=[e._replace(row=e.row._replace(line=0)) for e in absent])
    return sheet._replace(entries=kept)


def _student_keys(sheet: ClassSheet, who: Identifier) -> list[Hashable | None]:
    """Return a key for each row, which is the same for one student's answers to one case."""
    cases = sheet.having("case")
    ids = [identity.without_separators(who.of(entry.row)) for entry in sheet.entries]
    return [
        (student_id, *map(entry.typed, cases)) if student_id else None
        for student_id, entry in zip(ids, sheet.entries, strict=True)
    ]


def _apart_by_name(
    sheet: ClassSheet, students: list[Hashable | None], name: Identifier | None
) -> list[Hashable | None]:
    """Keep apart the rows with one id and two names, since the id may be mistyped."""
    if name is None:
        return students
    earlier: dict[Hashable, list[tuple[set[str], int]]] = {}
    keys: list[Hashable | None] = []
    for student, row in zip(students, _rows(sheet), strict=True):
        words = set(name.of(row).split())
        others = earlier.setdefault(student, []) if student else []
        line = next((line for other, line in others if words <= other or other <= words), row.line)
        if line == row.line and len(others) < _MOST_NAMES:
            if others:
                message = tr(
                    "Line {line} has the same id under another name. Both rows are marked.",
                    line=others[0][1],
                )
                sheet.table.warn(message, row)
            others.append((words, line))
        keys.append(line)
    return keys


def _warn_of_namesakes(sheet: ClassSheet, name: Identifier) -> None:
    lines: dict[Hashable, int] = {}
    for student, row in zip(_student_keys(sheet, name), _rows(sheet), strict=True):
        if student and lines.setdefault(student, row.line) != row.line:
            message = tr(
                "Line {line} has the same name, and both rows are marked. If they are one"
                " student, delete the earlier row.",
                line=lines[student],
            )
            sheet.table.warn(message, row)


def _warn_of_absent(sheet: ClassSheet, roster: ClassSheet, absent: Sequence[StudentRow]) -> None:
    if names := [roster.name_of(entry) for entry in absent]:
        message = tr("No answers from {names}.", names=listed(names, most=len(names)))
        sheet.table.warnings.append(Fault(message, file=roster.table.name))


def join_with_data(sheet: ClassSheet, data: ClassSheet, id_heading: str | None) -> ClassSheet:
    """Join the data's columns to the answers. A row that is not surely one student's gets none."""
    ours, theirs = _rows(sheet), _rows(data)
    links = _links(sheet, data, id_heading)
    lookups = [Lookup(link, ours, theirs) for link in links]
    matches = [_match(row, lookups, data) for row in ours]
    kept = _latest(sheet, [index for index, _ in matches])

    width = max(len(row.cells) for row in (sheet.table.header, *ours))
    stated = {column.name for column in sheet.having("given") if column.is_from_question}
    taken = [c for c in data.having("label", "given", "case") if c.name not in stated]
    twins = {exports.plain_words(column.heading): column for column in sheet.naming_columns}
    columns = [column._replace(position=width + index) for index, column in enumerate(taken)]
    columns += _remaining_columns(sheet, taken)

    def entry(sent: StudentRow, index: int | None, fault: str) -> StudentRow:
        if index is None:
            alike = (twins.get(exports.plain_words(column.heading)) for column in taken)
            cells = [sent.typed(column) if column else "" for column in alike]
        else:
            cells = [theirs[index].cell(column.position) for column in taken]
        source = None if index is None else theirs[index]
        row = sent.row._replace(cells=[*map(sent.row.cell, range(width)), *cells])
        return StudentRow(row, sent.style, data.entries[0].data_style, fault or sent.fault, source)

    sent = {index for index, _ in matches}
    absent = [
        entry(in_data._replace(row=CsvRow(0, [])), index, "")
        for index, in_data in enumerate(data.entries)
        if index not in sent
    ]
    _warn_of_absent(sheet, data, [e for index, e in enumerate(data.entries) if index not in sent])
    sheet.table.warnings.extend(data.table.warnings)
    entries = [entry(sheet.entries[index], *matches[index]) for index in kept]
    table = sheet.table._replace(width=width)
    return ClassSheet(table, columns, entries, absent, data, sheet.quiz)


def _remaining_columns(sheet: ClassSheet, taken: Sequence[SheetColumn]) -> list[SheetColumn]:
    """Return the columns of the answers that the data does not replace."""

    def content(column: SheetColumn) -> tuple[str, str]:
        names = {"label": exports.plain_words(column.heading), "case": ""}
        return column.role, names.get(column.role, column.name)

    replaced, remaining = set(map(content, taken)), []
    for column in sheet.columns:
        if content(column) not in replaced:
            remaining.append(column)
        elif column.role != "label":
            message = tr("'{name}' is taken from --data, not from this column.", name=column.name)
            sheet.table.warnings.append(sheet.header_fault(column, Fault(message)))
    return remaining


def _rows(sheet: ClassSheet) -> list[CsvRow]:
    return [entry.row for entry in sheet.entries]


def _identifiers(sheet: ClassSheet) -> list[Identifier]:
    return identity.identifiers(sheet.naming_columns, _rows(sheet))


def _named(sheet: ClassSheet, heading: str) -> Identifier:
    found = identity.named_identifier(heading, sheet.naming_columns)
    if found is None:
        raise identity.no_such_column(heading, [c.heading for c in sheet.naming_columns], "--id")
    return found


def _links(sheet: ClassSheet, data: ClassSheet, id_heading: str | None) -> list[IdentifierPair]:
    if id_heading is None:
        links = identity.pair_identifiers(_identifiers(sheet), _identifiers(data), _rows(data))
    elif "=" in id_heading and identity.named_identifier(id_heading, sheet.naming_columns) is None:
        ours, _, theirs = id_heading.rpartition("=")
        links = [IdentifierPair(_named(sheet, ours.strip()), _named(data, theirs.strip()), True)]
    else:
        in_answers, other = (
            identity.named_identifier(id_heading, s.naming_columns) for s in (sheet, data)
        )
        if in_answers and other:
            return [IdentifierPair(in_answers, other, True)]
        these = _identifiers(sheet) if other else [_named(sheet, id_heading)]
        links = identity.pair_identifiers(
            these, [other] if other else _identifiers(data), _rows(data)
        )
    if not links:
        message = tr(
            "No label tells which row of {data} is each student's. Name the two columns, as in"
            ' --id "HEADING HERE=HEADING THERE".',
            data=data.table.name,
        )
        raise InputError(sheet.header_fault(None, Fault(message)))
    return links


def _match(row: CsvRow, lookups: Sequence[Lookup], data: ClassSheet) -> tuple[int | None, str]:
    """Return the index of the student's row in the data, or else the reason why there is none."""
    found = [(lookup.link, indices) for lookup in lookups if (indices := lookup(row))]
    if not any(link.is_sure for link, _ in found):
        typed = dict.fromkeys(
            lookup.link.ours.typed(row) for lookup in lookups if lookup.link.is_sure
        )
        return None, tr(
            "{who} matches no student in {data}, so this row is not marked.",
            who=listed((f"'{text[:80]}'" for text in typed), either=True),
            data=data.table.name,
        )
    # A form records the address itself, whereas a typed id may be a slip for another's.
    name = next((lookup for lookup in lookups if lookup.link.ours.kind == "name"), None)
    is_by_id = all(link.ours.kind == "id" for link, _ in found)
    if name and is_by_id and (namesakes := name.namesakes(row)):
        found.append((name.link, namesakes))
    common = set.intersection(*(indices for _, indices in found))
    if len(common) != 1:
        every = sorted(set.union(*(indices for _, indices in found)))
        return None, tr(
            "This row may be from {names}, so it is not marked.",
            names=listed((data.name_of(data.entries[index]) for index in every), either=True),
        )
    index = common.pop()
    if data.entries[index].row.is_ragged:
        return None, tr(
            "This student's row in {data}, on line {line}, has more cells than headings.",
            line=data.entries[index].row.line,
            data=data.table.name,
        )
    return index, ""


def _latest(sheet: ClassSheet, students: Sequence[Hashable | None]) -> list[int]:
    """Return the rows that count: each student's last, by the time sent or else by position."""
    rows, times = _rows(sheet), None
    for position, heading in enumerate(sheet.table.header.cells):
        if exports.is_time_sent(heading):
            times = exports.times_sent([row.cell(position) for row in rows])
    order = sorted(
        range(len(rows)),
        key=lambda i: (rows[i].line not in sheet.quiz.unfinished, times[i] if times else ()),
    )
    last = {students[index]: index for index in order}
    kept = []
    for index, student in enumerate(students):
        if student is None or last[student] == index:
            kept.append(index)
        else:
            message = tr(
                "{name} sent answers more than once. The later ones, on line {line}, count.",
                name=sheet.name_of(sheet.entries[index]),
                line=rows[last[student]].line,
            )
            sheet.table.warn(message, rows[index])
    return kept
