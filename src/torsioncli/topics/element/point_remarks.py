"""What is said of the state at a point, for any topic whose model is a PointModel."""

from collections.abc import Sequence

from torsioncli.messages import KeyPath, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.labels import symbol_of
from torsioncli.results.remarks import Remarks
from torsioncli.stress.criteria import BY_SIGN
from torsioncli.topics.element.point import PointModelT

_UNUSED_COMPRESSION = marked(
    "'{key}' affects nothing: von Mises and Tresca use the allowable in tension for either sign."
)


class PointRemarks(Remarks[PointModelT]):
    def notes(self) -> list[str]:
        """Name the criterion, and say what is not checked."""
        model = self.solved.model
        notes = []
        if maybe(model.state.equivalent(model.criterion)) is not None:
            notes.append(tr("The criterion is {name}.", name=symbol_of(model.criterion)))
        for material in {point.material.name: point.material for point in model.points}.values():
            if material.allowed_compression and not material.allowed_tension:
                notes.append(tr("Tension is not checked: the material has no allowable for it."))
            has_only_tension = material.allowed_tension and not material.allowed_compression
            if has_only_tension and model.criterion in BY_SIGN:
                notes.append(
                    tr("Compression is not checked: the material has no allowable for it.")
                )
        for check in (*self.solved.checks, *model.yield_checks()):
            if check.missing:
                note = tr("'{key}' is not checked.", key=check.limit.key)
                notes.append(note + " " + what_is_missing(check.missing))
        return list(dict.fromkeys(notes))

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        model, typed = self.solved.model, self.solved.statement.keys.materials
        return {
            ("materials", name, "sigma_adm_compression"): _UNUSED_COMPRESSION
            for name, entry in typed.items()
            if entry.sigma_adm_compression and model.criterion not in BY_SIGN
            for point in model.points_of(name)
            if not model.checks_compression_apart(point.material)
        }
