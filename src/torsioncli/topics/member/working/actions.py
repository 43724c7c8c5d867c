"""The letters and sentences of each action. The steps are written once for them all."""

from collections.abc import Callable
from typing import NamedTuple

from torsioncli.formulas.expression import Symbol
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    BENDING,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.messages import marked
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.section import Section
from torsioncli.working.symbols import joined


class Letters(NamedTuple):
    load: str
    distributed: str
    reaction: str
    force: str  # the internal force
    movement: str
    imposed: str  # the movement that a support imposes
    spring: str
    spring_kind: Kind
    plane: str = ""  # leads the index of a reaction or an internal force

    def symbol(self, letters: str, index: str = "", argument: str = "") -> Symbol:
        return Symbol(letters, joined(self.plane, index), argument)


# Loads are numbered in this order.
LETTERS: dict[Freedom, Letters] = {
    ALONG_Y: Letters("F", "q", "R", "V", "v", "Δ", "k", kinds.LINEAR_STIFFNESS),
    SLOPE_XY: Letters("C", "", "M", "M", "v′", "ψ", "k′", kinds.STIFFNESS),
    ABOUT_X: Letters("T", "t", "T", "T", "φ", "α", "k", kinds.STIFFNESS),
    ALONG_X: Letters("F", "p", "H", "N", "u", "δ", "k", kinds.LINEAR_STIFFNESS),
    ALONG_Z: Letters("F", "q", "R", "V", "w", "Δ", "k", kinds.LINEAR_STIFFNESS, "z"),
    SLOPE_XZ: Letters("C", "", "M", "M", "w′", "ψ", "k′", kinds.STIFFNESS, "xz"),
}


class Wording(NamedTuple):
    """The texts that every action has. Each is translated where it is used."""

    constant: Callable[[Section, int], float]  # of a layer: the J of GJ
    constant_query: str
    constant_kind: Kind
    strain: str
    strain_kind: Kind
    name: str
    signs: str
    equilibrium: str  # the heading, where there are other actions
    compatibility: str
    resultants: str
    balance: str
    internal: str
    at_cut: str
    released: str
    movements: str
    peak: str  # of the movement in a lengthwise action, and of the moment in a beam


class LengthwiseWording(NamedTuple):
    unheld: str
    side_by_side: str
    layers: str
    match_imposed: str
    held: str
    together: str
    between_walls: str
    equal_gains: str
    coupled: str
    coupling: str
    strains: str
    gains: str
    totals: str
    laws: str


WORDING: dict[Action, Wording] = {
    TORSION: Wording(
        constant=lambda section, layer: section.layers[layer].shape.torsion_constant,
        constant_query="J",
        constant_kind=kinds.INERTIA,
        strain="θ",
        strain_kind=kinds.TWIST_RATE,
        name=marked("Torsion"),
        signs=marked(
            "Torques, reactions and twists are positive by the right-hand rule about +x. The"
            " internal torque T is positive where the twist grows with x."
        ),
        equilibrium=marked("Equilibrium in torsion"),
        compatibility=marked("Compatibility in torsion"),
        resultants=marked("Resultants of the distributed torques:"),
        balance=marked("The torques about the axis add up to zero:"),
        internal=marked("Internal torque"),
        at_cut=marked(
            "At a cut, T is the sum of the torques beyond it, or minus the sum of those before it:"
        ),
        released=marked(
            "Statics gives the torques in the released structure: T₀ under the loads, and tᵢ"
            " under Xᵢ = 1."
        ),
        movements=marked("Twist"),
        peak=marked("The twist peaks where T = 0:"),
    ),
    BENDING: Wording(
        constant=lambda section, _: section.inertia,
        constant_query="I",
        constant_kind=kinds.INERTIA,
        strain="κ",
        strain_kind=kinds.CURVATURE,
        name=marked("Bending"),
        signs=marked(
            "Forces and deflections are positive up, couples counter-clockwise, bending moments"
            " sagging, and normal stresses in tension. V = dM/dx."
        ),
        equilibrium=marked("Equilibrium in bending"),
        compatibility=marked("Compatibility in bending"),
        resultants=marked("Resultants of the distributed loads, and where they act:"),
        balance=marked("The forces and their moments add up to zero:"),
        internal=marked("Shear force and bending moment"),
        at_cut=marked(
            "At a cut, V and M balance the loads on one side. x is measured from {point}."
        ),
        released=marked(
            "Statics gives the reactions and bending moments of the released beam: M₀ under the"
            " loads, and mᵢ under Xᵢ = 1."
        ),
        movements=marked("Slope and deflection"),
        peak=marked("M peaks where V = 0:"),
    ),
    AXIAL: Wording(
        constant=lambda section, layer: section.layers[layer].shape.area,
        constant_query="area",
        constant_kind=kinds.AREA,
        strain="ε",
        strain_kind=kinds.STRAIN,
        name=marked("Axial force"),
        signs=marked(
            "Forces, reactions H and displacements u along the axis are positive toward +x. The"
            " axial force N is positive in tension."
        ),
        equilibrium=marked("Equilibrium along the axis"),
        compatibility=marked("Compatibility along the axis"),
        resultants=marked("Resultants of the distributed axial loads:"),
        balance=marked("The forces along the axis add up to zero:"),
        internal=marked("Axial force"),
        at_cut=marked(
            "At a cut, N is the sum of the forces beyond it, or minus the sum of those before it:"
        ),
        released=marked(
            "Statics gives the axial forces in the released structure: N₀ under the loads, and nᵢ"
            " under Xᵢ = 1."
        ),
        movements=marked("Elongations and displacements"),
        peak=marked("The displacement peaks where N = 0:"),
    ),
}
WORDING[BENDING_XZ] = WORDING[BENDING]._replace(
    constant=lambda section, _: section.inertia_xz,
    constant_query="",
    name=marked("Bending in the xz plane"),
    signs=marked(
        "The xz plane is read as the xy plane, with z in the place of y. Its deflection is w."
    ),
    equilibrium=marked("Equilibrium in the xz plane"),
    compatibility=marked("Compatibility in the xz plane"),
    internal=marked("Shear force and bending moment in the xz plane"),
    movements=marked("Slope and deflection in the xz plane"),
)

LENGTHWISE_WORDING: dict[Action, LengthwiseWording] = {
    TORSION: LengthwiseWording(
        unheld=marked("No support holds it against turning, so the loads must balance:"),
        side_by_side=marked(
            "Segments run side by side, so the torque in {names} is one more unknown."
        ),
        layers=marked(
            "Bonded layers twist together, so each takes the share GJ/ΣGJ of the torque:"
        ),
        match_imposed=marked(
            "The twist at each release must match what supports and couplings impose, Δ:"
        ),
        held=marked("The twist at {points} is zero:"),
        together=marked("The two sides of each release must turn together:"),
        between_walls=marked(
            "The twists of the segments from {start} to {end} add up to what the supports allow:"
        ),
        equal_gains=marked("Parts that run side by side twist by the same angle:"),
        coupled=marked(
            "T_c is the torque that a gear or coupling applies to its shaft. On each shaft the"
            " torques add up to zero:"
        ),
        coupling=marked("A coupling passes the torque on:"),
        strains=marked("Twist per unit length"),
        gains=marked("Twist of each segment"),
        totals=marked("Twist of each section"),
        laws=marked("Twist along each segment"),
    ),
    AXIAL: LengthwiseWording(
        unheld=marked("No support holds it along x, so the loads must balance:"),
        side_by_side=marked(
            "Segments run side by side, so the axial force in {names} is one more unknown."
        ),
        layers=marked(
            "Bonded layers stretch together, so each takes the share EA/ΣEA of the force:"
        ),
        match_imposed=marked(
            "The movement at each release must match what supports, misfits and heat impose, Δ:"
        ),
        held=marked("The displacement at {points} is zero:"),
        together=marked("The two sides of each release must move together:"),
        between_walls=marked(
            "The elongations of the segments from {start} to {end} add up to what the supports"
            " allow:"
        ),
        equal_gains=marked("Parts that run side by side have the same elongation:"),
        coupled=marked(
            "N_c is the force that a coupling applies to its bar. On each bar the forces add up to"
            " zero:"
        ),
        coupling=marked("A coupling passes the force on:"),
        strains="",
        gains=marked("Elongation of each segment"),
        totals=marked("Displacement of each section"),
        laws=marked("Displacement along each segment"),
    ),
}
