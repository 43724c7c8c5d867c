"""Files as people save and paste them give the same result as their clean form."""

from math import pi

import pytest
from pytest import approx
from support import refusal, report_of, solved

from torsioncli.mechanics.actions import ABOUT_X

CLEAN = """\
title: Árbol de transmisión
materials:
  steel:
    G: 80 GPa
    tau_adm: 100 MPa
segments:
  - {from: A, to: B, length: 1.5 m, section: {diameter: 40 mm}}
supports: {A: fixed}
torques:
  - at: B
    value: -8 N*m
find: ["twist(B, A)"]
"""
TOML = """\
title = "Árbol de transmisión"
find = ["twist(B, A)"]
supports = {A = "fixed"}
materials.steel = {E = "208 GPa", nu = 0.300}

[[segments]]
length = "1,5 m"
section.diameter = "40 mm"

[[torques]]
at = "B"
value = "-8 N*m"
"""
TWIST = -8 * 1.5 / (80e9 * pi * 0.04**4 / 32)

SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": b"\xfe\xff" + CLEAN.encode("utf-16-be"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "decomposed accents": CLEAN.replace("Á", "A\u0301"),
    "fenced": f"```yaml\n{CLEAN}```\n",
    "fenced, with prose": f"Here it is:\n\n```\n{CLEAN}```\nGood luck!\n",
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "document marks": f"---\n{CLEAN}...\n",
    "tabs": CLEAN.replace("    G", "\t\tG")
    .replace("    tau", "\t\ttau")
    .replace("  steel", "\tsteel"),
    "tab after colon": CLEAN.replace("G: ", "G:\t"),
    "curly quotes": CLEAN.replace('"twist(B, A)"', "“twist(B, A)”").replace("80 GPa", "‘80 GPa’"),
    "letter case": CLEAN.replace("materials", "Materials")
    .replace("G:", "g:")
    .replace("fixed", "FIXED"),
    "spaces in keys": CLEAN.replace("tau_adm", "Tau adm").replace("diameter", "outer-diameter"),
    "comma in braces": CLEAN.replace("1.5 m", "1,5 m"),
    "comma in brackets": CLEAN.replace('"', ""),
    "spaced minus": CLEAN.replace("-8", "- 8"),
    "no space after colon": CLEAN.replace("to: B", "to:B").replace("G: ", "G:"),
    "anchors": CLEAN.replace("materials:", "materials:\n  steel2: &s {G: 80 GPa}")
    .replace("G: 80 GPa\n    tau", "<<: *s\n    tau")
    .replace("1.5 m,", "1.5 m, material: steel,"),
    "format": CLEAN + "format: 1\nforces:\n",
}


def check(run):
    (record,) = run.records
    assert record["title"] == "Árbol de transmisión"
    assert record["cases"][0]["found"]["twist(B, A)"]["value"] == approx(TWIST, rel=1e-12)
    return record


@pytest.mark.parametrize("variant", SAVED)
def test_same_result_and_no_warning(torsion, write, variant):
    assert check(torsion("solve", write(SAVED[variant]), "--format", "json"))["warnings"] == []


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le"])
def test_a_guessed_encoding_gets_a_warning(torsion, write, encoding):
    run = torsion("solve", write(CLEAN.encode(encoding)), "--format", "json")
    assert "not UTF-8" in check(run)["warnings"][0]
    assert "not UTF-8" in run.err


@pytest.mark.parametrize(
    "content", [TOML, TOML.replace('"B"', "“B”"), f"```toml\n{TOML}```", TOML.encode("utf-16")]
)
def test_toml(torsion, write, content):
    check(torsion("solve", write(content, "p.TOML"), "--format", "json"))


@pytest.mark.parametrize("name", ["P.YML", "mis problemas/año 2/ねじり [1].Yaml", "no suffix"])
def test_any_file_name(torsion, write, name):
    check(torsion("solve", write(CLEAN, name), "--format", "json"))


@pytest.mark.parametrize("content", [CLEAN, TOML])
def test_standard_input(torsion, content):
    check(torsion("solve", "-", "--format", "json", stdin=content.encode()))


def test_yaml_guesses_do_not_apply():
    report = report_of("""
title: 2024-01-05
given: {Δ1: 1e3, año: 2 N*m}
materials: {aluminum: {G: 26 GPa}, no: {G: 80 GPa}}
segments:
  - {from: N, to: Y, material: aluminum}
  - {to: on, material: no}
  - {to: 1, material: no}
  - {to: 2, material: no}
supports: {N: fixed}
torques: [{at: 2, value: año*Δ1}]
find: [torque(Yon), torque(1), "torque(12, no)"]
""")
    assert report.problem.title == "2024-01-05"
    assert [found.quantity.value for found in report.cases[0].found.values()] == [2000] * 3


def test_a_title_may_hold_a_colon():
    assert (
        report_of(CLEAN.replace("Árbol de", "Problem 3: it's a")).problem.title
        == "Problem 3: it's a transmisión"
    )


def test_commas_in_pairs_and_in_keys():
    ask = solved("""
segments: [{from: 1, to: 2}, {from: 3, to: 4}]
gears: [{between: [2,3], radii: [1,5 cm, 4,5 cm]}]
supports: {4: fixed}
torques: [{at: 1, value: 2,000,000 N*mm}]
limits: {max(torque(12), torque(34)): 9 kN*m}
""")
    assert ask("reaction(4)") == approx(6000)


def test_a_toml_float_is_never_grouped(torsion, write):
    problem = 'decimal = "comma"\nfind = ["k"]\ngiven.k = 1.125\n[[segments]]\n'
    (record,) = torsion("solve", write(problem, "p.toml"), "--format", "json").records
    assert record["cases"][0]["found"]["k"]["value"] == 1.125


def test_points_are_lettered_past_z():
    structure = report_of({"segments": [{"length": "1 m"}] * 27}).cases[0].solved.model.structure
    assert list(structure.points)[24:] == ["Y", "Z", "P27", "P28"]


@pytest.mark.parametrize(
    ("place", "x"),
    [
        ("B", 1),
        ("1.5 m", 1.5),
        ("l/3", 0.2),
        ("B + 30 cm", 1.3),
        ("C – l", 1.4),
        ("B*2", 0.2),
        ("0", 0),
    ],
)
def test_places(place, x):
    report = report_of(f"""
given: {{l: 60 cm, B: 10 cm}}
segments: [{{length: 1 m}}, {{length: 1 m}}]
supports: {{A: fixed}}
torques: [{{at: {place}, value: 1 N*m}}]
""")
    assert report.cases[0].solved.model.structure.loads_on(ABOUT_X)[0].place.x == approx(x)


def test_a_case_replaces_keys_and_merges_givens():
    first, second = report_of("""
given: {T: 1 N*m, k: 2}
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: k*T}]
limits: {torque(): 10 N*m}
design: {maximize: T}
find: torque()
cases:
  as it is:
  plain: {given: {k: 3}, design: null}
""").cases
    assert [case.found["torque()"].quantity.value for case in (first, second)] == approx([10, 3])


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (("80 GPa", "80 kPa"), "outside the usual"),
        (("80 GPa", "80000 GPa"), "outside the usual"),
        (("80 GPa", "8 MPa"), "shear strain in AB reaches 7.96 %"),
        (("G: 80 GPa", "G: 80 GPa\n    E: 200 GPa\n    nu: 0.45"), "nu is at odds"),
        (("G: 80 GPa", "G: 200 GPa\n    E: 80 GPa"), "Are they swapped?"),
        (
            ("segments:\n", "given: {m: 4 mm}\nsegments:\n  - {from: Z, to: A, length: 1m}\n"),
            "was read as the given",
        ),
        (("find:", "cases: {a: {given: {speedy: 1}}}\nfind:"), "Nothing uses the given"),
        (("1.5 m", "1.500 m"), "read as 1.5, not 1500"),
    ],
)
def test_a_probable_slip_gets_a_warning(change, warning):
    assert any(warning in fault.message for fault in report_of(CLEAN.replace(*change)).warnings)


@pytest.mark.parametrize("proof", ["decimal: point\n", "given: {k: 0.5}\nanswers: {k: k}\n"])
def test_no_warning_once_the_point_is_known_to_be_decimal(proof):
    assert report_of(CLEAN.replace("1.5 m", "1.500 m") + proof).warnings == []


@pytest.mark.parametrize("modulus", ["80.000 MPa", "G"])
def test_a_modulus_that_may_group_thousands_is_refused(modulus):
    problem = CLEAN.replace("80 GPa", modulus) + "given: {G: 80.000 MPa}\n"
    assert "may be 80 or 80000" in refusal(problem)
    assert solved(problem + "decimal: comma")("twist(B)") == approx(TWIST)


def test_a_setting_does_not_change_how_the_file_is_read():
    problem = CLEAN.replace("1.5 m", "L").replace("-8 N*m", "-8.001 N*m") + "given: {L: 1 m}"
    assert solved(problem, settings={"L": "1,5 m"})("twist(B)") == approx(TWIST * 8.001 / 8)


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("stray", [b"\xb0", b"\x81", b"\xf1 \xe9 \xe1 \xb0"])
def test_a_stray_byte_spoils_no_accent(torsion, write, mark, stray):
    run = torsion(
        "solve", write(mark + b"#\r\n# " + stray + b"\n" + CLEAN.encode()), "--format", "json"
    )
    assert "UTF-8 but for some bytes" in check(run)["warnings"][0]
    assert "problem.yaml:2\n" in run.err


def test_windows_1252_that_looks_in_part_like_utf8(torsion, write):
    run = torsion("solve", write(("# Ø½\n" + CLEAN).encode("cp1252")), "--format", "json")
    assert "Windows-1252" in check(run)["warnings"][0]


def test_a_nul_after_a_cell_is_dropped_but_not_one_inside_a_number(torsion, write):
    def marked(rows):
        sheet = write('name\0,"twist(B, A) [rad]"\n' + rows, "class.csv")
        return torsion("check", write(CLEAN), "--class", sheet, "--format", "csv")

    run = marked(f'Ana\0,{TWIST}\0\r\n"Eva\0",{TWIST}\n\0\0')
    assert (run.status, [row[:4] for row in run.out.splitlines()]) == (0, ["name", "Ana,", "Eva,"])
    assert "not a text file" in marked("Ana,1\x002\n").err


@pytest.mark.parametrize("path", [r"C:\Users\a.pdf", r"D:\docs\a.pdf", r"C:\x\a.pdf"])
@pytest.mark.parametrize(
    ("name", "sign", "rest"), [("p.yaml", ":", CLEAN), ("p.toml", " =", TOML)], ids=["yaml", "toml"]
)
def test_a_windows_path_in_double_quotes(torsion, write, path, name, sign, rest):
    run = torsion("solve", write(f'#\nsource{sign} "{path}"\n{rest}', name))
    assert run.status == 2
    assert f"{name}:2\n" in run.err
    assert "a backslash starts an escape. Use single quotes" in run.err
    check(torsion("solve", write(f"source{sign} '{path}'\n{rest}", name), "--format", "json"))


def test_errors_keep_their_lines_when_an_anchor_is_defined_again(torsion, write):
    problem = """\
sections:
  one: &bar {diameter: 40 mm}
  two: &bar {diameter: 50 kN}
segments:
  - {length: 1 m, section: one}
  - {length: 1 s, section: *bar}
supports: {A: fixed}
"""
    err = torsion("solve", write(problem)).err
    assert "problem.yaml:3: " in err
    assert "problem.yaml:6: segments[2].length" in err
