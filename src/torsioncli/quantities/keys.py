"""The base of the models of a problem file, in which values are still text."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from types import GenericAlias
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    GetJsonSchemaHandler,
    Tag,
    TypeAdapter,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    WrapValidator,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from torsioncli.messages.suggestions import folded
from torsioncli.messages.synonyms import accepted, is_spanish_for, meanings

SHORT_FORM, LONG_FORM = "<short>", "<long>"
# Leaving one of these out changes the result, so a blank is more likely forgotten than meant.
_NEVER_BLANK = (
    "inner_diameter",
    "inner_radius",
    "thickness",
    "value_end",
    "misfit",
    "twist",
    "torsional_stiffness",
    "settlement",
    "displacement",
    "slope",
    "stiffness",
    "axial_stiffness",
    "rotational_stiffness",
    "gap",
)
_FLAGS = ("true", "false")
_spanish_keys: ContextVar[list[str] | None] = ContextVar("spanish_keys", default=None)


@contextmanager
def noting_spanish_keys() -> Iterator[list[str]]:
    """Collect the Spanish-only keys of the models that are validated inside the block."""
    noted: list[str] = []
    token = _spanish_keys.set(noted)
    try:
        yield noted
    finally:
        _spanish_keys.reset(token)


def key_meant(typed: str, keys: Collection[str]) -> str | None:
    """Return the one of these keys that a synonym stands for."""
    key, noted = accepted(typed, keys), _spanish_keys.get()
    if key and noted is not None and typed not in noted and is_spanish_for(typed, key):
        noted.append(typed)
    return key


def keyword(typed: str) -> str:
    """Return a keyword in the letter case that the format has for it."""
    word = folded(typed)
    return "I" if word == "i" else word


def _keyword(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    if not isinstance(value, str):
        return validate(value)
    with suppress(ValidationError):
        return validate(keyword(value))
    for meaning in meanings(value):
        with suppress(ValidationError):
            return validate(meaning)
    return validate(value)


def _flag(value: Any) -> Any:
    is_other_word = isinstance(value, str) and value.lower() not in _FLAGS
    return (accepted(value, _FLAGS) or value) if is_other_word else value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def schema_reference(model: type[BaseModel], handler: GetJsonSchemaHandler) -> dict[str, Any]:
    """Put a model in the JSON Schema's $defs, as the items of a list would be, and refer to it."""
    in_a_list: Any = GenericAlias(list, model)
    reference: dict[str, Any] = handler(TypeAdapter(in_a_list).core_schema)["items"]
    return reference


class _BuiltOnUse:
    """A nested model that is built on first use. pydantic would build all with the outer one."""

    def __get_pydantic_core_schema__(self, model: type[BaseModel], _: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(
            model.model_validate, metadata={"model": model}
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return schema_reference(schema["metadata"]["model"], handler)


_Model = TypeVar("_Model")
_Word = TypeVar("_Word")
_Short = TypeVar("_Short")
_Long = TypeVar("_Long")

Text: TypeAlias = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
Texts: TypeAlias = Annotated[
    list[Text], BeforeValidator(_listed, json_schema_input_type=list[Text] | str)
]
Flag: TypeAlias = Annotated[bool, BeforeValidator(_flag)]
OnUse: TypeAlias = Annotated[_Model, _BuiltOnUse()]
Keyword: TypeAlias = Annotated[_Word, WrapValidator(_keyword)]
Either: TypeAlias = Annotated[
    Annotated[_Short, Tag(SHORT_FORM)] | Annotated[_Long, Tag(LONG_FORM)],
    Discriminator(lambda value: LONG_FORM if isinstance(value, dict) else SHORT_FORM),
]


def described(description: str, **options: Any) -> Any:
    if factory := options.get("default_factory"):
        # pydantic reads a factory's signature, which is slow to find for a built-in.
        options["default_factory"] = lambda: factory()
    else:
        options.setdefault("default", None)
    return Field(description=description, **options)


class Keys(BaseModel):
    """Keys may be in any letter case, or synonyms. One with no value is as good as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _respell(cls, data: Any) -> Any:
        if data is None:
            return {}
        if not isinstance(data, dict):
            return data
        spellings, exact = key_spellings(cls)
        if data.keys() <= exact and None not in data.values():
            return data
        respelled: dict[str, Any] = {}
        for typed, value in data.items():
            key = spellings.get(folded(typed)) or key_meant(typed, exact) or typed
            if value is None and key in _NEVER_BLANK:
                value = ""
            # A second spelling of one key is left for validation to report.
            respelled[f"{key} " if key in respelled else key] = value
        return {k: value for k, value in respelled.items() if value is not None or k not in exact}


@cache
def key_spellings(model: type[Keys]) -> tuple[dict[str, str], frozenset[str]]:
    keys = [field.alias or name for name, field in model.model_fields.items()]
    return {folded(key): key for key in keys}, frozenset(keys)
