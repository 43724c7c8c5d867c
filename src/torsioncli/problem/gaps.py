"""Words for a result that depends on data that was left out."""

from torsioncli.mechanics.absent import Gap, Missing
from torsioncli.mechanics.shapes import Undefined
from torsioncli.messages import tr


def what_is_missing(missing: Missing) -> str:
    """A sentence that names the absent keys."""
    if isinstance(missing, Undefined):
        if missing.quantity == "opening":
            return tr("A channel in bending must say 'opening: side', 'down' or 'up'.")
        return tr(
            "A {shape} section does not give {quantity}.",
            shape=missing.shape,
            quantity=missing.quantity,
        )
    return " ".join(dict.fromkeys(map(_sentence, missing.gaps)))


def _sentence(gap: Gap) -> str:
    key, name = gap.key, gap.owner
    match gap.owner_kind:
        case "material":
            return tr("Material '{name}' has no '{key}'.", name=name, key=key)
        case "no material":
            return tr("Segment {name} has no material to give its '{key}'.", name=name, key=key)
        case "section":
            return tr("Section '{name}' has no '{key}'.", name=name, key=key)
        case "wall":
            return tr("Wall {name} has no '{key}'.", name=name, key=key)
        case "problem":
            return tr("The problem has no '{key}' for {name}.", name=name, key=key)
    return tr("Segment {name} has no '{key}'.", name=name, key=key)
