"""The worked solution of a vessel: the stresses in its wall, and then those of the element."""

from collections.abc import Callable
from contextlib import suppress

from torsioncli.formulas.expression import PI, ZERO, Expr, Named, Symbol
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.checks import Check
from torsioncli.topics.element.point import PointState
from torsioncli.topics.element.point_steps import PointSteps
from torsioncli.topics.element.point_working import PointWriter
from torsioncli.topics.vessel.model import VesselModel, WallPlace
from torsioncli.topics.vessel.places import points_named
from torsioncli.topics.vessel.queries import layer_asked
from torsioncli.topics.vessel.theory import theory_sentence
from torsioncli.topics.vessel.wall import NEUTRAL, WallPoint
from torsioncli.topics.vessel.working.data import VesselData
from torsioncli.topics.vessel.working.stresses import WallSteps
from torsioncli.working.items import Picture
from torsioncli.working.materials import write_allowables
from torsioncli.working.page import Page
from torsioncli.working.writer import write_givens

_COMPONENTS = {"sigma_axial": "x", "sigma_hoop": "y", "sigma_radial": "z"}
_INDICES = {"x": "x", "y": "θ", "z": "r"}
_CHANGES = ("diameter_change", "elongation", "volume_change")


class _WallPointSteps(PointSteps):
    """The element's steps at a point of the wall, whose stresses come from the wall's theory."""

    def __init__(self, wall: WallSteps, point: WallPoint) -> None:
        model = wall.page.solved.model
        point = point if model.vessel.moment else point._replace(side=model.wall.bore.side)
        self.wall, self.point = wall, point
        super().__init__(wall.page, model.state_at(point), wall.label(point))

    def stress(self, name: str) -> Named:
        steps = dict(zip(("x", "y", "z", "xy"), self.wall.at(self.point), strict=True))
        step = steps.get(name)
        return step if isinstance(step, Named) else self._renamed(self.stress_datum(name), name)

    def strain_datum(self, name: str) -> Named:
        return self._renamed(super().strain_datum(name), name)

    def _renamed(self, datum: Named, name: str) -> Named:
        """Give a component the index θ for y, and r for z."""
        assert isinstance(datum.symbol, Symbol)
        return Named(Symbol(datum.symbol.letters, _INDICES.get(name, name), self.place), datum.body)


class VesselWriter(PointWriter[VesselModel]):
    def __init__(self, page: Page[VesselModel]) -> None:
        super().__init__(page)
        self.model, self.data = page.solved.model, VesselData(page)
        self.wall = WallSteps(self.data)

    def write_analysis(self) -> None:
        page, model = self.page, self.model
        page.step(tr("Data"))
        page.say(theory_sentence(model.vessel, model.entry))
        write_givens(page)
        self.data.write_tables()
        page.items.append(Picture("sketch"))
        write_allowables(page, (layer.material for layer in model.vessel.layers))
        self.wall.write()
        self._write_asked(lambda name: name in _COMPONENTS)
        self.write_state()
        page.step(tr("Changes of size"))
        if model.vessel.moment:
            page.lead(
                tr("Bending cancels round the wall, so these take the mean stress, marked m.")
            )
        self._write_asked(lambda name: name in _CHANGES, "diameter_change()")

    def _write_asked(self, is_wanted: Callable[[str], bool], *more: str) -> None:
        """Write these of the file's queries here, and not among the results."""
        solved, keys = self.page.solved, self.model.keys
        for text in (*keys.find, *keys.answers, *keys.limits, *more):
            with suppress(InputError, Missing):
                for call in walk(solved.values.parse(text)):
                    if isinstance(call, Call) and is_wanted(solved.query_name(call)):
                        solved.query(call)
                        self.step_of(call)

    def steps_at(self, state: PointState) -> PointSteps:
        return _WallPointSteps(self.wall, self.model.point_of(state))

    def checked_point(self, check: Check) -> PointState:
        """Return the point that the check names, as each layer has checks of its own."""
        where = check.where
        return (
            self.model.state_at(where.point) if isinstance(where, WallPlace) else self.model.state
        )

    def step_of(self, call: Call) -> Named | None:
        solved = self.page.solved
        name, question = solved.query_name(call), solved.queries.question(solved, call)
        if name in _COMPONENTS:
            step = _WallPointSteps(self.wall, points_named(question)[0]).stress(_COMPONENTS[name])
            if self.page.step_of(step) is None:  # the theory makes it zero
                self.page.derive(step, None)
            return step
        if name == "fit_pressure":
            fits = self.model.wall.fit_pressures
            face = layer_asked(question) or fits.index(max(fits[1:-1]), 1)
            return self.data.contact_pressure(face, is_fit=True)
        if name == "diameter_change":
            point = points_named(question)[0]
            formula = 2 * self.wall.radius(point) * self._mean_strain(point, "y")
            symbol = self.wall.symbol("Δd", "", point)
        elif name == "elongation":
            point = self.model.wall.faces(layer_asked(question) or 0)[0]
            formula = self._mean_strain(point, "x") * self.data.length
            symbol = Symbol("ΔL", str(point.layer + 1) if self.model.vessel.is_compound else "")
        elif name == "volume_change":
            symbol, formula = Symbol("ΔV"), self._volume_change()
        else:
            return super().step_of(call)
        quantity = solved.query(call)
        return self.page.work(symbol, formula, quantity.kind, quantity.value)

    def _mean_strain(self, point: WallPoint, name: str) -> Expr:
        if name == "x" and self.model.vessel.ends == "held":
            return ZERO
        return _WallPointSteps(self.wall, point._replace(side=NEUTRAL)).strain(name)

    def _volume_change(self) -> Expr:
        vessel, bore = self.model.vessel, self.model.wall.bore
        radius, hoop = self.wall.radius(bore), self._mean_strain(bore, "y")
        if vessel.is_sphere:
            strain, volume = 3 * hoop, 4 * PI * radius**3 / 3
        else:
            strain = 2 * hoop + self._mean_strain(bore, "x")
            volume = PI * radius**2 * self.data.length
        return strain * self.page.work(Symbol("V", "0"), volume, kinds.VOLUME, vessel.volume)
