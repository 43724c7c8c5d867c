"""The working and the sketch of unsymmetric bending can be followed by hand."""

import math
import re

from pytest import approx
from support import report_of

from torsioncli.results.options import Options
from torsioncli.topics.member.figure.sizes import size_label

from .test_hand_out import steps

PURLIN = """
materials: {timber: {E: 10 GPa}}
sections: {purlin: {shape: rectangle, width: 100 mm, height: 200 mm, rotation: 25 deg}}
segments: [{length: 4 m}]
supports: {A: pin, B: roller}
forces: [{from: A, to: B, value: -1.5 kN/m}]
"""
ANGLE = """
sections: {bar: {shape: angle, width: 4 in, height: 6 in, thickness: 0.5 in}}
carries: {moment: 20 kip*in}
find: [sigma_max(), tension()]
"""


def test_the_inertias_come_from_those_about_its_own_axes(torsion, write, read):
    out = torsion("explain", write(PURLIN)).out
    strong, weak, twice = 0.1 * 0.2**3 / 12, 0.2 * 0.1**3 / 12, math.radians(50)
    mean, radius, found = (strong + weak) / 2, (strong - weak) / 2, read(out).results
    assert "I′ = b·h³/12" in out and "I′_xz = h·b³/12" in out
    assert "I_yz = (I′ − I′_xz)·sin(ψ)·cos(ψ)" in out
    assert found["I"] == [approx(mean + radius * math.cos(twice), rel=5e-4)]
    assert found["I_yz"] == [approx(radius * math.sin(twice), rel=5e-4)]


def test_a_turned_angle_keeps_its_own_product_of_inertia(torsion, write):
    out = torsion("explain", write(ANGLE.replace("0.5 in", "0.5 in, rotation: 20 deg"))).out
    assert len(re.findall(r"\n    I(?:_xz|_yz)? = .*I′_yz", out)) == 3


def test_a_plane_with_no_load_has_its_curvature_and_no_statics(torsion, write):
    out = torsion("explain", write(PURLIN)).out
    assert [step for step in steps(out) if "xz" in step] == ["Slope and deflection in the xz plane"]
    assert "κ_xz = (M_xz·I − M·I_yz)/(E·(I_xz·I − I_yz²))" in out


def test_the_sketch_gives_its_own_sizes():
    (case,) = report_of(PURLIN).cases
    (segment,) = case.solved.model.structure.segments
    assert size_label(segment, Options().display(case.solved)) == "100 × 200 mm, 25°"


def test_sigma_max_is_never_the_lesser_tension(torsion, write):
    out = torsion("explain", write(ANGLE)).out
    assert "\n    σ_t = " in out and "\n    σ_max = " not in out
