"""The element as a user meets it. Expected values are by hand formulas, or by numpy."""

import csv
import io
import math

import numpy as np
import pytest
from pytest import approx
from support import refusal, report_of, solved

STEEL = "materials: {steel: {E: 200 GPa, nu: 0.3, alpha: 12e-6 /°C}}\n"
PLANE = "element: {sigma_x: 100 MPa, sigma_y: 60 MPa, tau_xy: -48 MPa}\n"
MPA = 1e6


@pytest.mark.parametrize("seed", range(8))
def test_a_matrix_in_space_agrees_with_numpy(seed):
    rng = np.random.default_rng(seed)
    half, normal = rng.integers(-50, 50, (3, 3)), rng.integers(1, 9, 3) * [1, -1, 1]
    matrix = half + half.T
    ask = solved(STEEL + f"element: {{stress: {matrix.tolist()}, unit: MPa}}")
    stress, unit = matrix * MPA, normal / np.linalg.norm(normal)
    strain = (1.3 * stress - 0.3 * stress.trace() * np.eye(3)) / 200e9
    assert [ask(f"sigma_{n}()") for n in (3, 2, 1)] == approx(np.linalg.eigvalsh(stress))
    assert [ask(f"epsilon_{n}()") for n in (3, 2, 1)] == approx(np.linalg.eigvalsh(strain))
    plane, traction = ",".join(map(str, normal)), stress @ unit
    assert ask(f"sigma_n({plane})") == approx(traction @ unit)
    assert ask(f"tau_n({plane})") == approx(np.linalg.norm(np.cross(traction, unit)))
    assert ask("invariant(3)") == approx(np.linalg.det(stress))
    assert ask("energy_density()") == approx((stress * strain).sum() / 2)


def test_a_heated_block_held_on_every_face():
    ask = solved(
        STEEL + "element: {epsilon_x: 0, epsilon_y: 0, epsilon_z: 0}\ntemperature_change: 50 °C"
    )
    stress = -200e9 * 12e-6 * 50 / 0.4
    assert ask("sigma_z()") == approx(stress)
    assert (ask("volume_strain()"), ask("tau_max()")) == (0, 0)
    assert ask("energy_density()") == approx(-1.5 * stress * 12e-6 * 50)


def test_free_heating_gives_no_stress_and_needs_no_modulus():
    ask = solved("materials: {a: {alpha: 2e-5 /°C}}\nelement: {}\ntemperature_change: 10 °C")
    assert (ask("epsilon_n(20 deg)"), ask("von_mises()")) == (approx(2e-4), 0)


def test_a_rosette_on_a_heated_part_leaves_the_thermal_strain_out_of_the_stress():
    gauges = [{"angle": f"{angle} deg", "strain": "600e-6"} for angle in (10, 70, 130)]
    ask = solved(STEEL + f"element: {{gauges: {gauges}}}\ntemperature_change: 25 °C")
    assert ask("sigma_2()") == approx(200e9 * 300e-6 / 0.7)


def test_two_gauges_with_one_normal_stress_known():
    """σx = 90 MPa and τxy = 40 MPa on the surface of a shaft, where σy = 0."""
    along, shear = 90e6 / 200e9, 40e6 * 2.6 / 200e9
    at_45 = (along - 0.3 * along + shear) / 2
    gauges = f"[{{angle: 0 deg, strain: {along}}}, {{angle: 45 deg, strain: {at_45}}}]"
    ask = solved(STEEL + f"element: {{sigma_y: 0, gauges: {gauges}}}")
    assert (ask("sigma_x()"), ask("tau_xy()")) == approx((90e6, 40e6))


@pytest.mark.parametrize(
    ("material", "element", "query", "expected"),
    [
        ("{E: 200 GPa}", "{epsilon_x: 5e-4}", "sigma_1()", 100e6),
        ("{G: 80 GPa}", "{sigma_x: 0, sigma_y: 0, gauges: {angle: 45 deg, strain: 3e-4}}", "tau_xy()", 48e6),
        ("{bulk_modulus: 160 GPa}", "{pressure: 80 MPa}", "volume_strain()", -5e-4),
        ("{nu: 0.25}", "{sigma_x: 80 MPa, epsilon_z: 0}", "sigma_z()", 20e6),
        ("{nu: 0.25}", "{sigma_x: 80 MPa, epsilon_z: 0}", "tresca()", 80e6),
        ("{E: 200 GPa, G: 77 GPa, nu: 0.3}", "{epsilon_x: 91e-5, epsilon_y: 0}", "sigma_x()", 200e6),
    ],
)  # fmt: skip
def test_data_that_cancels_may_be_absent(material, element, query, expected):
    assert solved(f"materials: {{a: {material}}}\nelement: {element}")(query) == approx(expected)


@pytest.mark.parametrize(
    "query", ["epsilon_3()", "gamma_max_absolute()", "volume_strain()", "sigma_1()", "sigma_II()"]
)
def test_what_poissons_ratio_decides_is_refused_without_it(query):
    """εz may lie inside the plane's circle for the stand-in, and outside for the true ν."""
    text = "element: {epsilon_x: 500e-6, epsilon_y: -100e-6, gamma_xy: 900e-6}"
    assert "not given" in refusal(text, find=[query])


def test_an_angle_may_be_a_result():
    ask = solved(PLANE)
    assert ask("sigma_n(principal_angle())") == approx(132 * MPA)
    assert ask("tau_n(principal_angle() - 45 deg)") == approx(52 * MPA)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("element: {sigma_x: 1 MPa, epsilon_x: 1e-4}", "give the same component"),
        ("element: {pressure: 1 MPa, sigma_y: 2 MPa}", "'pressure' and 'sigma_y' both give"),
        ("element: {stress: [[1, 2], [3, 4]], unit: MPa}", "τxy is '2' and τyx is '3'"),
        ("element: {stress: [[1, 2, 3], [2, 4, 5]], unit: MPa}", "2 rows of 2"),
        ("element: {stress: [[1, 2], [2, 4]]}", "Give their 'unit'"),
        ("element: {tau_xy: 0, gauges: [{angle: 10 deg, strain: 0}, {angle: 190 deg, strain: 0}]}", "parallel"),
        ("element: {tau_xy: 0, gauges: [{angle: 30 deg, strain: 0}, {angle: -30 deg, strain: 0}]}", "do not tell"),
        ("element: {gauges: [{angle: 30 deg, strain: 1e-4}]}", "such as 'sigma_y: 0'"),
        ("element: {gauges: [{angle: 0 deg, strain: 1e-4}, {angle: 90 deg, strain: 0}]}", "such as 'tau_xy: 0'"),
        ("element: {strain: [[1e-4, 0], [0, 0]]}", "twice the terms off its diagonal"),
        ("materials: {a: {nu: 0.6}}\n" + PLANE, "at most 0.5"),
        ("materials: {a: {E: 3 MPa, nu: 0.5}}\nelement: {epsilon_x: 0.01, epsilon_y: 0, epsilon_z: 0}", "volume cannot change"),
        ("materials: {a: {nu: 0.2}, b: {nu: 0.3}}\n" + PLANE, "a or b"),
        (PLANE + "segments: [{length: 1 m}]", "A file has one topic"),
        (PLANE + "cases: {a: {joint: {force: 1 kN}}}", "A file has one topic"),
        ("elemnt: {sigma_x: 1 MPa}", "Did you mean 'element'?"),
        ("sigma_x: 1 MPa", "go under 'element'"),
        ("element: {sigma_1: 1 MPa}", "as those along x, y and z"),
        ("element: {epsilon_xy: 1e-4}", "twice εxy"),
        ("element: {}", "no stress or strain"),
        (PLANE + "find: [tau_max()]", "tau_max_in_plane() or tau_max_absolute()"),
        (PLANE + "find: ['sigma_n(0, 0, 0)']", "cannot be zero"),
        (PLANE + "find: [sigma_n(30)]", "has no unit"),
        (PLANE + "find: [sigma_1(A)]", "Write this query as sigma_1()"),
        (STEEL + PLANE + "find: [volume_change()]", "'size' along x, y and z"),
        ("element: {tau_xz: 1 MPa}\nfind: [principal_angle()]", "z is not a principal direction"),
    ],
)  # fmt: skip
def test_bad_input_is_refused_with_its_cause(text, words):
    assert words in refusal(text)


def test_a_dropped_key_has_no_echo(torsion, write):
    assert torsion("solve", write("element: {sigma_1: 1 MPa}")).err.count("error:") == 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("element: {epsilon_x: 350}", "10^-6 missing"),
        ("element: {sigma_x: 1 MPa, unit: MPa}", "no stress is a bare number"),
        (STEEL + PLANE, "'alpha' affects nothing"),
        ("materials: {a: {sigma_adm_tension: 1 GPa, sigma_adm_compression: 2 GPa}}\ncriterion: tresca\n" + PLANE, "for either sign"),
    ],
)  # fmt: skip
def test_a_likely_slip_gets_a_warning(text, words):
    (warning,) = report_of(text).warnings
    assert words in warning.message


@pytest.mark.parametrize(
    ("material", "more", "query", "expected"),
    [
        ("{tau_adm: 99 MPa}", "", "safety_factor()", 99 / 66),
        ("{sigma_yield: 264 MPa}", "criterion: tresca", "yield_factor()", 2),
        ("{sigma_yield: 396 MPa, safety_factor: 2}", "criterion: rankine", "safety_factor()", 1.5),
        ("{sigma_adm: 264 MPa}", "criterion: tresca\nload_factor: 1.6", "safety_factor()", 1.25),
        ("{nu: 0.25, sigma_adm: 250 MPa}", "criterion: saint_venant", "safety_factor()", 2),
    ],
)
def test_checks_where_the_principal_stresses_are_132_and_28(material, more, query, expected):
    assert solved(f"materials: {{a: {material}}}\n{PLANE}{more}")(query) == approx(expected)


def test_one_allowable_checks_its_own_sign_and_says_so(torsion, write):
    text = "materials: {a: {sigma_adm_compression: 45 MPa}}\n"
    run = torsion("solve", write(text + "element: {sigma_x: -80 MPa, tau_xy: 30 MPa}"))
    assert "Fails: σc, 90 MPa against 45 MPa" in run.out and "Tension is not checked" in run.out


def test_past_yield_the_results_are_not_valid(torsion, write):
    run = torsion("solve", write("materials: {a: {sigma_yield: 100 MPa}}\n" + PLANE))
    assert "past yield, so the results are not valid" in run.out


DESIGN = """
given: {t: 10 MPa}
materials: {steel: {sigma_adm: 125 MPa}}
element: {sigma_x: 80 MPa, tau_xy: t}
design: {maximize: t}
"""


def test_a_design_finds_the_largest_shear():
    assert solved(DESIGN)("t") == approx(math.sqrt((125**2 - 80**2) / 3) * MPA)


def test_a_design_finds_an_angle():
    text = PLANE + "given: {a: -20 deg}\ndesign: {adjust: a, until: tau_n(a) = 0 MPa}"
    assert math.tan(2 * solved(text)("a")) == approx(-48 / 20)


def test_a_closed_form_keeps_givens_that_happen_to_be_equal(torsion, write):
    text = "given: {a: 5 MPa, b: 5 MPa, t: 1 MPa}\nelement: {sigma_x: a, sigma_y: b, tau_xy: t}"
    (case,) = torsion("solve", write(text), "--symbolic", "--format", "json").records[0]["cases"]
    radius = case["closed_forms"]["tau_max_in_plane()"]["exact"].replace("^", "**")
    assert eval(radius, {"sqrt": math.sqrt, "a": 9, "b": 3, "t": 4}) == approx(5)


def test_in_letters_each_order_of_the_stresses_has_its_formula(torsion, write):
    text = "symbols: {a: MPa, b: MPa}\nelement: {sigma_x: a, sigma_y: b}\nfind: [tresca()]"
    out = torsion("solve", write(text)).out
    assert "a if" in out or "The formulas take" in out
    right = torsion("check", write(text), "--answer", "von_mises()=sqrt(a^2 - a*b + b^2)")
    wrong = torsion("check", write(text), "--answer", "von_mises()=sqrt(a^2 + b^2)")
    assert (right.status, wrong.status) == (0, 1)


def test_json_and_csv(torsion, write):
    file = write(PLANE)
    (case,) = torsion("solve", file, "--format", "json").records[0]["cases"]
    assert (case["plane"], case["criterion"]) == (True, "von_mises")
    assert [row["sigma"] for row in case["principal"]] == approx([132e6, 28e6, 0])
    first = case["principal"][0]
    assert (first["l"], first["m"], first["epsilon"]) == (
        approx(3 / 13**0.5),
        approx(-2 / 13**0.5),
        None,
    )
    rows = list(csv.reader(io.StringIO(torsion("solve", file, "--format", "csv").out)))
    assert ["shears", "absolute", "", "tau_max", "66", "MPa"] in [row[2:] for row in rows]


def test_z_takes_its_rank_among_the_directions(torsion, write):
    text = "element: {sigma_x: 100 MPa, sigma_y: 60 MPa, tau_xy: -48 MPa, sigma_z: 50 MPa}"
    (case,) = torsion("solve", write(text), "--format", "json").records[0]["cases"]
    assert [row["along"] for row in case["principal"]] == [None, "z", None]


def test_a_file_in_spanish(torsion, write):
    text = """
        materiales: {acero: {E: 21000 kN/cm^2, nu: "0,3"}}
        elemento:
          galgas:
            - {ángulo: 0°, deformación: 500 µε}
            - {ángulo: 45°, deformación: 100 µε}
            - {ángulo: 90°, deformación: -300 µε}
        respuestas: {tau_máx_en_el_plano(): "6,462 kN/cm^2", ángulo_principal(): 0°}
    """
    assert torsion("check", write(text), "--strict-signs").status == 0
    assert "Valores principales" in torsion("solve", write(text)).out


def test_a_class_is_marked_and_other_columns_are_labels(torsion, write):
    file = write("given: {t: 48 MPa}\nelement: {sigma_x: 100 MPa, sigma_y: 60 MPa, tau_xy: t}")
    sheet = write(
        "id,t [MPa],Gauge,area,Traction (out of 10),sigma_1() [MPa],sigma_n(-45 deg) [MPa]\n"
        "ana,15,3,2,7,105,65\nbo,21,3,2,7,109,101\n",
        "class.csv",
    )
    students = torsion("check", file, "--class", sheet, "--format", "json").records[0]["students"]
    slips = [["shear-sign" in a["slips"] for a in s["answers"].values()] for s in students]
    assert slips == [[False, False], [False, True]]
    assert [a["slips"] for a in students[0]["answers"].values()] == [[], []]


def test_the_key_of_an_assignment_is_marked_right_with_its_strains(torsion, write, tmp_path):
    file = write(
        "given: {t: 30 MPa}\nvary: {t: [20 MPa, 30 MPa]}\nmaterials: {a: {E: 200 GPa, nu: 0.3}}\n"
        "element: {tau_xy: t}\nquestions: [{query: epsilon_1()}, {query: gamma_xy()}]"
    )
    roster, folder = write("id\nana\nbo\n", "roster.csv"), tmp_path / "class"
    assert torsion("assign", file, "--students", roster, "-o", folder).status == 0
    assert ",20,130,260" in (folder / "key.csv").read_text(encoding="utf-8")
    run = torsion("check", file, "--class", folder / "key.csv")
    assert (run.status, run.err) == (0, "")


@pytest.mark.parametrize("criterion", ["von_mises", "tresca"])
def test_a_lesser_allowable_in_compression_limits_under_any_criterion(torsion, write, criterion):
    text = "materials: {a: {sigma_adm_tension: 200 MPa, sigma_adm_compression: 45 MPa}}\n"
    text += f"criterion: {criterion}\nelement: {{sigma_x: -80 MPa, tau_xy: 30 MPa}}"
    run = torsion("solve", write(text))
    assert "Fails: σc, 90 MPa against 45 MPa" in run.out and "affects nothing" not in run.err


@pytest.mark.parametrize(
    ("criterion", "expected"), [("rankine", 90e6), ("mohr_coulomb", 90e6), ("saint_venant", 92.5e6)]
)
def test_with_an_allowable_in_compression_alone_the_signs_change_places(criterion, expected):
    text = (
        f"materials: {{a: {{nu: 0.25, sigma_adm_compression: 45 MPa}}}}\ncriterion: {criterion}\n"
    )
    ask = solved(text + "element: {sigma_x: -80 MPa, tau_xy: 30 MPa}")  # σI = 10, σIII = −90
    assert ask("equivalent_stress()") == approx(expected)
    assert ask("safety_factor()") == approx(45e6 / expected)
