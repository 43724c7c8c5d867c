"""The keys of a segment, a support, a load and the other entries of a member's file."""

from collections import Counter
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Literal, TypeAlias

from torsioncli.columns.keys import BucklingEntry, buckling_key
from torsioncli.problem.section_keys import SectionKeys, TaperEndKeys
from torsioncli.quantities.keys import Either, Flag, Keys, Keyword, OnUse, Text, Texts, described


class SegmentKeys(Keys):
    """A length of shaft or beam. Without from and to, it goes on from the last."""

    start: Text | None = described("The point where it starts.", alias="from")
    end: Text | None = described("The point where it ends, further along +x.", alias="to")
    length: Text | None = described("Its length.")
    material: Text | None = described("The name of a material; a lone material is the default.")
    section: Either[Text, SectionKeys] | None = described("A section, or the name of one.")
    section_end: Either[Text, TaperEndKeys] | None = described(
        "The section at its end, for a taper."
    )
    name: Text | None = described("A name for queries (default: its two points, as in AC).")
    rigid: Flag = described("True if it does not deform.", default=False)
    temperature_change: Text | None = described("Its own rise in temperature.")
    misfit: Text | None = described("The length by which it was made too long.")
    buckling: BucklingEntry = buckling_key()


class RodKeys(Keys):
    """A pinned bar along y, from a point to a fixed anchor."""

    at: Text | None = described("The point that it holds.")
    length: Text | None = described("Its length.")
    material: Text | None = described("The name of a material; a lone material is the default.")
    section: Either[Text, SectionKeys] | None = described("A section, or the name of one.")
    name: Text | None = described("A name for queries (default: rod_B at B).")
    side: Keyword[Literal["above", "below"]] = described("Where its anchor is.", default="above")
    temperature_change: Text | None = described("Its own rise in temperature.")
    misfit: Text | None = described("The length by which it was made too long.")
    buckling: BucklingEntry = buckling_key()


SupportType: TypeAlias = Keyword[Literal["fixed", "bearing", "pin", "roller", "fork", "guided"]]
Movement: TypeAlias = Keyword[Literal["x", "y", "z", "rotation_x", "rotation_y", "rotation_z"]]


class SupportKeys(Keys):
    """A support with an imposed movement, a spring or a gap."""

    type: SupportType | None = described(
        "fixed holds all; guided, all but y; pin, x, y and z; fork, y, z and twist; the rest, y"
        " and z."
    )
    holds: list[Movement] | None = described("The movements that it holds, in place of a type.")
    twist: Text | None = described("A twist imposed on the support.")
    settlement: Text | None = described("How far it moves down.")
    displacement: Text | None = described("How far it moves along +x.")
    slope: Text | None = described("A slope imposed on it, in the xy plane.")
    torsional_stiffness: Text | None = described("A spring against twist, such as 50 kN*m/rad.")
    stiffness: Text | None = described("A spring along y, such as 200 kN/m.")
    axial_stiffness: Text | None = described("A spring along x.")
    rotational_stiffness: Text | None = described("A spring against the slope in the xy plane.")
    gap: Text | None = described("To a wall beyond a fixed end or a roller below; or free twist.")


Direction: TypeAlias = Keyword[Literal["up", "down", "right", "left", "front", "back"]]


class PointLoadKeys(Keys):
    at: Text | None = described(
        "A point, a distance from the first point, or a point plus a distance."
    )
    value: Text | None = described("The load; per length, if it has from and to.")


class CoupleKeys(PointLoadKeys):
    """A bending couple, counter-clockwise positive."""

    plane: Keyword[Literal["xy", "xz"]] = described("The plane that it bends.", default="xy")
    direction: Keyword[Literal["clockwise", "counterclockwise"]] | None = described(
        "Which way it turns, in the xy plane; its value is a magnitude."
    )


class LoadKeys(PointLoadKeys):
    start: Text | None = described("Where a distributed load starts.", alias="from")
    end: Text | None = described("Where a distributed load ends.", alias="to")
    value_end: Text | None = described("The load per length at its end, if it varies linearly.")


class PointingKeys(Keys):
    direction: Direction | None = described("Which way the force points; its value is a magnitude.")
    along: Texts | None = described("x, y, z, or a vector such as [5, -12, 0].")


class WheelKeys(PointingKeys):
    pressure_angle: Text | None = described("Of a gear: it adds the radial force.")
    tension_ratio: Text | None = described("Of a belt: the tight side over the slack side.")


class TorqueKeys(WheelKeys, LoadKeys):
    """A torque, positive by the right-hand rule about +x."""

    power: Text | None = described("Power put into the shaft (positive) or taken off (negative).")
    radius: Text | None = described("Of the gear or pulley that applies it.")
    diameter: Text | None = described("Of the gear or pulley that applies it.")


class OffsetKeys(Keys):
    """Where a force acts, from the centroid."""

    y: Text | None = described("Up.")
    z: Text | None = described("Toward the reader, in a side view.")


class ForceKeys(PointingKeys, LoadKeys):
    """A force; along y and positive up, unless it says otherwise."""

    offset: OnUse[OffsetKeys] | None = described("Where it acts in the section.")


class CarriesKeys(Keys):
    """The internal forces, the same at every section."""

    axial_force: Text | None = described("Positive in tension.")
    torque: Text | None = described("The internal torque.")
    power: Text | None = described("In place of the torque, with speed.")
    shear: Text | None = described("The shear force in the xy plane.")
    moment: Text | None = described("The bending moment in the xy plane, sagging positive.")
    shear_xz: Text | None = described("The shear force in the xz plane.")
    moment_xz: Text | None = described("The bending moment in the xz plane.")


class GearKeys(WheelKeys):
    """Two gears in mesh, or two pulleys and a belt."""

    between: list[Text] | None = described("The two points, on different shafts.")
    radii: list[Text] | None = described("The two pitch radii.")
    diameters: list[Text] | None = described("The two pitch diameters.")
    teeth: list[Text] | None = described("The two numbers of teeth.")
    type: Keyword[Literal["external", "internal", "belt"]] = described(
        "External gears reverse the sense.", default="external"
    )


class CouplingKeys(Keys):
    """A rigid coupling of two shafts."""

    between: list[Text] | None = described("The two points, on different shafts.")
    misfit: Text | None = described("Once bolted, twist of the second minus twist of the first.")
    gap: Text | None = described("A length between the ends of two bars, or an angle of free play.")


class BoltCircleKeys(Keys):
    """A circle of equal bolts in a flange coupling."""

    at: Text | None = described("Where the flange is.")
    count: Text | None = described("The number of bolts.")
    diameter: Text | None = described("Of one bolt.")
    circle_diameter: Text | None = described("Of the circle through their centres.")
    circle_radius: Text | None = described("Of the circle through their centres.")
    name: Text | None = described("A name for queries (default: bolts_B at B).")
    material: Text | None = described("The name of a material; there is no default.")
    tau_adm: Text | None = described("Their own allowable shear stress.")


class ShaftKeyKeys(Keys):
    """A key between the shaft and a hub."""

    at: Text | None = described("Where the hub is.")
    length: Text | None = described("Along the shaft.")
    width: Text | None = described("Across which it shears.")
    height: Text | None = described("Half of which bears on the hub.")
    name: Text | None = described("A name for queries (default: key_B at B).")
    material: Text | None = described("The name of a material; there is no default.")
    tau_adm: Text | None = described("Its own allowable shear stress.")
    sigma_adm: Text | None = described("Its own allowable bearing stress.")


class ConcentrationKeys(Keys):
    """Stress concentration factors at a point."""

    torsion: Text | None = described("K for shear stress.")
    bending: Text | None = described("K for bending stress, in both planes.")
    axial: Text | None = described("K for N/A.")


def segment_ends(segments: list[SegmentKeys]) -> list[tuple[str, str]]:
    seen: set[str] = set()

    def named(name: str | None) -> str:
        number = len(seen)
        while name is None:
            letter = ascii_uppercase[number] if number < 26 else f"P{number + 1}"
            name, number = None if letter in seen else letter, number + 1
        seen.add(name)
        return name

    ends, last = [], None
    for segment in segments:
        start = named(segment.start or last)
        last = named(segment.end or None)
        ends.append((start, last))
    return ends


def rod_names(rods: Sequence[RodKeys]) -> list[str]:
    """Name the rods: rod_B by default; rod_B_1 and rod_B_2, where two at B have no name."""
    unnamed, seen = Counter(rod.at for rod in rods if not rod.name), Counter[str | None]()
    names = []
    for rod in rods:
        seen[rod.at] += not rod.name
        number = f"_{seen[rod.at]}" if unnamed[rod.at] > 1 else ""
        names.append(rod.name or f"rod_{rod.at}{number}")
    return names
