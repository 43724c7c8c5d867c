"""One part of a built-up section: its keys, its shape and its place."""

import math
from itertools import chain

from torsioncli.messages import listed, tr
from torsioncli.messages.synonyms import hint_for, meanings
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Flag, Text, described, keyword
from torsioncli.sections.outline import overall_size
from torsioncli.sections.profile_name import parts_of_name
from torsioncli.sections.reader import Reader, SideKeys
from torsioncli.sections.shapes import Circle, Shape, every_shape, shape_named
from torsioncli.sections.shapes.channel import ChannelKeys
from torsioncli.sections.shapes.circle import Circular
from torsioncli.sections.shapes.common.base import SAME_SIZE, Block
from torsioncli.sections.shapes.polygon import PolygonKeys
from torsioncli.sections.shapes.profile import ProfileKeys, Rolled
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.sections.shapes.tee import TeeKeys
from torsioncli.sections.shapes.trapezoid import TrapezoidKeys
from torsioncli.sections.turned import read_turned

_OF_ANY_PART = frozenset({"shape", "name", "left", "bottom", "count", "material", "hole"})


class PartKeys(ProfileKeys, PolygonKeys, SideKeys, Circular, TrapezoidKeys, TeeKeys, ChannelKeys):
    """A part of a built-up section, placed by the box round it."""

    shape: Text | None = described("The kind of part (default rectangle).")
    name: Text | None = described("A name for first_moment(W, part).")
    left: Text | None = described("The z of its left edge.")
    bottom: Text | None = described("Level of its lower edge (default 0).")
    count: Text | None = described("How many stand side by side (default 1).")
    material: Text | None = described("The name of a material.")
    hole: Flag = described("True to cut the part out.", default=False)


def read_part(part: PartKeys, reader: Reader, number: str) -> Block:
    values = reader.values
    shape = _read_shape(part, reader)
    bottom = values.read(part.bottom or "0", kinds.SIZE, (*reader.path, "bottom"))
    count = values.positive(part.count or "1", kinds.NUMBER, (*reader.path, "count"))
    if count % 1 > 0:
        reader.refuse(tr("'{text}' must be a whole number.", text=part.count), "count")
    if not count >= 1:
        count = 1.0
    left = None if part.left is None else values.read(part.left, kinds.SIZE, (*reader.path, "left"))
    if left is not None and count > 1:
        reader.refuse_both("left", "count", "count")
    width = height = math.nan
    if isinstance(shape, Rectangle):
        (width, height), shape = shape.envelope, None
    elif shape:
        width, height = overall_size(shape.outline)
    name = part.name or number
    return Block(name, width, height, bottom, int(count), part.hole, count, left, shape)


def _read_shape(part: PartKeys, reader: Reader) -> Shape | None:
    """Read the shape of a part. Return None after a fault."""
    before = len(reader.values.faults)
    shape_keys = {key: value for key, value in part.typed.items() if key not in _OF_ANY_PART}
    kind: type[Shape] | None = Rectangle
    if "profile" not in shape_keys and part.shape and parts_of_name(part.shape):
        kind, shape_keys["profile"] = Rolled, part.shape
    elif part.shape is None and "profile" in shape_keys:
        kind = Rolled
    elif part.shape is not None:
        words = chain([keyword(part.shape)], meanings(part.shape))
        kind = next(filter(None, map(shape_named, words)), None)
    elif any(key.endswith(("diameter", "radius")) for key in shape_keys):
        kind = Circle
    if kind is None or not _is_a_part(kind):
        names = [shape.name for shape in every_shape() if _is_a_part(shape)]
        message = tr("The shape of a part is {names}.", names=listed(names, either=True, most=30))
        reader.refuse(message + hint_for(part.shape or "", names), "shape")
        return None
    keys = kind.keys.model_construct(**shape_keys)
    allowed = [key for key in kind.keys_taken(keys) if key in PartKeys.model_fields]
    if foreign := min(shape_keys.keys() - allowed, default=None):
        message = tr(
            "'{key}' does not apply to this {shape} section, which takes {keys}.",
            key=foreign,
            shape=kind.name,
            keys=listed(allowed),
        )
        reader.refuse(message, foreign)
        return None
    layers = read_turned(kind, keys, reader._replace(keys=keys))
    if len(reader.values.faults) > before or not layers:
        return None
    if refusal := layers[0].shape.bending_refusal:
        reader.refuse(refusal)
        return None
    return layers[0].shape


def _is_a_part(kind: type[Shape]) -> bool:
    return kind.bends and not kind.by_properties and "parts" not in kind.keys.model_fields


def share_a_level(one: Block, other: Block) -> bool:
    top = min(float(block.bottom) + float(block.height) for block in (one, other))
    return top - float(max(one.bottom, other.bottom)) > SAME_SIZE * float(one.height)


def placed(blocks: list[Block]) -> list[Block]:
    """Centre each lone part on those that are placed. If one cannot be centred, none is placed."""
    for block in blocks:
        alike = (other for other in blocks if other is not block and other.hole == block.hole)
        if block.left is None and (block.copies > 1 or any(share_a_level(block, b) for b in alike)):
            return [other._replace(left=None) for other in blocks]
    edges = [
        z for b in blocks if b.left is not None and not b.hole for z in (b.left, b.left + b.width)
    ]
    middle = (min(edges) + max(edges)) / 2 if edges else 0.0
    return [b._replace(left=middle - b.width / 2) if b.left is None else b for b in blocks]
