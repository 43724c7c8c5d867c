"""Directions and profiles in words. Expected values are PL³/3EI, PL²/2EI, PL and NL/EA."""

import pytest

# The tip goes down 10 mm, turns 0.0075 rad clockwise, and moves 0.15 mm to the left.
CANTILEVER = """
materials: {steel: {E: 200 GPa}}
segments: [{length: 2 m, section: {area: 1000 mm^2, I: 1e7 mm^4}}]
supports: {A: fixed}
forces: [{at: B, value: 15 kN, direction: left}, {at: B, value: 7.5 kN, direction: down}]
"""
# W = 20 kN·m / 180 MPa = 111 cm³: IPE 160 has 109, and IPE 180 has 146.
CHOICE = """
decimal: comma
materials: {steel: {E: 210 GPa, sigma_adm: 180 MPa}}
segments: [{length: 2 m}]
supports: {A: fixed}
forces: [{at: B, value: 10 kN, direction: down}]
design: {choose: IPE}
"""
DIRECTIONS = [
    ("deflection(B)", "10 mm hacia abajo", "right"),
    ("deflection(B)", "-10 mm down", "right"),
    ("deflection(B)", "10 mm hacia arriba", "wrong"),
    ("deflection(B)", "-10 mm upwards", "wrong"),
    ("deflection(B)", "↑ 10 mm", "wrong"),
    ("deflection(B)", "baja 10 mm", "right"),
    ("deflection(B)", "10 mm", "sign"),
    ("abs(deflection(B))", "10 mm down", "right"),
    ("-deflection(B)", "10 mm up", "wrong"),
    ("reaction_force(A)", "7.5 kN ↓", "wrong"),
    ("slope(B)", "0.0075 rad horario", "right"),
    ("slope(B)", "0.0075 rad en sentido antihorario", "wrong"),
    ("reaction_moment(A)", "15 kN*m (counter-clockwise)", "right"),
    ("reaction_moment(A)", "15 kN*m clockwise", "wrong"),
    ("moment(A)", "15 kN*m hogging", "right"),
    ("moment(A)", "15 kN*m sagging", "wrong"),
    ("displacement(B)", "0.15 mm to the left", "right"),
    ("displacement(B)", "0.15 mm hacia la derecha", "wrong"),
    ("elongation(AB)", "0.15 mm de acortamiento", "right"),
    ("elongation(AB)", "0.15 mm (alargamiento)", "wrong"),
    ("axial_force(AB)", "Compresión: 15 kN", "right"),
    ("axial_force(AB)", "-15 kN de tracción", "wrong"),
    ("sigma_axial(AB)", "Tensión = -15 MPa", "right"),
]


@pytest.fixture
def marked(torsion, write):
    def run(problem, heading, cells, *options):
        sheet = write(
            "\n".join(f"{i};{c}" for i, c in [("n", heading), *enumerate(cells)]), "s.csv"
        )
        run = torsion("check", write(problem), "--class", sheet, "--format", "json", *options)
        return [next(iter(s["answers"].values())) for s in run.records[0]["students"]]

    return run


@pytest.mark.parametrize(("query", "text", "verdict"), DIRECTIONS)
def test_a_direction_in_words_is_a_claim(marked, check, query, text, verdict):
    in_file = check(CANTILEVER, {query: text}, "--format", "json").records[0]["cases"][0]
    assert in_file["answers"][query]["verdict"] == verdict
    assert marked(CANTILEVER, query, [text])[0]["verdict"] == verdict


def test_a_direction_that_depends_on_the_side_is_said_to_be_unchecked(marked):
    answer = marked(CANTILEVER, "shear(AB)", ["7.5 kN down"])[0]
    assert (answer["verdict"], answer["remark"]) == ("right", "direction not checked")


def test_feedback_quotes_the_answer_as_typed(marked, tmp_path):
    cells = ["15 kN tracción", "N = 15 (T)", "15"]
    marked(CANTILEVER, "axial_force(AB) [kN]", cells, "--feedback", tmp_path / "out")
    pages = [page.read_text("utf-8") for page in sorted((tmp_path / "out").iterdir())]
    for page, quoted in zip(pages, ["15 kN tracción", "N = 15 kN (T)", "15 kN"], strict=True):
        assert f"Your answer: {quoted}\n" in page


def test_a_raised_comma_is_decimal_unless_it_may_be_feet(marked):
    answers = marked(CHOICE, "hogging() [kN*m]", ["20'0", "20'00", "20´05", "21'1"])
    assert [each["verdict"] for each in answers] == ["right", "right", "right", "wrong"]
    assert marked(CHOICE, "deflection(B) [ft]", ["5'6"])[0]["verdict"] == "unreadable"


def test_a_profile_is_found_among_words(marked):
    expected = {
        "right": ["180", "Un IPE 180", "IPE-180 (W=146 cm3)", "IPE180, W = 146 cm3", "el de 180", "180 IPE"],
        "wrong": ["160", "Un IPE 160", "a HEB 180 will do"],
        "unreadable": ["175", "IPE 160 o IPE 180", "IPE 180 o 200", "W = 180", "IPE 185"],
    }  # fmt: skip
    answers = marked(CHOICE, "profile()", [cell for cells in expected.values() for cell in cells])
    assert [a["verdict"] for a in answers] == [v for v, cells in expected.items() for _ in cells]
    assert marked(CHOICE.replace("IPE", "[IPE, IPN]"), "profile()", ["180"])[0]["claimed"] is None
