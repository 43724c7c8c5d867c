"""Temperatures, densities, strains and the functions of an expression."""

from math import e, log, pi, sqrt

import pytest
from pytest import approx

from torsioncli.messages import InputError
from torsioncli.numerics.absent import MissingDatum, maybe, stand_in
from torsioncli.problem import statement
from torsioncli.problem.keys import ProblemFile
from torsioncli.problem.reading.document import Document
from torsioncli.problem.values import FLOATS
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.units import unit

KGF, LBF = 9.80665, 4.4482216152605


def quantity(text, is_thermal=False, **texts):
    givens = {name: quantity(typed) for name, typed in texts.items()}
    return Evaluator(givens).evaluate(
        parse(text, frozenset(givens), NumberStyle(is_thermal=is_thermal))
    )


def read(text, kind, **options):
    return quantity(text, **options).require(kind, text)


SPELLINGS = [
    (kinds.TEMPERATURE, 65, "65 °C|65°C|65ºC|65 ° C|65° C|65 ℃|65 degC|65 deg C|65 grados C|65 °c"),
    (kinds.TEMPERATURE, 65, "65 grados centígrados|65 degrees Celsius|65 kelvin|65 °K|65 [°C]"),
    (
        kinds.TEMPERATURE,
        65,
        "80 °C - 15 °C|80°C-15°C|(80 - 15) °C|50 °C - (-15 °C)|60 °C + 5 kelvin",
    ),
    (kinds.TEMPERATURE, 65, "117 °F|117 degF|117 ℉|187 °F - 70 °F|117 Fahrenheit"),
    (kinds.EXPANSION, 12e-6, "12e-6 /°C|12e-6/°C|12e-6 1/°C|12e-6 °C^-1|12e-6 °C⁻¹|12e-6 ºC-1"),
    (
        kinds.EXPANSION,
        12e-6,
        "12×10^-6 °C^-1|12(10^-6)/°C|12·10⁻⁶ (°C)⁻¹|12e-6 (1/°C)|1,2e-5 por °C",
    ),
    (kinds.EXPANSION, 12e-6, "12 µm/(m·°C)|12 µm/m·°C|12 µm/m°C|12 µm/(m °C)|12 ppm/°C|12 µε/°C"),
    (kinds.EXPANSION, 12e-6, "12e-6 /kelvin|12e-6 1/degC|12e-6 [1/°C]|12e-6 mm/mm/°C"),
    (kinds.EXPANSION, 11.7e-6, "6.5e-6 in/in/°F|6.5e-6 in./in./°F|6.5e-6 /°F|6.5e-6 in/(in*degF)"),
    (kinds.WEIGHT_DENSITY, 7850 * KGF, "7850 kg/m^3|7.85 g/cm^3|7,85 g/cm³|7.85 gr/cm3|7.85 g/cc"),
    (kinds.WEIGHT_DENSITY, 7850 * KGF, "7.85 Mg/m³|7.85 t/m3|7.85 kg/dm3|7.85 [g/cm3]"),
    (kinds.WEIGHT_DENSITY, 0.25 * LBF / 0.0254**3, "0.25 lb/in^3|0.25 pci|432 pcf|432 lb/ft³"),
    (kinds.LINEAR_STIFFNESS, 2e5, "200 kN/m|200 N/mm"),
    (kinds.STRAIN, 4e-4, "400e-6|400 µε|400 με|400 microstrain|0.04 %|400 µm/m"),
    (kinds.NUMBER, 0.5, "sin(30 deg)|sen(30°)|sin(pi/6)|cos(60º)|SIN(π/6)|sin(30*pi/180)"),
    (kinds.NUMBER, 0.5, "tg(45°)/2|sin(45°)^2|sin(asin(0.5))|cos(90° - 30°)|sin(pi/2 - pi/3)"),
    (kinds.NUMBER, e, "exp(1)|ln(exp(exp(1)))|exp(0.5*2 rad)"),
    (kinds.NUMBER, log(2), "ln(2)|ln(1 m/50 cm)"),
    (kinds.NUMBER, 45, "atan(1)*180/pi"),
    (kinds.ANGLE, pi / 6, "asin(0.5)|arcsen(1/2)|acos(sqrt(3)/2)|arctan(1 m/(sqrt(3)*1 m))"),
    (kinds.FORCE, 5000 * sqrt(3), "10 kN*cos(30°)|10 kN cos(30°)|10*cos(30°) kN|10 cos(30°) kN"),
]


@pytest.mark.parametrize(
    ("kind", "expected", "text"),
    [(kind, value, text) for kind, value, texts in SPELLINGS for text in texts.split("|")],
)
def test_spelling(kind, expected, text):
    assert read(text, kind) == approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (kinds.TEMPERATURE, "80 °C - 60 °F", "two scales"),
        (kinds.TEMPERATURE, "hot - 60 °F", "two scales"),
        (kinds.TEMPERATURE, "353 kelvin - 15 °C", "two scales"),
        (kinds.TEMPERATURE, "5 K", "write 'kelvin'"),
        (kinds.TEMPERATURE, "80 °C - 5 K", "write 'kelvin'"),
        (kinds.TEMPERATURE, "30 C", "'°C'"),
        (kinds.TEMPERATURE, "30°", "is an angle"),
        (kinds.TEMPERATURE, "30", "has no unit"),
        (kinds.EXPANSION, "12e-6 /K", "write 'kelvin'"),
        (kinds.EXPANSION, "12 µm/(m·K)", "write 'kelvin'"),
        (kinds.EXPANSION, "12e-6 °C", "is a change of temperature"),
        (kinds.LENGTH, "12e-6 /°C * 2 m", "m*kelvin^-1"),
        (kinds.STRAIN, "2 deg", "is an angle"),
        (kinds.NUMBER, "sin(30)", "'30 deg' or '0.5 rad'"),
        (kinds.NUMBER, "cos(bare)", "'30 deg' or '0.5 rad'"),
        (kinds.NUMBER, "sin(90 - 30 deg)", "'30 deg' or '0.5 rad'"),
        (kinds.NUMBER, "sin(2 m)", "needs an angle, not a length"),
        (kinds.NUMBER, "sin 30°", "write 'sin(…)'"),
        (kinds.NUMBER, "2 cos30°", "write 'cos(…)'"),
        (kinds.NUMBER, "tan(90 deg)", "infinite"),
        (kinds.NUMBER, "ln(0)", "greater than zero"),
        (kinds.NUMBER, "ln(2 m)", "not a length"),
        (kinds.NUMBER, "exp(1000)", "overflows"),
        (kinds.NUMBER, "sin(1e200*1e200*pi)", "overflows"),
        (kinds.ANGLE, "asin(1.1)", "from -1 to 1"),
        (kinds.ANGLE, "atan(30 deg)", "not an angle"),
        (kinds.ANGLE, "atan(1) deg", "only follow a number"),
    ],
)
def test_refusal(kind, text, cause):
    with pytest.raises(InputError) as refused:
        read(text, kind, hot="80 °C", bare="30")
    assert cause in refused.value.faults[0].message


def test_free_expansion_is_a_length():
    givens = {"alpha": "6.5e-6 /°F", "dT": "50 °C", "L": "2 m"}
    assert read("alpha*dT*L", kinds.LENGTH, **givens) == approx(6.5e-6 * 90 * 2)


def test_a_given_may_be_the_angle():
    assert read("sin(a) + cos(b)", kinds.NUMBER, a="pi/6", b="60 deg") == approx(1)


def test_a_right_angle_leaves_no_round_off():
    assert quantity("cos(90 deg)").value == quantity("sin(3*pi)").value == 0


def test_givens_win_over_the_newer_words():
    assert read("5 K", kinds.FORCE) == approx(5000 * LBF)
    assert read("30 °C", kinds.ANGLE, C="2") == approx(pi / 3)
    for name in ("kelvin", "degC", "pcf", "g", "sin", "ln"):
        assert read(f"3 {name}", kinds.LENGTH, **{name: "2 m"}) == 6
    assert read("tan (3)", kinds.LENGTH, tan="2 m") == 6


@pytest.mark.parametrize("text", ["30 °C", "54°F", "30 deg C"])
def test_degrees_win_in_a_thermal_file(text):
    assert read(text, kinds.TEMPERATURE, is_thermal=True, C="2", F="3 kN") == approx(30)


def test_a_file_is_thermal_by_its_keys_and_not_by_its_names():
    class Heated(ProblemFile):
        temperature_change: str | None = None

    def is_thermal(**keys):
        document = Document("", "")
        document.data = keys
        return statement.Problem(document, Heated(**keys), None).style.beside([]).is_thermal

    assert is_thermal(given={"F": "1 kN"}, temperature_change="50 °F")
    assert not is_thermal(given={"F": "1 kN", "alpha": "30 deg"})


def test_a_function_of_absent_data_is_not_known():
    twist = Quantity.of(stand_in(MissingDatum("G", "material", "steel"), 0.1, 0), kinds.ANGLE)
    node = parse("sin(phi)", frozenset({"phi"}))
    assert maybe(Evaluator({"phi": twist}, FLOATS).evaluate(node).value) is None


@pytest.mark.parametrize(
    ("display", "labels"),
    [
        (Display(), "°C 1/°C kN/m³ N/mm N"),
        (Display(system="us"), "°F 1/°F lb/in³ lb/in lb"),
        (Display(system="kgf"), "°C 1/°C kgf/m³ kgf/cm kgf"),
        (Display({"force": unit("kip")}), "°F 1/°F lb/in³ kip/in kip"),
        (Display({"force": unit("kN"), "expansion": unit("1/degF")}), "°F 1/°F kN/m³ kN/mm kN"),
    ],
)
def test_display_units_follow_the_file_and_can_be_typed_back(display, labels):
    shown = (kinds.TEMPERATURE, kinds.EXPANSION, kinds.WEIGHT_DENSITY, kinds.LINEAR_STIFFNESS)
    for kind, label in zip((*shown, kinds.AXIAL_RIGIDITY), labels.split(), strict=True):
        shown_unit = display.unit(kind)
        assert shown_unit.label == label
        assert shown_unit.spelling.isascii()
        assert read(f"1 {shown_unit.spelling}", kind) == approx(shown_unit.factor)
        assert read(f"1 {kind.si}", kind) == 1
