"""The faults that show without solving, so that one run reports them with the others."""

from torsioncli.cases.symbol_cases import is_in_letters
from torsioncli.messages import Fault, InputError, KeyPath
from torsioncli.messages.catalogue import with_decimal_comma
from torsioncli.problem.keys import limit_text
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Changes, Values
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.model import Model
from torsioncli.results.registry import queries_of
from torsioncli.sections.profile_name import parts_of_name


def value_faults(statement: Statement, changes: Changes) -> list[Fault]:
    """List the faults in values.

    In a design, only those that stay as its variable changes count.
    """
    if is_in_letters(statement, changes):
        return []
    design, givens = statement.keys.design, Values(statement, changes, FLOATS).givens
    faults = _faults_on_resolving(statement, changes)
    for name in givens.keys() & (design.variables if design else ()):
        for power in range(-12, 13):
            start = givens[name]._replace(value=(givens[name].value or 1.0) * 2.0**power)
            staying = _faults_on_resolving(statement, {**changes, name: start}) if faults else []
            faults = [fault for fault in faults if fault in staying]
    return faults


def _faults_on_resolving(statement: Statement, changes: Changes) -> list[Fault]:
    try:
        with with_decimal_comma(statement.style.shows_comma):
            Model.of(statement.topic).resolve(statement, Values(statement, changes, FLOATS))
    except InputError as error:
        return list(error.faults)
    return []


def expression_faults(statement: Statement) -> list[Fault]:
    keys, faults = statement.keys, list[Fault]()
    texts: list[tuple[str, KeyPath]] = [(text, ("find", i)) for i, text in enumerate(keys.find)]
    limits = {expression: limit_text(entry) for expression, entry in keys.limits.items()}
    for name, pairs in (("limits", limits), ("answers", keys.answers)):
        typed = ((text, (name, pair[0])) for pair in pairs.items() for text in pair)
        texts += [entry for entry in typed if not parts_of_name(entry[0])]
    for text, path in texts[:200]:
        try:
            nodes = walk(parse(text, frozenset(keys.given), statement.style))
            calls = (node for node in nodes if isinstance(node, Call))
            queries_of(statement.topic).proofread(calls, keys)
        except InputError as error:
            faults += (fault._replace(path=path) for fault in error.faults)
    return faults


def add_query_hint(fault: Fault, statement: Statement, changes: Changes) -> Fault:
    """Add to the fault of a limit the name of the query that its value would fit."""
    if len(fault.path) != 2 or fault.path[0] != "limits":
        return fault
    expression = str(fault.path[1])
    try:
        values = Values(statement, changes, FLOATS)
        limit = values.quantity(limit_text(statement.keys.limits[expression]))
        hint = queries_of(statement.topic).namesake_hint(values.parse(expression), limit)
    except (InputError, KeyError):
        return fault
    return fault._replace(message=fault.message + hint)
