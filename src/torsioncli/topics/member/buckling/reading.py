"""The `buckling` of a member's file, with that of each segment and rod."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.columns.keys import BucklingKeys
from torsioncli.columns.settings import Settings, read_settings
from torsioncli.mechanics.actions import ALONG_X
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import unit
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.resolve import ResolvedCase


class MemberSettings(NamedTuple):
    """The settings of each segment and rod, by its name, with the file's filled in."""

    parts: dict[str, Settings]
    paths: dict[str, KeyPath]  # of the parts that have an entry of their own
    exempt: set[str]  # those with `buckling: false`

    def of(self, name: str) -> Settings:
        return self.parts.get(name, Settings())

    def path_of(self, name: str) -> KeyPath:
        return self.paths.get(name, ("buckling",))


def entries_of(
    keys: MemberKeys, paths: dict[str, KeyPath]
) -> Iterator[tuple[str, KeyPath, BucklingKeys | bool | None]]:
    """Yield the name of each segment and rod, with the place and the value of its `buckling`."""
    for name, (key, index) in paths.items():
        yield name, (key, index, "buckling"), getattr(keys, str(key))[index].buckling


def read_buckling(resolved: ResolvedCase) -> MemberSettings:
    """Raises one InputError with every fault."""
    keys, values = resolved.keys, resolved.values
    general = read_settings(keys.buckling, values, ("buckling",))
    of_rods = general._replace(xy=None, xz=None)
    found = MemberSettings({}, {}, set())
    for name, path, entry in entries_of(keys, resolved.layout.paths):
        defaults = of_rods if path[0] == "rods" else general
        found.parts[name] = read_settings(entry, values, path).over(defaults)
        if entry is False:
            found.exempt.add(name)
        elif entry is not None:
            found.paths[name] = path
    if keys.checks_buckling:
        _refuse_idle_thrusts(resolved.structure, values)
        _choose_unit_of_force(values)
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    return found


def _choose_unit_of_force(values: Values) -> None:
    """Show loads in kN or kip where the file types no force, rather than in N or lb."""
    display = Display(values.typed_units)
    force, stress = (display.unit(kind).label for kind in (kinds.FORCE, kinds.STRESS))
    larger = {("N", "MPa"): "kN", ("lb", "ksi"): "kip"}.get((force, stress))
    if larger and values.typed_units.keys().isdisjoint(("torque", "moment", "line_force")):
        values.typed_units.setdefault(kinds.FORCE.name, unit(larger))


def _refuse_idle_thrusts(structure: Structure, values: Values) -> None:
    """Refuse a thrust that goes straight into a support, and so compresses nothing."""
    holding = structure.holding(ALONG_X)
    loads = [load for load in structure.loads_on(ALONG_X) if load.value]
    for support in holding:
        point, place = support.point, structure.points[support.point]
        if support.restraint(ALONG_X).stiffness or point not in (at.place.point for at in loads):
            continue
        # With one such support, a force on it may be its reaction, typed as the books draw it.
        is_alone = sum(structure.points[s.point].member == place.member for s in holding) == 1
        is_opposed = structure.distributed_on(ALONG_X) or any(
            load.place.point != point for load in loads
        )
        if is_alone and is_opposed:
            continue
        message = tr(
            "The support at {point} takes the thrust that acts there, so the member does not carry"
            " it.",
            point=point,
        )
        if is_alone:
            advice = tr("Put the thrust on the other end.")
        elif support.kind == "fixed":
            advice = tr(
                "Make {point} a 'roller', which is free along x, and give the ends under"
                " 'buckling', as in 'ends: fixed-fixed'.",
                point=point,
            )
        elif support.kind in ("guided", "holds"):
            advice = tr("Give {point} a list of 'holds' with no x in it.", point=point)
        else:
            advice = tr("Make {point} a 'roller', which is free along x.", point=point)
        values.refuse(f"{message} {advice}", ("supports", point))
