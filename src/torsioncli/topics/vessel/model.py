"""A vessel, resolved and solved. Its wall is an element."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Self, TypeAlias, cast

from torsioncli.messages import Fault, Refusal, tr
from torsioncli.numerics.absent import maybe
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.answer import Where
from torsioncli.results.checks import Check, StressCheck
from torsioncli.results.model import Alteration
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.element.point import PointModel, PointState
from torsioncli.topics.vessel.resolving import resolve, vessel_keys
from torsioncli.topics.vessel.shell import Vessel
from torsioncli.topics.vessel.theory import too_thick
from torsioncli.topics.vessel.wall import STRETCHED, Wall, WallPoint


@dataclass(frozen=True)
class WallPlace(Where):
    """A point of the wall, in words. `face` is "inner", "outer", "centre", or "" for any other."""

    point: WallPoint
    face: str
    is_thin: bool
    is_bent: bool

    def label(self, display: Display) -> str:
        is_stretched = self.point.side == STRETCHED
        side = tr("the stretched side") if is_stretched else tr("the compressed side")
        if self.is_thin:
            return side
        return self.across(display) + (f", {side}" if self.is_bent else "")

    def across(self, display: Display) -> str:
        """Name its place across the wall."""
        if not self.face:
            radius = f"r = {display.show(self.point.radius, kinds.SIZE)}"
            return f"{radius} ({self.owner})" if self.owner else radius
        if self.face == "centre":
            return tr("the centre")
        if not self.owner:
            return tr("the bore") if self.face == "inner" else tr("the outside")
        if self.face == "inner":
            return tr("the inside of {layer}", layer=self.owner)
        return tr("the outside of {layer}", layer=self.owner)


class _LayerCheck(StressCheck):
    def part(self, display: Display) -> str | None:
        return self.limit.segment


class VesselModel(PointModel):
    """An `Alteration` of it changes the Vessel."""

    resolve = staticmethod(resolve)
    usual_criterion = "tresca"  # which gives the books' t = p·r/σadm
    _misreading: Callable[[PointState], PointState] | None = None

    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        resolved = resolve(statement, values)
        self.keys, self._values, self._style = vessel_keys(statement), values, statement.style
        assert self.keys.vessel is not None
        self.entry = self.keys.vessel
        self.vessel: Vessel = alter(resolved) if alter else resolved
        self.wall = Wall(self.vessel)
        self.materials, self.typed_criterion = self.keys.materials, self.keys.criterion
        self.parts = [layer.name for layer in self.vessel.layers if layer.name]
        layers = range(len(self.vessel.layers))
        self._read_at(point for layer in layers for point in self.wall.critical_points(layer))
        for layer, pressure in zip(self.vessel.layers[1:], self.wall.pressures[1:], strict=False):
            if (maybe(pressure) or 0.0) < 0:
                message = tr(
                    "Under this suction, layer {name} parts from the ring inside it, which is not"
                    " modelled.",
                    name=layer.name,
                )
                raise Refusal(message, ("vessel", "layers"))

    def _read_at(self, points: Iterable[WallPoint]) -> None:
        self.wall_points = list(points)
        self._states = [self.state_at(point) for point in self.wall_points]
        self.state = self._states[0]

    @property
    def points(self) -> Sequence[PointState]:
        return self._states

    def read_at(self, points: Iterable[WallPoint]) -> Self:
        """Return the model with its element at the first of these, and its worst among them."""
        part = copy(self)
        part.typed_criterion = self.criterion
        part._read_at(points)
        return part

    def with_state(self, change: Callable[[PointState], PointState]) -> Self:
        other = copy(self)
        other._misreading = change
        other._read_at(self.wall_points)
        return other

    def state_at(self, point: WallPoint) -> PointState:
        wall = self.wall
        state = PointState.of_stress(
            wall.stress(point),
            wall.layer(point).material,
            is_plane=self.vessel.is_thin,
            where=self.place(point),
        )
        return self._misreading(state) if self._misreading else state

    def place(self, point: WallPoint) -> WallPlace | None:
        """Name a point. A thin wall that is not bent is the same everywhere."""
        vessel, layer = self.vessel, self.wall.layer(point)
        if vessel.is_thin and not vessel.moment:
            return None
        faces = {layer.outer: "outer", layer.inner: "inner", 0.0: "centre"}
        face = faces.get(point.radius, "")
        return WallPlace(layer.name, point, face, vessel.is_thin, bool(vessel.moment))

    def point_of(self, state: PointState) -> WallPoint:
        """Return the point of the wall that a state belongs to."""
        return state.where.point if isinstance(state.where, WallPlace) else self.wall.bore

    @staticmethod
    def with_loads_scaled(data: Vessel, factor: float) -> Vessel:
        return data.with_loads_scaled(factor)

    def checks(self) -> list[Check]:
        return self._by_layer(PointModel.checks)

    def yield_checks(self) -> list[Check]:
        return self._by_layer(PointModel.yield_checks)

    def _by_layer(self, checks_of: Callable[[PointModel], list[Check]]) -> list[Check]:
        """Check each layer by itself, so that each has its own safety factor and bound."""
        if not self.parts:
            return checks_of(self)
        checks: list[Check] = []
        for index in dict.fromkeys(point.layer for point in self.wall_points):
            for check in checks_of(self.read_at(self.wall.critical_points(index))):
                limit = check.limit._replace(segment=self.vessel.layers[index].name)
                checks.append(replace(_LayerCheck(**vars(check)), limit=limit))
        return checks

    def beyond_theory(self) -> list[Fault]:
        vessel = self.vessel
        if self.entry.theory or not (vessel.is_thin and vessel.is_too_thick_for_thin_theory):
            return []
        display = Display(self._values.typed_units, decimal_comma=self._style.shows_comma)
        advice = tr("Add 'theory: thick' for Lamé's result, or 'theory: thin' to keep the other.")
        return [Fault(f"{too_thick(self.wall, display)} {advice}", ("vessel", "thickness"))]


SolvedVessel: TypeAlias = SolvedCase[VesselModel]


def as_vessel(solved: SolvedCase) -> SolvedVessel:
    """Tell the type checker that a case of a report is a vessel's."""
    return cast(SolvedVessel, solved)
