"""Values pasted from a book or a PDF, and the less usual units of a course."""

from math import pi

import pytest
from pytest import approx

from torsioncli.messages import InputError
from torsioncli.quantities import kinds
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse

KGF, LBF, INCH = 9.80665, 4.4482216152605, 0.0254
GIVENS = {"mass": "100 kg", "g": "9.81", "n": "9.81", "Mp": "7 kN*m", "L": "2 m"}
READ = [
    (kinds.STRESS, 5e6, "5 mPa|5 N/Mm2"),  # a phone changes the letter case
    (kinds.LENGTH, 0.005, "5 Mm"),
    (kinds.TORQUE, 20e3, "20 kNxm|20 kN x m|20 KNXM|20000 Nxm|2000 kNxcm|20 mxkN|20000 nm"),
    (kinds.TORQUE, 2000 * KGF, "2 Mpm|2000 kgxm"),
    (kinds.LENGTH, 1.5, "1'5 m|1’5 m|1´50 m|0'0015 km|1500'0 mm|1'500'000 µm|1'500.0 mm"),
    (kinds.LENGTH, 1.5, "\u202a1.5 m\u202c|1.5\ufe0f m|1.5 me\u00adtros|2·0.75 m|3·10³ mm/2"),
    (kinds.LENGTH, 66 * INCH, "5'6\"|5'6 in|5'6''"),
    (kinds.LENGTH, 1.5 * INCH, "1¹⁄₂ in|1 1⁄2 in|3⁄2 in|1500 thou"),
    (kinds.LENGTH, 15 / 16 * INCH, "15⁄16 in"),
    (kinds.LENGTH, 2e-9, "2 nm|2nm|1 µm - 998 nm|2 nanometres"),
    (kinds.NUMBER, 20, "20'0|2*(16 - 6)|5*(10 - 6)|16·5/4"),
    (kinds.ENERGY, 5e6, "5 MJ|5e9 mJ|5e12 µJ|5e12 uJ"),
    (kinds.FORCE, 2000 * KGF, "2 Mg|2 megapondios|2000 kilos|20*100 kg|20*mass"),
    (kinds.FORCE, 981, "100 kg*9.81 N/kg|100*9.81 N"),
    (kinds.FORCE, 981 * KGF, "n*mass"),
    (kinds.FORCE, 3000 * LBF, "3 kipf"),
    (kinds.FORCE, -200, "―200 N|˗200 N|➖200 N"),
    (kinds.STRESS, 202650, "2 atm|2026.5 mbar|2026.5 hPa"),
    (kinds.STRAIN, 0.002, "2 ‰|2‰|2000 µstrain"),
    (kinds.ANGLE, pi / 2, "100 gon|5400 arcmin"),
]
REFUSED = {
    "lost its superscript": "1.2(103) N*m|301(10-6) m^4|301(10−6) m^4|200 (109) Pa|1.2X103 N"
    "|12 × 10 − 6|1.2∙103 N|1.2(10)-6|(1.2)(10-3) m|1.2×(103) N|1.2 × 10 3 N|1.2\u00a0×\u00a0103 N",
    "raised dot": "1·5 m|0·25|1•5 m|1·5×10³ N|1·5*L|2 m + 1⋅5 m",
    "write '1 1/2' or '11/2'": "11⁄2 in|11∕2 in",
    "write '2 3/16' or '23/16'": "23⁄16 in",
    "write '1.5000' or '1500'": "1'500 m",
    "invisible hyphen": "\u00ad200 N|1e\u00ad6|5 m \u00ad 2 m|\u00adL|\x1e200 N",
    "write 'mJ' or 'MJ'": "5 mj",
    "Unknown unit": "5 mg|200 MP",
    "weighs 980.7 N, and times g it would be 9620 N": "100 kg*9.81|9.81*100 kg|mass*g|100 kgf*9,81",
    "g would count twice": "2 t*9.8|7850 kg/m^3*9.81|50 lb*32.2|mass*9.81 m/s^2|mass*L*9.81/2",
}


def quantity(text, givens=GIVENS, style=None):
    known = {name: quantity(typed, {}) for name, typed in givens.items()}
    return Evaluator(known).evaluate(parse(text, frozenset(known), style or NumberStyle()))


@pytest.mark.parametrize(
    ("kind", "value", "text"),
    [(kind, value, text) for kind, value, texts in READ for text in texts.split("|")],
)
def test_it_is_read(kind, value, text):
    assert quantity(text).fitted(kind.dimension).require(kind, text) == approx(value, 1e-9, 0)


@pytest.mark.parametrize(
    ("cause", "text"), [(cause, text) for cause, row in REFUSED.items() for text in row.split("|")]
)
def test_it_is_refused_with_its_cause(cause, text):
    with pytest.raises(InputError) as caught:
        quantity(text)
    assert cause in str(caught.value)


def test_a_given_named_for_the_plastic_moment_is_no_megapond():
    assert quantity("2 Mp").value == 14000
    assert quantity("2 Mp", {}).value == approx(2000 * KGF)


def test_an_apostrophe_before_three_digits_is_decimal_among_decimal_commas():
    assert quantity("9'642", style=NumberStyle("comma")).value == 9.642
    assert quantity("9'642", style=NumberStyle(None, lambda: ["1,5 m"])).value == 9.642


def test_a_given_in_nm_is_a_length_where_it_is_used_as_one(torsion, write):
    bar = write(
        "given: {e: 2 nm}\nmaterials: {steel: {E: 200 GPa}}\nsupports: {A: fixed, B: fixed}\n"
        "segments: [{length: 1 m, misfit: e, section: {diameter: 10 mm}}]\n"
        "answers: {sigma_axial(AB): -400 Pa, displacement(A) + e: 2 nm}\n"  # E·e/L
    )
    assert torsion("check", bar).status == 0
    assert "N·m" not in torsion("explain", bar).out


def test_a_raised_dot_is_a_product_where_it_cannot_be_decimal():
    commas = NumberStyle("comma")
    assert quantity("2·5 m", style=commas).value == approx(10)
    assert quantity("3·10 kN", style=NumberStyle(None, lambda: ["0,5 m"])).value == approx(30e3)
    assert quantity("2·1000 N").value == approx(2000)
    for text in ("1·5 m", "0·25", "2·05 m"):
        with pytest.raises(InputError, match="raised dot"):
            quantity(text, style=commas)
