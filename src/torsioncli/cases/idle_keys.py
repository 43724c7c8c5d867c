"""Warnings on the keys that affect no result. Each topic finds its own."""

import re
from collections.abc import Iterable, Iterator, Sequence

from torsioncli.messages import Fault, tr
from torsioncli.problem.keys import CaseKeys
from torsioncli.problem.statement import MERGED, Problem
from torsioncli.results.remarks import remarks_on
from torsioncli.results.solved_case import SolvedCase

_ANCHOR = re.compile(r"&([\w-]+)")
_FREE_TEXT = ("title", "source")


def _idle_in_every_case(
    problem: Problem, solutions: Sequence[SolvedCase], asked: Sequence[str]
) -> Iterator[Fault]:
    """Yield the keys that are idle in every case that has them, if all those were solved."""
    idle = {solved.statement.name: remarks_on(solved).idle_keys(asked) for solved in solutions}
    for solved in solutions:
        statement = solved.statement
        for path, message in idle[statement.name].items():
            place = statement.full_path(path)
            sharing = (other for other in problem.statements if other.full_path(path) == place)
            if all(path in idle.get(other.name, ()) for other in sharing):
                yield Fault(tr(message, key=path[-1]), place)


def _unused_givens(problem: Problem, asked: Iterable[str]) -> Iterator[Fault]:
    used = problem.names_used(asked) if problem.keys.given else set()
    for name in problem.keys.given:
        if name not in used:
            yield Fault(tr("Nothing uses the given '{name}'.", name=name), ("given", name), name)


def _replaced_keys(problem: Problem) -> Iterator[Fault]:
    for key in CaseKeys.of(problem.topic).model_fields if problem.cases else ():
        is_typed = key in problem.keys.model_fields_set and key not in (*MERGED, *_FREE_TEXT)
        if is_typed and all(key in problem.replaced_keys(name) for name in problem.cases):
            message = tr("'{key}' affects nothing here: every case replaces it.", key=key)
            yield Fault(message, (key,))


def _is_copied(problem: Problem, fault: Fault) -> bool:
    """Tell whether the entry has a YAML anchor, and so does its work where its aliases stand."""
    return any(f"*{name}" in problem.document.text for name in _ANCHOR.findall(fault.source))


def idle_keys(
    problem: Problem, solutions: Sequence[SolvedCase], asked: Sequence[str]
) -> list[Fault]:
    """Warn of the keys that affect nothing. `asked` has the expressions from outside the file."""
    faults = (
        *_unused_givens(problem, asked),
        *_replaced_keys(problem),
        *_idle_in_every_case(problem, solutions, asked),
    )
    located = problem.error(dict.fromkeys(faults)).faults if faults else ()
    return [fault for fault in located if not _is_copied(problem, fault)]
