"""The lowest buckling mode of a straight line of spans, in one plane.

The line buckles at the least λ for which some shape v(x) has

    ∫ EI·v″² dx + Σ k·δ²  =  λ·(∫ P·v′² dx + Σ (P/l)·δ²)

where P is the compression, k a spring, δ what a spring or the top of a post moves, and l the height
of the post. The unknowns are the curvature at Gauss's points and the δ of each spring, scaled so
that the left side is the sum of their squares; and the movements as a rigid body, which the
supports then eliminate. So 1/λ is the largest eigenvalue of one symmetric matrix. All are found, so
none is skipped, and a short, stiff or rigid span costs no digits.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from torsioncli.numerics.scalars import Array

_AGREEMENT = 2e-8  # between two meshes, of which the finer is far nearer
_NEGLIGIBLE = 1e-11
_MOST_UNKNOWNS = 2000
_FEW_SPANS = 12


class Span(NamedTuple):
    """A stretch along which EI and P are smooth functions of the distance from its start."""

    length: float
    rigidity: Callable[[float], float] | None  # None if it is rigid
    compression: Callable[[float], float]


class Node(NamedTuple):
    """An end of a span. Each pair is for the deflection, then the slope."""

    stiffness: tuple[float, float] = (0.0, 0.0)  # infinite where it is held
    softening: tuple[float, float] = (0.0, 0.0)  # ΣP/l of the posts under it
    is_hinge: bool = False


class Mode(NamedTuple):
    factor: float
    shape: list[tuple[float, float]]  # (x, v), with a largest v of 1


class NotHeld(Exception):
    """The line can move with no strain."""


class NotConverged(Exception):
    """The eigenvalue needs more unknowns than are allowed."""


def lowest_mode(spans: Sequence[Span], nodes: Sequence[Node], places: int = 0) -> Mode | None:
    """Refine the mesh until the factor settles, and the shape has at least so many `places`.

    None if no multiple of the loads buckles it.
    """
    last = math.nan
    for points, pieces in _meshes(len(spans)):
        if points * pieces * len(spans) > _MOST_UNKNOWNS:
            break
        mode = _solve(spans, nodes, points, pieces)
        if (
            mode
            and len(mode.shape) >= places
            and math.isclose(mode.factor, last, rel_tol=_AGREEMENT)
        ):
            return mode
        if mode is None and last == math.inf and (pieces > 8 or not _bends_in_compression(spans)):
            return None
        last = mode.factor if mode else math.inf
    raise NotConverged


def _bends_in_compression(spans: Sequence[Span]) -> bool:
    ends = ((span, s) for span in spans if span.rigidity for s in (0.0, span.length))
    return any(span.compression(s) > 0 for span, s in ends)


def _meshes(spans: int) -> Iterator[tuple[int, int]]:
    """Yield the number of Gauss's points in a piece, and of pieces in a span."""
    if spans > _FEW_SPANS:
        yield from ((3, 1), (4, 1), (6, 1))
    yield 9, 1
    yield from ((12, 2**power) for power in range(8))


@cache
def _gauss(points: int) -> tuple[Array, Array, Array]:
    """Return the points and weights on [0, 1], and the matrix that integrates from 0 to each."""
    xs, weights = legendre.leggauss(points)
    integrals = legendre.legvander(xs, points) @ legendre.legint(np.eye(points), lbnd=-1)
    running = integrals @ np.linalg.inv(legendre.legvander(xs, points - 1))
    return (xs + 1) / 2, weights / 2, running / 2


class _Rows(NamedTuple):
    """Linear functions of the unknowns, of which the first `rigid` strain nothing."""

    rigid: int
    held: Array  # each must be zero
    loaded: Array  # the right side is the sum of their squares, times `weights`
    weights: Array
    deflections: Array  # at `xs`
    xs: list[float]


def _assemble(spans: Sequence[Span], nodes: Sequence[Node], points: int, pieces: int) -> _Rows:
    """Integrate the curvature from the left end, once for the slope and again for v."""
    places, weights, running = _gauss(points)
    whole = sum(span.length for span in spans)
    can_slide = not any(node.stiffness[0] or node.softening[0] for node in nodes)
    rigid = 1 + (not can_slide) + sum(node.is_hinge for node in nodes)
    springs = sum(0 < k < math.inf for node in nodes for k in node.stiffness)
    count = rigid + springs + points * pieces * sum(span.rigidity is not None for span in spans)
    unit = np.eye(count)
    free, strained = iter(unit[:rigid]), iter(unit[rigid:])
    slope = next(free)
    deflection = np.zeros(count) if can_slide else whole * next(free)
    held, loaded, loads, deflections, xs, x = [], [], [], [], [], 0.0
    for node, span in zip(nodes, (*spans, None), strict=True):
        movements = zip((deflection, slope), (whole, 1.0), *node[:2], strict=True)
        for movement, scale, stiffness, softening in movements:
            if stiffness:
                give = next(strained) / math.sqrt(stiffness) if stiffness < math.inf else 0.0
                held.append((movement - give) / scale)
            if softening:
                loaded.append(movement)
                loads.append(softening)
        if node.is_hinge:
            slope = slope + next(free)
        deflections.append(deflection)
        xs.append(x)
        if span is None:
            break
        length = span.length / pieces
        for piece in range(pieces):
            distances = ((piece + places) * length).tolist()
            curvatures = np.zeros((points, count))
            for i, s in enumerate(distances if span.rigidity else ()):
                assert span.rigidity is not None
                curvatures[i] = next(strained) / math.sqrt(weights[i] * length * span.rigidity(s))
            slopes = slope + length * running @ curvatures
            loaded += list(slopes)
            loads += list(length * weights * [span.compression(s) for s in distances])
            deflections += list(deflection + length * running @ slopes)
            xs += [x + s for s in distances]
            slope = slope + length * weights @ curvatures
            deflection = deflection + length * weights @ slopes
        x += span.length
    constraints = np.array(held).reshape(-1, count)
    return _Rows(rigid, constraints, np.array(loaded), np.array(loads), np.array(deflections), xs)


def _solve(spans: Sequence[Span], nodes: Sequence[Node], points: int, pieces: int) -> Mode | None:
    rows = _assemble(spans, nodes, points, pieces)
    # The supports say A·r + B·c = 0, of the rigid movements r and the strains c.
    A, B = rows.held[:, : rows.rigid], rows.held[:, rows.rigid :]
    if len(A) < rows.rigid:
        raise NotHeld
    left, singular, right = np.linalg.svd(A)
    if singular[-1] <= _NEGLIGIBLE * singular[0]:
        raise NotHeld
    if not B.size:
        return None
    rigid_of_strains = -right.T @ (left[:, : rows.rigid].T @ B / singular[:, None])
    unknowns = np.vstack([rigid_of_strains, np.eye(B.shape[1])])
    scale = np.abs(rows.weights) @ np.sum((rows.loaded @ unknowns) ** 2, axis=1)
    if len(A) > rows.rigid:  # the redundant supports leave only the strains that they allow
        _, sizes, directions = np.linalg.svd(left[:, rows.rigid :].T @ B)
        unknowns = unknowns @ directions[np.sum(sizes > _NEGLIGIBLE * np.abs(B).max()) :].T
    loaded = rows.loaded @ unknowns
    values, vectors = np.linalg.eigh(loaded.T @ (rows.weights[:, None] * loaded))
    if not values.size or values[-1] <= max(_NEGLIGIBLE * -values[0], _NEGLIGIBLE**2 * scale):
        return None
    shape = rows.deflections @ unknowns @ vectors[:, -1]
    shape /= shape[np.argmax(np.abs(shape))] or 1.0
    return Mode(float(1 / values[-1]), list(zip(rows.xs, shape.tolist(), strict=True)))
