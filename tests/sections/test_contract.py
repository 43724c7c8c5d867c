"""What every shape must satisfy. A new shape needs a line in EXAMPLES."""

from functools import cache
from itertools import pairwise
from math import cos, hypot, pi, radians, sin

import numpy as np
import pytest
from pytest import approx
from support import python, report_of

from torsioncli.formulas.expression import Amount, named, value_of
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Oval
from torsioncli.sections.parts import parts_of
from torsioncli.sections.shapes import every_shape, shape_named
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import TRESCA, VON_MISES, Forces, Stresses, layers_at

PLATES = "width: 10 m, height: 20 m, flange_thickness: 1 m, web_thickness: 0.5 m"
WALLS = "{length: 30 m, thickness: 2 m}, {length: 20 m, thickness: 1 m}"
EXAMPLES = {
    "circle": ["diameter: 3 m", "diameter: 4 m, thickness: 0.5 m"],
    "rectangle": ["width: 2 m, height: 7 m", "width: 7 m, height: 2 m"],
    "ellipse": [
        "width: 2 m, height: 7 m, rotation: 25 deg",
        "width: 2 m, height: 7 m",
        "width: 7 m, height: 2 m",
    ],
    "triangle": ["side: 3 m", "width: 3 m, height: 5 m", "side: 3 m, rotation: 20 deg"],
    "square": ["side: 3 m", "side: 3 m, rotation: 45 deg"],
    "trapezoid": ["width: 5 m, top_width: 2 m, height: 4 m"],
    "angle": ["width: 8 m, height: 12 m, thickness: 1 m"],
    "polygon": [
        "unit: m, points: [[0, 0], [1, 7], [4, 9], [8, 1]], holes: [[[2, 2], [4, 2], [3, 5]]]"
    ],
    "box": [PLATES],
    "I": [PLATES, f"{PLATES}, rotation: 90 deg", f"{PLATES}, rotation: -30 deg"],
    "channel": [f"{PLATES}, opening: {side}" for side in ("side", "up", "down")],
    "tee": [PLATES, f"{PLATES}, flange: bottom"],
    "thin_open": [f"walls: [{WALLS}]"],
    "thin_closed": [
        f"enclosed_area: 150 m^2, walls: [{WALLS}]",
        "cells: {a: 4 m^2, b: 9 m^2}, walls: [{length: 6 m, thickness: 0.1 m, cells: a}, {length: 10 m, thickness: 0.2 m, cells: b}, {length: 2 m, thickness: 0.3 m, cells: [a, b]}]",
    ],
    "built_up": [
        "parts: [{width: 9 m, height: 5 m}, {width: 1 m, height: 4 m, bottom: 5 m, count: 2}, {width: 2 m, height: 1 m, bottom: 1 m, hole: yes}]",
        "parts: [{width: 9 m, height: 5 m, left: 1 m}, {shape: triangle, width: 4 m, height: 3 m, left: 2 m, bottom: 5 m}, {diameter: 2 m, left: 7 m, bottom: 1 m, hole: yes}]",
    ],
    "profile": [],  # it has its table's properties, not its outline's: see test_profiles.py
    "custom": [
        "J: 7 m^4, torsion_modulus: 5 m^3, I: 3 m^4, section_modulus: 2 m^3, I_xz: 1 m^4, section_modulus_xz: 1 m^3"
    ],
}


def examples(applies):
    texts = [f"shape: {s.name}, {keys}" for s in every_shape() for keys in EXAMPLES.get(s.name, ())]
    return pytest.mark.parametrize(
        "keys", [keys for keys in texts if applies(section_of(keys).shape)]
    )


def has_formulas(shape):
    """Of torsion. test_finite_elements.py holds the other shapes to their own accuracy."""
    return shape.theory and not shape.is_meshed


@cache
def section_of(keys):
    kind = shape_named(keys.split(",")[0].removeprefix("shape: "))
    is_only_twisted = kind.theory and not kind.bends
    load = (
        "torques: [{at: B, value: 1 N*m}]"
        if is_only_twisted
        else "moments: [{at: B, value: 0 N*m}]"
    )
    (case,) = report_of(
        f"segments: [{{section: {{{keys}}}}}]\nsupports: {{A: fixed}}\n{load}"
    ).cases
    return case.solved.model.structure.segments[0].section


class Working:
    """Checks each line that leads up to a formula."""

    def work(self, symbol, formula, kind, value=None):
        if formula and value:
            assert value_of(formula) == approx(value, rel=1e-12)
        return named(symbol, value or value_of(formula), kind)

    def say(self, *_):
        pass

    state, some, shown = say, staticmethod(iter), staticmethod(lambda expr: expr)

    def vanishes(self, value):
        return not value


def integrals(contour):
    """∫dA, ∫y dA and ∫y² dA inside a contour."""
    if isinstance(contour, Oval):
        area = pi * contour.across * contour.up
        found = [area, area * contour.y, area * (contour.y**2 + contour.up**2 / 4)]
    else:
        found, corners = [0.0, 0.0, 0.0], contour.corners
        for (z0, y0), (z1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
            weights = (1 / 2, (y0 + y1) / 6, (y0**2 + y0 * y1 + y1**2) / 12)
            found = [f + (z0 * y1 - z1 * y0) * w for f, w in zip(found, weights, strict=True)]
    sign = 1 if (found[0] > 0) != contour.is_hole else -1
    return [sign * value for value in found]


def test_every_shape_has_an_example():
    # A helix is no cross-section, and has its tests among the fittings.
    assert {shape.name for shape in every_shape()} == {*EXAMPLES, "helix"}


def test_a_key_has_one_type_in_every_shape():
    types = {}
    for shape in every_shape():
        for key, field in shape.keys.model_fields.items():
            assert types.setdefault(key, field.annotation) == field.annotation, (shape.name, key)


@examples(lambda shape: shape.bends and not shape.by_properties)
def test_the_outline_gives_the_properties(keys):
    shape = section_of(keys).shape
    area, first, second = map(sum, zip(*map(integrals, shape.outline), strict=True))
    expected = (area, first / area, second - first**2 / area)
    assert (shape.area, shape.centroid, shape.inertia) == approx(expected, rel=1e-12)
    zs, ys = zip(*(corner for contour in shape.outline for corner in contour.corners), strict=True)
    # The corners that a leaning ellipse is drawn with miss its sides by a little.
    drawn = 1e-3 if getattr(shape.outline[0], "lean", 0) else 1e-6
    assert shape.extent == approx((min(ys), max(ys)), rel=drawn)
    assert shape.envelope in (None, approx((max(zs) - min(zs), max(ys) - min(ys)), rel=drawn))


@examples(lambda shape: shape.bends and not shape.by_properties)
def test_the_written_formula_gives_the_inertia(keys):
    section = section_of(keys)
    if formula := section.shape.inertia_formula(Working()):
        written = value_of(formula)
    else:
        parts = parts_of(section)
        assert all(part.block for part in parts) or "rotation" in keys or "polygon" in keys
        written = sum(part.centroidal_inertia + part.transfer for part in parts)
    assert written == approx(section.inertia, rel=1e-12)


@examples(lambda shape: has_formulas(shape) and not shape.by_properties)
def test_the_written_formulas_give_the_torsion_constant_and_stresses(keys):
    shape, torque = section_of(keys).shape, Amount(1.0, kinds.TORQUE)
    constant, modulus, _ = shape.torsion_formulas(Working())
    assert value_of(constant) == approx(shape.torsion_constant, rel=1e-12)
    peak = value_of(shape.stress_formula(torque, constant, modulus))
    assert peak == approx(1 / shape.torsion_modulus, rel=1e-12)
    least = shape.least_stress_formula(torque, constant)
    assert (value_of(least) if least else 0) == approx(peak * shape.least_stress_ratio, rel=1e-12)
    for wall, stress in enumerate(shape.wall_stresses):
        formula = shape.wall_stress_formula(wall, torque, constant)
        assert value_of(formula) == approx(stress, rel=1e-12)


def test_a_shape_is_imported_only_when_a_problem_uses_it(tmp_path):
    path = tmp_path / "bar.yaml"
    path.write_text(
        "segments: [{section: {shape: ellipse, width: 2 m, height: 1 m}}]\n"
        "supports: {A: fixed}\ntorques: [{at: B, value: 1 N*m}]"
    )
    script = "import sys, torsioncli; torsioncli.solve(sys.argv[1]); print(*sys.modules)"
    modules = python("-c", script, path).stdout.decode().split()
    loaded = {name.rpartition(".")[2] for name in modules if ".sections.shapes." in name}
    assert "ellipse" in loaded
    assert not loaded & {"rectangle", "triangle", "tee", "built_up"}


FORCES = Forces(N=3, T=-40, V=5, M=11, V_xz=-2, M_xz=-7)


def is_drawn(shape):
    return bool(shape.outline) and not shape.lacks_z_positions


def nodes(edges, count):
    """Gauss points between the edges, crowded toward them as a curve's ends need."""
    xs, weights = np.polynomial.legendre.leggauss(count)
    for low, high in pairwise(edges):
        for x, weight in zip(xs * pi / 2, weights * pi / 2, strict=True):
            yield (low + high + (high - low) * sin(x)) / 2, weight * (high - low) * cos(x) / 2


def points(section, count=16):
    """(y, z, dA) all over a section."""
    (region,) = section.regions
    return [
        (y, z, dy * dz)
        for y, dy in nodes(region.levels, count)
        for chord in region.chords(y, 0)
        for z, dz in nodes(chord, count)
    ]


@examples(is_drawn)
def test_sigma_integrates_to_the_axial_force_and_both_moments(keys):
    section = section_of(keys)
    y, z, area = np.array(points(section, 40)).T
    found = (section.area, section.inertia, section.inertia_xz, section.product_of_inertia)
    assert found == approx((area.sum(), y**2 @ area, z**2 @ area, y * z @ area), 1e-7, 1e-7)
    stresses = Stresses(section, 0, FORCES)
    force = np.array(list(map(stresses.sigma, y, z))) * area
    assert (force.sum(), -force @ y, -force @ z) == approx((3, 11, -7), rel=1e-7)
    least, greatest = stresses.extremes
    assert least < min(force / area) < max(force / area) < greatest
    assert greatest - least == approx(np.ptp(force / area), rel=2e-3)


@examples(is_drawn)
@pytest.mark.parametrize("axis", "yz")
def test_tau_integrates_to_the_shear_and_never_passes_its_peak(keys, axis):
    section, index = section_of(keys), "yz".index(axis)
    forces = Forces(V=5) if axis == "y" else Forces(V_xz=5)
    edges = {
        round(float(tip[1 - index]), 9)
        for contour in section.regions[0].contours
        for tip in contour.tips((index, 1 - index))
    }
    levels = list(nodes(sorted(edges), 40))
    taus = [point_shear.tau_vector(section, 0, forces, at, at)[index] for at, _ in levels]
    # τ at a point may follow a wall or a turned section's axes, and then varies along a level.
    if upright_axes(section, forces) or section.shape.wall_contours or section.is_round:
        taus = [-point_shear.tau_at_level(section, forces, at, axis) for at, _ in levels]
    strips = [point_shear.width(section, at, axis) * step for at, step in levels]
    assert np.dot(taus, strips) == approx(-5, rel=1e-6)
    peak = point_shear.peak(section, 0, forces, axis)
    assert max(map(abs, taus)) <= peak.tau * (1 + 1e-9)
    assert max(map(abs, taus)) == approx(peak.tau, rel=5e-3)


@examples(lambda shape: is_drawn(shape) and has_formulas(shape) and not shape.walls)
def test_the_torsion_stress_integrates_to_the_torque(keys):
    section = section_of(keys)
    stresses, torque = Stresses(section, 0, Forces(T=7)), 0
    for y, z, area in points(section, 24):
        up, across = stresses.torsion(y, z)
        torque += (y * across - z * up) * area
    assert torque == approx(7, rel=1e-6)
    assert stresses.worst(TRESCA).tau == approx(7 / section.shape.torsion_modulus, rel=1e-9)


@examples(lambda shape: is_drawn(shape) and has_formulas(shape))
@pytest.mark.parametrize("weight", [VON_MISES, TRESCA])
@pytest.mark.parametrize("torque", [-4, 40])
def test_no_point_is_worse_than_the_worst(keys, weight, torque):
    section = section_of(keys)
    stresses = Stresses(section, 0, FORCES._replace(T=torque))
    worst = stresses.worst(weight)

    def equivalent(y, z):
        return hypot(stresses.sigma(y, z), weight**0.5 * hypot(*stresses.torsion(y, z)))

    assert max(equivalent(y, z) for y, z, _ in points(section)) <= worst.equivalent(weight)
    assert layers_at(section, *worst.at) == [0]
    assert equivalent(*worst.at) == approx(worst.equivalent(weight), rel=1e-9)


@examples(
    lambda shape: shape.bends and not shape.lacks_z_positions and not hasattr(shape, "upright")
)
@pytest.mark.parametrize("degrees", [37, 90])
def test_turning_the_loads_with_the_section_changes_no_stress(keys, degrees):
    upright, turned = section_of(keys), section_of(f"{keys}, rotation: {degrees} deg")
    c, s = cos(radians(degrees)), sin(radians(degrees))
    forces = (
        FORCES if has_formulas(upright.shape) and upright.shape.outline else FORCES._replace(T=0)
    )
    if upright.shape.by_properties:
        forces = forces._replace(N=0)
    moved = forces._replace(M=11 * c + 7 * s, M_xz=11 * s - 7 * c)
    before, after = Stresses(upright, 0, forces), Stresses(turned, 0, moved)
    assert after.extremes == approx(before.extremes, rel=1e-10)
    assert after.worst(TRESCA).principal == approx(before.worst(TRESCA).principal, rel=1e-6)
    assert turned.principal_inertias == approx(upright.principal_inertias, rel=1e-10)
