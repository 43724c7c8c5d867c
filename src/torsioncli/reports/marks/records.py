"""Marks for programs and spreadsheets."""

from torsioncli.grading.marking import Mark, MarkedCase, Marking, Rule, first_wrong
from torsioncli.messages import InputError
from torsioncli.quantities.display import Display
from torsioncli.reports.csv import Cell, number_and_unit
from torsioncli.reports.json import Json, envelope, error_record, quantity_record, value_record
from torsioncli.reports.marks.tables import yield_caution
from torsioncli.reports.marks.words import explanation, remark, unit_of
from torsioncli.results.options import Options

MARK_COLUMNS = ("answer", "claimed", "value", "unit", "verdict", "slips", "remark")
HEADER = ("file", "case", *MARK_COLUMNS)


def mark_record(mark: Mark, display: Display, rule: Rule) -> Json:
    record: Json = {
        "claimed": None if _is_secret(mark, rule) else value_record(mark.claim.quantity),
        "value": None if rule.hint or mark.in_letters else value_record(mark.truth),
        **({"exact": mark.in_letters.exact} if mark.in_letters and not rule.hint else {}),
        "unit": mark.truth.kind.si,
        "verdict": mark.verdict,
        "slips": mark.slips,
        "explanations": [explanation(diagnosis, display, rule) for diagnosis in mark.diagnoses],
        "remark": _full_remark(mark, display, rule) or None,
    }
    if mark.passes:
        return record
    depends_on, carried_from, _, advice = mark.trace
    return record | {
        "depends_on": list(depends_on),
        "carried_from": list(carried_from),
        "tentative": bool(mark.diagnoses) and mark.diagnoses[0].is_tentative,
        "advice": advice and explanation(advice, display, rule),
    }


def _full_remark(mark: Mark, display: Display, rule: Rule) -> str:
    return ". ".join(filter(None, (remark(mark, display, rule), yield_caution([mark]))))


def _is_secret(mark: Mark, rule: Rule) -> bool:
    return mark.in_letters is not None or (rule.hint and mark.claim.uses_design)


def marking_record(marking: Marking, options: Options, rule: Rule) -> Json:
    cases = [_case_record(case, options.display(case.solved), rule) for case in marking.cases]
    record = envelope(marking.problem, marking.warnings, cases)
    if marking.error:
        record["error"] = error_record(marking.problem.document.name, marking.error)["error"]
    return record


def _case_record(case: MarkedCase, display: Display, rule: Rule) -> Json:
    found = {} if rule.hint else case.found
    first = first_wrong(case.marks)
    return {
        "name": case.name,
        "within_limits": None if rule.hint else (case.letters or case.solved).within_limits,
        "found": {text: quantity_record(entry.quantity) for text, entry in found.items()},
        "answers": {mark.expression: mark_record(mark, display, rule) for mark in case.marks},
        "first_wrong": first and first.expression,
    }


def mark_cells(mark: Mark, display: Display, rule: Rule) -> list[Cell]:
    """Return the cells under MARK_COLUMNS."""
    kind, typed = mark.truth.kind, unit_of(mark)
    claimed, unit = number_and_unit(mark.claim.quantity.value, kind, display, typed)
    return [
        mark.expression,
        None if _is_secret(mark, rule) or mark.has_other_dimension else claimed,
        None
        if rule.hint or mark.in_letters
        else number_and_unit(mark.truth.value, kind, display, typed)[0],
        unit,
        mark.verdict,
        " ".join(mark.slips),
        _full_remark(mark, display, rule),
    ]


def marking_rows(marking: Marking, options: Options, rule: Rule) -> list[list[Cell]]:
    file = marking.problem.document.name
    rows: list[list[Cell]] = [
        [file, case.name, *mark_cells(mark, options.display(case.solved), rule)]
        for case in marking.cases
        for mark in case.marks
    ]
    return rows + error_rows(file, marking.error) if marking.error else rows


def error_rows(file: str, error: InputError) -> list[list[Cell]]:
    return [
        [file, None, fault.key, None, None, None, "error", None, fault.message]
        for fault in error.faults
    ]
