"""Each mistake is named from an answer that was worked out with it by formula."""

import pytest
from support import run_torsion

STEEL = "materials: {steel: {E: 200 GPa, nu: 0.3}}\n"
TANK = STEEL + "vessel: {inner_diameter: 900 mm, thickness: 14 mm, pressure: 1.7 MPa}\n"
SPHERE = TANK.replace("vessel: {", "vessel: {shape: sphere, ")
HOOP = 1.7 * 450 / 14
BARREL = "vessel: {inner_radius: 70 mm, outer_radius: 115 mm, pressure: 43 MPa}\n"
FIT = STEEL + (
    "given: {delta: 0.11 mm}\nvessel: {inner_radius: 50 mm, pressure: 90 MPa,"
    " layers: [{outer_radius: 85 mm}, {outer_radius: 130 mm, interference: delta}]}\n"
)
PER_MM = 200e3 * (85**2 - 50**2) * (130**2 - 85**2) / (4 * 85**3 * (130**2 - 50**2))
DESIGN = (
    "materials: {steel: {%s: 67 MPa}}\ngiven: {t: 1 mm}\ndesign: {minimize: t}\n"
    "vessel: {inner_radius: 600 mm, thickness: t, pressure: 1.9 MPa}\n"
)


@pytest.mark.parametrize(
    ("problem", "query", "value", "unit", "slip"),
    [
        (TANK, "sigma_hoop()", 2 * HOOP, "MPa", "diameter-as-radius"),
        (TANK, "sigma_hoop()", HOOP / 2, "MPa", "hoop-for-axial"),
        (TANK, "sigma_axial()", HOOP, "MPa", "hoop-for-axial"),
        (TANK, "sigma_hoop()", 1.7 * 464 / 14, "MPa", "other-radius"),
        (TANK, "tau_max_absolute()", HOOP / 4, "MPa", "in-plane-shear"),
        (TANK, "diameter_change()", 900 * HOOP / 200e3, "mm", "poisson-left-out"),
        (TANK, "diameter_change()", 450 * 0.85 * HOOP / 200e3, "mm", "radius-as-diameter"),
        (TANK, "von_mises()", HOOP, "MPa", "other-ends"),
        (SPHERE, "sigma_hoop()", HOOP, "MPa", "cylinder-for-sphere"),
        (BARREL, "sigma_hoop()", 43 * 70 / 45, "MPa", "thin-for-thick"),
        (BARREL, "sigma_hoop()", 43 * 92.5 / 45, "MPa", "thin-for-thick"),
        (FIT, "fit_pressure()", 0.22 * PER_MM, "MPa", "radial-interference"),
        (FIT, "sigma_hoop()", 90 * (130**2 + 50**2) / (130**2 - 50**2), "MPa", "fit-not-added"),
        (
            FIT + "design: {adjust: delta, until: fit_pressure() = 31 MPa}\n",
            "delta",
            31 / PER_MM / 2,
            "mm",
            "radial-interference",
        ),
        (DESIGN % "sigma_adm", "t", 1.9 * 600 / (2 * 67), "mm", "hoop-for-axial"),
        (DESIGN % "sigma_adm", "t", 1.9 * 1200 / 67, "mm", "diameter-as-radius"),
        (DESIGN % "tau_adm", "t", 1.9 * 600 / (4 * 67), "mm", "in-plane-shear"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_the_slip_is_named(problem, query, value, unit, slip):
    text = f"{problem}answers:\n  {query}: {value:.5g} {unit}"
    run = run_torsion("check", "-", "--format", "json", stdin=text)
    assert run.status == 1
    assert f'"{slip}"' in run.out
