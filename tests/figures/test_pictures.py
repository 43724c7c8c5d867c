"""What matplotlib really draws."""

import io
import re
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
import typst
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from PIL import Image
from pytest import approx
from support import report_of, report_of_file

from torsioncli.figures.canvas import paragraph
from torsioncli.figures.fonts import glyphs, text_width
from torsioncli.figures.png_and_pdf import figure_of, house_style
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Figures
from torsioncli.messages import use_language
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.document import Drawing
from torsioncli.results.options import Options


def picture(report, options=None):
    """The figure, and each of its texts with the box that it is rendered in."""
    with use_language(report.problem.language), house_style():
        groups = Figures.of(report.problem.topic)(options or Options()).plot(report, None)
        figure = figure_of([strip for group in groups for block in group for strip in block])
        renderer = FigureCanvasAgg(figure).get_renderer()
        texts = figure.findobj(Text)
        return figure, [(text.get_text(), text.get_window_extent(renderer)) for text in texts]


def assert_legible(figure, labels):
    assert [(a, b) for (a, one), (b, other) in combinations(labels, 2) if one.overlaps(other)] == []
    inside = figure.bbox.contains
    assert [text for text, box in labels if not (inside(*box.min) and inside(*box.max))] == []


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_label_covers_another_or_leaves_the_page(any_problem, language):
    report = report_of_file(any_problem, language)
    figure, labels = picture(report)
    assert_legible(figure, labels)
    texts = {word for text, _ in labels for word in (text, *text.split(", "))}
    model = report.cases[0].solved.model
    points = set(model.structure.points)
    assert points.isdisjoint(texts) if model.keys.gives_only_properties else points <= texts


def test_every_other_topic_is_legible_and_fits_the_terminal(torsion, other_topic):
    figure, labels = picture(report_of_file(other_topic, "es"))
    assert len(labels) > 3
    assert_legible(figure, labels)
    run = torsion("plot", other_topic, "--lang", "es")
    assert run.status == 0
    assert 0 < max(map(len, run.out.splitlines())) <= 80


def test_the_drawn_torque_reads_true_against_its_own_axes(example):
    figure, labels = picture(example("gear-tooth-travel"))
    (lines,) = figure.findobj(lambda artist: artist.get_label() == "torque")
    (drawn_points,) = map(lines.get_transform().transform, lines.get_segments())
    low, high = drawn_points[:, 1].min() - 20, drawn_points[:, 1].max() + 20
    middles = [(text, (box.min + box.max) / 2) for text, box in labels]
    ticks = {text: y for text, (x, y) in middles if low < y < high and x < drawn_points[0, 0]}
    along = {text: x for text, (x, _) in middles}
    xs = np.interp(drawn_points[:, 0], [along["0.4"], along["1.2"]], [0.4, 1.2], left=0)
    torques = (drawn_points[:, 1] - ticks["0"]) / (ticks["100"] - ticks["0"]) * 100
    assert xs[3:] == approx([0.4, 0.7, 0.7, 1.2, 1.2], abs=0.005)
    assert torques == approx([0, -150, -150, 130, 130, 170, 170, 0], abs=8)
    assert drawn_points[::2, 0].tolist() == drawn_points[1::2, 0].tolist()


def test_every_key_value_of_a_layered_shaft_is_written(example):
    _, labels = picture(example("sleeve-on-core-fixed-ends"), Options(digits=3))
    written = {text for text, _ in labels}
    assert {"−5.33", "2.67", "−1.28", "−4.05", "52.2", "26.1", "60.9", "30.5", "40.6"} <= written


def test_a_sketch_has_no_numbers_along_its_axis(example):
    _, labels = picture(example("stress-at-two-radii"))
    texts = [text for text, _ in labels]
    assert any(text.startswith("Sketch, not to scale") for text in texts)
    (axis,) = (box for text, box in labels if text == "x")
    assert [text for text, box in labels if box.y0 < axis.y1 and box.y1 > axis.y0] == list("xABC")


def test_numbers_follow_the_decimal_comma(example):
    texts = [text for text, _ in picture(example("hinged-beam"))[1]]
    assert "5,5" in texts
    assert [text for text in texts if re.search(r"\d\.\d", text)] == []


def test_a_thousand_segments_keep_their_extremes_and_little_else():
    report = report_of(
        {
            "segments": [{"length": "1 m", "section": {"diameter": "40 mm"}}] * 1000,
            "supports": {"A": "fixed"},
            "torques": [{"at": f"{x} m", "value": "3 N*m"} for x in range(1, 1001)],
        }
    )
    figure, labels = picture(report)
    assert_legible(figure, labels)
    assert {"3000", "238.7"} <= {text for text, _ in labels}
    assert len(labels) < 60


def test_of_many_cases_the_extreme_one_is_named():
    report = report_of(
        {
            "given": {"T": "1 N*m"},
            "segments": [{"length": "1 m", "section": {"diameter": "40 mm"}}],
            "supports": {"A": "fixed"},
            "torques": [{"at": "B", "value": "T"}],
            "cases": {f"student {n}": {"given": {"T": f"{n} N*m"}} for n in range(1, 38)},
        }
    )
    figure, labels = picture(report)
    assert_legible(figure, labels)
    assert {"student 37", "37", "36 others"} <= {text for text, _ in labels}


@pytest.mark.parametrize("name", ["sleeve-on-core-fixed-ends", "bent-and-twisted"])
def test_figures_to_embed_fit_a_page_and_need_no_font(example, name, tmp_path):
    blocks = worked_solution(example(name), Options(), with_figures=True).blocks
    figures = [block.svg for block in blocks if isinstance(block, Drawing)]
    assert len(figures) >= 2
    for index, figure in enumerate(figures):
        root = ElementTree.fromstring(figure)
        assert float(root.get("width").removesuffix("pt")) < 482
        assert float(root.get("height").removesuffix("pt")) < 700
        assert not root.findall(".//{*}text")
        (tmp_path / f"{index}.svg").write_bytes(figure)
    source = tmp_path / "page.typ"
    source.write_text("".join(f'#image("{i}.svg")' for i in range(len(figures))))
    assert typst.compile(str(source), ignore_system_fonts=True).startswith(b"%PDF")


@pytest.mark.parametrize("weight", ["normal", "bold"])
def test_the_table_of_glyphs_has_the_widths_of_the_font(weight):
    font = FontProperties(family=["DejaVu Sans"], weight=weight, size=100)

    def width(text):
        return text_to_path.get_text_width_height_descent(f"|{text}|", font, False)[0]

    characters = glyphs(weight == "bold").keys() - {"\xad"}  # a soft hyphen may take no room
    widths = {each: text_width(each, 100, weight == "bold") for each in characters}
    assert set("Añ¿łστφΔЖ²₁°·−≤√Ø") <= characters
    assert widths == approx({each: width(each) - width("") for each in characters}, abs=0.05)


@pytest.mark.parametrize("bold", [False, True])
def test_outlines_cover_what_the_font_itself_draws(tmp_path, bold):
    def ink(svg):
        (tmp_path / "label.svg").write_bytes(svg.replace(b"<text ", b'<text font-kerning="none" '))
        page = tmp_path / "page.typ"
        page.write_text('#set page(width: auto, height: auto, margin: 0pt)\n#image("label.svg")')
        fonts = [f"{matplotlib.get_data_path()}/fonts/ttf"]
        png = typst.compile(
            str(page), format="png", ppi=200, font_paths=fonts, ignore_system_fonts=True
        )
        return np.asarray(Image.open(io.BytesIO(png)).convert("L")) < 128

    strips = [paragraph("τ₁=8,5 kN·m² Øñ %B&Ж", 24, "#000000", bold)]
    outlined, written = ink(svg_of(strips)), ink(svg_of(strips, as_text=True))
    assert (outlined ^ written).sum() < 0.05 * written.sum()


def test_a_script_that_the_table_lacks_stays_text_beside_the_outlines():
    root = ElementTree.fromstring(svg_of([paragraph("AB 传动轴 <")]))
    assert [text.text for text in root.findall(".//{*}text")] == ["传动轴"]
    assert len(root.findall(".//{*}use")) == 3
