"""The faults that show without solving, so that one run reports them with the others."""

from collections.abc import Iterator

from torsioncli.cases.symbol_cases import is_in_letters
from torsioncli.messages import Fault, InputError, KeyPath
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Changes, Values
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import Call, walk
from torsioncli.quantities.unit_reader import NAME
from torsioncli.sections.profile_name import parts_of_name
from torsioncli.topics.member import keys as models
from torsioncli.topics.member.queries import QUERIES, namesake_hint, query_name
from torsioncli.topics.member.resolving.layout import point_names
from torsioncli.topics.member.resolving.resolve import resolve
from torsioncli.topics.member.resolving.supports import rod_names
from torsioncli.topics.member.results.question import SPANISH_WALLS, VARIANTS
from torsioncli.topics.member.results.regions import SIDES, split_arguments, unknown_name

_WALLS = ("flange", "top_flange", "bottom_flange", "web")


def value_faults(statement: Statement, changes: Changes) -> list[Fault]:
    """A design's start may break the geometry, so only the faults that stay as it varies count."""
    if is_in_letters(statement, changes):
        return []
    design, givens = statement.keys.design, Values(statement, changes, FLOATS).givens
    faults = _resolving(statement, changes)
    for name in givens.keys() & (design.variables if design else ()):
        for power in range(-12, 13):
            start = givens[name]._replace(value=(givens[name].value or 1.0) * 2.0**power)
            staying = _resolving(statement, {**changes, name: start}) if faults else []
            faults = [fault for fault in faults if fault in staying]
    return faults


def _resolving(statement: Statement, changes: Changes) -> list[Fault]:
    try:
        resolve(statement, changes)
    except InputError as error:
        return list(error.faults)
    return []


def expression_faults(statement: Statement) -> list[Fault]:
    keys, faults = statement.keys, list[Fault]()
    texts: list[tuple[str, KeyPath]] = [(text, ("find", i)) for i, text in enumerate(keys.find)]
    limits = {expression: models.limit_text(entry) for expression, entry in keys.limits.items()}
    for name, pairs in (("limits", limits), ("answers", keys.answers)):
        typed = ((text, (name, pair[0])) for pair in pairs.items() for text in pair)
        texts += [entry for entry in typed if not parts_of_name(entry[0])]
    names = dict.fromkeys(_names(keys)) if texts else {}
    sections = (*keys.sections.values(), *(segment.section for segment in keys.segments))
    has_parts = any(getattr(own, key, None) for own in sections for key in ("parts", "walls"))
    for text, path in texts[:200]:
        try:
            for node in walk(parse(text, frozenset(keys.given), statement.style)):
                if isinstance(node, Call):
                    _check_query(node, names, has_parts)
        except InputError as error:
            faults += (fault._replace(path=path) for fault in error.faults)
    return faults


def with_namesake(fault: Fault, statement: Statement, changes: Changes) -> Fault:
    """The fault of a limit, with the query that its value would fit."""
    if len(fault.path) != 2 or fault.path[0] != "limits":
        return fault
    expression = str(fault.path[1])
    try:
        values = Values(statement, changes, FLOATS)
        limit = values.quantity(models.limit_text(statement.keys.limits[expression]))
        hint = namesake_hint(values.parse(expression), limit)
    except (InputError, KeyError):
        return fault
    return fault._replace(message=fault.message + hint)


def _names(keys: models.Case) -> Iterator[str]:
    yield from (*keys.materials, *keys.given)
    yield from rod_names(keys.rods)
    if keys.carries and not keys.segments:
        yield from ("A", "B")
    for segment, (start, end) in zip(keys.segments, point_names(keys.segments), strict=True):
        yield from (start, end, segment.name or start + end)


def _check_query(query: Call, names: dict[str, None], has_parts: bool) -> None:
    if any(form.startswith("name") for form in QUERIES[query_name(query.name)].arguments):
        return  # it names a case, a circle of bolts or a key
    arguments = split_arguments(query.arguments, names)
    if QUERIES[query_name(query.name)].depth == "radius":
        arguments = arguments[:-1]  # the last may name a wall
    for index, word in enumerate(arguments):
        if word.lower() in (*VARIANTS, *_WALLS, *SPANISH_WALLS) or (has_parts and index):
            continue
        pair = word.rstrip("0123456789").removesuffix("_") if "_" in word else word
        is_two_points = any(pair[:cut] in names and pair[cut:] in names for cut in range(len(pair)))
        if NAME.fullmatch(word) and not (word in names or word.lower() in SIDES or is_two_points):
            raise unknown_name(word, names)
