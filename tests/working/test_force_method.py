"""The writer of the force method serves a structure that is no straight member."""

import math

import pytest
from support import PROBLEMS, report_of_file

from torsioncli.formulas.expression import ZERO, Symbol, added, named, value_of
from torsioncli.quantities import kinds
from torsioncli.results.options import Options
from torsioncli.working.force_method import CommonFactor, ForceMethod, Redundant, VirtualWork
from torsioncli.working.page import Page

LOAD, HEIGHT, COS = 10e3, 2.0, math.cos(math.radians(30))


class ThreeBars(ForceMethod):
    """A load hangs from a vertical bar, which is released, and two bars at 30° to it."""

    common = CommonFactor(Symbol("E") * Symbol("A"), 2e8, (1, 0))
    lengths = (HEIGHT / COS, HEIGHT, HEIGHT / COS)
    forces = ((LOAD / 2 / COS, 0.0, LOAD / 2 / COS), (-1 / 2 / COS, 1.0, -1 / 2 / COS))

    def write_released(self):
        self.page.say("Released.")

    def imposed(self, state):
        return ZERO

    def condition(self, *, is_imposed):
        return "The cut stays closed."

    def virtual_work(self, unit, strained, kind):
        bars = zip(self.forces[unit], self.forces[strained], self.lengths, strict=True)
        formula = added(named(Symbol("w"), a * b * length, kind) for a, b, length in bars)
        return VirtualWork(formula, value_of(formula), Symbol("w"))


def test_the_equations_of_a_three_bar_truss_give_the_closed_form():
    solved = report_of_file(PROBLEMS / "axial" / "hanging-rod.yaml").cases[0].solved
    page, middle = Page(solved, Options().display(solved)), LOAD / (1 + 2 * COS**3)
    ThreeBars(page, [Redundant(named(Symbol("N"), middle, kinds.FORCE), kinds.DEFLECTION)]).write()
    loaded, unit, solution = page.graph.steps
    assert value_of(solution.formula) == pytest.approx(middle)
    assert (loaded.kind.dimension, unit.kind.dimension) == ((1, 1, 0), (0, 1, 0))
