"""The problem file as typed. Values stay text here; `resolve` gives them their meaning."""

from typing import Literal, TypeAlias

from torsioncli.problem.assignment_keys import AssignmentKeys
from torsioncli.problem.design_keys import DesignKeys
from torsioncli.problem.section_keys import SectionKeys, TaperEndKeys
from torsioncli.quantities.keys import Either, Flag, Keys, Keyword, OnUse, Text, Texts, described

FORMAT = 1


class Material(Keys):
    """Any two of G, E and nu give the third."""

    G: Text | None = described("Shear modulus, such as 80 GPa.")
    E: Text | None = described("Modulus of elasticity, such as 200 GPa.")
    nu: Text | None = described("Poisson's ratio.")
    tau_adm: Text | None = described("Allowable shear stress.")
    sigma_adm: Text | None = described("Allowable normal or equivalent stress.")
    alpha: Text | None = described("Coefficient of thermal expansion, such as 12e-6 /°C.")
    density: Text | None = described("Weight per volume, such as 77 kN/m^3 or 7850 kg/m^3.")
    tau_yield: Text | None = described("Yield stress in shear, such as 150 MPa.")
    sigma_yield: Text | None = described("Yield stress in tension, such as 250 MPa.")


class Segment(Keys):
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


class Rod(Keys):
    """A pinned bar along y, from a point to a fixed anchor."""

    at: Text | None = described("The point that it holds.")
    length: Text | None = described("Its length.")
    material: Text | None = described("The name of a material; a lone material is the default.")
    section: Either[Text, SectionKeys] | None = described("A section, or the name of one.")
    name: Text | None = described("A name for queries (default: rod_B at B).")
    side: Keyword[Literal["above", "below"]] = described("Where its anchor is.", default="above")
    temperature_change: Text | None = described("Its own rise in temperature.")
    misfit: Text | None = described("The length by which it was made too long.")


SupportType: TypeAlias = Keyword[Literal["fixed", "bearing", "pin", "roller", "fork"]]


class Support(Keys):
    """A support with an imposed movement, a spring or a gap."""

    type: SupportType | None = described(
        "fixed holds all; pin holds x, y and z; fork holds y, z and twist; the rest hold y and z."
    )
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


class PointLoad(Keys):
    at: Text | None = described(
        "A point, a distance from the first point, or a point plus a distance."
    )
    value: Text | None = described("The load; per length, if it has from and to.")


class Couple(PointLoad):
    """A bending couple, counter-clockwise positive."""

    plane: Keyword[Literal["xy", "xz"]] = described("The plane that it bends.", default="xy")
    direction: Keyword[Literal["clockwise", "counterclockwise"]] | None = described(
        "Which way it turns, in the xy plane; its value is a magnitude."
    )


class Load(PointLoad):
    start: Text | None = described("Where a distributed load starts.", alias="from")
    end: Text | None = described("Where a distributed load ends.", alias="to")
    value_end: Text | None = described("The load per length at its end, if it varies linearly.")


class Pointing(Keys):
    direction: Direction | None = described("Which way the force points; its value is a magnitude.")
    along: Texts | None = described("x, y, z, or a vector such as [5, -12, 0].")


class Wheel(Pointing):
    pressure_angle: Text | None = described("Of a gear: it adds the radial force.")
    tension_ratio: Text | None = described("Of a belt: the tight side over the slack side.")


class Torque(Wheel, Load):
    """A torque, positive by the right-hand rule about +x."""

    power: Text | None = described("Power put into the shaft (positive) or taken off (negative).")
    radius: Text | None = described("Of the gear or pulley that applies it.")
    diameter: Text | None = described("Of the gear or pulley that applies it.")


class Offset(Keys):
    """Where a force acts, from the centroid."""

    y: Text | None = described("Up.")
    z: Text | None = described("Toward the reader, in a side view.")


class Force(Pointing, Load):
    """A force; along y and positive up, unless it says otherwise."""

    offset: OnUse[Offset] | None = described("Where it acts in the section.")


class Carries(Keys):
    """The internal forces, the same at every section."""

    axial_force: Text | None = described("Positive in tension.")
    torque: Text | None = described("The internal torque.")
    power: Text | None = described("In place of the torque, with speed.")
    shear: Text | None = described("The shear force in the xy plane.")
    moment: Text | None = described("The bending moment in the xy plane, sagging positive.")
    shear_xz: Text | None = described("The shear force in the xz plane.")
    moment_xz: Text | None = described("The bending moment in the xz plane.")


class Gears(Wheel):
    """Two gears in mesh, or two pulleys and a belt."""

    between: list[Text] | None = described("The two points, on different shafts.")
    radii: list[Text] | None = described("The two pitch radii.")
    diameters: list[Text] | None = described("The two pitch diameters.")
    teeth: list[Text] | None = described("The two numbers of teeth.")
    type: Keyword[Literal["external", "internal", "belt"]] = described(
        "External gears reverse the sense.", default="external"
    )


class Coupling(Keys):
    """A rigid coupling of two shafts."""

    between: list[Text] | None = described("The two points, on different shafts.")
    misfit: Text | None = described("Once bolted, twist of the second minus twist of the first.")
    gap: Text | None = described("A length between the ends of two bars, or an angle of free play.")


class BoltCircle(Keys):
    """A circle of equal bolts in a flange coupling."""

    at: Text | None = described("Where the flange is.")
    count: Text | None = described("The number of bolts.")
    diameter: Text | None = described("Of one bolt.")
    circle_diameter: Text | None = described("Of the circle through their centres.")
    circle_radius: Text | None = described("Of the circle through their centres.")
    name: Text | None = described("A name for queries (default: bolts_B at B).")
    material: Text | None = described("The name of a material; there is no default.")
    tau_adm: Text | None = described("Their own allowable shear stress.")


class Key(Keys):
    """A key between the shaft and a hub."""

    at: Text | None = described("Where the hub is.")
    length: Text | None = described("Along the shaft.")
    width: Text | None = described("Across which it shears.")
    height: Text | None = described("Half of which bears on the hub.")
    name: Text | None = described("A name for queries (default: key_B at B).")
    material: Text | None = described("The name of a material; there is no default.")
    tau_adm: Text | None = described("Its own allowable shear stress.")
    sigma_adm: Text | None = described("Its own allowable bearing stress.")


class Concentration(Keys):
    """Stress concentration factors at a point."""

    torsion: Text | None = described("K for shear stress.")
    bending: Text | None = described("K for bending stress, in both planes.")
    axial: Text | None = described("K for N/A.")


class Least(Keys):
    """A limit that a result must reach."""

    at_least: Text = described("The least magnitude that it may have.", default="")


def limit_text(entry: str | Least) -> str:
    """Give the value of an entry of `limits`, in either form."""
    return entry.at_least if isinstance(entry, Least) else entry


class Case(Keys):
    """Keys that replace those of the problem; given and answers merge."""

    title: Text | None = described("Free text.")
    source: Text | None = described("Where the problem comes from.")
    given: dict[str, Text] = described("Named values; one may use another.", default_factory=dict)
    symbols: dict[str, Text] = described(
        "Givens with no number, each with a unit for its dimension.", default_factory=dict
    )
    materials: dict[str, Material] = described("Materials by name.", default_factory=dict)
    sections: dict[str, SectionKeys] = described(
        "Sections by name; a lone one is the default.", default_factory=dict
    )
    segments: list[Segment] = described("The lengths of shaft or beam.", default_factory=list)
    supports: dict[str, Either[SupportType, OnUse[Support]]] = described(
        "Supports by point.", default_factory=dict
    )
    torques: list[Torque] = described(
        "Torques at places, powers and distributed torques.", default_factory=list
    )
    speed: Either[Text, dict[str, Text]] | None = described(
        "Speed of the first shaft, or by point."
    )
    gears: list[OnUse[Gears]] = described("Gear pairs and belts.", default_factory=list)
    couplings: list[OnUse[Coupling]] = described("Couplings between shafts.", default_factory=list)
    bolts: list[OnUse[BoltCircle]] = described(
        "Bolt circles of flange couplings.", default_factory=list
    )
    keys: list[OnUse[Key]] = described("Keys between the shaft and its hubs.", default_factory=list)
    stress_concentrations: dict[str, Either[Text, OnUse[Concentration]]] = described(
        "K by point; a number alone is for torsion.", default_factory=dict
    )
    forces: list[OnUse[Force]] = described(
        "Point forces and distributed loads.", default_factory=list
    )
    moments: list[OnUse[Couple]] = described("Bending couples.", default_factory=list)
    rods: list[OnUse[Rod]] = described(
        "Rods that the member hangs or rests on.", default_factory=list
    )
    temperature_change: Text | None = described("The rise in temperature, such as 30 °C.")
    self_weight: Direction | None = described("Which way the member's own weight acts.")
    carries: OnUse[Carries] | None = described(
        "The internal forces, in place of supports and loads."
    )
    hinges: Texts = described("Points that carry no bending moment.", default_factory=list)
    limits: dict[str, Either[Text, OnUse[Least]]] = described(
        "Expression: the magnitude it may not exceed.", default_factory=dict
    )
    criterion: Keyword[Literal["von_mises", "tresca"]] = described(
        "The stress that sigma_adm limits where there is torsion.", default="von_mises"
    )
    design: OnUse[DesignKeys] | None = described("A given to maximize, minimize or adjust.")
    find: Texts = described("Expressions to report.", default_factory=list)
    answers: dict[str, Text] = described(
        "Expression: the value claimed, for torsion check.", default_factory=dict
    )


class ProblemFile(AssignmentKeys, Case):
    """A strength-of-materials problem on shafts or beams."""

    format: Text | None = described("The version of the file format: 1.")
    decimal: Keyword[Literal["point", "comma"]] | None = described("The decimal mark of the file.")
    language: Keyword[Literal["en", "es"]] | None = described("The language of the output.")
    notation: Either[Text, dict[str, Text]] | None = described(
        "The symbols of explain and plot: T or Mt, or some renamed, as in {set: Mt, J: I0}."
    )
    cases: dict[str, OnUse[Case]] = described(
        "Variants of the problem, by name.", default_factory=dict
    )
