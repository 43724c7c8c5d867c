"""Results as JSON: one object a file, in SI at full precision."""

import json
import math
from collections.abc import Sequence
from typing import Any

from torsioncli.cases.report import CaseReport, Report
from torsioncli.messages import Fault, InputError
from torsioncli.messages.faults import FaultRecord
from torsioncli.problem.keys import FORMAT
from torsioncli.problem.statement import Problem
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.topic_tables import tables_of
from torsioncli.results.design_result import Choice, Design
from torsioncli.results.options import Options
from torsioncli.results.remarks import notes_on

Json = dict[str, Any]

_ENCODER = json.JSONEncoder(allow_nan=False, check_circular=False)


def as_line(record: Json) -> str:
    return _ENCODER.encode(record)


def envelope(problem: Problem, warnings: Sequence[Fault], cases: list[Json]) -> Json:
    return {
        "format": FORMAT,
        "file": problem.document.name,
        "title": problem.title,
        "warnings": [str(warning) for warning in warnings],
        "cases": cases,
    }


def error_record(file: str, error: InputError) -> Json:
    faults = [dict(FaultRecord(fault)) for fault in error.faults]
    return {
        "format": FORMAT,
        "file": file,
        "error": {"message": str(error), "line": error.line, "faults": faults},
    }


def quantity_record(quantity: Quantity) -> Json:
    return {"value": value_record(quantity), "unit": quantity.kind.si}


def value_record(quantity: Quantity) -> float | str:
    names = quantity.kind.names
    return names[int(quantity.value)] if names else quantity.value + 0.0


def report_record(report: Report, options: Options) -> Json:
    return envelope(
        report.problem, report.warnings, [_case(case, options) for case in report.cases]
    )


def _case(case: CaseReport, options: Options) -> Json:
    if case.letters is not None:
        from torsioncli.reports.formula_results import letters_record

        plain = options._replace(symbolic=False)
        trials = case.letters.each(lambda trial: _case(CaseReport(case.name, trial, {}), plain))
        return letters_record(case, case.letters, trials)
    solved = case.solved
    tables = tables_of(solved, options.display(solved))
    record: Json = {
        "name": case.name,
        "within_limits": solved.within_limits,
        "found": {text: quantity_record(found.quantity) for text, found in case.found.items()},
        "share_used": solved.governing and solved.governing.utilisation,
        **tables.facts(),
        "design": _choice(solved.choice)
        if solved.choice
        else solved.design and _design(solved.design),
    }
    for table in tables.tables():
        record[table.key] = table.rows
        if table.rows and "unit" in table.rows[0]:
            record[table.key] = [row | {"unit": row["unit"][0].si} for row in table.rows]
    record |= {name: total and total.value for name, _, total in tables.totals()}
    if solved.load_factor is not None:
        record["load_factor"] = solved.load_factor
    record["notes"] = notes_on(solved)
    if options.symbolic:
        _add_closed_forms(record, case)
    return record


def _design(design: Design) -> Json:
    return {
        "goal": design.goal,
        "variable": design.variable,
        **quantity_record(design.quantity),
        "bound": design.bound,
        "step": design.step,
        "limits": [
            {
                "limit": limit.key,
                "segment": limit.segment,
                "material": limit.material,
                "reached_at": bound,
                "governs": limit == design.governing,
            }
            for limit, bound in design.bounds.items()
        ],
        "safe_ranges": [
            [low, None if math.isinf(high) else high] for low, high in design.safe_ranges
        ],
        "other_roots": list(design.other_roots),
        "variables": {name: quantity_record(found) for name, found in design.found.items()},
        "other_solutions": [
            dict(zip(design.found, s, strict=True)) for s in design.other_solutions
        ],
    }


def _choice(choice: Choice) -> Json:
    chosen = choice.chosen
    return {
        "goal": "choose",
        "profile": chosen.name,
        "mass_per_length": chosen.mass,
        "limits": [
            {
                "limit": limit.key,
                "segment": limit.segment,
                "material": limit.material,
                "share_used": share,
                "governs": limit == chosen.governing,
            }
            for limit, share in chosen.shares.items()
        ],
        "next_lighter": choice.next_lighter and choice.next_lighter.name,
        "as_light": list(choice.as_light),
    }


def _add_closed_forms(record: Json, case: CaseReport) -> None:
    from torsioncli.reports.closed_forms import exact_results
    from torsioncli.symbolic import ClosedForms

    forms = ClosedForms(case.solved)
    for expression, entry in record["found"].items():
        form = forms.ask(expression)
        entry |= {"exact": form.text} | ({"note": form.note} if form.reason else {})
    record["closed_forms"] = {
        expression: quantity_record(quantity) | {"exact": form.text}
        for expression, quantity, form in exact_results(case, forms, named=False)
    }
    record["assumptions"] = forms.assumptions
