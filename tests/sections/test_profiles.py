"""Rolled profiles, against published tables."""

import csv
from pathlib import Path

import pytest
from pytest import approx
from support import python, refusal, report_of, solved

from torsioncli.sections.material import Material
from torsioncli.sections.profiles import every_profile, profile_named
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.profile import Rolled
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import Forces

LINES = Path(__file__).with_name("profile_tables.csv").read_text(encoding="utf-8").splitlines()
TABLES = {row["name"]: row for row in csv.DictReader(line for line in LINES if line[0] != "#")}
POWERS = {"A": 2, "I": 4, "W": 3, "I_xz": 4, "W_xz": 3, "J": 4, "Z": 3}
FAMILIES = ["IPE", "IPN", "HEA", "HEB", "HEM", "UPN", "W", "S", "C"]
CM = 0.01


def published(name):
    row = TABLES[name]
    base = {"cm": CM, "in": 0.0254}[row["unit"]]
    return {key: float(row[key]) * base**power for key, power in POWERS.items() if row[key]}


def shapes(family):
    found = [Rolled(profile) for profile in every_profile() if profile.family == family]
    assert found
    return found


def beam(section, more=""):
    return f"segments: [{{length: 2 m, section: {section}}}]\nsupports: {{A: fixed}}\nforces: [{{at: B, value: 10 kN, direction: down}}]\n{more}"


def test_every_profile_has_a_published_row():
    assert {profile.name for profile in every_profile()} == TABLES.keys()


@pytest.mark.parametrize("family", FAMILIES)
def test_the_properties_are_those_of_the_tables(family):
    for shape in shapes(family):
        fibre = shape.farthest((1, 0))[0] - shape.centroid_z
        found = {"A": shape.area, "I": shape.inertia, "W": shape.section_modulus}
        found |= {"I_xz": shape.inertia_xz, "W_xz": shape.inertia_xz / fibre}
        table = published(shape.table.name)
        for key in found.keys() & table.keys():
            assert found[key] == approx(table[key], rel=0.005, abs=0), (shape.table.name, key)
        assert shape.torsion_constant == approx(table["J"], rel=0.02, abs=0), shape.table.name


@pytest.mark.parametrize("family", FAMILIES)
def test_the_outline_has_the_published_properties(family):
    # AISC rounds each size to three digits, and gives no radii for S and C.
    rel = 0.025 if family in "WSC" else 0.006
    for shape in shapes(family):
        table, name = published(shape.table.name), shape.table.name
        found = shape.moments.area, shape.moments.inertia
        assert found == approx((table["A"], table["I"]), rel=rel, abs=0), name
        assert shape.moments.inertia_xz == approx(table["I_xz"], rel=2 * rel, abs=0), name
        if "Z" in table:
            section = Section([Layer(shape, Material("", 1.0, 1.0))])
            tau = table["Z"] / 2 / (table["I"] * shape.table.web_thickness)
            assert point_shear.peak(section, 0, Forces(V=1.0)).tau == approx(tau, rel=rel), name
        parts = [contour.integrals()[0] for _, (contour,) in shape.parts_named]
        assert sum(parts) == approx(shape.moments.area, rel=1e-9), name


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("IPE 300", ["IPE300", "ipe-300", "IPE_300"]),
        ("HEB 200", ["HE 200 B", "HE200B", "HE-B 200", "HE-200-B", "IPB 200"]),
        ("UPN 160", ["UNP160"]),
        ("W14x48", ["W14×48", "W 14 X 48", "w14*48"]),
        ("W310x38.7", ["W310 × 38,7", "W310x38.70"]),
    ],
)
def test_the_usual_spellings(name, spellings):
    assert {profile_named(typed).name for typed in spellings} == {name}


@pytest.mark.parametrize(
    ("section", "more"),
    [
        ("IPE 300", ""),
        ("{shape: IPE 300}", ""),
        ("{profile: IPE 300}", ""),
        ("main", "sections: {main: IPE 300}"),
        ("{shape: built_up, parts: [{shape: IPE 300}]}", ""),
        ("{shape: built_up, parts: [{profile: IPE 300}]}", ""),
    ],
)
def test_a_name_stands_for_a_section(section, more):
    report = report_of(beam(section, more))
    assert report.cases[0].solved.ask("sigma_max()").value == approx(20e3 / 557.1e-6, rel=1e-3)
    assert not report.warnings


def test_a_turned_profile_bends_about_its_weak_axis():
    value = solved(beam("{shape: UPN 200, rotation: 90 deg}"))
    assert value("sigma_max()") == approx(20e3 / 27e-6, rel=0.005)


def test_two_channels_back_to_back():
    parts = "[{shape: C10x20, left: 0 in}, {shape: C10x20, rotation: 180 deg, left: -2.74 in}]"
    (case,) = report_of(beam(f"{{shape: built_up, parts: {parts}}}")).cases
    section = case.solved.model.structure.segments[0].section
    assert section.inertia == approx(2 * 78.9 * 0.0254**4, rel=0.002)
    assert section.inertia_xz == approx(2 * (2.80 + 5.87 * 0.606**2) * 0.0254**4, rel=0.002)
    assert section.product_of_inertia == 0


def test_torsion_in_each_wall():
    value = solved(
        "segments: [{section: IPN 200}]\nsupports: {A: fixed}\ntorques: [{at: B, value: 100 N*m}]"
    )
    found = [value(text) for text in ("tau_max()", "tau(AB, flange)", "tau(AB, web)")]
    assert found == approx([100 * t / 13.5e-8 for t in (0.0113, 0.0113, 0.0075)])


def test_the_files_own_section_wins():
    defined = "sections: {IPE 300: {shape: rectangle, width: 1 m, height: 2 m}, other: IPE 80}"
    assert solved(beam("IPE 300", defined))("area(AB)") == 2


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ("IPE 310", "IPE 300, IPE 330 and IPE 270"),
        ("{shape: W14x50}", "W14x48, W14x53"),
        ("UPE 200", "The rolled profiles are IPE"),
        ("{shape: IPE 300, width: 2 mm}", "'width' does not apply"),
        ("IPE 300, section_end: IPE 200", "cannot taper"),
    ],
)
def test_refusals(section, words):
    assert words in refusal(beam(section))


def test_the_tables_are_loaded_only_for_a_profile(write):
    script = "import sys, torsioncli; torsioncli.solve(sys.argv[1]); print(*sys.modules)"
    for section, is_loaded in (("{diameter: 1 m}", False), ("IPE 80", True)):
        modules = python("-c", script, write(beam(section))).stdout.decode().split()
        assert ("torsioncli.sections.profiles" in modules) == is_loaded
