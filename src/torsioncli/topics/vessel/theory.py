"""The sentences that name the theory of a wall, and say when it is too thick for the thin one."""

from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.vessel.keys import ShellKeys
from torsioncli.topics.vessel.shell import THIN_RATIO, Vessel
from torsioncli.topics.vessel.wall import Wall
from torsioncli.topics.vessel.words import ENDS


def theory_sentence(vessel: Vessel, entry: ShellKeys) -> str:
    """Say which theory is used, and for a thin wall which radius."""
    if vessel.is_compound:
        return tr("A compound cylinder with open ends, by Lamé's theory of thick walls.")
    body = (
        tr("A sphere")
        if vessel.is_sphere
        else tr("A cylinder with {ends}", ends=tr(ENDS[vessel.ends]))
    )
    if not vessel.is_thin:
        return tr("{body}, by Lamé's theory of thick walls.", body=body)
    if entry.mean_diameter or entry.mean_radius:
        return tr("{body}, by the theory of thin walls, with the mean radius for r.", body=body)
    return tr("{body}, by the theory of thin walls, with the inner radius for r.", body=body)


def axes_sentence(vessel: Vessel) -> str:
    if vessel.is_sphere:
        return tr("In the wall, x and y run along the surface, and z is radial.")
    return tr("In the wall, x runs along the axis, y round the hoop, and z is radial.")


def too_thick(wall: Wall, display: Display) -> str:
    """Return the sentences that give r/t and the hoop stress by each theory."""
    vessel, thick = wall.vessel, wall.by_other_theory()
    ratio = float(vessel.radius) / float(vessel.thickness)
    digits = next((n for n in range(3, 12) if float(f"{ratio:.{n}g}") < THIN_RATIO), 12)
    message = tr(
        "The wall is not thin: r/t = {ratio} is under {least}, with t = {thickness}.",
        ratio=display.number(ratio, digits),
        least=THIN_RATIO,
        thickness=display.show(vessel.thickness, kinds.SIZE),
    )
    if not vessel.net_pressure:
        return message
    by_thin, by_lame = (display.show(w.stress(w.bore).y, kinds.STRESS) for w in (wall, thick))
    values = tr(
        "The hoop stress is {thin} by thin theory, and {thick} at the bore by Lamé's.",
        thin=by_thin,
        thick=by_lame,
    )
    return f"{message} {values}"
