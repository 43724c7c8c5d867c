"""A structure ready to solve: plain SI, checked, and frozen."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from torsioncli.mechanics.failures import LockedRing
from torsioncli.mechanics.section import Section


class Place(NamedTuple):
    """A position on a shaft, with the name of the point that is there, if one is."""

    shaft: int
    x: float
    point: str | None = None


class Segment(NamedTuple):
    name: str
    start: str
    end: str
    length: float
    section: Section
    section_end: Section | None = None


class Shaft(NamedTuple):
    """Segments that share points. Points and segments are in order along x."""

    points: tuple[str, ...]
    segments: tuple[Segment, ...]
    tolerance: float  # places closer than this are one place


class Support(NamedTuple):
    """Every support holds y. `twist` is imposed on it, or on the far end of its spring."""

    point: str
    kind: str
    holds_twist: bool
    holds_slope: bool
    twist: float | None = None
    stiffness: float | None = None


class Tie(NamedTuple):
    """φ(second) = ratio · φ(first) + misfit: gears, a belt or a coupling."""

    first: str
    second: str
    kind: str  # external, internal, belt or coupling
    ratio: float
    misfit: float | None = None
    radii: tuple[float, float] | None = None
    teeth: tuple[float, float] | None = None


class PointLoad(NamedTuple):
    place: Place
    value: float
    power: float | None = None  # where a torque was given as P/ω


class SpreadLoad(NamedTuple):
    """A load per length, uniform unless it has a `value_end`. `start` is before `end`."""

    start: Place
    end: Place
    value: float
    value_end: float | None = None


class Concentration(NamedTuple):
    """Stress concentration factors on one segment, at one of its two points."""

    point: str
    segment: str
    torsion: float = 1.0
    bending: float = 1.0


class Structure(NamedTuple):
    points: Mapping[str, Place]
    shafts: tuple[Shaft, ...]
    supports: tuple[Support, ...] = ()
    ties: tuple[Tie, ...] = ()
    hinges: tuple[str, ...] = ()
    torques: tuple[PointLoad, ...] = ()
    spread_torques: tuple[SpreadLoad, ...] = ()
    forces: tuple[PointLoad, ...] = ()
    spread_forces: tuple[SpreadLoad, ...] = ()
    couples: tuple[PointLoad, ...] = ()
    concentrations: tuple[Concentration, ...] = ()
    speeds: tuple[float | None, ...] = ()  # of each shaft

    @property
    def segments(self) -> list[Segment]:
        return [segment for shaft in self.shafts for segment in shaft.segments]

    @property
    def has_torsion(self) -> bool:
        return (
            bool(self.torques or self.spread_torques)
            or any(support.twist is not None for support in self.supports)
            or any(tie.misfit is not None for tie in self.ties)
        )

    @property
    def bent_shafts(self) -> set[int]:
        """Those with a force or a couple on them."""
        points = (load.place for load in (*self.forces, *self.couples))
        return {place.shaft for place in (*points, *(load.start for load in self.spread_forces))}

    @property
    def has_bending(self) -> bool:
        return bool(self.forces or self.spread_forces or self.couples)


class Gearing(NamedTuple):
    """How far a shaft turns for one turn of `train`, the first shaft that it is tied to."""

    train: int
    ratio: float


def gearing(shafts: int, points: Mapping[str, Place], ties: Sequence[Tie]) -> list[Gearing]:
    links: dict[int, list[tuple[int, float, int]]] = {}
    for index, tie in enumerate(ties):
        first, second = points[tie.first].shaft, points[tie.second].shaft
        links.setdefault(first, []).append((second, tie.ratio, index))
        links.setdefault(second, []).append((first, 1 / tie.ratio, index))
    found: dict[int, Gearing] = {}
    for train in range(shafts):
        if train in found:
            continue
        found[train] = Gearing(train, 1.0)
        reached = [train]
        for shaft in reached:
            for other, ratio, index in links.get(shaft, ()):
                turns = found[shaft].ratio * ratio
                if other not in found:
                    found[other] = Gearing(train, turns)
                    reached.append(other)
                elif abs(turns / found[other].ratio - 1) > 1e-9:
                    raise LockedRing(index)
    return [found[shaft] for shaft in range(shafts)]
