"""The validation of plain data by the pydantic models, with errors in a student's words."""

import json
from typing import Any, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from torsioncli.messages import Fault, KeyPath, listed, tr
from torsioncli.messages.suggestions import folded
from torsioncli.messages.synonyms import accepted, hint_for, is_spanish_for, meant
from torsioncli.messages.unmodelled import not_modelled
from torsioncli.problem.keys import ProblemFile, file_keys, topic_of
from torsioncli.problem.reading.misplaced import Hints, where_it_goes
from torsioncli.problem.reading.size_limits import MOST_FAULTS
from torsioncli.problem.reading.spellings import as_typed, typed_key
from torsioncli.problem.section_keys import keys_of_any_shape
from torsioncli.quantities.keys import LONG_FORM, SHORT_FORM, Keys, key_spellings
from torsioncli.sections.reader import ShapeKeys


def validate(data: Any) -> tuple[ProblemFile | None, list[Fault], list[KeyPath]]:
    """Return the model, and the faults in its keys.

    After a fault the model is made from mended data, so that the values can still be checked in the
    same run. The third result lists the entries that could not be mended.
    """
    model = file_keys(topic_of(data))
    try:
        return model.model_validate(data), [], []
    except ValidationError as error:
        details = error.errors(include_url=False)[:MOST_FAULTS]
    faults, spoiled = [], []
    mended = json.loads(json.dumps(data))  # a copy in which aliases share nothing
    for detail in details:
        path = tuple(part for part in detail["loc"] if part not in (SHORT_FORM, LONG_FORM))
        fault, key = _worded(detail, path, data)
        faults.append(fault)
        _mend(mended, path, key)
        if key is None:
            spoiled.append(path[:-1] if len(path) > 2 and isinstance(path[-1], str) else path)
    try:
        return model.model_validate(mended), faults, spoiled
    except ValidationError:
        return None, faults, spoiled


def _worded(detail: ErrorDetails, path: KeyPath, data: Any) -> tuple[Fault, str | None]:
    """Return the fault, and the key that was meant if it is a misspelt one."""
    kind, value = detail["type"], detail["input"]
    if kind == "extra_forbidden":
        return _unknown_key(path, value, data)
    found = _described(value)
    hint = ""
    if kind == "literal_error":
        choices = detail["ctx"]["expected"].replace(" or ", ", ").replace("'", "").split(", ")
        expected = listed(choices, either=True)
        if isinstance(value, str):
            hint = not_modelled(f"{path[-1]}:{value}") or hint_for(value, choices)
    elif kind == "list_type":
        expected = tr("a list, with '- ' before each entry")
    elif kind in ("dict_type", "model_type", "model_attributes_type"):
        expected = tr("keys with their values")
        if path[-1] == "symbols":
            hint = " " + tr("Give each letter a unit, as in 'symbols: {{L: m, w: N/m, E: Pa}}'.")
        else:
            hint = Hints.of(topic_of(data)).on_missing_keys(path)
    elif kind.startswith("bool"):
        expected = tr("true or false")
    else:
        expected = tr("a single value")
        if value is None:
            hint = " " + tr("If a comma split a value, put quotes round it.")
        elif path[-1] == "material":
            hint = " " + tr("Define it under 'materials'.")
        elif isinstance(value, dict):
            hint = max((not_modelled(f"{path[-1]}:{key}") for key in value), default="")
    message = tr("Expected {expected}, but found {found}.", expected=expected, found=found)
    return Fault(message + hint, path, value if isinstance(value, str) else ""), None


def _described(value: Any) -> str:
    if value is None:
        return tr("nothing")
    if isinstance(value, dict):
        return tr("keys with their values")
    return tr("a list") if isinstance(value, list) else f"'{str(value)[:60]}'"


def _unknown_key(path: KeyPath, value: Any, data: Any) -> tuple[Fault, str | None]:
    key = str(path[-1])
    keys = list(key_spellings(_model_at(path[:-1], topic_of(data)))[0].values())
    entry = as_typed(data, path[:-1])[1] or {}
    if key.strip() in keys:
        return _repeated(key.strip(), path[:-1], entry, keys), None
    if hint := where_it_goes(topic_of(data), path, value, entry):
        return Fault(tr("Unknown key '{key}'.", key=key) + hint, path, key), None
    hint = hint_for(key, keys)
    if not hint and value is None:
        hint = " " + tr("If a comma split a value, put quotes round it.")
    elif not hint:
        hint = " " + tr("The keys here are {keys}.", keys=listed(keys, most=30))
    word = meant(key, keys)
    fault = Fault(tr("Unknown key '{key}'.", key=key) + hint, path, key)
    return fault, word and (accepted(word, keys) or word)


def _repeated(key: str, path: KeyPath, entry: dict[str, Any], keys: list[str]) -> Fault:
    words = [typed for typed in entry if accepted(typed, keys) == key or folded(typed) == key]
    if len(words) > 1 and isinstance(entry[words[1]], list):
        message = tr(
            "'{one}' and '{other}' are the same key. Put the entries of both under one.",
            one=words[0],
            other=words[1],
        )
        return Fault(message, (*path, words[1]), words[1])
    if len(words) > 1 and any(is_spanish_for(word, key) for word in words):
        message = tr(
            "'{one}' and '{other}' are the same key. Keep one.", one=words[0], other=words[1]
        )
        return Fault(message, (*path, words[1]), words[1])
    return Fault(tr("The key '{key}' is repeated. Keep one.", key=key), (*path, key))


def _model_at(path: KeyPath, topic: str) -> type[Keys]:
    model: type[Keys] = file_keys(topic)
    keys = (part for part in path if isinstance(part, str))
    for key in keys:
        annotation = model.model_fields[key].annotation
        if get_origin(annotation) is dict:
            next(keys, None)  # a name, not a key
        model = _model_in(annotation) or model
    return model


def _model_in(annotation: Any) -> type[Keys] | None:
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return keys_of_any_shape() if annotation is ShapeKeys else annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def _mend(data: Any, path: KeyPath, name: str | None) -> None:
    """Rename a misspelt key; drop any other bad entry, keeping the numbering of lists."""
    for depth, part in enumerate(path, 1):
        key: Any = part
        if isinstance(data, dict):
            key = typed_key(data, str(part))
        if key is None or not isinstance(data, dict if isinstance(key, str) else list):
            return
        if depth < len(path):
            data = data[key]
        elif isinstance(data, list):
            data[key] = {}
        elif name is None:
            del data[key]
        else:
            data.setdefault(name, data.pop(key))
