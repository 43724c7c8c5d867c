"""The worked solution of a state at a point, for any topic whose model is a PointModel."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Generic

from torsioncli.formulas.expression import Amount, Expr, Named, Symbol, in_symbols, named
from torsioncli.formulas.notation import with_degrees
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.results.checks import Check, StressCheck
from torsioncli.stress.tensor import COMPONENTS
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS
from torsioncli.topics.element.planes import planes_asked
from torsioncli.topics.element.point import PointModelT, PointState
from torsioncli.topics.element.point_queries import ROMAN, invariant_asked, plane_asked
from torsioncli.topics.element.point_steps import PointSteps
from torsioncli.topics.element.tensor_steps import TensorSteps
from torsioncli.working.items import Picture, Stage
from torsioncli.working.limits import allowed_symbol, worst_checks, write_comparison
from torsioncli.working.load_factor import factored
from torsioncli.working.materials import write_allowables
from torsioncli.working.page import Page
from torsioncli.working.writer import Writer

_OF_STRAIN = ("epsilon_n", "gamma_n", "gauge")


class PointWriter(Writer[Page[PointModelT]], Generic[PointModelT]):
    """A subclass writes its data and its stresses in `write_analysis`, then calls `write_state`."""

    def steps_at(self, state: PointState) -> PointSteps:
        """Return the steps of one of the model's points."""
        is_main = state is self.page.solved.model.state or state.where is None
        place = "" if is_main or not state.where else state.where.label(self.page.display)
        return PointSteps(self.page, state, place)

    def write_state(self, premise: str = "") -> None:
        """Write what follows from the components. `premise` says what holds along z."""
        page, model = self.page, self.page.solved.model
        steps = self.steps_at(model.state)
        page.stage = Stage.STRESSES
        page.step(tr("Hooke's law"))
        if premise:
            page.lead(premise)
        for component in (steps.stress, steps.strain):
            for name in COMPONENTS:
                component(name)
        tensors = [steps.of_stress, steps.of_strain]
        for tensor in reversed(tensors) if model.state.is_from_strains else tensors:
            self._write_principal(tensor)
        self._write_planes()
        page.step(tr("Largest shear"))
        for tensor in tensors if model.state.is_z_principal else ():
            tensor.shear_in_plane()
        page.lead(tr("The absolute maximum takes the greatest and the least of all three:"))
        for name in ("tau_max_absolute", "gamma_max_absolute"):
            self._try(Call(name, ""))
        self._write_criterion()
        page.step(tr("Octahedral planes"))
        for name in () if model.state.is_plane else ("mean_stress", "tau_octahedral"):
            self._try(Call(name, ""))
        page.step(tr("Change of volume, and strain energy"))
        for name in ("volume_strain", "energy_density"):
            self._try(Call(name, ""))

    def _try(self, call: Call) -> None:
        with suppress(InputError, Missing):
            self.step_of(call)

    def _write_principal(self, steps: TensorSteps) -> None:
        page, state = self.page, steps.state
        page.step(tr("Principal strains") if steps.is_strain else tr("Principal stresses"))
        if state.is_z_principal and not steps.is_on_principal_axes:
            page.lead(tr("Mohr's circle of the xy plane has this centre and radius:"))
        elif state.is_z_principal:
            page.lead(tr("With no shear, x, y and z are the principal directions:"))
        values = steps.principal()
        if not page.can_show(values[0]):
            return
        if state.is_z_principal and steps.tensor is state.leading:
            steps.principal_angle()
        elif not state.is_z_principal and steps.tensor is state.leading and not page.exact:
            page.lead(tr("Each has these direction cosines:"))
            rows = (
                [value.symbol, *(Amount(cosine, kinds.NUMBER) for cosine in vector)]
                for value, vector in zip(values, steps.tensor.directions, strict=True)
            )
            page.table(["", *map(Symbol, "lmn")], rows)
        page.items.append(Picture("mohr", "strain" if steps.is_strain else "stress"))

    def _write_planes(self) -> None:
        page = self.page
        page.step(tr("On inclined planes"))
        for plane in planes_asked(page.solved):
            self._try(plane.call)
        page.items += (Picture("turned", name) for name in ("stress", "strain"))

    def _write_criterion(self) -> None:
        page, model = self.page, self.page.solved.model
        page.step(tr("Equivalent stress"))
        self._try(Call("equivalent_stress", ""))
        write_allowables(page, {p.material.name: p.material for p in model.points}.values())
        checks = [c for c in worst_checks(page) if isinstance(c, StressCheck) and c.actual]
        stresses = [self.checked_stress(check) for check in checks]
        page.part(tr("Against the allowable stresses"))
        for check, stress in zip(checks, stresses, strict=True):
            write_comparison(page, check, in_symbols(stress))

    def checked_point(self, check: Check) -> PointState:
        """Return the point at which a check is made."""
        model = self.page.solved.model
        return model.worst(model.measure(check.limit.key)[1], model.points_of(check.material))

    def checked_stress(self, check: Check) -> Expr:
        """Work out the stress under the loads as given, and from it that under factored ones."""
        model, key = self.page.solved.model, check.limit.key
        measure, point = model.measure(key)[1], self.checked_point(check)
        steps = self.steps_at(point)
        if key.startswith("tau"):
            stress = steps.of_stress.largest_shear()
        elif key == "sigma_adm_compression":
            stress = steps.compression(model.criterion, measure(point))
        else:
            stress = steps.equivalent(model.criterion, at_yield=key == "sigma_yield")
        return factored(self.page, check, stress)

    def is_named_by_its_step(self, name: str) -> bool:
        return True

    def work_query(self, call: Call) -> Named:
        page = self.page
        page.solved.query(call)  # it raises where there is no value
        result = self.step_of(call)
        if step := result and page.step_of(result):
            page.graph.answers(f"{page.solved.query_name(call)}({call.arguments})", step)
        return super().work_query(call)

    def step_of(self, call: Call) -> Named | None:
        """Write the step of a query. Return None if it is not one of a point's."""
        solved = self.page.solved
        name, question = solved.query_name(call), solved.queries.question(solved, call)
        steps = self.steps_at(question.model.state)
        if name in ("sigma_n", "tau_n", "traction", *_OF_STRAIN):
            tensor = steps.of_strain if name in _OF_STRAIN else steps.of_stress
            plane, label = (
                plane_asked(question),
                with_degrees(call.arguments.strip()).replace("-", "−"),
            )
            if name == "traction" and isinstance(plane, tuple):
                return tensor.traction(plane, label)
            is_shear = name in ("tau_n", "gamma_n")
            if isinstance(plane, tuple):
                return tensor.on_plane(plane, label, is_shear=is_shear)
            return tensor.turned(plane, label, is_shear=is_shear)
        if name == "invariant":
            return steps.of_stress.invariant(invariant_asked(question))
        if name in ("safety_factor", "yield_factor"):
            return self._factor(call, name)
        write = dict(self._writers(question.model, steps)).get(name)
        return write() if write else None

    def _writers(
        self, model: PointModelT, steps: PointSteps
    ) -> Iterator[tuple[str, Callable[[], Named]]]:
        """Yield each query that has no argument, with what writes its step."""
        stress, strain = steps.of_stress, steps.of_strain

        def worst(measure: Callable[[PointState], float]) -> PointSteps:
            return self.steps_at(model.worst(measure))

        def numbered(tensor: TensorSteps, index: int) -> Named:
            return tensor.principal()[index]

        def ranked(index: int) -> Named:
            value = model.state.stress.principal[index]
            return stress.normal_step(ROMAN[index], stress.ranked()[index], value)

        def equivalent(criterion: str) -> Named:
            return worst(lambda state: state.equivalent(criterion)).equivalent(criterion)

        for name in COMPONENTS:
            yield STRESS_KEYS[name], partial(steps.stress, name)
            yield STRAIN_KEYS[name], partial(steps.strain, name)
        for index, roman in enumerate(ROMAN):
            yield f"sigma_{index + 1}", partial(numbered, stress, index)
            yield f"epsilon_{index + 1}", partial(numbered, strain, index)
            yield f"sigma_{roman}", partial(ranked, index)
        for end in ("", "_absolute"):
            yield f"tau_max{end}", lambda: worst(_shear_stress).of_stress.largest_shear()
            yield f"gamma_max{end}", lambda: worst(_shear_strain).of_strain.largest_shear()
        yield "principal_angle", (strain if model.state.is_from_strains else stress).principal_angle
        yield "sigma_average", stress.centre
        yield "tau_max_in_plane", stress.shear_in_plane
        yield "gamma_max_in_plane", strain.shear_in_plane
        yield "von_mises", partial(equivalent, "von_mises")
        yield "tresca", partial(equivalent, "tresca")
        yield "equivalent_stress", partial(equivalent, model.criterion)
        yield "tau_octahedral", steps.octahedral_shear
        yield "mean_stress", steps.mean_stress
        yield "volume_strain", steps.volume_strain
        yield "energy_density", steps.energy_density

    def _factor(self, call: Call, name: str) -> Named | None:
        """Write the allowed stress over the actual one, of the check that gives the factor."""
        page = self.page
        value = page.solved.query(call).value
        checks = page.solved.checks if name == "safety_factor" else page.solved.model.yield_checks()
        for check in checks:
            if isinstance(check, StressCheck) and maybe(check.safety_factor or 0.0) == value:
                allowed = named(allowed_symbol(check), check.allowed, kinds.STRESS)
                formula = allowed / self.checked_stress(check)
                return page.work(self.symbol_at(name, call.arguments), formula, kinds.NUMBER, value)
        return None


def _shear_stress(state: PointState) -> float:
    return state.stress.largest_shear


def _shear_strain(state: PointState) -> float:
    return state.strain.largest_shear
