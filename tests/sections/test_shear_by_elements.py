"""Shear stress at points of each shape, and shear centres, against sectionproperties."""

import random
from math import cos, hypot, pi, sin

import pytest
from pytest import approx
from sectionproperties.analysis.section import Section
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from sectionproperties.pre.pre import Material
from shapely import Polygon, union_all
from support import report_of

from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import Forces

MM = 1e3
PLATES = "width: 100 mm, height: 160 mm, flange_thickness: 5 mm, web_thickness: 4 mm"
ARC = [(cos(pi * i / 16), sin(pi * i / 16)) for i in range(17)]
HALF_TUBE = [[round(r * z, 4), round(r * y, 4)] for r, way in ((52, 1), (48, -1)) for z, y in ARC[::way]]  # fmt: skip
FLANGES = [(z, y) for z in (-25, 30) for y in (2.5, 157.5)]
BOX = [*FLANGES, (-48, 50), (48, 110)]
TUBE = [(47 * cos(turn), 47 * sin(turn)) for turn in (0.3, 1.2, 2.4, 4, 5.5)]


def polygon(points, holes=()):
    return f"shape: polygon, unit: mm, points: {points}, holes: {list(holes)}"


def plates(*parts):
    keys = ("width: {} mm", "height: {} mm", "left: {} mm", "bottom: {} mm", "material: {}")
    typed = (", ".join(map(str.format, keys, part)) for part in parts)
    return f"shape: built_up, parts: [{', '.join(f'{{{part}}}' for part in typed)}]"


# Each point is (z, y) in mm, in the shape's own coordinates, on a mid-line and clear of joints.
THIN = {
    f"shape: I, {PLATES}": [*FLANGES, (0, 80), (0, 40)],
    f"shape: tee, {PLATES}": [(-25, 157.5), (30, 157.5), (0, 100), (0, 30)],
    f"shape: channel, opening: side, {PLATES}": [*FLANGES, (-48, 40), (-48, 100)],
    f"shape: channel, opening: up, {PLATES}": [(-47.5, 60), (47.5, 120), (20, 2)],
    "shape: angle, width: 100 mm, height: 160 mm, thickness: 5 mm": [(0, 2.5), (-47.5, 70)],
    f"shape: box, {PLATES}": BOX,
    f"shape: box, {PLATES}, rotation: 90 deg": [(y, -z) for z, y in BOX],
    f"shape: box, {PLATES}, rotation: 30 deg": [
        (z * cos(pi / 6) + y / 2, y * cos(pi / 6) - z / 2) for z, y in BOX
    ],
    "diameter: 100 mm, thickness: 6 mm": TUBE,
    "profile: IPE 300": [(-45, 5.35), (50, 294.65), (0, 150), (0, 80)],
    polygon([[0, 0], [70, 70], [70, 74], [0, 4], [-70, 74], [-70, 70]]): [(30, 32), (-50, 52)],
    polygon(HALF_TUBE): [(49.8 * cos(turn), 49.8 * sin(turn)) for turn in (0.7, 1.3, 2.25)],
    polygon(  # two unequal cells
        [[0, 0], [150, 0], [150, 80], [0, 80]],
        [[[3, 4], [50, 4], [50, 77], [3, 77]], [[54, 4], [145, 4], [145, 77], [54, 77]]],
    ): [(1.5, 40), (52, 30), (147.5, 50), (100, 2), (25, 78.5)],
    plates((160, 5, -30, 80), (4, 80, 0, 0), (6, 80, 94, 0), (90, 4, 4, 0)): [
        *((-15, 82.5), (40, 82.5), (2, 40), (97, 30), (60, 2))
    ],
    plates((100, 5, 0, 100, "soft"), (4, 100, 20, 0, "hard")): [(70, 102.5), (22, 50)],
    plates(  # a tee whose flange is laminated
        (160, 4, 0, 103, "soft"), (160, 3, 0, 100, "hard"), (6, 100, 77, 0, "hard")
    ): [(40, 105), (40, 101.5), (110, 105), (110, 101.5), (80, 50)],
    plates(  # a box with a laminated top and one laminated side
        *((150, 3, 0, 83, "soft"), (150, 3, 0, 80, "hard"), (150, 4, 0, 0, "hard")),
        *((4, 76, 0, 4, "hard"), (3, 76, 144, 4, "hard"), (3, 76, 147, 4, "soft")),
    ): [(30, 84.5), (30, 81.5), (120, 84.5), (145.5, 40), (148.5, 40), (2, 40), (40, 2)],
}
SOLID = {
    "shape: rectangle, width: 40 mm, height: 100 mm": [(0, 50), (10, 75)],
    "shape: square, side: 60 mm, rotation: 20 deg": [(10, 28), (20, 35)],
    "diameter: 60 mm": [(0, 0), (0, 10), (12, 0)],
    "shape: ellipse, width: 40 mm, height: 90 mm": [(0, 45), (0, 60)],
    "shape: trapezoid, width: 50 mm, top_width: 40 mm, height: 100 mm": [(0, 50), (0, 30)],
    "shape: triangle, width: 30 mm, height: 100 mm": [(0, 50), (0, 30)],
    plates((30, 100, 0, 0, "soft"), (10, 100, 30, 0, "hard"), (30, 100, 40, 0, "soft")): [
        *((15, 50), (35, 50), (35, 75))
    ],
}


def section_of(keys):
    materials = "materials: {soft: {E: 1 GPa}, hard: {E: 3 GPa}}\n" if "soft" in keys else ""
    (case,) = report_of(f"{materials}sections: {{s: {{{keys}}}}}\ncarries: {{shear: 1 kN}}").cases
    return case.solved.model.structure.segments[0].section


def meshed(section):
    """In mm from the centroid, with the ν at which VQ/It is exact: 0, or 1/2 in a solid circle."""
    pieces, poisson = [], 0.5 if section.is_round and not section.shape.bore else 0
    for layer, region in enumerate(section.regions):
        solid, holes = (
            union_all(
                [
                    Polygon([(round(MM * z, 6), round(MM * y, 6)) for z, y in contour.corners])
                    for contour in region.contours
                    if contour.is_hole == is_hole
                ]
            )
            for is_hole in (False, True)
        )
        material = Material(str(layer), section.modular_ratio(layer), poisson, 1, 1, "k")
        whole = solid - holes
        pieces += [Geometry(polygon, material) for polygon in getattr(whole, "geoms", [whole])]
    geometry = CompoundGeometry(pieces) if pieces[1:] else pieces[0]
    elements = Section(geometry.create_mesh(section.area * MM**2 / 60, min_angle=20))
    elements.calculate_geometric_properties()
    elements.calculate_warping_properties()
    return elements


@pytest.mark.parametrize("keys", [*THIN, *SOLID], ids=lambda keys: keys[:40])
def test_the_shear_stress_at_points_agrees_with_finite_elements(keys):
    section, draw = section_of(keys), random.Random(keys)
    elements = meshed(section)
    points = [
        (z - MM * section.centroid_z, y - MM * section.neutral_axis)
        for z, y in (THIN | SOLID)[keys]
    ]
    in_xy, in_xz = (draw.choice((-1, 1)) * draw.uniform(500, 1000) for _ in range(2))
    loads = [Forces(V=in_xy)]
    if keys in THIN or "rectangle" in keys or "square" in keys:
        loads += [Forces(V_xz=in_xz), Forces(V=in_xy, V_xz=in_xz)]
    if section.shape.is_closed or section.is_round:
        loads.append(Forces(V=in_xy, T=draw.choice((-1, 1)) * draw.uniform(20, 40)))
    for forces in loads:
        # On the +x face τ acts against V, and T turns from y toward z.
        found = elements.get_stress_at_points(
            points, vx=-forces.V_xz, vy=-forces.V, mzz=-forces.T * MM
        )
        scale = max(hypot(*row[1:]) for row in found)
        for (z, y), (_, across, up) in zip(points, found, strict=True):
            (layer,) = (
                i for i, region in enumerate(section.regions) if region.holds((z / MM, y / MM))
            )
            ours = point_shear.tau_vector(section, layer, forces, y / MM, z / MM)
            assert [stress / 1e6 for stress in ours] == approx([up, across], abs=0.05 * scale)


@pytest.mark.parametrize("name", ["UPN 50", "UPN 200", "UPN 400", "C10x30"])
def test_the_shear_centre_of_a_tapered_channel_agrees_with_finite_elements(name):
    section = section_of(f"profile: {name}")
    assert MM * section.shear_centre("z") == approx(meshed(section).get_sc_t()[0], rel=0.01)
