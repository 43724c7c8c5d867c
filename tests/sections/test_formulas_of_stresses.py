"""The textbook's formulas survive the search for a peak."""

import pytest
import sympy

from torsioncli.sections.material import Material
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Circle
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.sections.shapes.triangle import Isosceles
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import TRESCA, Forces, Stresses
from torsioncli.symbolic.effort import Effort, NoClosedForm
from torsioncli.symbolic.numbers import Recorder
from torsioncli.symbolic.replay import Replay

b, h, F = sympy.symbols("b h F", positive=True)


def form_of(shape, result):
    recorder = Recorder()
    width, height, force = map(recorder.given, "bhF", (0.3, 0.7, 5.0))
    number = result(Section([Layer(shape(width, height), Material("", 1.0, 1.0))]), force)
    return Replay(recorder, {}, Effort()).expression(number)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (Rectangle, 3 * F / (2 * b * h)),
        (lambda width, _: Circle(width), 16 * F / (3 * sympy.pi * b**2)),
        (Ellipse, 16 * F / (3 * sympy.pi * b * h)),
        (lambda width, height: Isosceles(width, 0.0, height), 3 * F / (b * h)),
    ],
)
def test_the_peak_of_the_shear_stress(shape, expected):
    form = form_of(shape, lambda section, force: point_shear.peak(section, 0, Forces(V=force)).tau)
    assert sympy.simplify(form - expected) == 0


def test_the_corner_of_a_rectangle_bent_in_two_planes():
    form = form_of(Rectangle, lambda section, m: Stresses(section, 0, Forces(M=m, M_xz=m)).largest)
    assert sympy.simplify(form - 6 * F / (b * h**2) - 6 * F / (h * b**2)) == 0


def test_a_point_that_was_searched_for_has_no_closed_form():
    with pytest.raises(NoClosedForm):
        form_of(
            Rectangle,
            lambda section, m: Stresses(section, 0, Forces(T=m, M=m, M_xz=m)).worst(TRESCA).sigma,
        )
