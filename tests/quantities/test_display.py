import pytest

from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display, significant
from torsioncli.quantities.units import unit


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (52.2381, 4, "52.24"),
        (9.5598, 4, "9.560"),
        (13.125, 4, "13.13"),
        (-8.4375, 4, "-8.438"),
        (40, 4, "40"),
        (50.0004, 4, "50.00"),
        (0.1 + 0.2, 4, "0.3"),
        (-0.0, 4, "0"),
        (9.99996, 4, "10.00"),
        (613592.3, 4, "613600"),
        (42.2612e6, 4, "42.26e6"),
        (999_999.9, 4, "1.000e6"),
        (-5.8041e-4, 4, "-5.804e-4"),
        (0.0038197, 2, "0.0038"),
        (301.33e6, 2, "300e6"),
        (1 / 3, 12, "0.333333333333"),
    ],
)
def test_significant_digits(value, digits, text):
    assert significant(value, digits) == text


@pytest.mark.parametrize(
    ("typed", "kind", "label"),
    [
        ({"modulus": "GPa"}, kinds.STRESS, "MPa"),
        ({"modulus": "kg/cm^2"}, kinds.STRESS, "kg/cm²"),
        ({"torque": "kip*in"}, kinds.STRESS, "ksi"),
        ({"torque": "kN*cm"}, kinds.STRESS, "kN/cm²"),
        ({"size": "cm"}, kinds.INERTIA, "cm⁴"),
        ({"line_force": "lb/ft"}, kinds.MOMENT, "lb·ft"),
        ({"torque": "lb*ft"}, kinds.ENERGY, "lb·ft"),
        ({"torque": "kN*m"}, kinds.ENERGY, "J"),
        ({"size": "in", "power": "hp"}, kinds.TORQUE, "lb·in"),
        ({"angle": "deg", "length": "ft"}, kinds.TWIST_RATE, "deg/ft"),
    ],
)
def test_units_follow_those_of_the_file(typed, kind, label):
    assert Display({name: unit(text) for name, text in typed.items()}).unit(kind).label == label


@pytest.mark.parametrize(
    ("system", "shown"),
    [("si", "100 MPa"), ("us", "14500 psi"), ("kgf", "1020 kgf/cm²"), ("kn-cm", "10 kN/cm²")],
)
def test_a_system_overrides_them(system, shown):
    assert Display({"stress": unit("ksi")}, system).show(1e8, kinds.STRESS, unit("ksi")) == shown
