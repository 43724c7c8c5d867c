"""What an expression may ask of an element."""

from typing import ClassVar

from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.quantities import kinds
from torsioncli.results.answer import Answer
from torsioncli.results.query import Listed, Query
from torsioncli.results.question import Question
from torsioncli.results.registry import Queries
from torsioncli.stress.tensor import NORMALS
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point_queries import POINT_QUERIES, hint_on_a_point, no_arguments


def axis_asked(question: Question[ElementModel]) -> str:
    axis = question.text.strip().lower()
    if axis not in NORMALS:
        raise question.misused()
    return axis


def _sides(question: Question[ElementModel], *axes: str) -> list[float]:
    size = question.model.data.size
    if lacking := [axis for axis in axes if axis not in size]:
        message = tr(
            "This needs the element's 'size' along {axes}, as in 'size: {{x: 80 mm, y: 40 mm,"
            " z: 60 mm}}'.",
            axes=listed(lacking),
        )
        raise Refusal(message)
    return [size[axis] for axis in axes]


def _elongation(question: Question[ElementModel]) -> Answer:
    axis = axis_asked(question)
    return Answer(question.model.state.strain.component(axis) * _sides(question, axis)[0])


def _volume_change(question: Question[ElementModel]) -> Answer:
    no_arguments(question)
    x, y, z = _sides(question, *NORMALS)
    return Answer(question.model.state.strain.trace * x * y * z)


# fmt: off
_BLOCK_QUERIES = (
    Query("elongation", "alargamiento", kinds.DEFLECTION, "δ", marked("Elongation"),
        "the change of that side of the block", _elongation, arguments=NORMALS, example="x",
        sign_matters=True),
    Query("volume_change", "cambio_de_volumen", kinds.VOLUME, "ΔV", marked("Change of volume"),
        "the change of the block's volume", _volume_change, sign_matters=True),
)
# fmt: on


class ElementQueries(Queries[ElementModel]):
    by_heading: ClassVar = {"The element": (*POINT_QUERIES, *_BLOCK_QUERIES)}

    def hint(self, typed: str) -> str:
        return hint_on_a_point(typed) or super().hint(typed)

    def main_results(self, model: ElementModel, output: Listed) -> list[str]:
        """List the principal strains too, where strains are what the file gives."""
        results, state = super().main_results(model, output), model.state
        if state.is_plane and not state.stress.z and "sigma_3()" in results:
            results.remove("sigma_3()")
        if not state.is_z_principal:
            results = [r for r in results if r not in ("principal_angle()", "tau_max_in_plane()")]
        if state.is_from_strains and output in Listed.MAIN:
            shear = "gamma_max_in_plane()" if state.is_plane else "gamma_max_absolute()"
            results[:0] = "epsilon_1()", "epsilon_2()", "epsilon_3()", shear
        return results
