"""A file for each shape, named as its `shape` is typed, and imported when a problem uses it."""

import pkgutil
from functools import cache
from importlib import import_module

from torsioncli.sections.shapes.circle import Circle
from torsioncli.sections.shapes.common.base import Block, Shape
from torsioncli.sections.shapes.custom import Custom
from torsioncli.sections.undefined import Undefined

__all__ = ["Block", "Circle", "Custom", "Shape", "Undefined", "every_shape", "shape_named"]

_FILES = frozenset(module.name for module in pkgutil.iter_modules(__path__))


@cache
def _shape_in(file: str) -> type[Shape] | None:
    """Return the shape that a file defines, or None if it defines none."""
    members = vars(import_module(f"{__name__}.{file}")).values()
    shapes = (kind for kind in members if isinstance(kind, type) and issubclass(kind, Shape))
    return next((shape for shape in shapes if getattr(shape, "name", "").lower() == file), None)


def shape_named(name: str) -> type[Shape] | None:
    return _shape_in(name.lower()) if name.lower() in _FILES else None


def every_shape() -> list[type[Shape]]:
    return sorted(filter(None, map(_shape_in, sorted(_FILES))), key=lambda shape: shape.rank)
