"""A section cut level by level: Q beyond each cut, its width, and the peak of q/t."""

from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from torsioncli.numerics.polynomials import derivative, integral, product, roots, scaled
from torsioncli.numerics.scalars import total
from torsioncli.sections.outline import Point, dot
from torsioncli.sections.region import Region
from torsioncli.sections.searched import CLEARLY_MORE, local_maxima, searched

_ON_THE_EDGE = 1e-6  # of the size of the section


class Peak(NamedTuple):
    tau: float
    level: float
    width: float


class Cuts:
    """A section cut along one axis. Its regions are swapped so that this axis is their y."""

    def __init__(self, regions: list[Region], ratios: list[float], *, is_placed: bool) -> None:
        self.regions, self.ratios, self.is_placed = regions, ratios, is_placed
        self.union = regions[0]
        if len(regions) > 1:
            self.union = Region([contour for region in regions for contour in region.contours])
        self.unit_peaks: dict[int, Peak] = {}

    @cached_property
    def plain(self) -> "Cuts":
        regions = [region.plain for region in self.regions]
        return Cuts(regions, list(map(float, self.ratios)), is_placed=self.is_placed)

    def first_moments(self, level: float) -> Point:
        """Return ∫z dA and ∫y dA, transformed, of all the material beyond a level."""
        if not self.union.levels[0] < level < self.union.levels[-1]:
            return 0.0, 0.0
        layers = [
            (n, region.first_moments(level))
            for n, region in zip(self.ratios, self.regions, strict=True)
        ]
        return total(*(n * q[0] for n, q in layers)), total(*(n * q[1] for n, q in layers))

    def flow(self, slopes: Point, level: float) -> float:
        return dot(slopes, self.first_moments(level))

    def narrowest(self, level: float) -> float:
        """Return the width that joins the two sides of a level; at a face, that face's width."""
        region = self.union
        above, below = region.width(level, 1), region.width(level, -1)
        if not region.levels[0] + region.noise < level < region.levels[-1] - region.noise:
            return max(above, below)
        width = min(above, below)
        if self.is_placed and not region.ovals:  # the two sides may be out of line
            pairs = ((a, b) for a in region.chords(level, 1) for b in region.chords(level, -1))
            joint = sum(max(min(a[1], b[1]) - max(a[0], b[0]), 0.0) for a, b in pairs)
            return joint if joint < width - region.noise else width
        return width

    @cached_property
    def has_gap(self) -> bool:
        plain = self.plain
        return any(plain.narrowest(y) <= plain.union.noise for y in plain.union.levels[1:-1])

    def at(self, slopes: Point, level: float, width: float) -> Peak:
        tau = abs(self.flow(slopes, level)) / width if width > self.union.noise else 0.0
        return Peak(tau, level, width)

    def peak(self, layer: int, slopes: Point) -> Peak:
        """Return the largest τ = q/t in a layer, with its level and the width there.

        It lies at the neutral axis, at a corner's level, or where q/t is stationary. The level is
        found in plain floats, and τ is then worked once in the section's tracked numbers.
        """
        region, plain, rough = self.union, self.plain, (float(slopes[0]), float(slopes[1]))
        places: list[tuple[float, int]] = []  # each level, and its side; 0 for the joint
        curved = []
        for low, high in pairwise(region.levels):
            if self.regions[layer].band_width(low, high) <= region.noise:
                continue
            if low < 0 < high:
                places.append((0.0, 1))
            for level, side in ((low, 1), (high, -1)):
                sides = min(plain.union.width(float(level), face) for face in (1, -1))
                places.append((level, 0 if plain.narrowest(float(level)) < sides else side))
            if any(abs(float(low + high) / 2 - oval.y) < oval.up for oval in plain.union.ovals):
                curved.append((float(low), float(high)))
            else:
                places += [(level, 1) for level in self._turning_levels(layer, slopes, low, high)]

        if not places:  # a sliver, as a design's search may try: its sides cannot be told apart
            raise ArithmeticError

        def tau(level: float, side: int) -> float:
            return plain.at(rough, level, plain.width(level, side, layer)).tau

        def inside(low: float, high: float, fraction: float) -> float:
            return tau(low + (high - low) * fraction, 1 if fraction < 1 / 2 else -1)

        level, side = max(places, key=lambda place: tau(float(place[0]), place[1]))
        for low, high in curved:
            for fraction in local_maxima(partial(inside, low, high)):
                if inside(low, high, fraction) > tau(float(level), side) * CLEARLY_MORE:
                    sources = *slopes, *self.ratios, *region.levels
                    level = searched(low + (high - low) * fraction, *sources)
                    side = 1 if fraction < 1 / 2 else -1
        return self.at(slopes, level, self.width(level, side, layer))

    def layers_at(self, level: float, side: int) -> list[int]:
        return [
            i for i, region in enumerate(self.plain.regions) if region.crossings(float(level), side)
        ]

    def shared_width(self, level: float, side: int, layer: int) -> float:
        """Return Σnt/n: the width on one side of a level, transformed to a layer's material."""
        if len(self.regions) == 1 or self.layers_at(level, side) in ([], [layer]):
            return self.union.width(level, side)
        pairs = zip(self.ratios, self.regions, strict=True)
        return total(*(n * region.width(level, side) for n, region in pairs)) / self.ratios[layer]

    def width(self, level: float, side: int, layer: int | None = None) -> float:
        """Return t in τ = q/t on one side of a level, or for side 0, on the narrower.

        With no layer, it is that of the stiffest.
        """
        sides = (side,) if side else (1, -1)
        present = {face: self.layers_at(level, face) for face in sides if len(self.regions) > 1}
        if all(len(layers) < 2 for layers in present.values()):
            return self.union.width(level, side) if side else self.narrowest(level)
        widths = [
            self.shared_width(level, face, i)
            for face, layers in present.items()
            for i in layers
            if layer in (None, i)
        ]
        return min(widths) if widths else self.width(level, side)

    def sides_in(self, region: Region, level: float, across: float | None = None) -> list[int]:
        """Return the sides of a level on which a region has material, anywhere or at `across`."""
        plain, reach = region.plain, _ON_THE_EDGE * self.union.size
        near = (y for y in plain.levels if abs(y - float(level)) <= self.union.noise / 2)
        y = next(near, float(level))
        if across is None:
            return [side for side in (1, -1) if plain.crossings(y, side)]
        return [
            side
            for side in (1, -1)
            if any(a - reach <= float(across) <= b + reach for a, b in plain.chords(y, side))
        ]

    def _turning_levels(self, layer: int, slopes: Point, low: float, high: float) -> list[float]:
        """Return where q/t is stationary between straight sides: q′t − qt′ = 0, with q cubic."""
        start, end = self.shared_width(low, 1, layer), self.shared_width(high, -1, layer)
        depth = high - low
        width = (start, total(end, -start) / depth)
        if not width[1] and not slopes[0]:
            return []

        def rate(level: float, side: int) -> float:
            return total(
                *(
                    n * step * z * (slopes[0] * z / 2 + slopes[1] * level)
                    for n, region in zip(self.ratios, self.regions, strict=True)
                    for z, step in region.crossings(level, side)
                )
            )

        a, b, c = rate(low, 1), rate((low + high) / 2, 1), rate(high, -1)
        rates = (a, total(4 * b, -3 * a, -c) / depth, 2 * total(a, c, -2 * b) / depth**2)
        flow = integral(rates, self.flow(slopes, low))
        terms = zip(product(derivative(flow), width), scaled(flow, -width[1]), strict=True)
        return [low + s for s in roots(tuple(total(*pair) for pair in terms), depth)]
