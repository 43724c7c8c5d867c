import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import PROBLEMS, refusal, report_of

from torsioncli.sections.profiles import family_named

LIGHTEST = PROBLEMS / "profiles" / "lightest-ipe.yaml"


def beam(design, load="15 kN/m", span=6, section="", more=""):
    return f"""
given: {{q: {load}}}
materials: {{steel: {{E: 210 GPa, sigma_adm: 160 MPa, density: 77 kN/m^3}}}}
segments: [{{length: {span} m{section}}}]
supports: {{A: pin, B: roller}}
forces: [{{from: A, to: B, value: q, direction: down}}]
design: {design}
{more}
"""


def choice_of(problem):
    return report_of(problem).cases[0].solved.choice


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(["IPE", "IPN", "HEA", "UPN", "S", "C"]), max_size=2, unique=True),
    st.integers(1, 40),
    st.integers(1, 9),
    st.booleans(),
)
def test_it_is_within_every_limit_and_no_lighter_one_is(families, load, span, weighs):
    families = [*families, "HEB"]
    more = f"limits: {{deflection(): {span} m/300}}\n" + ("self_weight: down" if weighs else "")
    chosen = choice_of(beam(f"{{choose: {families}}}", f"{load} kN/m", span, more=more)).chosen

    def is_safe(profile):
        q = load * 1e3 + weighs * 77e3 * profile.area
        stress = q * span**2 / 8 * profile.height / 2 / profile.inertia
        return max(stress / 160e6, 5 * q * span**3 * 300 / (384 * 210e9 * profile.inertia)) <= 1

    safe = {
        profile.name: profile.mass
        for name in families
        for profile in family_named(name)
        if is_safe(profile)
    }
    assert safe[chosen.name] == min(safe.values())


def test_its_own_weight_may_rule_a_profile_out():
    # IPE 270 has W = 428.9 cm³, so it carries 15.25 kN/m, of which 0.35 is its weight.
    assert choice_of(beam("{choose: IPE}")).chosen.name == "IPE 270"
    assert choice_of(beam("{choose: IPE}", more="self_weight: down")).chosen.name == "IPE 300"


@pytest.mark.parametrize(
    ("claim", "status"),
    [("W14×22", 0), ("W360x32.9", 0), ("W12x22", 0), ("W10x22", 1), ("W14x23", 2)],
)
def test_any_of_the_lightest_is_right(torsion, write, claim, status):
    # W = 24.0 in³ is needed: W10x22 has 23.2, W12x19 21.3, W12x22 25.4 and W14x22 29.0.
    path = write(beam("{choose: W}", "14 kN/m"))
    assert torsion("check", path, "--answer", f"profile()={claim}").status == status


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (beam("{choose: IPE}", "500 kN/m"), "The best, IPE 600"),
        (beam("{choose: IPX}"), "The rolled profiles are"),
        (beam("{choose: [IPE 310]}"), "IPE 300"),
        (beam("{choose: IPE, step: 1 mm}"), "does not go with"),
        (beam("{choose: IPE, maximize: q}"), "needs one of"),
        (beam("{choose: IPE}", section=", section: IPE 80"), "all have one"),
        (beam("{choose: IPE}").replace("sigma_adm: 160 MPa, ", ""), "no limit"),
        (beam("{choose: IPE}", more="find: [2*profile()]"), "is a name"),
        (beam("", more="find: [profile()]"), "needs one"),
    ],
    ids=lambda text: text[-20:],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


def test_the_name_reaches_every_output(torsion):
    (case,) = torsion(
        "solve", LIGHTEST, "--format", "json", "--symbolic", "--find", "profile()"
    ).records[0]["cases"]
    assert (case["design"]["profile"], case["design"]["next_lighter"]) == ("IPE 300", "IPE 270")
    assert case["design"]["mass_per_length"] == approx(42.2, rel=2e-3)
    assert case["found"]["profile()"]["value"] == "IPE 300"
    assert "design,,,profile,IPE 300" in torsion("solve", LIGHTEST, "--format", "csv").out
    assert "IPE 300 es el perfil más ligero" in torsion("solve", LIGHTEST, "--lang", "es").out
    run = torsion("check", LIGHTEST, "--answer", "profile()=ipe270", "--format", "json")
    mark = run.records[0]["cases"][0]["answers"]["profile()"]
    assert (mark["claimed"], mark["value"], mark["verdict"]) == ("IPE 270", "IPE 300", "wrong")
    assert "300" not in torsion("check", LIGHTEST, "--answer", "profile()=IPE 270", "--hint").out


def test_each_student_has_their_own_profile(torsion, write):
    path = write(beam("{choose: IPE}"))
    sheet = write("name,q [kN/m],profile()\nAna,15,IPE270\nBo,18,IPE 270\nCy,5,tall\n", "class.csv")
    key = torsion("solve", path, "--class", sheet, "--format", "csv").out
    assert [row["profile()"] for row in csv.DictReader(io.StringIO(key))] == [
        "IPE 270",
        "IPE 300",
        "IPE 180",
    ]
    (record,) = torsion("check", path, "--class", sheet, "--format", "json").records
    verdicts = [student["answers"]["profile()"]["verdict"] for student in record["students"]]
    assert verdicts == ["right", "wrong", "unreadable"]
