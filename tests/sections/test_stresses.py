"""Stresses and properties of sections, against published examples and closed forms."""

from math import degrees, pi

import pytest
from pytest import approx
from support import refusal, report_of, solved

from torsioncli.numerics.absent import maybe
from torsioncli.sections.shapes import Undefined
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import TRESCA, Forces, State, Stresses, layers_at, neutral_axis

PLATE = "width: 4 m, height: 1 m"


def beam(keys, more=""):
    return (
        f"{more}\nsegments: [{{length: 2 m, section: {{{keys}}}}}]\n"
        "supports: {A: fixed}\nforces: [{at: B, value: -3 N}]"
    )


def section_of(keys, more=""):
    return report_of(beam(keys, more)).cases[0].solved.model.structure.segments[0].section


def built_up(*parts):
    return f"shape: built_up, parts: [{', '.join(f'{{{part}}}' for part in parts)}]"


def test_a_bar_with_an_arm():
    """Beer and Johnston, Example 8.01."""
    section, forces = section_of("diameter: 40 mm"), Forces(-15e3, 900, 0, 750, -18e3, 1080)
    sigma = Stresses(section, 0, forces).sigma(-0.02, 0)
    state = State(sigma, point_shear.tau_at_point(section, 0, forces, -0.02, 0))
    found = (state.sigma, state.tau, *state.principal)
    assert found == approx((107.430e6, 52.5211e6, 128.840e6, -21.4101e6), rel=1e-5)
    assert degrees(state.principal_angle) == approx(22.1781, rel=1e-5)


def test_an_inclined_moment():
    """Hibbeler, Example 6.15."""
    section = section_of("shape: rectangle, width: 200 mm, height: 400 mm")
    forces = Forces(M=7200, M_xz=9600)
    stresses = Stresses(section, 0, forces)
    found = (stresses.sigma(0.2, -0.1), stresses.top, stresses.bottom)
    assert found == approx((2.25e6, -4.95e6, 4.95e6))
    assert degrees(neutral_axis(section, forces)) == approx(-79.3803, rel=1e-6)


def test_a_z_section():
    """Peery, Aircraft Structures, 7.2, with metres for inches."""
    section = section_of(
        "shape: polygon, unit: m, points: [[-1, -6], [5, -6], [5, -4], [1, -4], [1, 6], [-5, 6], [-5, 4], [-1, 4]]"
    )
    found = (
        section.product_of_inertia,
        section.principal_inertias[0],
        degrees(section.principal_axis),
    )
    assert found == approx((-240, 787.169, 21.3547), rel=1e-5)
    stresses = Stresses(section, 0, Forces(M=1e5, M_xz=1e4))
    assert (stresses.sigma(4, -5), stresses.sigma(6, 1)) == approx((1210.23, -2386.36), rel=1e-5)
    assert (section.shear_centre("y"), section.shear_centre("z")) == (0, 0)
    assert layers_at(section, 0, 3) == []


def test_shear_in_an_i_section():
    """Hibbeler, Example 7.3."""
    section = section_of(
        "shape: I, width: 300 mm, height: 240 mm, flange_thickness: 20 mm, web_thickness: 15 mm"
    )
    forces = Forces(V=80e3)
    assert point_shear.tau_at_level(section, forces, 0.1, part="flange") == approx(
        1.13111e6, rel=1e-5
    )
    assert point_shear.tau_at_level(section, forces, 0.1) == approx(22.6221e6, rel=1e-5)
    assert point_shear.peak(section, 0, forces) == approx((25.1928e6, 0, 0.015), rel=1e-5)
    assert point_shear.first_moment(section, 0) == approx(735e-6)


def test_the_nails_of_a_box():
    """Hibbeler, Example 7.6, with metres for inches."""
    section = section_of(
        built_up(
            "name: lid, width: 7.5 m, height: 1.5 m, left: 0, bottom: 6 m",
            "width: 1.5 m, height: 6 m, left: 0",
            "width: 1.5 m, height: 6 m, left: 6 m",
            "name: floor, width: 4.5 m, height: 1.5 m, left: 1.5 m",
        )
    )
    flows = [
        abs(80 * point_shear.part_integrals(section, part)[1] / section.inertia)
        for part in ("lid", "floor")
    ]
    assert flows == approx([60 / 5.1, 60 / 8.5])
    assert not section.couples_planes
    assert section.shear_centre("z") == 0


@pytest.mark.parametrize(
    ("opening", "axis", "sign"), [("side", "z", -1), ("up", "y", -1), ("down", "y", 1)]
)
def test_the_shear_centre_of_a_channel(opening, axis, sign):
    """Beer and Johnston, Example 6.05."""
    width, height = (4.075, 6.15) if opening == "side" else (6.15, 4.075)
    keys = f"shape: channel, opening: {opening}, width: {width} m, height: {height} m, thickness: 0.15 m"
    assert section_of(keys).shear_centre(axis) == approx(sign * 2.74246, rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "tau", "level"),
    [
        ("shape: triangle, width: 2 m, height: 6 m", 1.5 / 6, 1),
        ("shape: square, side: 2 m, rotation: 45 deg", 9 / 8 / 4, 2**0.5 / 4),
        ("diameter: 2 m", 4 / 3 / pi, 0),
        ("radius: 2 m, inner_radius: 1 m", 4 / 3 * 7 / 5 / (3 * pi), 0),
        (
            built_up(
                "width: 1 m, height: 3 m",
                "width: 9 m, height: 2 m, bottom: 3 m",
                "width: 1 m, height: 3 m, bottom: 5 m",
            ),
            7.5 / 48,
            1,
        ),
    ],
)
def test_the_peak_of_the_shear_stress(keys, tau, level):
    peak = point_shear.peak(section_of(keys), 0, Forces(V=-1))
    assert (peak.tau, abs(peak.level)) == approx((tau, level), rel=1e-10)


def test_sections_that_give_no_shear_stress():
    assert point_shear.no_shear_stress(section_of("I: 1 m^4"))
    assert (
        "gap"
        in point_shear.no_shear_stress(section_of(built_up(PLATE, f"{PLATE}, bottom: 2 m"))).reason
    )
    side_by_side = section_of(built_up(PLATE, PLATE))
    assert point_shear.no_shear_stress(side_by_side) is None
    assert "'left'" in side_by_side.xz_refusal
    with pytest.raises(Undefined):
        Stresses(side_by_side, 0, Forces(M_xz=1))


def test_a_force_that_is_zero_needs_no_property():
    rod, bar = (
        section_of("area: 2 m^2"),
        section_of("section_modulus: 2 m^3, section_modulus_xz: 1 m^3"),
    )
    assert maybe(Stresses(rod, 0, Forces(N=6)).worst(TRESCA).sigma) == 3
    assert maybe(Stresses(rod, 0, Forces(N=6, M=1)).largest) is None
    assert maybe(Stresses(bar, 0, Forces(M=-6, M_xz=1)).largest) == approx(4)


@pytest.mark.parametrize(
    ("keys", "more"),
    [
        ("EI: 4 N*m^2", ""),
        ("EI: 4 N*m^2, I: 1 cm^4", ""),
        ("EI: 4 N*m^2", "materials: {s: {E: 2 GPa}}"),
    ],
)
def test_a_rigidity_gives_the_deflection(keys, more):
    assert solved(beam(keys, more))("deflection(B)") == approx(-3 * 2**3 / (3 * 4))


def test_a_notch_takes_its_corner_away():
    keys = built_up(
        "width: 4 m, height: 4 m, left: 0",
        "width: 3 m, height: 3 m, left: 1 m, bottom: 1 m, hole: yes",
    )
    notched, angle = (
        section_of(keys),
        section_of("shape: angle, width: 4 m, height: 4 m, thickness: 1 m"),
    )
    forces = Forces(M=1, M_xz=1)
    assert Stresses(notched, 0, forces).extremes == approx(Stresses(angle, 0, forces).extremes)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("shape: polygon, unit: m, points: [[0, 0], [2, 2], [2, 0], [0, 3]]", "crosses itself"),
        ("shape: polygon, unit: m, points: [[0, 0], [1, 1], [2, 2]]", "no area"),
        ("shape: polygon, unit: m, points: [[0, 0], [1, 1]]", "three or more"),
        (
            "shape: polygon, unit: m, points: [[0, 0], [4, 0], [0, 4]], holes: [[[1, 1], [3, 2], [1, 2]]]",
            "not inside",
        ),
        (built_up(f"{PLATE}, left: 0", f"{PLATE}, left: 3 m"), "overlaps"),
        (built_up(f"{PLATE}, left: 0", "diameter: 0.5 m, left: 3.8 m, hole: yes"), "not inside"),
        (built_up(f"{PLATE}, left: 0, count: 2"), "not both"),
        (built_up(f"{PLATE}, side: 1 m"), "'side' does not apply"),
        (built_up("shape: custom"), "The shape of a part"),
        (built_up(PLATE, PLATE) + ", rotation: 5 deg", "cannot be turned"),
        ("EI: 4 N*m^2, I: 1 m^4, EA: 1 N, area: 1 m^2", "is not E times"),
        ("shape: angle, width: 1 m, height: 3 m, thickness: 1 m", "too thick"),
    ],
)
def test_a_section_that_cannot_be_made_is_refused(keys, words):
    assert words in refusal(beam(keys))
