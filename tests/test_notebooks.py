import re
from html import unescape
from xml.etree import ElementTree

import pytest
from support import SOLVED_PROBLEMS

import torsioncli

SHAFT = """\
title: <script>alert(1)</script> & co
given: {T: 1 kN*m, d: 50 mm}
materials: {"<b>": {G: 80 GPa}}
segments: [{from: A, to: B, length: 1 m, section: {diameter: d}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
find: [tau_max(AB)]
"""
TAU = "40.74"  # 16·T/(π·d³), in MPa


def numbers(text):
    return set(re.findall(r"-?\d+(?:[.,]\d+)?", text))


def test_the_tables_are_html_and_the_text_is_escaped(write):
    html = torsioncli.solve(write(SHAFT))._repr_html_()
    page = ElementTree.fromstring(html.replace("<br>", "<br/>"))
    assert TAU in [cell.text for cell in page.iter("td")]
    assert "<script>alert(1)</script> & co" in page.itertext()
    assert not {"script", "b"} & {element.tag for element in page.iter()}


@pytest.mark.parametrize("path", SOLVED_PROBLEMS[::6], ids=lambda path: path.stem)
@pytest.mark.usefixtures("shared_examples")
def test_no_number_of_the_terminal_is_missing(path):
    result = torsioncli.solve(path)
    assert numbers(repr(result)) <= numbers(unescape(re.sub("<[^>]*>", " ", result._repr_html_())))


def test_warnings_are_shown_in_the_language_of_the_file(write):
    result = torsioncli.solve(write("language: es\n" + SHAFT.replace("80 GPa", "80 Pa")))
    assert f"aviso: {result.warnings[0]}" in unescape(result._repr_html_())


def test_the_figure_is_that_of_plot(torsion, write, tmp_path):
    file = write(SHAFT)
    torsion("plot", file, "--at", "30 cm", "-o", tmp_path / "plot.svg")
    figure = torsioncli.solve(file).figure(at="30 cm")
    assert figure._repr_svg_().encode() == (tmp_path / "plot.svg").read_bytes()
    assert TAU in figure
    with pytest.raises(torsioncli.InputError, match="Z"):
        torsioncli.solve(file).figure(at="Z")


def test_the_working_is_markdown(write):
    result = torsioncli.solve(write(SHAFT))
    text = result.working()._repr_markdown_()
    assert TAU in text
    assert "$$" in text
    assert "<script>" not in text
    assert result.working(symbolic=True) != text
    assert len(result.working(full=True)) > len(text)


def test_the_working_as_html_is_the_page_of_explain(torsion, write, tmp_path):
    file = write(SHAFT)
    torsion("explain", file, "--full", "-o", tmp_path / "page.html")
    page = torsioncli.solve(file).working(full=True, format="html")
    assert page.encode() == (tmp_path / "page.html").read_bytes()
    assert TAU in page and "<img" in page and "<script>" not in page
    assert unescape(re.fullmatch('<iframe srcdoc="([^"<]*)".*', page._repr_html_())[1]) == page
    with pytest.raises(torsioncli.InputError, match="'markdown' or 'html', but found 'pdf'"):
        torsioncli.solve(file).working(format="pdf")
