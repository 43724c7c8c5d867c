"""Shafts past yield and the capacities of sections, against closed forms."""

import math

import pytest
import yaml
from pytest import approx
from support import PROBLEMS, python, refusal, report_of, solved

from torsioncli.topics.member.remarks.notes import notes_on

G, TAU, R = 80e9, 150e6, 0.025
J = math.pi * R**4 / 2
T_Y, T_P, RATE_Y = TAU * J / R, 2 * math.pi * TAU * R**3 / 3, TAU / G / R
STEEL = {"G": "80 GPa", "tau_yield": "150 MPa"}
SOLID, TUBE = {"diameter": "50 mm"}, {"diameter": "50 mm", "inner_diameter": "30 mm"}
T_P_TUBE = T_P * (1 - 0.6**3)


def shaft(torque=None, section=SOLID, **keys):
    loads = {"torques": [{"at": "B", "value": f"{torque!r} N*m"}]} if torque else {}
    segments = [{"length": "2 m", "section": section}]
    return (
        {"materials": {"steel": STEEL}, "segments": segments, "supports": {"A": "fixed"}}
        | loads
        | keys
    )


def twisted(angle):
    return {"A": "fixed", "B": {"type": "fixed", "twist": f"{angle!r} rad"}}


def with_core(radius):
    return T_P * (1 - (radius / R) ** 3 / 4)


def notes(problem):
    return " ".join(notes_on(report_of(problem).cases[0].solved))


@pytest.mark.parametrize("path", sorted((PROBLEMS / "plastic").iterdir()), ids=lambda p: p.name)
@pytest.mark.parametrize("language", ["en", "es"])
def test_every_output_of_the_examples(torsion, tmp_path, path, language):
    run = torsion("check", path, "--strict-signs")
    assert (run.status, run.err) == (0, "")
    for command in (
        ("solve", "--symbolic"),
        ("solve", "--format", "json"),
        ("solve", "--format", "csv"),
        ("explain",),
        ("plot",),
        ("plot", "-o", tmp_path / "figure.svg"),
    ):
        run = torsion(command[0], path, *command[1:], "--lang", language)
        assert run.status == 0 and "defect" not in run.out + run.err, command


@pytest.mark.parametrize("sign", [1, -1])
def test_a_solid_shaft(sign):
    torque, rate = with_core(R / 2), 2 * RATE_Y
    ask = solved(shaft(sign * torque))
    work = 2 * (T_Y * RATE_Y / 2 + T_P * RATE_Y * (1 + (1 / 4 - 1) / 8))  # L·∫T dθ
    expected = {
        "core_radius(AB)": R / 2,
        "twist(B)": sign * 2 * rate,
        "twist(0.5 m)": sign * rate / 2,
        "twist_rate(AB)": sign * rate,
        "tau_max(AB)": TAU,
        "tau(AB, 5 mm)": TAU * 0.4,
        "tau(AB, 3 mm, 4 mm)": TAU * 0.4,
        "tau(AB, 20 mm)": TAU,
        "sigma_1(AB, 3 mm, 4 mm)": TAU * 0.4,
        "von_mises(AB)": TAU * 3**0.5,
        "gamma_max(AB)": rate * R,
        "gamma(AB, 20 mm)": rate * 0.02,
        "gauge(AB, 45 deg)": sign * rate * R / 2,
        "energy()": work,
        "collapse_factor()": T_P / torque,
        "residual_twist(B)": sign * 2 * (rate - torque / (G * J)),
        "residual_tau(AB, 25 mm)": sign * (TAU - torque * R / J),
        "residual_tau(AB)": sign * (TAU - torque * R / 2 / J),
        "residual_torque(AB)": 0.0,
    }
    assert {query: ask(query) for query in expected} == approx(expected, rel=1e-9)


@pytest.mark.parametrize("times", [1.01, 3, 1000])
def test_an_imposed_twist_never_collapses(times):
    ask = solved(shaft(supports=twisted(2 * RATE_Y * times)))
    assert ask("torque(AB)") == approx(with_core(R / times), rel=1e-11)
    assert ask("core_radius(AB)") == approx(R / times, rel=1e-9)
    problem = shaft(supports=twisted(2 * RATE_Y * times), find=["collapse_factor()"])
    assert "never collapses" in refusal(problem)


def test_a_fully_plastic_tube_twists_evenly():
    segments = [
        {"from": a, "to": b, "length": f"{x} m", "section": TUBE}
        for a, b, x in (("A", "C", 0.5), ("C", "B", 1.5))
    ]
    ask = solved(shaft(supports=twisted(1.0), segments=segments))
    assert (ask("torque(AC)"), ask("twist(C)")) == approx((T_P_TUBE, 0.25))
    assert (ask("core_radius(AC)"), ask("tau_min(AC)")) == approx((0.015, TAU))


def test_the_weaker_of_two_tubes_takes_the_rest_of_a_twist():
    segments = [
        {"from": "A", "to": "C", "length": "1 m", "section": TUBE},
        {"from": "C", "to": "B", "length": "1 m", "section": {"diameter": "100 mm"}},
    ]
    ask = solved(shaft(supports=twisted(2.0), segments=segments))
    assert ask("twist(C)") == approx(2 - T_P_TUBE / (16 * G * J), rel=1e-10)


def test_a_load_between_two_fully_plastic_tubes_unloads_one():
    segments = [{"length": "1 m", "section": TUBE}] * 2
    supports = {"A": "fixed", "C": {"type": "fixed", "twist": "-5 rad"}}
    ask = solved(shaft(1.99 * T_P_TUBE, segments=segments, supports=supports))
    assert (ask("torque(AB)"), ask("torque(BC)")) == approx((0.99 * T_P_TUBE, -T_P_TUBE))
    assert RATE_Y < ask("twist(B)") < RATE_Y / 0.6


def test_a_distributed_torque():
    """Where T = t·u, the twist rate θY/∛(4 − 3T/TY) has an integral in closed form."""
    load = 1.3 * T_Y / 2
    ask = solved(shaft(torques=[{"from": "A", "to": "B", "value": f"{load!r} N*m/m"}]))
    twist = RATE_Y * T_Y / load * (1 / 2 + (1 - 0.1 ** (2 / 3)) / 2)
    assert ask("twist(B)") == approx(twist, rel=1e-9)
    assert ask("core_radius(AB)") == approx(R * 0.1 ** (1 / 3))
    assert ask("collapse_factor()") == approx(4 / 3 / 1.3)


def test_a_taper_twists_at_its_weakest_section_once_that_is_fully_plastic():
    segment = {"length": "1 m", "section": SOLID, "section_end": {"diameter": "70 mm"}}
    problem = shaft(segments=[segment], supports=twisted(1.0))
    ask = solved(problem)
    assert (ask("torque(AB)"), ask("residual_tau(AB)")) == approx((T_P, TAU))
    assert ask("core_radius(AB)") == 0 and ask("twist(10 mm)") > 0.9
    assert "no bound" in refusal(problem | {"find": ["twist_rate(AB)"]})


def test_shafts_side_by_side_yield_one_after_the_other():
    segments = [
        {"name": name, "from": "A", "to": "B", "length": "2 m", "section": section}
        for name, section in (("rod", {"diameter": "25 mm"}), ("tube", TUBE))
    ]
    ask = solved(shaft(T_P_TUBE + with_core(R / 2) / 8, segments=segments))
    assert (ask("twist(B)"), ask("core_radius(rod)")) == approx((8 * RATE_Y, R / 4))


def test_a_stress_concentration_stops_at_yield():
    ask = solved(shaft(0.8 * T_Y, stress_concentrations={"A": 2}))
    assert (ask("tau_max(AB)"), ask("twist(B)")) == approx((TAU, 1.6 * RATE_Y))


def test_collapse_is_refused_with_its_factor():
    assert "collapses at 0.8 times" in refusal(shaft(T_P / 0.8))


def test_a_spring_keeps_a_shaft_from_collapse():
    spring = {"type": "bearing", "torsional_stiffness": "20 kN*m/rad"}
    twist = 2 * 4 * RATE_Y
    ask = solved(shaft(with_core(R / 4) + 20e3 * twist, supports={"A": "fixed", "B": spring}))
    assert ask("twist(B)") == approx(twist, rel=1e-9)


def test_a_core_that_stays_elastic_in_a_sleeve_that_yields():
    layers = [{"diameter": "30 mm", "material": "hard"}, {"diameter": "50 mm", "material": "steel"}]
    rate = 3 * RATE_Y
    core = 40e9 * math.pi * 0.015**4 / 2 * rate
    materials = {"steel": STEEL, "hard": {"G": "40 GPa"}}
    ask = solved(shaft(core + T_P_TUBE, {"layers": layers}, materials=materials))
    assert (ask("twist(B)"), ask("torque(AB, hard)")) == approx((2 * rate, core))
    assert ask("reaction(A, steel)") == approx(-T_P_TUBE)
    assert ask("residual_torque(AB, hard)") == approx(-ask("residual_torque(AB, steel)"))


def test_the_core_needs_no_modulus_and_the_twist_does():
    problem = shaft(with_core(R / 2), materials={"steel": {"tau_yield": "150 MPa"}})
    assert solved(problem)("core_radius(AB)") == approx(R / 2)
    for query in ("twist(B)", "residual_twist(B)", "gamma_max(AB)", "energy()"):
        assert "has no 'G'" in refusal(problem | {"find": [query]})


@pytest.mark.parametrize(
    ("design", "limits", "expected"),
    [
        ({"maximize": "T"}, {"twist(B)": f"{10 * RATE_Y} rad"}, with_core(R / 5)),
        ({"adjust": "T", "until": "core_radius(AB) = 10 mm"}, {}, with_core(0.01)),
        ({"adjust": "T", "until": "collapse_factor() = 2"}, {}, T_P / 2),
    ],
)
@pytest.mark.parametrize("start", ["1 kN*m", "50 kN*m"])
def test_a_design_passes_over_collapse(design, limits, expected, start):
    problem = shaft(given={"T": start}, torques=[{"at": "B", "value": "T"}], design=design)
    assert solved(problem | {"limits": limits})("T") == approx(expected, rel=1e-8)


RECTANGLE = {"shape": "rectangle", "width": "20 mm", "height": "60 mm"}
BOX = {"shape": "box", "width": "62 mm", "height": "42 mm", "thickness": "2 mm"}
I_BEAM = {"shape": "I", "width": "100 mm", "height": "200 mm", "thickness": "10 mm"}
ANGLE = {"shape": "angle", "width": "60 mm", "height": "80 mm", "thickness": "8 mm"}
BOTH = {"steel": {"tau_yield": "1 MPa", "sigma_yield": "1 MPa"}}


@pytest.mark.parametrize(
    ("section", "query", "cubic_mm"),
    [
        (SOLID, "yield_torque(AB)", math.pi * 50**3 / 16),
        (TUBE, "plastic_torque(AB)", math.pi * (50**3 - 30**3) / 12),
        (TUBE, "plastic_moment(AB)", (50**3 - 30**3) / 6),
        (RECTANGLE, "plastic_torque(AB)", 20**2 * (3 * 60 - 20) / 6),
        (RECTANGLE, "yield_moment(AB)", 20 * 60**2 / 6),
        (RECTANGLE, "plastic_moment(AB)", 20 * 60**2 / 4),
        (RECTANGLE, "plastic_moment(AB, xz)", 60 * 20**2 / 4),
        ({"shape": "triangle", "side": "30 mm"}, "plastic_torque(AB)", 30**3 / 12),
        (
            {"shape": "ellipse", "width": "50 mm", "height": "50 mm"},
            "plastic_torque(AB)",
            math.pi * 50**3 / 12,
        ),
        (
            {"shape": "triangle", "width": "30 mm", "height": "60 mm"},
            "plastic_moment(AB)",
            30 * 60**2 * (2 - 2**0.5) / 6,
        ),
        (
            {"shape": "thin_open", "walls": [{"length": "80 mm", "thickness": "3 mm"}]},
            "plastic_torque(AB)",
            80 * 3**2 / 2,
        ),
        (BOX, "plastic_torque(AB)", 2 * 60 * 40 * 2),
        (I_BEAM, "plastic_moment(AB)", 100 * 10 * 190 + 10 * 180**2 / 4),
    ],
)
def test_capacities(section, query, cubic_mm):
    assert solved(shaft(None, section, materials=BOTH))(query) == approx(cubic_mm / 1000, rel=1e-9)


def test_the_plastic_moment_of_two_materials():
    """The steel below is three times as strong, so the axis lies a third of the way down it."""
    materials = {"steel": {"sigma_yield": "3 MPa"}, "soft": {"sigma_yield": "1 MPa"}}
    parts = [{"width": "10 mm", "height": "30 mm", "material": name} for name in materials]
    parts[1]["bottom"], parts[0]["bottom"] = "30 mm", "0 mm"
    ask = solved(shaft(None, {"shape": "built_up", "parts": parts}, materials=materials))
    assert ask("plastic_moment(AB)") == approx((3 * 200 * 10 + 3 * 100 * 5 + 300 * 25) / 1000)


@pytest.mark.parametrize(
    ("problem", "query", "words"),
    [
        (shaft(None, ANGLE, materials=BOTH), "plastic_moment(AB)", "in the plane of the moment"),
        (shaft(None, "IPE 200"), "plastic_torque(AB)", "is known for round sections"),
        (shaft(100), "yield_moment(AB)", "has no 'sigma_yield'"),
        (shaft(100, RECTANGLE), "collapse_factor()", "needs a round shaft"),
        (shaft(100, forces=[{"at": "B", "value": "1 N"}]), "residual_twist(B)", "torsion alone"),
    ],
)
def test_what_the_theory_does_not_give_is_refused(problem, query, words):
    assert words in refusal(problem | {"find": [query]})


@pytest.mark.parametrize(
    "problem",
    [
        shaft(2000, RECTANGLE),
        shaft(1.1 * T_Y, forces=[{"at": "B", "value": "1 N"}]),
        shaft(1.1 * T_Y, materials={"steel": {"sigma_yield": "250 MPa"}}),
        shaft(
            forces=[{"at": "B", "value": "2 kN"}], materials={"steel": {"sigma_yield": "250 MPa"}}
        ),
    ],
)
def test_any_other_member_past_yield_fails(problem):
    assert report_of(problem).cases[0].solved.within_limits is False
    assert "not valid" in notes(problem)


def test_an_unloading_that_yields_in_reverse_is_marked():
    """The long shaft CB springs back, and takes the short one with it."""
    segments = [
        {"from": "A", "to": "C", "length": "0.1 m", "section": SOLID},
        {"from": "C", "to": "B", "length": "2 m", "section": SOLID},
    ]
    loads = [{"at": "C", "value": f"{1.9 * T_P} N*m"}]
    problem = shaft(segments=segments, supports={"A": "fixed", "B": "fixed"}, torques=loads)
    assert "again in reverse" in notes(problem)
    assert "in reverse" not in notes(shaft(1.3 * T_Y))


def test_a_yielded_shaft_has_closed_forms_if_it_is_solid(torsion, write):
    text = """
given: {T: 4.6 kN*m, d: 50 mm, ty: 150 MPa}
materials: {steel: {G: 77 GPa, tau_yield: ty}}
segments: [{length: 1 m, section: {diameter: d}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
find: [plastic_torque(AB), torque(AB), twist(B), core_radius(AB)]
"""
    (record,) = torsion("solve", write(text), "--symbolic", "--format", "json").records
    forms = [entry["exact"] for entry in record["cases"][0]["found"].values()]
    assert forms[:2] == ["pi*d**3*ty/12", "T"]
    other = {"T": 7000, "d": 0.06, "ty": 140e6, "pi": math.pi}
    core = 0.03 * (4 - 3 * 7000 / (140e6 * math.pi * 0.06**3 / 16)) ** (1 / 3)
    assert [eval(form, other) for form in forms[2:]] == approx([140e6 / 77e9 / core, core])
    tube = text.replace("diameter: d", "diameter: d, inner_diameter: d/5")
    (record,) = torsion("solve", write(tube), "--symbolic", "--format", "json").records
    forms = [entry["exact"] for entry in record["cases"][0]["found"].values()]
    assert forms[1:] == ["T", None, None]


def test_an_elastic_answer_is_put_down_to_yield(torsion, write):
    problem = shaft(1.25 * T_Y, answers={"twist(B)": f"{2.5 * RATE_Y} rad"})
    (record,) = torsion("check", write(yaml.safe_dump(problem)), "--format", "json").records
    assert record["cases"][0]["answers"]["twist(B)"]["slips"] == ["yield-ignored"]


@pytest.mark.parametrize("section", [SOLID, RECTANGLE, I_BEAM, BOX])
def test_the_working_of_the_capacities(torsion, write, section):
    queries = [f"{a}_{b}" for a in ("yield", "plastic") for b in ("torque", "moment", "moment_xz")]
    problem = shaft(None, section, materials=BOTH, find=[f"{query}(AB)" for query in queries])
    out = torsion("explain", write(yaml.safe_dump(problem))).out
    assert all(line in out for line in ("T_Y = τ_Y·", "M_Y = σ_Y·", "M_P = σ_Y·", "M_P,xz = σ_Y·"))


def test_bolts_pass_on_the_torque_of_a_yielded_shaft(torsion, write):
    bolts = {
        "count": 4,
        "diameter": "10 mm",
        "circle_radius": "0.1 m",
        "at": "B",
        "material": "steel",
    }
    problem = shaft(supports=twisted(4 * RATE_Y), bolts=[bolts], find=["bolt_force()"])
    assert solved(problem)("bolt_force()") == approx(with_core(R / 2) / 0.4)
    assert "not checked for yield" in torsion("explain", write(yaml.safe_dump(problem))).out


def test_nothing_of_yield_is_imported_without_a_yield_stress():
    code = (
        "import sys, torsioncli; torsioncli.solve(sys.argv[1]);"
        "print([m for m in sys.modules if '.plastic' in m or 'capacities' in m])"
    )
    assert (
        python("-c", code, PROBLEMS / "shafts" / "two-tubes-fixed-ends.yaml").stdout.strip()
        == b"[]"
    )
