"""A solved piece, and every field along it as a function of the distance `s` from its start."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    PLANES,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
    Freedom,
    Rigidity,
)
from torsioncli.mechanics.beams.beam_solver import BendingState
from torsioncli.mechanics.beams.elastic_curve import deviation, rotation, weighted
from torsioncli.mechanics.lengthwise_solver import LengthwiseState
from torsioncli.mechanics.mesh import Piece
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Segment
from torsioncli.numerics.polynomials import Polynomial, derivative, product, value_at
from torsioncli.numerics.scalars import snap, total
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer, Shape
from torsioncli.sections.stress import TRESCA, VON_MISES, Forces, State, Stresses

_AT_REST, _STRAIGHT = LengthwiseState(), BendingState()


class Element(NamedTuple):
    """A solved piece. `layer` indexes its section's layers. Peak stresses include K."""

    piece: Piece
    start: Place
    end: Place
    lengthwise: Mapping[Action, LengthwiseState]  # only the actions that it carries
    beams: Mapping[Action, BendingState]
    factors: Mapping[Action, tuple[float, float]]  # K at each end, where there is any

    @property
    def segment(self) -> Segment:
        return self.piece.segment

    @property
    def member(self) -> int | None:
        """The index of the member that it lies along. A rod lies along none."""
        return None if self.piece.segment.is_rod else self.start.member

    @property
    def length(self) -> float:
        return self.piece.length

    @property
    def is_rigid(self) -> bool:
        return self.piece.segment.is_rigid

    @property
    def layers(self) -> Sequence[Layer]:
        """The layers of its section, at its start."""
        return self.piece.section(0.0).layers

    @property
    def shape(self) -> Shape:
        return self.piece.section(0.0).shape

    @property
    def is_uniform(self) -> bool:
        """Tell whether the internal forces and the stresses are the same all along."""
        piece = self.piece
        return not (self.beams or self.factors or piece.loads or piece.tapered)

    def section(self, s: float = 0.0) -> Section:
        return self.piece.section(s)

    def place(self, s: float) -> Place:
        if s == 0:
            return self.start
        return self.end if s == self.piece.length else Place(self.start.member, self.start.x + s)

    def factor(self, action: Action, s: float) -> float:
        """Return K at `s`: it acts only at the two ends."""
        if action not in self.factors or s not in (0, self.length):
            return 1.0
        return self.factors[action][s != 0]

    def carries(self, action: Action) -> bool:
        """Tell whether its member is solved for this action."""
        return action in self.lengthwise or action in self.beams

    def law(self, freedom: Freedom) -> Polynomial:
        """The internal force along a freedom, as a polynomial in `s`."""
        action = ACTION_OF[freedom]
        if action.is_lengthwise:
            return self.lengthwise.get(action, _AT_REST).force
        state = self.beams.get(action, _STRAIGHT)
        if freedom is action.freedoms[0]:
            return state.shear or derivative(state.moment)
        return state.moment

    def force(self, freedom: Freedom, s: float) -> float:
        """The internal force along a freedom: N, T, V or M."""
        action = ACTION_OF[freedom]
        if action in self.lengthwise:
            return value_at(self.lengthwise[action].force, s)
        value = value_at(self.law(freedom), s)
        if action not in self.beams:
            return value
        state = self.beams[action]
        if freedom is action.freedoms[0]:
            return snap(value, state.scales.shear)
        if (s != 0) in state.end_moments and s in (0, self.piece.length):
            return state.end_moments[s != 0]
        return snap(value, state.scales.moment)

    def strain(self, action: Action, s: float) -> float:
        """The strain of the axis with its thermal part, the twist rate, or the curvature."""
        if not self.carries(action) or self.piece.segment.is_rigid:
            return 0.0
        section = self.piece.section(s)
        if action in self.beams:
            state = self.beams[action]
            curvature = self.force(action.freedoms[1], s) / action.rigidity(section)
            return total(
                curvature, *(value_at(m, s) / of(section) for m, of in state.curvature[1:])
            )
        elastic = self.force(action.freedoms[0], s) / action.rigidity(section)
        change = self.piece.segment.temperature_change
        if action is AXIAL and change is not None:
            return total(elastic, section.expansion_coefficient * change)
        return elastic

    def gain(self, action: Action, s: float) -> float:
        """The strain's integral from the start: an elongation, or a change of twist or slope."""
        if action in self.beams:
            return rotation(self.piece, self.beams[action].curvature, s)
        if action not in self.lengthwise:
            return 0.0
        elastic = self.piece.integrate(self.lengthwise[action].force, action.rigidity, s)
        return total(elastic, self.piece.expansion(s)) if action is AXIAL else elastic

    def whole_gain(self, action: Action) -> float:
        return self.gain(action, self.length)

    def movement(self, freedom: Freedom, s: float) -> float:
        """The displacement, the twist, the deflection or the slope."""
        action = ACTION_OF[freedom]
        if action in self.lengthwise:
            ends = self.lengthwise[action].end_movements
            if s in (0, self.piece.length):
                return ends[s != 0]
            elastic = self.piece.integrate(self.lengthwise[action].force, action.rigidity, s)
            return total(ends[0], elastic, self.piece.free_movement(action, s))
        if action not in self.beams:
            return 0.0
        _, slope, deflection, scales, curvature, _, at_ends, _ = self.beams[action]
        if (freedom, s != 0) in at_ends and s in (0, self.piece.length):
            return at_ends[freedom, s != 0]
        if freedom is action.freedoms[1]:
            return snap(slope + self.gain(action, s), scales.slope)
        off_tangent = deviation(self.piece, curvature, s)
        return snap(deflection + slope * s + off_tangent, scales.deflection)

    def energy(self, action: Action, layer: int | None = None) -> float:
        """Return ∫ N²/2EA, ∫ T²/2GJ or ∫ M²/2EI, or one layer's share of it."""
        piece, state = self.piece, self.lengthwise.get(action)
        if state and layer is None and piece.segment.temperature_change is None:  # the usual case
            return (
                piece.integrate(product(state.force, state.force), action.rigidity, piece.length)
                / 2
            )
        if not self.carries(action):
            return 0.0
        law = self.law(action.freedoms[-1])
        terms = self.beams[action].curvature if action in self.beams else ((law, action.rigidity),)
        layers = range(len(self.section().layers))
        if action is AXIAL and self.segment.temperature_change is not None and len(layers) > 1:
            return sum(map(self._heated_layer_energy, layers if layer is None else (layer,)))
        if layer is not None and len(layers) > 1:
            terms = tuple((force, _of_layer(rigidity, action, layer)) for force, rigidity in terms)
        return weighted(self.piece, terms, law, self.length) / 2

    def _heated_layer_energy(self, layer: int) -> float:
        """Return ∫ σ²A/2E, with the stress that the other layers cause."""

        def density(s: float) -> float:
            shape, material = self.section(s).layers[layer]
            return self.sigma_axial(s, layer) ** 2 * shape.area / material.elastic_modulus / 2

        if len(self.law(ALONG_X)) == 1 and not self.piece.tapered:
            return density(0.0) * self.length
        return self.piece.quadrature(density, AXIAL.rigidity, self.length)

    def sigma_axial(self, s: float, layer: int) -> float:
        """Return nN/A, plus the stress from expanding otherwise than the other layers."""
        if AXIAL not in self.lengthwise:
            return 0.0
        section, change = self.section(s), self.segment.temperature_change
        shape, material = section.layers[layer]
        stress = self.force(ALONG_X, s) * section.axial_share(layer) / shape.area
        if change is None or len(section.layers) == 1:
            return stress
        held_back = total(section.expansion_coefficient, -material.alpha) * change
        return total(stress, material.elastic_modulus * held_back)

    def layer_axial_force(self, s: float, layer: int) -> float:
        return self.sigma_axial(s, layer) * self.section(s).layers[layer].shape.area

    def strain_energy(self, layer: int | None = None) -> float:
        return sum((self.energy(action, layer) for action in (*self.lengthwise, *self.beams)), 0.0)

    @property
    def torques(self) -> Polynomial:
        return self.lengthwise.get(TORSION, _AT_REST).force

    def torque(self, s: float) -> float:
        return value_at(self.torques, s)

    def moment(self, s: float) -> float:
        return self.force(SLOPE_XY, s)

    def nominal_tau(self, s: float, layer: int) -> float:
        return abs(self.torque(s)) * self.piece.section(s).unit_stresses[layer]

    def tau_at(self, s: float, layer: int, radius: float) -> float:
        """Return τ at a radius of a round section."""
        return self.nominal_tau(s, layer) * radius / self.section(s).layers[layer].shape.extent[1]

    def shear_strain(self, s: float, layer: int, stress: float, radius: float | None) -> float:
        """Return the γ that goes with a stress at a radius; with no radius, at the surface."""
        return stress / self.section().layers[layer].material.shear_modulus

    def core(self, s: float, layer: int) -> float:
        """Return the radius up to which a round layer is elastic."""
        return self.section(s).rings[layer].diameter / 2

    def radii(self, s: float, layer: int) -> list[float]:
        """List the radii of a round layer between which τ is linear, from the inside out."""
        ring = self.section(s).rings[layer]
        return sorted({ring.bore / 2, ring.diameter / 2, self.core(s, layer)})

    def yield_edges(self) -> list[float]:
        """List each `s` where yield reaches a face of a layer."""
        return []

    @property
    def has_yielded(self) -> bool:
        return False

    def forces_for(self, s: float, layer: int, y: float, z: float) -> Forces:
        """Return the forces with which the elastic formulas give the stress at a point."""
        return self.forces(s)

    def tau_max(self, s: float, layer: int) -> float:
        stress = self.nominal_tau(s, layer)
        return stress * self.factor(TORSION, s) if self.factors else stress

    def tau_min(self, s: float, layer: int) -> float:
        return (
            self.nominal_tau(s, layer)
            * self.piece.section(s).layers[layer].shape.least_stress_ratio
        )

    @property
    def is_bent(self) -> bool:
        """Tell whether it is part of a beam: a member with forces or couples on it."""
        return bool(self.beams)

    @property
    def is_in_pure_torsion(self) -> bool:
        """Tell whether its material is twisted, and neither stretched nor bent."""
        return self.carries(TORSION) and not (self.is_bent or self.carries(AXIAL))

    def forces(self, s: float) -> Forces:

        freedoms = ALONG_X, ABOUT_X, ALONG_Y, SLOPE_XY, ALONG_Z, SLOPE_XZ
        return Forces(*(self.force(freedom, s) for freedom in freedoms))

    def stresses(self, s: float, layer: int, *, concentrated: bool = False) -> Stresses:
        """Return the stresses of N, T and both moments; each times its K, if `concentrated`."""

        def scaled(action: Action, value: float) -> float:
            return value * self.factor(action, s) if concentrated and self.factors else value

        T, M, M_xz = (
            scaled(action, self.force(action.freedoms[-1], s)) if self.carries(action) else 0.0
            for action in (TORSION, *PLANES)
        )
        axial = scaled(AXIAL, self.sigma_axial(s, layer))
        return Stresses(self.section(s), layer, Forces(T=T, M=M, M_xz=M_xz), axial)

    def thermal_strain(self, layer: int) -> float:
        change = self.segment.temperature_change
        return 0.0 if change is None else self.section().layers[layer].material.alpha * change

    def sigma(self, s: float, layer: int, y: float) -> float:
        """The σ of largest magnitude across a level y, which is up from the centroid."""
        return self.stresses(s, layer).at_level(y)

    def sigma_bottom(self, s: float, layer: int) -> float:
        return self.stresses(s, layer, concentrated=True).bottom

    def sigma_top(self, s: float, layer: int) -> float:
        return self.stresses(s, layer, concentrated=True).top

    def tension(self, s: float, layer: int) -> float:
        return max(self.stresses(s, layer, concentrated=True).extremes[1], 0.0)

    def compression(self, s: float, layer: int) -> float:
        return 0.0 - min(self.stresses(s, layer, concentrated=True).extremes[0], 0.0)

    def sigma_max(self, s: float, layer: int) -> float:
        return abs(self.stresses(s, layer, concentrated=True).largest)

    def worst(self, s: float, layer: int, weight: int) -> State:
        """The point where σ² + weight·τ² is largest, with τ from T alone."""
        return self.stresses(s, layer, concentrated=True).worst(weight)

    def von_mises(self, s: float, layer: int) -> float:
        return self.worst(s, layer, VON_MISES).equivalent(VON_MISES)

    def tresca(self, s: float, layer: int) -> float:
        return self.worst(s, layer, TRESCA).equivalent(TRESCA)

    def principal(self, s: float, layer: int) -> float:
        """The magnitude of the larger principal stress, where Tresca's stress peaks."""
        state = self.worst(s, layer, TRESCA)
        return (abs(state.sigma) + state.equivalent(TRESCA)) / 2


def without_rigid(elements: Iterable[Element]) -> list[Element]:
    return [element for element in elements if not element.is_rigid]


def segment_names(elements: Iterable[Element]) -> list[str]:
    return list(dict.fromkeys(element.segment.name for element in elements))


def _of_layer(rigidity: Rigidity, action: Action, layer: int) -> Rigidity:
    return lambda section: rigidity(section) / action.share(section, layer)
