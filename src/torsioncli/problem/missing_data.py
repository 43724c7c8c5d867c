"""The messages for a result that depends on data that was left out."""

from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing, MissingDatum
from torsioncli.sections.shapes import Undefined
from torsioncli.sections.undefined import SHARP_CORNER

# Stand-ins of these kinds mark what the theory does not give, and no datum would.
_NO_DATUM = ("corner", "rigid", "helix", "carries", "loose")


def is_for_lack_of_data(missing: Missing) -> bool:
    if isinstance(missing, Undefined):
        return False
    return not any(datum.owner_kind in _NO_DATUM for datum in missing.data)


def why_not_known(missing: Missing) -> str:
    """Say why one result is not known. If no datum would give it, name none as absent."""
    if is_for_lack_of_data(missing):
        return tr("This depends on data that is not given.") + " " + what_is_missing(missing)
    final = [datum for datum in missing.data if datum.owner_kind in _NO_DATUM]
    return what_is_missing(Missing(*final) if final else missing)


def what_is_missing(missing: Missing) -> str:
    """Return a sentence that names the absent keys."""
    if isinstance(missing, Undefined):
        if missing.reason:
            return tr(missing.reason)
        return tr(
            "A {shape} section does not give {quantity}.",
            shape=missing.shape,
            quantity=missing.quantity,
        )
    return " ".join(dict.fromkeys(map(_sentence, missing.data)))


def _sentence(datum: MissingDatum) -> str:
    key, name = datum.key, datum.owner
    match datum.owner_kind:
        case "material":
            return tr("Material '{name}' has no '{key}'.", name=name, key=key)
        case "no material":
            return tr("Segment {name} has no material to give its '{key}'.", name=name, key=key)
        case "no materials":
            return tr("There is no material to give '{key}'.", key=key)
        case "moduli":
            return tr("Material '{name}' has no 'E' or 'G'.", name=name)
        case "section":
            return tr("Section '{name}' has no '{key}'.", name=name, key=key)
        case "wall":
            return tr("Wall {name} has no '{key}'.", name=name, key=key)
        case "corner":
            return tr(SHARP_CORNER)
        case "rod":
            return tr("Rod {name} has no '{key}'.", name=name, key=key)
        case "bar":
            return tr("Bar {name} has no '{key}'.", name=name, key=key)
        case "rigid":
            return tr("Segment {name} is rigid, so it has no section or stresses.", name=name)
        case "helix":
            return tr(
                "A helical spring has no cross-section of a bar: its wire twists. Ask for its"
                " tau_max, elongation or stiffness."
            )
        case "carries":
            return tr("With a shear under 'carries', there is no slope or deflection.")
        case "loose":
            return tr("Nothing holds the member of {name} in that plane.", name=name)
        case "problem":
            return tr("The problem has no '{key}' for {name}.", name=name, key=key)
    return tr("Segment {name} has no '{key}'.", name=name, key=key)
