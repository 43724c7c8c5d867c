"""The working of the hoop, axial and radial stresses at a point of the wall."""

from functools import cached_property
from typing import NamedTuple

from torsioncli.formulas.expression import PI, ZERO, Expr, Symbol, in_symbols, named
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.units import unit_of
from torsioncli.topics.vessel.wall import NEUTRAL, STRETCHED, WallPoint
from torsioncli.topics.vessel.words import lettered
from torsioncli.topics.vessel.working.data import VesselData
from torsioncli.topics.vessel.working.fits import write_fits
from torsioncli.working.items import Picture, Stage
from torsioncli.working.symbols import derived, joined


class Components(NamedTuple):
    """The steps of the stresses at a point. One that the theory makes zero is ZERO."""

    axial: Expr
    hoop: Expr
    radial: Expr
    shear: Expr


class WallSteps:
    """Writes each stress once, however often it is asked for."""

    def __init__(self, data: VesselData) -> None:
        self.data, self.page = data, data.page
        self.vessel, self.wall = data.vessel, data.model.wall
        self._constants: list[tuple[Expr, Expr]] = []

    def write(self) -> None:
        """Write the theory, and the stresses at the faces."""
        page, vessel = self.page, self.vessel
        page.stage = Stage.STRESSES
        if vessel.is_thin:
            self._write_thin()
            return
        page.step(tr("Radii"))
        self.data.radii  # noqa: B018 - they are written here
        pressures = [self.data.pressure, self.data.outer_pressure]
        if vessel.is_compound:
            pressures = write_fits(self.data)
        page.step(tr("Stresses through the wall"))
        page.say(tr("Lamé's equations hold, and on each face σr is minus the pressure there."))
        a, b, r = map(Symbol, "ABr")
        page.state(Symbol("σ", "r"), a - b / r**self._power)
        page.state(Symbol("σ", "θ"), a + b / self._hoop_divisor(r))
        for index in range(len(vessel.layers)):
            if vessel.is_compound:
                page.part(tr("Layer {name}", name=vessel.layers[index].name))
            self._constants.append(self._write_constants(index, *pressures[index : index + 2]))
            for point in self.wall.faces(index):
                self.at(point)
        self._write_other_side()
        page.items.append(Picture("wall"))

    def _write_thin(self) -> None:
        page, vessel = self.page, self.vessel
        page.step(tr("Stresses in the wall"))
        radius, thickness = self.data.thin_sizes
        page.work(Symbol("r") / Symbol("t"), radius / thickness, kinds.NUMBER)
        if vessel.is_sphere:
            page.say(tr("The equilibrium of half the sphere gives the same stress every way:"))
        else:
            page.say(tr("Equilibrium across a cut along the axis, and across one square to it:"))
        self.at(self.wall.bore)
        self._write_other_side()

    def _write_other_side(self) -> None:
        if self.vessel.moment:
            self.page.say(tr("On the side that the moment compresses, marked c:"))
            for point in self.wall.critical_points(0):
                self.at(point)

    @property
    def _power(self) -> int:
        return 3 if self.vessel.is_sphere else 2

    def _hoop_divisor(self, radius: Expr) -> Expr:
        return 2 * radius**3 if self.vessel.is_sphere else radius**2

    def _write_constants(self, layer: int, inside: Expr, outside: Expr) -> tuple[Expr, Expr]:
        page, values, power = self.page, self.wall.constants[layer], self._power
        index = str(layer + 1) if self.vessel.is_compound else ""
        inner, outer = (radius**power for radius in self.data.radii[layer : layer + 2])
        if inner == ZERO:
            return page.work(Symbol("A", index), -outside, kinds.STRESS, values.a), ZERO
        size, stress = (page.display.unit(kind).atoms for kind in (kinds.SIZE, kinds.STRESS))
        unit = unit_of((*stress, *((name, power * each) for name, each in size)))
        mean = (inside * inner - outside * outer) / (outer - inner)
        varying = (inside - outside) * inner * outer / (outer - inner)
        return (
            page.work(Symbol("A", index), mean, kinds.STRESS, values.a),
            page.work(Symbol("B", index), varying, derived(1, power - 2), values.b, unit=unit),
        )

    def radius(self, point: WallPoint) -> Expr:
        if self.vessel.is_thin:
            return self.data.thin_sizes[0]
        for face, radius in zip(
            self.wall.faces(point.layer), self.data.radii[point.layer :], strict=False
        ):
            if face.radius == point.radius:
                return radius
        return named(Symbol("r"), point.radius, kinds.SIZE)

    def place(self, point: WallPoint) -> str:
        """Name a radius of a thick wall and its layer, as the argument of a symbol."""
        if self.vessel.is_thin:
            return ""
        radius = in_symbols(self.radius(point))
        text = lettered(radius) if isinstance(radius, Symbol) else "0"
        if radius == Symbol("r"):
            text = self.page.display.show(point.radius, kinds.SIZE)
        return ", ".join(filter(None, (text, self.wall.layer(point).name)))

    def symbol(self, letters: str, index: str, point: WallPoint, query: str = "") -> Symbol:
        """Return the symbol of a result at a point. `query` answers it if the point is the bore."""
        query = f"{query}()" if query and point == self.wall.bore else ""
        return Symbol(letters, index, self.place(point), query)

    def label(self, point: WallPoint) -> str:
        """Tell a point from the one where the element is read, as the argument of a symbol."""
        if point == self.wall.bore:
            return ""
        return ", ".join(filter(None, (self.place(point), self.side(point))))

    def side(self, point: WallPoint) -> str:
        """Return the index that tells a fibre from the one that the moment stretches."""
        if not self.vessel.moment or point.side == STRETCHED:
            return ""
        return "m" if point.side == NEUTRAL else "c"

    def at(self, point: WallPoint) -> Components:
        """Write the stresses at a point."""
        page, vessel, stress = self.page, self.vessel, self.wall.stress(point)
        hoop_formula, radial_formula = self._hoop_and_radial(point)
        symbol = self.symbol("σ", "θ", point, "sigma_hoop")
        hoop = page.define(symbol, hoop_formula, kinds.STRESS, stress.y)
        radial: Expr = ZERO
        if not vessel.is_thin:
            symbol = self.symbol("σ", "r", point, "sigma_radial")
            radial = page.define(symbol, radial_formula, kinds.STRESS, stress.z)
        if vessel.is_sphere:
            return Components(hoop, hoop, radial, ZERO)
        return Components(self._axial(point, hoop, radial), hoop, radial, self._shear(point))

    @cached_property
    def _net_pressure(self) -> Expr:
        data = self.data
        if data.outer_pressure == ZERO:
            return data.pressure
        net = data.pressure - data.outer_pressure
        return self.page.work(Symbol("p"), net, kinds.STRESS, self.vessel.net_pressure)

    def _hoop_and_radial(self, point: WallPoint) -> tuple[Expr, Expr]:
        radius = self.radius(point)
        if self.vessel.is_thin:
            thickness = self.data.thin_sizes[1]
            wall = 2 * thickness if self.vessel.is_sphere else thickness
            return self._net_pressure * radius / wall, ZERO
        a, b = self._constants[point.layer]
        return a + b / self._hoop_divisor(radius), a - b / radius**self._power

    def _axial(self, point: WallPoint, hoop: Expr, radial: Expr) -> Expr:
        data, vessel, radius = self.data, self.vessel, self.radius(point)
        formula: Expr = ZERO
        if vessel.ends == "held":
            formula = data.constant(0, "nu") * (hoop + radial)
        elif vessel.ends == "closed" and vessel.is_thin:
            formula = self._net_pressure * radius / (2 * data.thin_sizes[1])
        elif vessel.ends == "closed":
            formula = self._constants[0][0]
        if vessel.axial_force:
            formula += data.axial_force / self._area
        if vessel.moment and point.side:
            moment = data.moment if vessel.moment > 0 else abs(data.moment)
            bending = moment * radius / self._inertia
            formula += bending if point.side == STRETCHED else -bending
        if formula == ZERO:
            return ZERO
        symbol = self.symbol("σ", joined("x", self.side(point)), point, "sigma_axial")
        return self.page.define(symbol, formula, kinds.STRESS, self.wall.stress(point).x)

    def _shear(self, point: WallPoint) -> Expr:
        if not self.vessel.torque:
            return ZERO
        formula = self.data.torque * self.radius(point) / self._polar_moment
        symbol = self.symbol("τ", "xy", point, "tau_xy")
        return self.page.work(symbol, formula, kinds.STRESS, self.wall.stress(point).xy)

    @cached_property
    def _area(self) -> Expr:
        if self.vessel.is_thin:
            radius, thickness = self.data.thin_sizes
            symbol, formula = Symbol("A"), 2 * PI * radius * thickness
        else:  # A is Lamé's constant
            inner, outer = self.data.radii
            symbol, formula = Symbol("A", "s"), PI * (outer**2 - inner**2)
        return self.page.work(symbol, formula, kinds.AREA, self.vessel.area)

    def _second_moment(self, letter: str, times: int) -> Expr:
        """Work out I, or J, which is twice as much."""
        if self.vessel.is_thin:
            radius, thickness = self.data.thin_sizes
            formula = times * PI * radius**3 * thickness
        else:
            inner, outer = self.data.radii
            formula = PI * (outer**4 - inner**4) / (4 // times)
        value = self.vessel.polar_moment * times / 2
        return self.page.work(Symbol(letter), formula, kinds.INERTIA, value)

    @cached_property
    def _inertia(self) -> Expr:
        return self._second_moment("I", 1)

    @cached_property
    def _polar_moment(self) -> Expr:
        return self._second_moment("J", 2)
