"""The figures that a document takes one by one."""

from xml.etree import ElementTree

import pytest
import typst
from support import report_of, report_of_file

from torsioncli.figures.palette import REACTION
from torsioncli.figures.topic_figures import Conventions
from torsioncli.results.options import Options
from torsioncli.topics.member.figure import MemberFigures
from torsioncli.topics.member.figure.single import SingleFigures
from torsioncli.topics.member.figure.views import Purpose
from torsioncli.working.items import Picture


def picture(case, kind, name="", **conventions):
    figures = MemberFigures(Options(), Conventions({}, **conventions))
    return figures.picture(case, Picture(kind, name))[0]


def written(report, purpose, **symbols):
    strips = SingleFigures(report.cases[0], Options(), Conventions(symbols)).structure(purpose)
    return [label.text for strip in strips for label in strip.labels]


def test_every_problem_has_a_sketch_with_no_reaction(any_problem):
    for case in report_of_file(any_problem).cases:
        if case.solved.statement.topic != "member" or case.solved.model.keys.gives_only_properties:
            continue
        assert REACTION.encode() not in picture(case, "sketch")
        ElementTree.fromstring(picture(case, "free body"))


def test_a_sketch_holds_the_data_and_nothing_that_is_worked_out(example):
    assert set(written(example("three-gears"), Purpose.STATEMENT)) == {
        *"ABCDExyz",
        *("20 kW", "10 kW", "30 kW", "Ft", "r = 60 mm", "r = 80 mm", "r = 160 mm"),
        *("200 mm", "Ød"),
    }
    assert "gap 4.5 mm" in written(example("bar-between-walls", case="gap"), Purpose.STATEMENT)


def test_what_depends_on_the_unknown_is_in_letters():
    report = report_of("""
given: {a: 1 m, P: 2 kN}
materials: {wood: {sigma_adm: 10 MPa}}
segments:
  - {length: a, section: {shape: rectangle, width: 100 mm, height: a/5}}
  - {length: 2*a, section: {shape: rectangle, width: 100 mm, height: a/5}}
supports: {A: pin, C: roller}
forces: [{at: B, value: -P}]
design: {minimize: a}
""")
    assert set(written(report, Purpose.STATEMENT)) == {*"ABC", "2 kN", "a", "2·a", "100 mm × a/5"}


def test_the_proportions_of_a_sketch_do_not_tell_the_answer():
    shaft = """
given: {d: 50 mm}
materials: {steel: {tau_adm: %s MPa}}
segments: [{length: 0.5 m, section: {diameter: d}}]
supports: {A: fixed}
torques: [{at: B, value: 1 kN*m}]
design: {minimize: d}
"""
    weak, strong = (report_of(shaft % tau).cases[0] for tau in (40, 90))
    assert picture(weak, "sketch") == picture(strong, "sketch")


def test_a_free_body_names_the_reactions_of_the_actions_present(example):
    texts = written(example("sleeve-on-core-fixed-ends"), Purpose.FREE_BODY, T="Mt")
    assert texts.count("Mt") == 2
    assert {"R", "M", "H"}.isdisjoint(texts)


def test_symbols_are_renamed(example):
    case, conventions = example("three-gears").cases[0], Conventions({"V": "Q"})
    heading = SingleFigures(case, Options(), conventions).diagram("shear_xz")[0]
    assert heading.labels[0].text.endswith("Qxz (N)")


def test_there_is_no_figure_of_what_is_absent(example):
    case = example("sleeve-on-core-fixed-ends").cases[0]
    for name in ("moment", "axial_force", "tau_shear", "sigma_max", "moment_resultant"):
        assert picture(case, "diagram", name) is None
    for kind in ("normal", "shear", "shear_xz"):
        assert picture(case, "section", kind) is None
    with pytest.raises(ValueError, match="reaction"):
        picture(case, "diagram", "reaction")


def test_five_figures_fill_less_than_a_page(example, tmp_path):
    case = example("three-gears").cases[0]
    svgs = [
        picture(case, "free body"),
        picture(case, "diagram", "torque"),
        picture(case, "diagram", "moment_resultant"),
        picture(case, "diagram", "moment", tension_side=True),
        picture(case, "section", "mohr"),
    ]
    heights = [ElementTree.fromstring(svg).get("height").removesuffix("pt") for svg in svgs]
    assert sum(map(float, heights)) < 700
    for index, svg in enumerate(svgs):
        (tmp_path / f"{index}.svg").write_bytes(svg)
    source = tmp_path / "page.typ"
    source.write_text("".join(f'#image("{i}.svg")' for i in range(len(svgs))))
    assert typst.compile(str(source), ignore_system_fonts=True).startswith(b"%PDF")


def test_a_sketch_does_not_tell_the_profile_that_is_chosen():
    beam = """
materials: {steel: {sigma_adm: %s MPa}}
segments: [{length: 4 m}]
supports: {A: pin, B: roller}
forces: [{from: A, to: B, value: -20 kN/m}]
design: {choose: IPE}
"""
    weak, strong = (report_of(beam % sigma) for sigma in (100, 250))
    assert set(written(weak, Purpose.STATEMENT)) == {"A", "B", "4 m", "20 kN/m"}
    first, second = (picture(report.cases[0], "sketch") for report in (weak, strong))
    assert first == second


def test_every_given_that_is_adjusted_is_a_letter():
    report = report_of("""
given: {P: 1 kN, a: 1 m}
segments: [{length: 4 m}]
supports: {A: pin, B: roller}
forces: [{at: a, value: -P}]
design: {adjust: [P, a], until: ["reaction_force(A) = 2 kN", "reaction_force(B) = 6 kN"]}
""")
    assert set(written(report, Purpose.STATEMENT)) == {"A", "B", "P", "a", "4 m − a"}
