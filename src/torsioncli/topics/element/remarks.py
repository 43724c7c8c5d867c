"""What is said of an element, beside its numbers."""

import re
from collections.abc import Sequence

from torsioncli.messages import KeyPath, listed, marked, tr
from torsioncli.numerics.absent import Missing, MissingDatum, known
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point_remarks import PointRemarks

_OTHER_MATERIAL = marked("The element is not made of '{key}', so it affects nothing.")
_NOT_HEATED = marked(
    "'alpha' affects nothing: nothing of this material has a 'temperature_change'."
)
_NO_WEIGHT = marked("'density' affects nothing: an element has no weight.")


def kind_of_state(model: ElementModel) -> str:
    """Return the sentence that says what holds along z."""
    if not model.state.is_plane:
        return tr("A state of stress in space.")
    if "z" in model.data.strains:
        return tr("Plane strain: εz = 0.")
    return tr("Plane stress: σz = 0.")


class ElementRemarks(PointRemarks[ElementModel]):
    def opening(self) -> list[str]:
        return [kind_of_state(self.solved.model)]

    def notes(self) -> list[str]:
        model = self.solved.model
        data, state = model.data, model.state
        notes = [
            tr(
                "Tension is positive, τxy acts toward +y on the +x face, and angles run"
                " counter-clockwise from x."
            )
        ]
        given = {*data.stresses, *data.strains, *data.measured}
        if data.strains and (free := [f"σ{axis}" for axis in "xy" if axis not in given]):
            notes.append(
                tr(
                    "With neither a stress nor a strain given, the stress is 0: {stresses}.",
                    stresses=listed(free),
                )
            )
        if state.is_z_principal and not state.leading.diameter:
            notes.append(tr("Every direction in the xy plane is principal."))
        return [*notes, *self._lacking(), *super().notes()]

    def _lacking(self) -> list[str]:
        """Say what the stresses lack; and the strains, if the file suggests that they matter."""
        model, materials = self.solved.model, self.solved.statement.keys.materials.values()
        sentence, missing = tr("The stresses are not all known."), _missing(model.state.stress)
        has_constants = any(m.E or m.G or m.nu or m.bulk_modulus for m in materials)
        if not missing and (has_constants or model.data.size or model.data.temperature_change):
            sentence, missing = tr("The strains are not all known."), _missing(model.state.strain)
        if not missing:
            return []
        if any(datum.key in ("E", "G") for datum in missing.data):
            return [sentence + " " + tr("They need a material with two of E, G and nu.")]
        return [sentence + " " + what_is_missing(missing)]

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        idle, keys, data = (
            super().idle_keys(asked),
            self.solved.statement.keys,
            self.solved.model.data,
        )
        expressions = " ".join((*asked, *keys.find, *keys.answers, *keys.limits))
        for name, entry in keys.materials.items():
            if name != data.material.name:
                if not re.search(rf"(?<!\w){re.escape(name)}(?!\w)", expressions):
                    idle["materials", name] = _OTHER_MATERIAL
                continue
            if entry.alpha is not None and getattr(keys, "temperature_change", None) is None:
                idle["materials", name, "alpha"] = _NOT_HEATED
            if entry.density is not None:
                idle["materials", name, "density"] = _NO_WEIGHT
        return idle


def _missing(components: Sequence[float]) -> Missing | None:
    """Return all the absent data that any of them depends on."""
    data: list[MissingDatum] = []
    for component in components:
        try:
            known(component)
        except Missing as missing:
            data += missing.data
    return Missing(*dict.fromkeys(data)) if data else None
