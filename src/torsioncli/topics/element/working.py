"""The worked solution of an element."""

from functools import partial

from torsioncli.formulas.expression import Amount, Datum, Named, Symbol, named
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.stress.tensor import COMPONENTS, NORMALS
from torsioncli.topics.element.element_steps import ElementSteps
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point import PointState
from torsioncli.topics.element.point_working import PointWriter
from torsioncli.topics.element.queries import axis_asked
from torsioncli.topics.element.remarks import kind_of_state
from torsioncli.topics.element.resolving import GAUGE_LETTERS
from torsioncli.working.items import Cell, Picture, Stage
from torsioncli.working.materials import is_typed
from torsioncli.working.writer import write_givens

_CONSTANTS = ("E", "G", "nu", "bulk_modulus")
# The other keys of a material that the table of data shows, with their symbols and kinds.
_OF_A_MATERIAL = {
    "alpha": (Symbol("α"), kinds.EXPANSION),
    "sigma_adm": (Symbol("σ", "adm"), kinds.STRESS),
    "sigma_adm_tension": (Symbol("σ", "adm,t"), kinds.STRESS),
    "sigma_adm_compression": (Symbol("σ", "adm,c"), kinds.STRESS),
    "tau_adm": (Symbol("τ", "adm"), kinds.STRESS),
    "sigma_yield": (Symbol("σ", "Y"), kinds.STRESS),
    "tau_yield": (Symbol("τ", "Y"), kinds.STRESS),
}


class ElementWriter(PointWriter[ElementModel]):
    def steps_at(self, state: PointState) -> ElementSteps:
        return ElementSteps(self.page)

    def write_analysis(self) -> None:
        page, model = self.page, self.page.solved.model
        page.step(tr("Data"))
        write_givens(page)
        page.table([tr("Datum"), tr("Value")], [self._row(datum) for datum in self._data()])
        page.items.append(Picture("sketch"))
        if model.data.gauges:
            page.stage = Stage.STRESSES
            page.step(tr("Strains from the gauges"))
            self.steps_at(model.state).write_gauges()
        self.write_state(kind_of_state(model))

    def _row(self, datum: Named) -> list[Cell]:
        amount = datum.body
        assert isinstance(amount, Amount)
        return [datum.symbol, amount if self.page.exact else Datum(amount.value, amount.kind)]

    def _data(self) -> list[Named]:
        solved = self.page.solved
        data, steps = solved.model.data, self.steps_at(solved.model.state)
        names = ("x", "y", "z", "xy") if data.is_plane else COMPONENTS
        found = [steps.stress_datum(name) for name in names if name not in steps.by_strain]
        found += (steps.strain_datum(name) for name in COMPONENTS if name in data.strains)
        for index, gauge in enumerate(data.gauges):
            angle = named(Symbol("θ", GAUGE_LETTERS[index]), gauge.angle, kinds.INCLINATION)
            found += angle, steps.reading(index)
        found += map(self._side, data.size)
        if data.temperature_change:
            found.append(named(Symbol("ΔT"), data.temperature_change, kinds.TEMPERATURE))
        typed = partial(is_typed, self.page, data.material)
        found += map(steps.constant, filter(typed, _CONSTANTS))
        for key, (symbol, kind) in _OF_A_MATERIAL.items():
            if typed(key) and (value := getattr(data.material, key)) is not None:
                found.append(named(symbol, value, kind))
        return found

    def _side(self, axis: str) -> Named:
        return named(Symbol("L", axis), self.page.solved.model.data.size[axis], kinds.SIZE)

    def step_of(self, call: Call) -> Named | None:
        page, solved = self.page, self.page.solved
        name, steps = solved.query_name(call), self.steps_at(solved.model.state)
        if name == "elongation":
            axis = axis_asked(solved.queries.question(solved, call))
            symbol, formula = Symbol("δ", axis), steps.strain(axis) * self._side(axis)
        elif name == "volume_change":
            x, y, z = map(self._side, NORMALS)
            symbol, formula = Symbol("ΔV"), steps.volume_strain() * x * y * z
        else:
            return super().step_of(call)
        quantity = solved.query(call)
        return page.work(symbol, formula, quantity.kind, quantity.value)
