"""Each mistake on a truss or a frame is named from an answer worked out with it by formula."""

import json
import math

import pytest
from support import run_torsion

# A tie AB at 3 in 4 over a level strut CB: N = P/sin α = 38.33 kN, and −P/tan α = −30.67 kN.
BRACKET = """
materials: {steel: {E: 200 GPa}}
points: {A: [0, 3 m], B: [4 m, 0], C: [0, 0]}
bars: [{from: A, to: B, section: {area: 300 mm^2}}, {from: C, to: B, section: {area: 700 mm^2}}]
supports: {A: pin, C: pin}
forces: [{at: B, value: 23 kN, direction: down}]
"""
OF_TIE, OF_STRUT = 23 / 0.6**2 * 5000 / (200 * 300), 23 / 0.75**2 * 4000 / (200 * 700)  # mm
# N_AD = −R_A/sin α and N_AB = R_A/tan α, with R_A = 17·7/11; at D, N_DC·cos β = N_AD·cos α − H.
ROOF = """
points: {A: [0, 0], B: [4 m, 0], C: [11 m, 0], D: [4 m, 3 m]}
bars: [AB, BC, AD, DC, BD]
supports: {A: pin, C: roller}
forces: [{at: D, value: 17 kN, direction: down}, {at: D, value: 5 kN, direction: right}]
"""
THRUST = (17 * 7 - 5 * 3) / 11 / 0.75  # of AD, along x
RAFTER = """
points: {A: [0, 0], B: [4 m, 3 m]}
segments: [AB]
supports: {A: pin, B: roller}
forces: [{from: A, to: B, value: 2.3 kN/m, direction: down, projected: %s}]
"""
POST = """
materials: {steel: {E: 200 GPa}}
sections: {post: {area: 200 mm^2, I: 9e6 mm^4}}
points: {A: [0, 0], B: [0, 3 m], C: [0.4 m, 3 m]}
segments: [AB, BC]
supports: {A: fixed}
"""
WEIGHT = "forces: [{at: C, value: 13 kN, direction: down}]\n"
SLANTED = "forces: [{at: C, value: 13 kN, along: [12, -5, 0]}]\n"
BENDING, SHORTENING = 13 * 400**2 * (400 + 3 * 3000) / (3 * 200 * 9e6), 13 * 3000 / (200 * 200)
# With no hinge, H = qL²/(4h(2k + 3)), where k = h/L.
PORTAL = """
points: {A: [0, 0], B: [0, 4 m], C: [3 m, 4 m], D: [6 m, 4 m], E: [6 m, 0]}
segments: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
forces: [{from: B, to: D, value: 7 kN/m, direction: down}]
"""


@pytest.mark.parametrize(
    ("problem", "query", "value", "unit", "slip"),
    [
        (BRACKET, "axial_force(AB)", 23 / 0.8, "kN", "sine-for-cosine"),
        (BRACKET, "axial_force(CB)", -23 * 0.75, "kN", "sine-for-cosine"),
        (POST + SLANTED, "reaction_moment(A)", 5 * 3 + 12 * 0.4, "kN*m", "sine-for-cosine"),
        (BRACKET, "displacement_y(B)", -OF_TIE, "mm", "bar-left-out"),
        (BRACKET, "displacement_y(B)", -OF_TIE + OF_STRUT, "mm", "tension-for-compression"),
        (BRACKET, "tension()", 23e3 / 0.75 / 700, "MPa", "tension-for-compression"),
        (
            ROOF,
            "axial_force(DC)",
            (THRUST - 5) * math.hypot(7, 3) / 7,
            "kN",
            "tension-for-compression",
        ),
        (RAFTER % "true", "reaction_y(B)", 2.3 * 5 / 2, "kN", "load-projection"),
        (RAFTER % "false", "moment(AB)", 2.3 * 4**2 / 8, "kN*m", "load-projection"),
        (PORTAL, "reaction_x(A)", 7 * 36 / (16 * (8 / 6 + 3)), "kN", "hinge-forgotten"),
        (POST + WEIGHT, "displacement_y(C)", -BENDING, "mm", "axial-deformation"),
        (
            POST + WEIGHT + "axial_deformation: false\n",
            "displacement_y(C)",
            -BENDING - SHORTENING,
            "mm",
            "axial-deformation",
        ),
        (ROOF, "axial_force(AD)", THRUST + 5, "kN", "other-result"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_the_slip_is_named(problem, query, value, unit, slip):
    text = f"{problem}answers:\n  {query}: {value:.5g} {unit}"
    run = run_torsion("check", "-", "--format", "json", stdin=text)
    assert run.status == 1, run.err
    assert json.dumps(slip) in run.out


def test_a_slip_is_told_in_spanish():
    text = f"{BRACKET}answers:\n  displacement_y(B): {-OF_TIE:.5g} mm"
    assert "Se omitió la barra CB" in run_torsion("check", "-", "--lang", "es", stdin=text).out
