"""The keys of a section: a union of the shapes' own models, discriminated by `shape`.

pydantic's own unions need every member at once, and a shape is imported only when it is used.
"""

from contextlib import suppress
from functools import cache, partial
from itertools import chain
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import (
    GetJsonSchemaHandler,
    GetPydanticSchema,
    PlainValidator,
    ValidationError,
    create_model,
)

from torsioncli.messages.synonyms import meanings
from torsioncli.quantities.keys import Keyword, described, key_meant, keyword, schema_reference
from torsioncli.sections.profile_name import NAME_PATTERN, parts_of_name, with_profile_key
from torsioncli.sections.reader import ShapeKeys
from torsioncli.sections.shapes import Circle, Custom, every_shape, shape_named

_PROPERTIES = Custom.keys.model_fields.keys() - ShapeKeys.model_fields.keys()


@cache
def keys_of_any_shape() -> type[ShapeKeys]:
    """Build a model with the keys of every shape, to tell an unknown key from another shape's."""
    fields: dict[str, Any] = {
        key: (field.annotation, field)
        for shape in every_shape()
        for key, field in shape.keys.model_fields.items()
    }
    names: Any = Literal[tuple(shape.name for shape in every_shape())]
    spelled: Any = Keyword
    fields["shape"] = (spelled[names] | None, described("The kind of section."))
    return create_model("AnyShapeKeys", __base__=ShapeKeys, **fields)


def _with_shape_key(data: dict[str, Any]) -> dict[str, Any]:
    """Put the keys that tell the shape into English. A second spelling is left to be reported."""
    if "shape" in data or data.keys() <= Circle.keys.model_fields.keys():
        return data
    respelled: dict[str, Any] = {}
    for typed, value in data.items():
        key = key_meant(typed, ("shape", "profile"))
        respelled[key if key and key not in data and key not in respelled else typed] = value
    return respelled


def _validated(data: Any) -> ShapeKeys:
    """Validate by the named shape's model. Keys that do not fit it are judged when it is read."""
    if isinstance(data, str) and parts_of_name(data):
        data = {"shape": data}
    if isinstance(data, dict) and data and data.keys() <= _PROPERTIES:
        with suppress(ValidationError):  # without it, every shape would be imported
            return Custom.keys.model_validate(data)
    if isinstance(data, dict):
        data = with_profile_key(_with_shape_key(data))
        name = data.get("shape")
        if isinstance(name, str):
            name = next(filter(shape_named, chain([keyword(name)], meanings(name))), keyword(name))
            data = data | {"shape": name} if shape_named(name) else data
        if shape := shape_named(name) if isinstance(name, str) else Circle:
            with suppress(ValidationError):
                keys = shape.keys.model_validate(data)
                if keys.shape == name:
                    return keys
    return keys_of_any_shape().model_validate(data)


def _schema(_: Any, handler: GetJsonSchemaHandler, *, is_end: bool = False) -> dict[str, Any]:
    """Return the schema. `shape` may be left out of a circle, a custom section or a taper's end."""
    members: list[dict[str, Any]] = []
    for shape in every_shape():
        keys = schema_reference(shape.keys, handler)
        if is_end or shape in (Circle, Custom):
            members.append(keys | {"properties": {"shape": {"enum": [shape.name, None]}}})
        else:
            members.append(
                keys | {"properties": {"shape": {"const": shape.name}}, "required": ["shape"]}
            )
        if shape.name == "profile":
            name = {"type": "string", "pattern": NAME_PATTERN}
            members += [name, keys | {"properties": {"shape": name}, "minProperties": 1}]
    return {"anyOf": members}


_Keys: TypeAlias = Annotated[ShapeKeys, PlainValidator(_validated)]
SectionKeys: TypeAlias = Annotated[_Keys, GetPydanticSchema(None, _schema)]
TaperEndKeys: TypeAlias = Annotated[_Keys, GetPydanticSchema(None, partial(_schema, is_end=True))]
