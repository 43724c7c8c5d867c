"""Values as people type them."""

from math import pi

import pytest
from pytest import approx

from torsioncli.messages import InputError
from torsioncli.quantities import kinds
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse, plain_quantity

KGF, LBF, INCH, FOOT = 9.80665, 4.4482216152605, 0.0254, 0.3048
SPELLINGS = [
    (
        kinds.TORQUE,
        5000,
        "5 kN*m|5kNm|5 kN·m|5 kN.m|5 kN m|5 kN-m|5 KNm|5 kN × m|5 m·kN|5 KN M|5 mkN",
    ),
    (
        kinds.TORQUE,
        5000,
        "5000 Nm|5000 nm|5e6 Nmm|500 kN⋅cm|500 kNcm|5 kN - m|500 daN*m|0.005 MN*m|5 000 N*m",
    ),
    (
        kinds.MODULUS,
        8e10,
        "80 GPa|80 Gpa|80 gpa|8e4 N/mm2|8000 kN/cm²|80×10^3 MPa|80·10³ MPa|80 000 MPa",
    ),
    (
        kinds.MODULUS,
        8e10,
        "80000 mpa|80000 Mpa|80x10^3 MPa|80(10^9) Pa|80 GN/m^2|8E4 N/mm**2|0,8.10^5 MPa|80 kN/(mm^2)|8e4 N·mm⁻²",
    ),
    (
        kinds.STRESS,
        800 * KGF * 1e4,
        "800 kg/cm2|800 kgf/cm^2|800 kp/cm²|800 Kg/cm2|800 kg/sq.cm|80,00,000 kgf/m2|8 kg-f/mm2|8000 t/m2",
    ),
    (kinds.TORQUE, 2000 * KGF, "2 t*m|2 tm|2 T·m|2 tf.m|2000 kgm|2000 mkg|200 000 kp cm"),
    (
        kinds.TORQUE,
        150 * LBF * FOOT,
        "150 lb*ft|150 lb-ft|150 ft·lbf|150 lb·pie|150 ft-lbs|150 lbft|1800 in.-lb|1800 lb·pulg",
    ),
    (kinds.TORQUE, 42500 * LBF * INCH, "42.5 kip·in|42.5 k-in|42.5 in-kips|42.5 kip-in."),
    (
        kinds.MODULUS,
        11e6 * LBF / INCH**2,
        "11 Msi|11e6 psi|11e3 ksi|11 000 000 lb/in.2|11,000,000 PSI|11e6 lb/pulg²",
    ),
    (
        kinds.SIZE,
        1.125 * INCH,
        '1 1/8 in|1-1/8 in|1⅛ in|1 ⅛ in|1.125"|1.125”|1.125 pulg|9/8 in|(1 + 1/8) in|1 1⁄8 inches',
    ),
    (kinds.LENGTH, 5.5 * FOOT, "5 ft 6 in|5'6\"|5' - 6\"|5’ –6”|5'-6\"|5.5 ft|5 ft + 6 in|5½ pies"),
    (
        kinds.SIZE,
        0.05,
        "Ø50 mm|⌀ 50 mm|φ50mm|50mm|5 CM|50\u00a0mm|50\u2009mm|50\u202fmm|.05 m|50. mm|5e4 µm|５０ mm",
    ),
    (kinds.TORQUE, -8000, "−8 kN*m|–8 kN*m|- 8 kN*m|-(8 kN*m)|+-8 kN*m"),
    (kinds.ANGLE, pi / 90, "2°|2º|2 °|2 deg|2 grados|2 Degrees|pi/90 rad|π/90 rad|1°60'"),
    (kinds.TWIST_RATE, pi / 720, "0.25 °/m|0,25 º/m|1/4 deg/m|0.25 deg/1 m|0.25 grados/metro"),
    (
        kinds.SPEED,
        60 * pi,
        "30 Hz|30 rev/s|1800 rpm|1800 RPM|1800 r/min|1800 r.p.m.|1800 min⁻¹|1800 1/min|1800 rev/min|30 rps|2*pi*30 rad/s",
    ),
    (kinds.POWER, 5 * 550 * LBF * FOOT, "5 hp|5 HP|5 H.P.|2750 ft·lb/s"),
    (kinds.POWER, 5 * 735.49875, "5 CV|5 PS|5 cv|5 C.V."),
    (
        kinds.LENGTH,
        1.5,
        "1,5 m|1.5 mts|150 cms|1.5 m|1 500 mm|1500,0 mm|max(1,5 m, 2 cm)|sqrt(2,25 m^2)|√(2.25 m²)",
    ),
    (kinds.TORQUE, 641, "0,641 kNm|0.641 kNm"),
    (kinds.INERTIA, 249.27e-8, "249,27 cm4|249.27 cm⁴|2.492 7e6 mm^4"),
    (kinds.LENGTH, 1.2505, "1.250,5 mm|1,250.5 mm|1 250,5 mm"),
    (kinds.STRESS, 2e6 * LBF / INCH**2, "2,000,000 psi|2.000.000 psi|2_000_000 psi"),
    (kinds.NUMBER, 3, "max(2,3)|abs(-3)|9^0.5|9^(1/2)|300 %|-1^2 + 4|2^2^0 + 1|6 m/2 m|min(3; 4)"),
]
GIVENS = {
    "t": "2 mm",
    "D": "50 mm",
    "M": "1 kN*m",
    "m": "3",
    "T": "7 N*m",
    "f": "30 Hz",
    "P": "1 kW",
    "L": "2 m",
}


def quantity(text, givens=(), style=None):
    known = {name: quantity(GIVENS[name]) for name in givens}
    return Evaluator(known).evaluate(parse(text, frozenset(known), style or NumberStyle()))


@pytest.mark.parametrize(
    ("kind", "expected", "text"),
    [
        pytest.param(kind, value, text, id=text)
        for kind, value, texts in SPELLINGS
        for text in texts.split("|")
    ],
)
def test_spelling(kind, expected, text):
    assert quantity(text).require(kind, text) == approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("2 m", kinds.LENGTH, 2),
        ("2 t", kinds.FORCE, 2000 * KGF),
        ("5 kN*m", kinds.TORQUE, 5000),
        ("5 kN-m", kinds.TORQUE, 5000),
        ("2*m", kinds.NUMBER, 6),
        ("D - 2t", kinds.SIZE, 0.046),
        ("20 mm - t", kinds.SIZE, 0.018),
        ("20 mm-t", kinds.SIZE, 0.018),
        ("2 M", kinds.TORQUE, 2000),
        ("2M", kinds.TORQUE, 2000),
        ("2 T", kinds.TORQUE, 14),
        ("3/4 D", kinds.SIZE, 0.0375),
        ("D/2t", kinds.NUMBER, 12.5),
        ("2L/3", kinds.LENGTH, 4 / 3),
        ("2L^2", kinds.AREA, 8),
        ("5 kN*L", kinds.TORQUE, 10000),
        ("5 kN/L", kinds.LINE_FORCE, 2500),
        ("M/2 m", kinds.FORCE, 500),
        ("pi D^4/32", kinds.INERTIA, pi * 0.05**4 / 32),
        ("2 × 100 mm", kinds.SIZE, 0.2),
        ("2*105 mm", kinds.SIZE, 0.21),
        ("2 deg*180/pi", kinds.NUMBER, 2),
        ("f*60/(2*pi)", kinds.NUMBER, 1800),
        ("P/T", kinds.SPEED, 1000 / 7),
        ("P/f", kinds.TORQUE, 1000 / (60 * pi)),
        ("16*P/(pi*f*D^3)", kinds.STRESS, 16000 / (60 * pi**2 * 0.05**3)),
        ("(D^3)^(1/3) + 0", kinds.SIZE, 0.05),
    ],
)
def test_spacing_tells_a_given_from_a_unit(text, kind, expected):
    assert quantity(text, GIVENS).require(kind, text) == approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "declared", "neighbours", "expected"),
    [
        ("4,051", "comma", [], 4.051),
        ("4,051", "point", ["1,5 m"], 4051),
        ("4,051", None, ["1,5 m"], 4.051),
        ("12,000", None, ["1.5 in"], 12000),
        ("12,000", None, ["2,000,000 psi"], 12000),
        ("80.000", "comma", [], 80000),
        ("80.000", "point", ["1,5 m"], 80),
        ("6.373", None, [], 6.373),
        ("0.641", "comma", [], 0.641),
        ("1234,567", "point", [], 1234.567),
        ("1.5", "comma", [], 1.5),
    ],
)
def test_a_number_with_two_readings_follows_the_file(text, declared, neighbours, expected):
    assert quantity(text, style=NumberStyle(declared, lambda: neighbours)).value == expected


@pytest.mark.parametrize(
    ("text", "neighbours"),
    [("4,051", []), ("4,051", ["1,5 m", "2.5 m"]), ("4.051", ["1,5 m"]), ("4,051", ["1.125 in"])],
)
def test_otherwise_it_is_refused_with_both_readings(text, neighbours):
    with pytest.raises(InputError, match=r"may be 4\.051 or 4051.*'decimal: "):
        quantity(text, style=NumberStyle(None, lambda: neighbours))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 ton", "'ton' is ambiguous"),
        ("2 Tons*m", "ambiguous"),
        ("30 1/s", "ambiguous"),
        ("30 s⁻¹", "ambiguous"),
        ("30/s", "ambiguous"),
        ("5 mw", "write 'mW' or 'MW'"),
        ("P/(2*pi*f)", "already holds its 2π"),
        ("P/(2πf)", "already holds its 2π"),
        ("P/2/pi/f", "already holds its 2π"),
        ("60*P/(2*pi*f)", "already holds its 2π"),
        ("30*P/(pi*f)", "already holds its 2π"),
        ("9550*P/f", "already holds its 2π"),
        ("P/(6.283*10 Hz)", "already holds its 2π"),
        ("975*P/f", "already holds its 2π"),
        ("1500 rpm/60", "already holds its 2π and its 60"),
        ("2 deg*pi/180", "needs no π/180"),
        ("0.84 × 105 N/mm2", "lost its superscript"),
        ("5.09*10-4", "lost its superscript"),
        ("1.1/2 in", "write a mixed number"),
        ("2 T/mm", "'T' before it was read as the given"),
        ("80.10^3 MPa", "ambiguous"),
        ("5 ft-6 in", "ambiguous"),
        ("1/2pi", "ambiguous"),
        ("1,2,3 m", "is not a number"),
        ("10 00 mm", "Cannot read"),
        ("1 9/8 in", "Cannot read"),
        ("5 kNn", "Did you mean 'kN'?"),
        ("5*kN", "can only follow a number"),
        ("D + 2", "Cannot add"),
        ("D^t", "exponent"),
        ("1/0", "Division by zero"),
        ("0^-1", "Division by zero"),
        ("sqrt(-4)", "no real root"),
        ("9^9^9", "overflows"),
        ("1e300*1e300", "overflows"),
        ("1e999", "too large"),
        ("1e-999", "too small"),
        ("nan", "not a finite number"),
        ("-.inf", "not a finite number"),
        ("(1", "ends too soon"),
        ("", "empty"),
        ("(" * 40 + "1" + ")" * 40, "at most 32 deep"),
        ("1+" * 500 + "1", "at most 1,000 characters"),
        ("__import__('os')", "cannot be used here"),
    ],
)
def test_refusal(text, message):
    with pytest.raises(InputError) as caught:
        quantity(text, GIVENS)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("50", kinds.SIZE, "has no unit"),
        ("0.02", kinds.ANGLE, "has no unit. Expected an angle"),
        ("0.01 1/m", kinds.TWIST_RATE, "Expected an angle per length"),
        (
            "5 kN",
            kinds.TORQUE,
            "Expected a torque or moment, such as '5 kN*m', but '5 kN' is a force",
        ),
        ("2 deg", kinds.NUMBER, "is an angle"),
    ],
)
def test_the_wrong_kind_is_refused(text, kind, message):
    with pytest.raises(InputError) as caught:
        quantity(text).require(kind, text)
    assert message in str(caught.value)


def test_an_answer_may_leave_the_radian_unwritten():
    assert quantity("0.02").require(kinds.ANGLE, "", is_input=False) == 0.02
    assert quantity("0.02 1/cm").require(kinds.TWIST_RATE, "", is_input=False) == approx(2)


def test_the_short_cut_agrees_with_the_parser():
    texts = [text for _, _, row in SPELLINGS for text in row.split("|")] + ["2 M", "2 m", "5 kN/L"]
    taken = {text: found for text in texts if (found := plain_quantity(text, frozenset(GIVENS)))}
    assert len(taken) > 30
    assert taken == {text: quantity(text, GIVENS) for text in taken}
    assert plain_quantity("6.373 kN*m", frozenset()) is None


@pytest.mark.parametrize("text", ["2 L", "2 l", "2L", "2 litres", "2 liter", "2 Litros"])
def test_a_litre_is_a_cubic_decimetre(text):
    assert quantity(text).require(kinds.VOLUME, text) == approx(0.002)


def test_a_given_wins_over_the_litre_and_ml_is_a_linear_metre():
    assert quantity("3 L", ["L"]).require(kinds.LENGTH, "") == 6
    assert quantity("6 kN/L", ["L"]).require(kinds.LINE_FORCE, "") == 3000
    assert quantity("3 litres", ["L"]).require(kinds.VOLUME, "") == approx(0.003)
    assert quantity("3 kN/ml").require(kinds.LINE_FORCE, "") == 3000


@pytest.mark.parametrize(
    ("text", "said"),
    [("2l", "a litre"), ("3l/4", "a litre"), ("L + 2l", "a litre"), ("l/2", "'L'")],
)
def test_a_length_in_the_wrong_letter_case_is_explained(text, said):
    with pytest.raises(InputError) as caught:
        quantity(text, ["L"]).require(kinds.LENGTH, text)
    assert said in str(caught.value)
