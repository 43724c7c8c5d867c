"""The stress across a section, and its outline, against closed forms."""

from math import pi

import pytest
from pytest import approx
from support import report_of

from torsioncli.results.options import Options
from torsioncli.sections.shapes.box import Box
from torsioncli.sections.shapes.channel import Channel
from torsioncli.sections.shapes.i import IShape
from torsioncli.sections.shapes.tee import Tee
from torsioncli.sections.shapes.triangle import Triangle
from torsioncli.topics.member.figure.outlines import outline
from torsioncli.topics.member.figure.sections.critical import cuts
from torsioncli.topics.member.figure.sections.stress_profiles import profile
from torsioncli.topics.member.figure.views import overlays

INCH, KSI = 0.0254, 6.894757293168e6


def profiles(report, at=None):
    laid = overlays(report, Options())
    views = [view for overlay in laid for view in overlay.views]
    return [profile(cut, laid[0].display) for cut in cuts(views, at)]


def test_shear_stress_jumps_between_materials(example):
    (found,) = profiles(example("sleeve-on-core-fixed-ends"))
    rate = 16e3 / 3 / (pi / 32 * (36e9 * 0.05**4 + 28e9 * (0.075**4 - 0.05**4)))
    assert [(band.part, band.points) for band in found.bands] == [
        ("bronze", [(0, 0), approx((0.025, 36e9 * rate * 0.025))]),
        ("aluminium", [approx((r, 28e9 * rate * r)) for r in (0.025, 0.0375)]),
    ]


def test_a_rod_is_cut_with_its_tube(example):
    (found,) = profiles(example("rod-in-tube-allowable"))
    rate = 120e6 / (77e9 * 0.025)
    assert [band.points[-1] for band in found.bands] == [
        approx((0.025, 120e6)),
        approx((0.038, 27e9 * rate * 0.038)),
    ]


def test_bending_stress_jumps_between_materials(example):
    (found,) = profiles(example("wood-on-steel-plate"))
    axis = (40 * 0.25 + 24 * 3.5) / 64  # in inches, transformed to wood
    inertia = 80 * 0.5**3 / 12 + 40 * (axis - 0.25) ** 2 + 72 + 24 * (3.5 - axis) ** 2
    for band, n, faces in zip(found.bands, (20, 1), ((0, 0.5), (0.5, 6.5)), strict=True):
        assert band.points == [
            approx(((y - axis) * INCH, -n * 60 * (y - axis) / inertia * KSI)) for y in faces
        ]


def test_a_tee_is_cut_where_compression_peaks_and_where_tension_does(example):
    titles = [found.title for found in profiles(example("overhanging-tee"))]
    assert titles == [
        *(f"Bending stress across the section at {x}" for x in ("B", "x = 4 ft")),
        "Shear stress VQ/It across the section just left of B",
    ]


def test_the_critical_section_uses_the_most_of_its_limit():
    (found,) = profiles(
        report_of("""
materials: {steel: {tau_adm: 200 MPa}, brass: {tau_adm: 20 MPa}}
segments:
  - {material: steel, section: {diameter: 30 mm}}
  - {material: brass, section: {diameter: 40 mm}}
supports: {A: fixed}
torques: [{at: C, value: 200 N*m}]
""")
    )
    assert found.cut.stress == approx(16 * 200 / (pi * 0.04**3))


@pytest.mark.parametrize(
    ("at", "where", "torque"),
    [
        ("l/2", "at x = 30 cm", 5e3),
        ("l/3", "just left of x = 20 cm", 15e3),
        ("l/3, right", "just right of x = 20 cm", 5e3),
        ("B", "at B", 0),
    ],
)
def test_a_named_section(example, at, where, torque):
    (found,) = profiles(example("one-or-two-fixed-ends", case="isostatic"), at)
    assert found.title.endswith(where)
    assert found.bands[0].points[-1] == approx((0.05, 16 * torque / (pi * 0.1**3)))


def test_walls_follow_bredt(example):
    (found,) = profiles(example("rectangular-tube"))
    flow = 60 / (2 * 0.035 * 0.057)
    assert dict(found.walls) == approx(
        {"flange, t = 3 mm": flow / 0.003, "web, t = 5 mm": flow / 0.005}
    )


def test_a_square_follows_the_stress_function():
    """∇²ψ = −2 on a grid gives τ = −∂ψ/∂x along the axis, up to a factor."""
    import numpy as np

    psi = np.zeros((49, 49))
    for _ in range(6000):
        psi[1:-1, 1:-1] = (psi[2:, 1:-1] + psi[:-2, 1:-1] + psi[1:-1, 2:] + psi[1:-1, :-2] + 2) / 4
    slopes = -np.gradient(psi[24], edge_order=2)[24:]
    (found,) = profiles(
        report_of("""
segments: [{section: {shape: rectangle, width: 40 mm, height: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 100 N*m}]
""")
    )
    stresses = np.array([stress for _, stress in found.bands[0].points])
    assert stresses[-1] == approx(100 / (0.208 * 0.04**3), rel=2e-3)
    assert stresses / stresses[-1] == approx(slopes / slopes[-1], abs=2e-3)


def area_and_centroid(patches):
    area = moment = 0.0
    for part, corners in patches:
        edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
        signed_area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges) / 2
        first = sum((x0 * y1 - x1 * y0) * (y0 + y1) for (x0, y0), (x1, y1) in edges) / 6
        sign = (1 if signed_area > 0 else -1) * (-1 if part is None else 1)
        area, moment = area + sign * signed_area, moment + sign * first
    return area, moment / area


@pytest.mark.parametrize(
    ("shape", "area", "centroid"),
    [
        (IShape(10, 20, 2, 1), 56, 10),
        (Box(10, 20, 2, 1), 72, 10),
        (Tee(10, 20, 2, 1, "top"), 38, (20 * 19 + 18 * 9) / 38),
        (Tee(10, 20, 2, 1, "bottom"), 38, (20 * 1 + 18 * 11) / 38),
        (Channel(10, 20, 2, 1, "side"), 56, 10),
        (Channel(10, 20, 2, 1, "down"), 86, (80 * 10 + 6 * 19.5) / 86),
        (Channel(10, 20, 2, 1, "up"), 86, (80 * 10 + 6 * 0.5) / 86),
        (Triangle(2), 3**0.5, 3**-0.5),
    ],
)
def test_an_outline_has_the_area_and_centroid_of_its_shape(shape, area, centroid):
    assert area_and_centroid(outline([("", shape)])) == approx((area, centroid))
