"""The geometry of cross-sections. A shape knows nothing of materials."""

from torsioncli.mechanics.shapes.base import Block, Shape, Undefined, Wall
from torsioncli.mechanics.shapes.plates import Box, BuiltUp, Channel, IShape, Tee
from torsioncli.mechanics.shapes.solids import Circle, Custom, Ellipse, Rectangle, Triangle
from torsioncli.mechanics.shapes.thin import ThinClosed, ThinOpen

__all__ = [
    "Block",
    "Box",
    "BuiltUp",
    "Channel",
    "Circle",
    "Custom",
    "Ellipse",
    "IShape",
    "Rectangle",
    "Shape",
    "Tee",
    "ThinClosed",
    "ThinOpen",
    "Triangle",
    "Undefined",
    "Wall",
]
