"""A worked solution is fit to hand out: short, with its figures, in the course's symbols."""

import base64
import math
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
import yaml
from support import PROBLEMS, SOLVED_PROBLEMS, report_of_file

from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.document import Drawing
from torsioncli.results.options import Options
from torsioncli.working.items import Calculation, Heading
from torsioncli.working.needed import needed_items
from torsioncli.working.solution import work_out

SLEEVE = PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml"
TWO_TUBES = PROBLEMS / "drives" / "allowable-torque-two-tubes.yaml"
TWO_CASES = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
BEAM = PROBLEMS / "beams" / "overhanging-tee.yaml"
SHAFT = """
given: {T: 500 N*m}
materials: {steel: {G: 80 GPa}}
segments: [{length: 1.5 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
"""


def steps(text):
    return re.findall(r"^[0-9]+\. (.*)", text, re.MULTILINE)


def pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(("path", "most"), [(SLEEVE, 2), (TWO_TUBES, 2), (TWO_CASES, 3)])
def test_it_is_as_short_as_a_published_solution(torsion, tmp_path, path, most, language):
    assert torsion("explain", path, "--lang", language, "-o", tmp_path / "out.pdf").status == 0
    assert 0 < pages((tmp_path / "out.pdf").read_bytes()) <= most


def figures_by_step(path):
    found, step = [], ""
    for block in worked_solution(report_of_file(path), Options(), with_figures=True).blocks:
        if isinstance(block, Heading) and block.level == 3:
            step = block.text.partition(". ")[2]
        elif isinstance(block, Drawing):
            found.append((step, block.text))
    return found


def test_each_figure_stands_at_its_step():
    assert figures_by_step(SLEEVE) == [
        ("Data and signs", "Sketch"),
        ("Equilibrium", "Free-body diagram"),
        ("Internal torque", "Internal torque"),
        ("Stresses", "Stress across the section"),
        ("Twist", "Twist"),
    ]
    combined = figures_by_step(PROBLEMS / "combined" / "three-gears.yaml")
    assert ("Check with d = 51.71 mm", "Mohr's circle") in combined
    assert [text for _, text in combined].count("Free-body diagram") == 1


def test_it_opens_with_the_statement_and_its_questions(torsion, write):
    words = "statement: A shaft carries {T}.\nquestions: [{ask: Find the twist., query: twist(B)}]"
    out = torsion("explain", write(SHAFT + words)).out
    assert "A shaft carries 500 N·m.\n(1) Find the twist.\n\n1. Data" in out
    assert "Twist" in steps(out)
    assert "Stresses" not in steps(out)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("J(AB)", ["Section properties"]),
        ("reaction(A)", ["Equilibrium"]),
        ("tau_max(AB)", ["Section properties", "Equilibrium", "Internal torque", "Stresses"]),
        ("twist(B)", ["Section properties", "Equilibrium", "Internal torque", "Twist"]),
    ],
)
def test_only_what_is_asked_is_worked(torsion, write, query, expected):
    path = write(SHAFT)
    assert steps(torsion("explain", path, "--find", query).out)[1:-1] == expected
    everything = steps(torsion("explain", path, "--find", query, "--full").out)
    assert {"Stresses", "Twist", "Strain energy"} < set(everything)


def test_a_limit_is_worked_though_nothing_asks_for_it(torsion, write):
    path = write(SHAFT.replace("80 GPa", "80 GPa, tau_adm: 30 MPa"))
    out = torsion("explain", path, "--find", "reaction(A)").out
    assert "39.79 MPa > τ_adm = 30 MPa" in out  # 16·T/(π·d³)


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.stem)
def test_no_line_rests_on_one_that_was_left_out(path):
    for case in report_of_file(path).cases:
        page = work_out(case, Options())
        every, kept = (
            {item.step for item in items if isinstance(item, Calculation)}
            for items in (page.items, needed_items(page))
        )
        used = {source for step in kept for source in page.graph.inputs(step)}
        answers = {step for _, _, step in page.asked}
        assert (used | answers) & every <= kept


def test_a_repeated_step_is_worked_once_and_its_table_can_be_recomputed(torsion, write):
    torques = {"B": 100, "C": 200, "D": -700}
    problem = {
        "materials": {"steel": {"G": "80 GPa"}},
        "segments": [{"length": "1 m", "section": {"diameter": f"{d} mm"}} for d in (50, 40, 30)],
        "supports": {"A": "fixed"},
        "torques": [{"at": at, "value": f"{value} N*m"} for at, value in torques.items()],
        "find": ["tau_max()"],
    }
    path = write(yaml.safe_dump(problem))
    out = torsion("explain", path).out
    assert len(re.findall(r"τ_max,\w+ = ", out)) == 1
    for name, torque, diameter in (("BC", 500, 40), ("CD", 700, 30)):
        row = re.search(rf"^ *τ_max,{name} +(\S+) +(\S+) +(\S+) +(\S+)$", out, re.MULTILINE)
        polar = math.pi * diameter**4 / 32
        expected = [torque, diameter / 2, polar, 1000 * torque * diameter / 2 / polar]
        assert list(map(float, row.groups())) == pytest.approx(expected, rel=5e-4)
    assert len(re.findall(r"τ_max,\w+ = ", torsion("explain", path, "--full").out)) == 3


def test_cases_do_not_repeat_what_they_share(torsion):
    out = torsion("explain", TWO_CASES).out
    assert out.count("J = π·D⁴/32") == out.count("right-hand rule") == 1
    assert "As in case isostatic: section properties." in out
    assert re.search(r"B +fixed", out.partition("Case: hyperstatic")[2])
    assert torsion("explain", TWO_CASES, "--full").out.count("J = π·D⁴/32") == 2


def test_a_hinge_is_not_carried_over_to_a_case_without_it(torsion, write):
    beam = """
    segments: [{length: 2 m}, {length: 2 m}]
    supports: {A: fixed, C: roller}
    forces: [{at: 1 m, value: -1 kN}]
    cases: {hinged: {hinges: [B]}, whole: {}}
    """
    assert "The other data" not in torsion("explain", write(beam)).out


def test_the_other_notation_leaves_no_usual_symbol(torsion):
    out = torsion("explain", SLEEVE, "--notation", "Mt", "--full").out
    assert "Mt_AC = −Mt_A" in out
    assert "Ip_bronze = π·D⁴/32" in out
    assert "θ_C = " in out
    assert "θ′_AC = " in out
    assert not re.search(r"φ|\bT\b|\bT_|J_|GJ", out)
    assert "= 232.2 J" in out  # T²·L/(2·ΣGJ) of both stretches; a joule is still a J
    beam = torsion("explain", BEAM, "--notation", "Mt, Ip, theta, Q").out
    assert "Q_AB(x) = " in beam
    assert "Mt" not in beam  # its section is a T


def test_a_given_and_a_temperature_keep_their_letters(torsion, write):
    out = torsion("explain", write(SHAFT), "--notation", "Mt", "--symbolic").out
    assert "Mt_A = −Mt_1 = −T = " in out
    assert "internal torque Mt" in " ".join(out.split())
    heated = PROBLEMS / "axial" / "bolt-in-a-heated-sleeve.yaml"
    assert "ΔT" in torsion("explain", heated, "--notation", "Mt").out


def test_a_section_that_is_not_round_has_no_polar_moment(torsion):
    tube = PROBLEMS / "sections" / "rectangular-tube.yaml"
    out = torsion("explain", tube, "--notation", "Mt", "--full").out
    assert "It = " in out
    assert "Ip" not in out


def test_a_symbol_is_renamed_in_the_working_and_in_the_plot(torsion, write):
    path = write(SHAFT)
    assert "I0 = π·D⁴/32" in torsion("explain", path, "--notation", "Mt,J=I_0").out
    assert "Mx (N·m)" in torsion("plot", path, "--notation", "T=Mx").out


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("German", "is no notation"),
        ("Z=Y", "cannot be renamed"),
        ("T=$x#", "is no symbol"),
        ("T=M", "two things"),
        ("T=Mt,J=Mt", "two things"),
        ("V=J", "two things"),
    ],
)
def test_a_bad_notation_is_refused(torsion, write, typed, words):
    for command in ("explain", "plot"):
        run = torsion(command, write(SHAFT), "--notation", typed)
        assert (run.status, run.out) == (2, "")
        assert "--notation" in run.err
        assert words in " ".join(run.err.split())


def test_the_tension_side_changes_only_the_moment_diagram(torsion):
    usual, turned = (
        worked_solution(
            report_of_file(BEAM), Options(), with_figures=True, tension_side=side
        ).blocks
        for side in (False, True)
    )
    assert [a.text for a, b in zip(usual, turned, strict=True) if a != b] == ["Bending moment"]
    assert torsion("explain", BEAM, "--tension-side").status == 2


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.names, self.sources, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.names.add(tag)
        self.sources += [value for key, value in attributes if key in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_a_web_page_needs_nothing_else_and_text_stays_text(torsion, write, tmp_path):
    odd = '<script>alert("&")</script>'
    problem = yaml.safe_load(SHAFT) | {"title": odd, "statement": odd}
    problem["materials"] = {odd: {"G": "80 GPa"}}
    problem["segments"][0]["name"] = "<b>"
    page = tmp_path / "out.html"
    assert torsion("explain", write(yaml.safe_dump(problem)), "-o", page).status == 0
    tags = Tags(page.read_text(encoding="utf-8"))
    assert {"math", "mfrac", "table"} <= tags.names
    assert not tags.names & {"script", "link", "b"}
    assert tags.text.count(odd) >= 3
    assert len(tags.sources) == 5
    for source in tags.sources:
        svg = base64.b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True)
        assert ElementTree.fromstring(svg).tag.endswith("svg")


@pytest.mark.usefixtures("shared_examples")
def test_every_formula_is_well_formed_mathml(torsion, tmp_path):
    page = tmp_path / "key.html"
    assert torsion("explain", *SOLVED_PROBLEMS, "--full", "--no-figures", "-o", page).status == 0
    formulas = re.findall("<math.*?</math>", page.read_text(encoding="utf-8"))
    assert len(formulas) > 1000
    for formula in formulas:
        for node in ElementTree.fromstring(formula).iter():
            assert not (node.tail or "").strip(), formula
            assert node.tag in ("mi", "mn", "mo", "mtext") or not (node.text or "").strip(), formula


def test_markdown_links_to_its_figures_and_replaces_none(torsion, write, tmp_path):
    out, path = tmp_path / "my key.md", write(SHAFT)
    assert torsion("explain", path, "-o", out).status == 0
    links = re.findall(r"!\[.+\]\(my%20key-figures/(.+)\)", out.read_text(encoding="utf-8"))
    files = [tmp_path / "my key-figures" / link for link in links]
    assert len(files) == 5
    assert all(file.read_bytes().startswith(b"<svg") for file in files)
    files[0].write_text("retouched")
    assert torsion("explain", path, "-o", out).status == 0
    assert files[0].read_text() == "retouched"


def test_a_file_in_the_place_of_the_figures_is_kept(torsion, write, tmp_path):
    (tmp_path / "key-figures").write_text("mine")
    run = torsion("explain", write(SHAFT), "-o", tmp_path / "key.md")
    assert run.status == 2
    assert (tmp_path / "key-figures").read_text() == "mine"
    assert not (tmp_path / "key.md").exists()


def test_the_file_chooses_its_notation_and_the_option_overrides_it(torsion, write):
    path = write(SHAFT + "notation: {set: Mt, J: I0}")
    assert "τ_max = Mt_AB·r/I0" in torsion("explain", path).out
    assert "τ_max = Mx_AB·r/I0" in torsion("explain", path, "--notation", "T=Mx").out
    assert "τ_max = T_AB·r/J" in torsion("explain", path, "--notation", "T").out
    assert "Mt (N·m)" in torsion("plot", path).out
    run = torsion("explain", write(SHAFT + "notation: German"))
    assert run.status == 2
    assert "problem.yaml:7" in run.err
