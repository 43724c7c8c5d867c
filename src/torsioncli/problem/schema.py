"""The JSON Schema of a problem file, for editors."""

from typing import Any

from torsioncli.messages import current_language
from torsioncli.problem.keys import FORMAT, file_keys
from torsioncli.problem.topic import topic_names

_NULL = {"type": "null"}


def json_schema() -> dict[str, Any]:
    schema = file_keys(*topic_names()).model_json_schema(by_alias=True)
    for model in (schema, *schema["$defs"].values()):
        del model["title"]
        model["type"] = ["object", "null"]
        for key in model["properties"].values():
            _tidy(key)
    schema["type"] = "object"
    schema["properties"]["format"]["enum"] = [FORMAT, str(FORMAT), None]
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "torsion problem"}
    schema = header | dict(sorted(schema.items(), key=lambda item: item[0] == "$defs"))
    if current_language() == "es":
        from torsioncli.problem.spanish_schema import spanish_schema

        return dict(spanish_schema(schema), title="problema de torsion")
    return schema


def _tidy(key: dict[str, Any]) -> None:
    """Drop a key's title, which only repeats it, and let the key be left with no value."""
    key.pop("title", None)
    if "default" in key and key["default"] is None:
        del key["default"]
    choices = key.pop("anyOf", None)
    if choices is not None:
        choices = [choice for choice in choices if choice != _NULL]
        key |= choices[0] if len(choices) == 1 else {"anyOf": choices}
    if "oneOf" in key:
        key["anyOf"] = key.pop("oneOf")
    if "anyOf" in key:
        key["anyOf"].append(_NULL)
    if "enum" in key:
        key["enum"].append(None)
    if "type" in key:
        key["type"] = [*([key["type"]] if isinstance(key["type"], str) else key["type"]), "null"]
