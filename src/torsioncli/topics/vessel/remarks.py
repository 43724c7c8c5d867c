"""What is said of a vessel, beside its numbers."""

from collections.abc import Iterable, Iterator, Sequence

from torsioncli.messages import Fault, KeyPath, marked, tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.topics.element.point_remarks import PointRemarks
from torsioncli.topics.vessel.model import VesselModel
from torsioncli.topics.vessel.theory import axes_sentence, theory_sentence, too_thick

_LARGEST_USUAL_FIT = 0.02  # of the diameter; steel yields at a tenth of that
_OTHER_MATERIAL = marked("No part of the wall is of '{key}', so it affects nothing.")
_NO_HEAT_OR_WEIGHT = marked("'{key}' affects nothing: a vessel is neither heated nor weighed.")


class VesselRemarks(PointRemarks[VesselModel]):
    def opening(self) -> list[str]:
        return [theory_sentence(self.solved.model.vessel, self.solved.model.entry)]

    def notes(self) -> list[str]:
        model = self.solved.model
        vessel = model.vessel
        notes = [axes_sentence(vessel)]
        if vessel.net_pressure < 0 and vessel.inner:
            notes.append(tr("The net pressure acts from outside. Buckling is not checked."))
        elif vessel.is_thin and any((maybe(p.stress.x) or 0.0) < 0 for p in model.points):
            notes.append(tr("The wall is compressed along its axis. Buckling is not checked."))
        try:
            for point in model.points:
                for component in point.stress:
                    known(component)
        except Missing as missing:
            notes.append(tr("The stresses are not all known.") + " " + what_is_missing(missing))
        return [*notes, *super().notes()]

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        return [*self._on_the_data(), *self._on_the_queries(answered)]

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        idle, model = super().idle_keys(asked), self.solved.model
        keys, used = model.keys, {layer.material.name for layer in model.vessel.layers}
        expressions = " ".join((*asked, *keys.find, *keys.answers, *keys.limits))
        for name, entry in keys.materials.items():
            if name in used:
                typed = (key for key in ("alpha", "density") if getattr(entry, key) is not None)
                idle |= {("materials", name, key): _NO_HEAT_OR_WEIGHT for key in typed}
            elif name not in expressions:
                idle["materials", name] = _OTHER_MATERIAL
        return idle

    def _on_the_data(self) -> Iterator[Fault]:
        model = self.solved.model
        vessel = model.vessel
        if vessel.is_thin and vessel.is_too_thick_for_thin_theory:
            yield Fault(too_thick(model.wall, self.solved.display), ("vessel", "theory"))
        for index, layer in enumerate(vessel.layers):
            if layer.interference > _LARGEST_USUAL_FIT * 2 * layer.inner:
                message = tr(
                    "This interference is far above that of any usual fit. Check its unit."
                )
                yield Fault(message, ("vessel", "layers", index, "interference"))
        entry = model.entry
        loads = (
            entry.pressure,
            entry.outer_pressure,
            *(ring.interference for ring in entry.layers),
        )
        if not (any(loads) or model.keys.carries):
            yield Fault(tr("Nothing loads the vessel. Is its 'pressure' missing?"), ("vessel",))

    def _on_the_queries(self, answered: Iterable[str]) -> Iterator[Fault]:
        solved = self.solved
        nodes = map(solved.values.parse, answered)
        if any(q.name == "volume_strain" for node in nodes for q in solved.queries.called_in(node)):
            message = tr(
                "volume_strain() is that of the wall's material. For the space inside, ask for"
                " volume_change()."
            )
            yield Fault(message, ("vessel",))
