"""Files that were pasted from a PDF or a word processor: each message names the cause."""

import pytest
from support import refusal, report_of

SHAFT = """title: Shaft
given: {d: 40 mm}
materials: {steel: {G: 80 GPa}}
segments:
  - {from: A, to: B, length: 1.5 m, section: {diameter: d}}
  - {from: B, to: C, length: 0.5 m, section: {diameter: d}}
supports: {A: fixed}
torques:
  - at: B
    value: 1500 N*m
  - at: C
    value: -200 N*m
"""
SEGMENT = '[segments]\nlength = "1 m"\n'
BAR = """materiales: {acero: {E: 200 GPa, densidad: 77 kN/m^3}}
tramos: [{longitud: 2 m, sección: {diámetro: 40 mm}}]
apoyos: {A: empotramiento}
"""


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("  - ", "  – ", ":5: '–' is a word processor's bullet"),
        ("  - ", "  •\t", ":5: '•' is a word processor's bullet"),
        ("  - at: C", "  \uf0b7 at: C", ":11: '\uf0b7' is a word processor's bullet"),
        ("at: B", "at: Β", "U+0392 is a Greek letter"),
        ("to: C", "to: С", "U+0421 is a Cyrillic letter"),
        ("value: 1500", "vаlue: 1500", "'vаlue' only looks like 'value'"),
        ("40 mm", "40 𝑚𝑚", "'𝑚𝑚' only looks like 'mm'"),
        ("80 GPa", "80 ㎬", "'㎬' only looks like 'GPa'"),
        ("-200", "\uf02d200", "only looks like '-': U+F02D is a sign of the Symbol font"),
        ("-200", "\ue004200", "U+E004, a character that may not show"),
        ("-200", "\u00ad200", "invisible hyphen"),
        ("  - at: C", "    at: C", "has a dash been lost?"),
        ("  - at: C\n  ", "  at: C\n", "Begin each entry of a list with '- '"),
        ("  - at: B", "    at: B", "Begin each entry of a list with '- '"),
        ("  - at: C", "torques:\n  - at: C", "Put the entries of both under one"),
        ("  - at: C", "torsores:\n  - at: C", "Reúne en una sola"),
        ("}}\n  - {from: B", "}, from: B", "its own braces"),
        ("title", "{\\rtf1\\ansi title", "saved as RTF"),
    ],
)
def test_the_cause_is_named(old, new, cause):
    said = refusal(SHAFT.replace(old, new))
    assert cause in said
    assert "Keep one" not in said


def test_a_greek_name_is_no_lookalike():
    assert "looks like" not in refusal(SHAFT.replace("diameter: d", "diameter: δ"))


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.toml", SHAFT, "Rename it to end in '.yaml'"),
        ("a.yaml", 'title = "Shaft"\n' + SEGMENT, "Rename it to end in '.toml'"),
        ("a.toml", SEGMENT * 2, "write [[segments]]"),
        ("a.toml", '[[torques]]\nat = "B"\nat = "C"\n', "its own line [[torques]]"),
        ("a.toml", '[supports]\nA = "fixed"\n[supports]\nB = "fixed"\n', "both under one"),
    ],
)
def test_toml(torsion, write, name, text, cause):
    assert cause in torsion("solve", write(text, name)).err


@pytest.mark.parametrize(
    ("weight", "load", "warns"),
    [("abajo", "derecha", True), ("derecha", "derecha", False), ("abajo", "abajo", False)],
)
def test_a_weight_across_a_bar_gets_a_warning(weight, load, warns):
    problem = BAR + f"peso_propio: {weight}\nfuerzas: [{{en: B, valor: 1 kN, sentido: {load}}}]"
    assert any("peso_propio" in str(each) for each in report_of(problem).warnings) == warns


def test_a_syntax_error_in_a_spanish_file_has_no_english():
    assert "Esto no es YAML válido. " in refusal(BAR + "fuerzas: [{en: B")


@pytest.mark.parametrize("value", ["1500 N # m", "150 ft # lb", "2 kN # m/m"])
def test_a_unit_cut_by_a_hash_is_named_beside_the_fault_that_it_causes(value):
    assert ":10: '#' starts a comment" in refusal(SHAFT.replace("1500 N*m", value))


@pytest.mark.parametrize(
    ("title", "cut"),
    [("Homework #3", "#3"), ("Set # 2", "# 2"), ("'Homework #3'", ""), ("Shaft  # a note", "")],
)
def test_a_title_cut_by_a_hash_gets_a_warning(title, cut):
    warnings = [each.message for each in report_of(SHAFT.replace("Shaft", title)).warnings]
    assert [f"'{cut}' was left out" in each for each in warnings] == [True] * bool(cut)


def test_dashes_that_read_as_minus_signs_get_a_warning():
    (warning,) = report_of(SHAFT + "find:\n  – twist(B)\n  – twist(C)\n").warnings
    assert "bullet" in warning.message


LOADED = BAR + "fuerzas: [{en: B, valor: 1 kN, sentido: abajo}]\n"


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (LOADED.encode("cp1252"), (), "no está en UTF-8"),
        (LOADED.replace("1 kN", "\x021 kN"), (), "carácter de control, U+0002"),
        ("título: Tarea #3\n" + LOADED, (), "se ha omitido '#3'"),
        (LOADED, ("--find", "axil(AB)"), "cuando hay esfuerzo axil"),
        (LOADED + "casos: {uno: {}, dos: {}}", (), "energía()"),
    ],
)
def test_a_spanish_file_gets_spanish(torsion, write, content, options, words):
    run = torsion("solve", write(content), *options)
    assert words in run.out + run.err


def test_a_slip_is_named_in_spanish_but_keeps_its_id_in_json(torsion, write):
    spanish = write(SHAFT + "idioma: es\nanswers: {tau_max(BC): 1.989 MPa}")  # 2T/πd³
    assert ": diámetro en vez de radio" in torsion("check", spanish).out
    assert '"diameter-as-radius"' in torsion("check", spanish, "--format", "json").out
