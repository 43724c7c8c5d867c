"""The curves against closed forms."""

from itertools import pairwise
from math import pi, sqrt

import pytest
from pytest import approx
from support import report_of

from torsioncli.results.options import Options
from torsioncli.topics.member.figure.diagrams.stacks import stacks
from torsioncli.topics.member.figure.views import overlays


def diagrams(report):
    (overlay,) = overlays(report, Options())
    return {d.subject.key: d for stack in stacks(overlay) for d in stack.diagrams}


def curves(report, key):
    return {curve.series.label: curve for curve in diagrams(report)[key].curves}


def points(curve):
    return [point for run in curve.runs for point in run]


def values(curve):
    return [mark.value for mark in curve.marks]


def polar(outer, inner=0.0):
    return pi * (outer**4 - inner**4) / 32


def test_a_layered_shaft_has_a_curve_for_each_material_and_the_total(example):
    core, sleeve = 36e9 * polar(0.05), 28e9 * polar(0.075, 0.05)
    torque = curves(example("sleeve-on-core-fixed-ends"), "torque")
    total = [-16e3 / 3, 8e3 / 3]
    assert values(torque["total"]) == approx(total)
    assert values(torque["bronze"]) == approx([t * core / (core + sleeve) for t in total])
    assert values(torque["aluminium"]) == approx([t * sleeve / (core + sleeve) for t in total])


def test_each_material_has_its_allowable_stress(example):
    bounds = diagrams(example("sleeve-on-core-fixed-ends"))["tau_max"].bounds
    assert {b.series.part: (b.value, b.spans) for b in bounds} == {
        "bronze": (40e6, [(0, 3)]),
        "aluminium": (100e6, [(0, 3)]),
    }


def test_a_jump_is_vertical(example):
    (curve,) = curves(example("edge-loads", case="couple"), "moment").values()
    steps = [(a, b) for a, b in pairwise(points(curve)) if abs(b[1] - a[1]) > 500]
    assert steps == [((1.0, approx(2e3)), (1.0, approx(-6e3)))]


def test_cases_share_a_diagram(example):
    torque = curves(example("one-or-two-fixed-ends"), "torque")
    assert values(torque["isostatic"]) == approx([15e3, 5e3, 0])
    assert values(torque["hyperstatic"]) == approx([25e3 / 3, -5e3 / 3, -20e3 / 3])


def test_the_labelled_peak_is_the_exact_one(example):
    (curve,) = curves(example("edge-loads", case="triangle"), "moment").values()
    (peak,) = curve.extremes
    assert (peak.x, peak.value) == approx((4 / sqrt(3), 6e3 * 16 / (9 * sqrt(3))), rel=1e-12)
    for x, moment in points(curve):
        assert moment == approx(4e3 * x - 250 * x**3, abs=1e-6)


def test_deflection_follows_the_elastic_curve():
    report = report_of("""
materials: {steel: {E: 200 GPa}}
segments: [{length: 2 m, section: {shape: custom, I: 1e-6 m^4}}]
supports: {A: pin, B: roller}
forces: [{from: A, to: B, value: -1 kN/m}]
""")
    (curve,) = curves(report, "deflection").values()
    assert len(points(curve)) > 50
    for x, deflection in points(curve):
        assert deflection == approx(-1e3 * x * (8 - 4 * x**2 + x**3) / (24 * 2e5), abs=1e-14)


def test_stress_and_twist_follow_a_taper(example):
    report = example("tapered-shaft")
    for x, stress in points(curves(report, "tau_max")[""]):
        assert stress == approx(16 * 2e3 / (pi * (0.04 + 0.02 * x) ** 3))
    for x, twist in points(curves(report, "twist")[""]):
        flexibility = 32 / (pi * 80e9 * 0.06) * (0.04**-3 - (0.04 + 0.02 * x) ** -3)
        assert twist == approx(2e3 * flexibility, abs=1e-12)


def test_a_geared_shaft_starts_where_it_meshes(example):
    torque = curves(example("geared-shafts"), "torque")
    assert points(torque["shaft A–B"]) == [(0, approx(-45)), (2, approx(-45))]
    assert points(torque["shaft C–D"]) == [(2, approx(22.5)), (3.5, approx(22.5))]


def test_shafts_that_overlap_have_diagrams_of_their_own(example):
    (overlay,) = overlays(example("gearbox"), Options())
    first, second = stacks(overlay)
    assert (first.members, second.members) == ((0, 2, 3), (1,))
    (torque,) = second.diagrams[0].curves
    assert [(m.x, m.until, m.value) for m in torque.marks] == [
        approx((0.1, 0.6, -80)),
        approx((0.6, 1.3, 120 * 2.5 - 80)),
    ]


def test_the_total_of_segments_side_by_side(example):
    rod, tube = 80e9 * polar(0.03) / 2, 40e9 * polar(0.06, 0.05)
    in_rod = 1e3 * rod / (rod + tube)
    torque = curves(example("rod-past-tube"), "torque")
    assert [(m.x, m.until, m.value) for m in torque["total"].marks] == [
        approx((0, 1, in_rod)),
        approx((1, 2.5, 1e3)),
    ]
    assert values(torque["tube (brass)"]) == approx([1e3 - in_rod])


def test_a_stress_concentration_is_a_spike_at_its_point():
    report = report_of("""
segments:
  - {length: 1 m, section: {diameter: 60 mm}}
  - {length: 1 m, section: {diameter: 40 mm}}
stress_concentrations: {B: 1.5}
supports: {A: fixed}
torques: [{at: C, value: 1 kN*m}]
""")
    nominal, curve = 16e3 / (pi * 0.04**3), curves(report, "tau_max")[""]
    assert curve.spikes == [((1, approx(nominal)), (1, approx(1.5 * nominal)))]
    assert max(value for _, value in points(curve)) == approx(nominal)
    assert curve.extremes[0].note == "K = 1.5"


def test_bending_with_torsion_has_the_stress_that_its_limit_is_on(example):
    diagram = diagrams(example("size-under-bending-and-torsion"))["tresca/2"]
    assert diagram.curves[0].extremes[0].value == approx(50e6)
    assert [bound.value for bound in diagram.bounds] == [50e6]


@pytest.mark.parametrize(
    ("name", "drawn"),
    [
        ("fixed-ends-no-modulus", ["torque", "tau_max"]),
        ("propped-cantilever", ["shear", "moment"]),
        ("unloaded", []),
    ],
)
def test_what_depends_on_absent_data_is_left_out(example, name, drawn):
    assert list(diagrams(example(name))) == drawn


def test_a_curve_stops_where_the_data_does(example):
    report = example("partly-sized")
    stress = diagrams(report)["tau_max"]
    assert values(stress.curves[0]) == approx([16 * t / (pi * 0.04**3) for t in (500, 200)])
    assert stress.notes == ["Drawn only where the data gives it"]
    assert points(stress.curves[0])[-1][0] < points(curves(report, "torque")[""])[-1][0]
