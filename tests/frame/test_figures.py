"""The figures of trusses and frames, read back from the canvas."""

import math
from itertools import combinations

import pytest
from pytest import approx
from support import FRAMES, report_of, report_of_file

from torsioncli.figures.fonts import ASCENT, DESCENT, text_width
from torsioncli.figures.palette import LOAD, REACTION
from torsioncli.figures.topic_figures import Conventions
from torsioncli.results.options import Options
from torsioncli.topics.frame.figure import FrameFigures
from torsioncli.working.items import Picture

EXAMPLES = FRAMES
DIAGRAMS = ("axial_force", "shear", "moment", "torque", "deflected")

# Moments about A give 19 kN at C, so M peaks 3.8 m from C at 19²/10 = 36.1 kN·m.
L_FRAME = """
points: {A: [0, 0], B: [0, 4 m], C: [6 m, 4 m]}
segments: [AB, BC]
supports: {A: pin, C: roller}
forces:
  - {at: B, value: 6 kN, direction: right}
  - {from: B, to: C, value: 5 kN/m, direction: down}
"""
TRUSS = """
points: {A: [0, 0], B: [4 m, 0], C: [8 m, 0], D: [4 m, 3 m]}
bars: [AB, BC, AD, DC, BD]
supports: {A: pin, C: roller}
forces: [{at: D, value: 60 kN, direction: down}]
"""
GALLOWS = """
segments: [{length: 3 m, direction: up}, {length: 2 m}]
supports: {A: fixed}
forces: [{at: C, value: 5 kN, direction: down}]
"""


def drawn(problem, kind, name="", *, tension_side=False):
    case = report_of(problem).cases[0]
    figures = FrameFigures(Options(), Conventions(tension_side=tension_side))
    return figures.strips(case, Picture(kind, name))[0]


def texts(strips, colour=None):
    return [t.text for strip in strips for t in strip.labels if colour in (None, t.colour)]


def shapes(strips, name):
    return [s for style, found in strips[0].shapes.items() if style.name == name for s in found]


def box(label):
    width = text_width(label.text, label.size, label.bold)
    left, low = label.x + width * (label.side - 1) / 2, label.baseline - DESCENT * label.size
    return left + 0.1, low, left + width - 0.1, label.baseline + ASCENT * label.size


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_picture_names_the_points_and_no_label_covers_another(path):
    case, figures = report_of_file(path).cases[-1], FrameFigures(Options())
    pictures = [Picture(kind) for kind in ("sketch", "free body", "released")]
    for picture in pictures + [Picture("diagram", name) for name in DIAGRAMS]:
        strips = figures.strips(case, picture)[0]
        assert strips or picture.kind not in ("sketch", "free body")
        assert not strips or set(case.solved.model.frame.points) <= set(texts(strips)), picture
        for strip in strips:
            for a, b in combinations(map(box, strip.labels), 2):
                assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], picture


def test_a_sketch_has_the_data_to_scale_and_no_result():
    strips = drawn(L_FRAME, "sketch")
    assert sorted(texts(strips)) == ["4 m", "5 kN/m", "6 kN", "6 m", "A", "B", "C"]
    post, beam = shapes(strips, "member")
    assert math.dist(*beam) / math.dist(*post) == approx(6 / 4)


def test_a_sketch_does_not_give_away_a_design():
    def sketch(allowed):
        return drawn(
            TRUSS.replace("[4 m, 3 m]", "[4 m, h]")
            + f"given: {{h: 2 m}}\nlimits: {{axial_force(AB): {allowed}}}\ndesign: {{minimize: h}}",
            "sketch",
        )

    low, high = sketch("80 kN"), sketch("30 kN")  # h = 120 kN·m over the force
    assert sorted(texts(low)) == ["4 m", "4 m", "60 kN", "A", "B", "C", "D", "h"]
    assert shapes(low, "member") == shapes(high, "member")


def test_a_sketch_does_not_name_the_profile_that_is_chosen():
    problem = GALLOWS + "materials: {steel: {sigma_adm: 160 MPa}}\n"
    assert "IPE" not in " ".join(texts(drawn(problem + "design: {choose: IPE}", "sketch")))
    assert "IPE 200" in " ".join(texts(drawn(problem + "sections: {s: IPE 200}", "sketch")))


def test_in_letters_no_trial_value_is_written():
    problem = GALLOWS.replace("3 m", "h").replace("2 m", "a").replace("5 kN", "P")
    problem += "symbols: {P: kN, h: m, a: m}"
    assert sorted(texts(drawn(problem, "sketch"))) == ["A", "B", "C", "P", "a", "h"]
    assert set(texts(drawn(problem, "diagram", "moment")[:1])) == {"A", "B", "C", "−P·a"}


def test_a_free_body_names_each_reaction():
    strips = drawn(L_FRAME, "free body")
    assert sorted(texts(strips, REACTION)) == ["A,x", "A,y", "C,y", "R", "R", "R"]
    assert sorted(texts(strips, LOAD)) == ["5 kN/m", "6 kN"]


def test_a_released_structure_has_each_redundant():
    assert drawn(L_FRAME, "released") == []
    fixed = L_FRAME.replace("A: pin, C: roller", "A: fixed, C: pin")
    assert sorted(texts(drawn(fixed, "released"), REACTION)) == ["1", "2", "X", "X"]


@pytest.mark.parametrize(("tension_side", "side"), [(False, 1), (True, -1)])
def test_a_sagging_moment_is_drawn_above_unless_the_tension_side_is_asked(tension_side, side):
    strips = drawn(L_FRAME, "diagram", "moment", tension_side=tension_side)
    assert {"24", "36.1", "Peaks at BC + 2.2 m."} <= set(texts(strips))
    (left, level), (right, _) = shapes(strips, "member")[1]
    curve = max(shapes(strips, "diagram"), key=len)
    x, y = max(curve, key=lambda point: abs(point[1] - level))
    assert (x - left) / (right - left) == approx(2.2 / 6)
    assert side * (y - level) > 0
    assert (curve[1][1] - level) / (y - level) == approx(24 / 36.1)


def test_bar_forces_tell_tension_from_compression_and_from_nothing():
    strips = drawn(TRUSS, "diagram", "axial_force")
    forces = sorted(text for text in texts(strips[:1]) if not text.isalpha())
    assert forces == ["0", "40", "40", "−50", "−50"]
    assert texts(strips[1:]) == ["tension (+)", "compression (−)", "no force"]
    assert drawn(TRUSS, "diagram", "moment") == []


def test_the_deflected_shape_moves_as_the_formulas_say():
    strips = drawn(GALLOWS + "sections: {s: {EI: 1000 kN*m^2}}", "diagram", "deflected")
    (x, y), (moved_x, moved_y) = shapes(strips, "member")[1][1], shapes(strips, "deflected")[1][-1]
    sway, sag = 5 * 2 * 3**2 / 2, -5 * 2**2 * (2 + 3 * 3) / 3  # Pah²/2EI and −Pa²(a + 3h)/3EI
    assert (moved_x - x) / (moved_y - y) == approx(sway / sag)
    assert "δx = 45 mm; δy = −73.33 mm" in " ".join(texts(strips))


def test_a_shape_is_drawn_only_if_absent_data_cannot_change_it():
    assert "Only the shape" in " ".join(texts(drawn(GALLOWS, "diagram", "deflected")))
    unlike = GALLOWS.replace("up}", "up, section: {EI: 1 kN*m^2}}")
    assert (
        drawn(unlike.replace("2 m}", "2 m, section: {area: 1 m^2}}"), "diagram", "deflected") == []
    )


def test_a_view_in_space_is_isometric():
    crank = GALLOWS.replace("{length: 2 m}", "{length: 4 m}, {length: 1 m, direction: front}")
    lines = shapes(drawn(crank, "sketch"), "member")
    lengths = [math.dist(*line) / math.dist(*lines[2]) for line in lines]
    assert lengths == approx([3, 4, 1], rel=1e-4)
    slopes = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in lines]
    assert slopes == approx([90, -30, -150], abs=0.01)


def test_the_terminal_has_the_outline_and_the_key_values(torsion, write):
    run = torsion("plot", write(L_FRAME))
    assert run.status == 0
    assert "B───" in run.out
    assert "BC: 24; 36.1; 0" in run.out
    rows = [line.split() for line in torsion("plot", write(TRUSS)).out.splitlines()]
    assert ["BD", "│", "0", "no", "force"] in rows
    assert ["AD", "█" * 14 + "│", "-50", "compression"] in rows


def test_a_place_to_cut_at_is_refused(torsion, write):
    run = torsion("plot", write(TRUSS), "--at", "B")
    assert run.status == 2
    assert "Leave out --at" in run.err
