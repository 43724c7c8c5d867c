"""The force method as it is done by hand: the released structure, and its states of forces."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from torsioncli.mechanics.actions import ALONG_X, AXIAL, CROSS_RIGIDITY, Action
from torsioncli.mechanics.frame.equilibrium import Equilibrium, Loading, State, Unknown
from torsioncli.mechanics.frame.spans import OTHER_PLANE, SAME_PLACE
from torsioncli.mechanics.frame.structure import FramePlace, Hold, Load
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.numerics.polynomials import product
from torsioncli.numerics.scalars import total

_KEPT_FIRST = ("y", "x", "z", "rotation_x", "rotation_y", "rotation_z")


class Released:
    """A frame with its redundants released. A determinate frame is its own released structure.

    `redundants` are those that a student would choose: springs, and the reactions of the last or
    weakest supports; then rods and the last bars; then moments inside a closed ring. Each is a
    `Hold`, whose value is its reaction along its direction, or an `EndForce`. `preferred` names
    others to release first. Their values are `solved.value(redundant)`.

    The unknowns in `left_open` deform nothing, so they have no equation, and are not among the
    redundants. They act on the released structure with their final values, which are usually 0.
    """

    def __init__(
        self,
        equations: Equilibrium,
        solved: State,
        left_open: Sequence[Unknown],
        preferred: Sequence[Unknown] = (),
    ) -> None:
        self.equations, self.frame, self.solved = equations, equations.frame, solved
        self.left_open = left_open
        self._strength = {
            support.point: (-len(support.holds), index)
            for index, support in enumerate(self.frame.supports)
        }
        last = dict.fromkeys(preferred, 1) | dict.fromkeys(left_open, 2)
        order = sorted(equations.unknowns, key=lambda u: (last.get(u, 0), self._keeping(u)))
        ranks = {unknown: -position for position, unknown in enumerate(order)}
        self._statics = equations.eliminated(
            [ranks[unknown] for unknown in equations.unknowns], [1.0] * len(order)
        )
        free = (equations.unknowns[column] for column in self._statics.free_columns)
        self.redundants: list[Unknown] = [unknown for unknown in free if unknown not in left_open]

    def _keeping(self, unknown: Unknown) -> tuple[int, ...]:
        """Rank an unknown: the lower, the sooner it is kept in the released structure."""
        if not isinstance(unknown, Hold):
            kind = self.frame.members[unknown.member].kind
            return ({"segment": 0, "bar": 1, "rod": 3}[kind], unknown.freedom in OTHER_PLANE)
        if unknown in self.equations.datums:
            return (-1,)
        position = _KEPT_FIRST.index(unknown.movement)
        return (2, unknown.stiffness is not None, *self._strength[unknown.point], position)

    def _state(self, loading: Loading, free: dict[Unknown, float]) -> State:
        equations = self.equations
        right = {row: -load for row, load in equations.joint_loads(loading).items()}
        columns = {equations.index[unknown]: value for unknown, value in free.items()}
        return equations.state(loading, self._statics.solve(right, columns))

    @cached_property
    def under_loads(self) -> State:
        """The forces in the released structure under the loads: N₀ and M₀."""
        return self._state(self.solved.loading, {u: self.solved.value(u) for u in self.left_open})

    @cached_property
    def unit_states(self) -> list[State]:
        """The forces when each redundant in turn is 1, with no load: nᵢ and mᵢ."""
        unloaded = Loading(self.frame)
        return [self._state(unloaded, {redundant: 1.0}) for redundant in self.redundants]

    def under_unit_load(
        self, place: FramePlace, direction: Vector, *, is_couple: bool = False
    ) -> State:
        """Return the forces under a unit force or couple, whose virtual work is that movement.

        For the rotation of one segment at a hinge, give the place on that segment.
        """
        load = Load("couple" if is_couple else "force", place, direction, 1.0)
        return self._state(Loading(self.frame, [load]), {})


def member_work(virtual: State, real: State, name: str, action: Action) -> float:
    """Return ∫ n·N/EA, ∫ t·T/GJ or ∫ m·M/EI over a member. It is 0 where that does not deform."""
    freedom, whole = action.freedoms[-1], real.loading.span(name).whole
    strains = [(freedom, action.rigidity)]
    if freedom in OTHER_PLANE and whole.segment.couples_planes:
        strains.append((OTHER_PLANE[freedom], CROSS_RIGIDITY))
    terms = []
    for low, high in stretches(name, virtual, real):
        middle = (float(low) + float(high)) / 2
        for cause, rigidity in strains:
            density = product(virtual.law(name, freedom, middle), real.law(name, cause, middle))
            terms += [whole.integrate(density, rigidity, high)]
            terms += [-whole.integrate(density, rigidity, low)] if low else []
    return total(*terms)


def stretches(name: str, *states: State) -> list[tuple[float, float]]:
    """List the parts of a member along which each of these states has one law."""
    breaks = sorted(s for state in states for s in state.breaks(name))
    slack = SAME_PLACE * float(breaks[-1])
    return [(low, high) for low, high in pairwise(breaks) if float(high) - float(low) > slack]


def initial_work(virtual: State, name: str) -> float:
    """Return ∫ n·ε₀ ds over a member, for the strain ε₀ of its heating and misfit."""
    span = virtual.loading.span(name)
    laws = zip(span.pieces, virtual.laws(name).get(ALONG_X, ()), strict=False)
    return total(*(law[0] * piece.free_movement(AXIAL, piece.length) for piece, law in laws))


def support_work(virtual: State, real: State, hold: Hold, *, imposed: bool = True) -> float:
    """Return r·R/k − r·Δ, for a support's spring and its imposed movement."""
    sinking = 0.0 if hold.stiffness is None else real.value(hold) / hold.stiffness
    return virtual.value(hold) * total(sinking, -(hold.imposed or 0.0) if imposed else 0.0)


def virtual_work(virtual: State, real: State, actions: Sequence[Action], *, imposed: bool) -> float:
    """Return a movement or a δ. `imposed` adds the heating, the misfits and the settlements."""
    frame = real.frame
    terms = [member_work(virtual, real, name, a) for name in frame.members for a in actions]
    terms += (initial_work(virtual, name) for name in frame.members if imposed)
    terms += (support_work(virtual, real, hold, imposed=imposed) for hold in frame.holds)
    return total(*terms)
