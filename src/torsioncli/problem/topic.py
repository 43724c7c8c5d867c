"""The topics, such as the straight member. Each is a folder, found by name and imported on use."""

import pkgutil
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, ClassVar, Self, cast

DEFAULT_TOPIC = "member"
_PACKAGE = "torsioncli.topics"


@cache
def topic_names() -> tuple[str, ...]:
    """List the folders of `topics`, with the default first."""
    names = (found.name for found in pkgutil.iter_modules(import_module(_PACKAGE).__path__))
    return tuple(sorted(names, key=lambda name: (name != DEFAULT_TOPIC, name)))


class TopicPart:
    """A class that each topic extends, in the module of its folder that `module` names."""

    module: ClassVar[str]

    @classmethod
    def of(cls, topic: str) -> type[Self]:
        """Return the topic's subclass; or this class, if the topic has no such module."""
        subclass: type[Self] = _subclass(cast(Any, cls), topic)
        return subclass


@cache
def _subclass(base: Any, topic: str) -> Any:
    module = f"{_PACKAGE}.{topic}.{base.module}"
    classes = vars(import_module(module)).values() if find_spec(module) else ()
    defined = (item for item in classes if isinstance(item, type) and item.__module__ == module)
    return next((item for item in defined if issubclass(item, base)), base)
