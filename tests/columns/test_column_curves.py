"""Each column curve, against its own formula in stresses and slenderness."""

from math import pi, sqrt

import pytest
from support import refusal, report_of, solved

E, YIELD, AREA, RADIUS = 200e9, 250e6, 4e-3, 0.05
SLENDERNESS = [5, 17, 40, 88, 90, 125, 126, 133, 134, 220]  # on both sides of every branch


def column(slenderness, **buckling):
    return {
        "materials": {"steel": {"E": "200 GPa", "sigma_yield": "250 MPa"}},
        "segments": [
            {
                "length": f"{slenderness * RADIUS} m",
                "section": {"area": "40 cm^2", "I": "1000 cm^4"},
            }
        ],
        "buckling": {"K": 1, **buckling},
    }


def euler(s):
    return pi**2 * E / s**2


def johnson(s):
    return YIELD - (YIELD * s / (2 * pi)) ** 2 / E if s < sqrt(2 * pi**2 * E / YIELD) else euler(s)


def aisc_1989(s):
    Cc = sqrt(2 * pi**2 * E / YIELD)
    if s > Cc:
        return 12 * pi**2 * E / (23 * s**2)
    return (1 - s**2 / (2 * Cc**2)) * YIELD / (5 / 3 + 3 * s / (8 * Cc) - s**3 / (8 * Cc**3))


def aisc_360(s):
    return 0.658 ** (YIELD / euler(s)) * YIELD if s <= 4.71 * sqrt(E / YIELD) else 0.877 * euler(s)


def eurocode(alpha):
    def stress(s):
        """Perry and Robertson's equation, (σY − σ)(σE − σ) = η·σE·σ, of which χ is the root."""
        eta = max(alpha * (sqrt(YIELD / euler(s)) - 0.2), 0)
        half = (YIELD + (1 + eta) * euler(s)) / 2
        return half - sqrt(half**2 - YIELD * euler(s))

    return stress


CURVES = [
    ({}, lambda s: min(euler(s), YIELD)),
    ({"method": "johnson"}, johnson),
    ({"method": "rankine"}, lambda s: 1 / (1 / YIELD + 1 / euler(s))),
    ({"method": "rankine", "rankine_constant": "1/7500"}, lambda s: YIELD / (1 + s**2 / 7500)),
    ({"method": "aisc_asd"}, aisc_1989),
    ({"method": "aisc_360"}, aisc_360),
    *(
        ({"method": "eurocode", "curve": curve}, eurocode(alpha))
        for curve, alpha in {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}.items()
    ),
]


@pytest.mark.parametrize(("keys", "stress"), CURVES, ids=[str(keys) for keys, _ in CURVES])
def test_the_resistance_follows_the_curve(keys, stress):
    for slenderness in SLENDERNESS:
        ask = solved(column(slenderness, safety_factor=1.5, **keys))
        assert ask("buckling_resistance(AB)") == pytest.approx(AREA * stress(slenderness) / 1.5)
        assert ask("critical_stress(AB)") == pytest.approx(euler(slenderness))
        assert ask("slenderness(AB)") == pytest.approx(slenderness)


@pytest.mark.parametrize(
    ("section", "curves"),
    [
        ("IPE 200", "ab"),
        ("IPN 200", "ab"),
        ("HEB 360", "bc"),  # h/b is just 1.2
        ("HEB 400", "ab"),
        ("HEM 400", "ab"),  # its flange is just 40 mm
        ("UPN 100", "cc"),
        ({"profile": "IPE 200", "rotation": "90 deg"}, "ba"),
    ],
)
def test_a_profile_has_the_curves_of_table_6_2(section, curves):
    problem = column(60, method="eurocode") | {"segments": [{"length": "3 m", "section": section}]}
    struts = report_of(problem).cases[0].solved.model.buckling.listed
    assert "".join(strut.curve for strut in struts) == curves


@pytest.mark.parametrize(("section", "steel"), [("W10x49", "250 MPa"), ("IPE 200", "460 MPa")])
def test_any_other_needs_a_curve(section, steel):
    problem = column(60, method="eurocode") | {"segments": [{"length": "3 m", "section": section}]}
    problem["materials"]["steel"]["sigma_yield"] = steel
    assert "needs a 'curve'" in refusal(problem)


@pytest.mark.parametrize(("method", "factor"), [("euler", 2), ("aisc_asd", 1)])
def test_the_safety_factor_is_the_materials_unless_the_method_has_its_own(method, factor):
    plain, factored = column(150, method=method), column(150, method=method)
    factored["materials"]["steel"]["safety_factor"] = 2
    loads = [solved(problem)("buckling_resistance(AB)") for problem in (plain, factored)]
    assert loads[0] / loads[1] == pytest.approx(factor)
