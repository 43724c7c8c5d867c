"""Queries on yield. What answers them is imported only when one is asked."""

from dataclasses import replace

from torsioncli.mechanics.actions import TORSION
from torsioncli.messages import marked
from torsioncli.quantities import kinds
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Question, Reading


def _answer(question: Question) -> Reading:
    from torsioncli.topics.member.results.yield_answers import FINDERS

    return FINDERS[question.name](question)


_CAPACITY = "of a section, at first yield; when all of it has yielded. The least along W"

HEADING = "Yield"
# fmt: off
_ENTRIES = (
    Query("yield_torque", "torsor_de_fluencia", kinds.TORQUE, "T_Y", marked("Yield torque"),
        _CAPACITY, _answer, siblings=("plastic_torque",), step="yielding.yield_torque"),
    Query("plastic_torque", "torsor_plástico", kinds.TORQUE, "T_P", marked("Plastic torque"),
        _CAPACITY, _answer, siblings=("yield_torque",), step="yielding.plastic_torque"),
    Query("yield_moment", "momento_de_fluencia", kinds.MOMENT, "M_Y", marked("Yield moment"),
        _CAPACITY, _answer, siblings=("plastic_moment",), step="yielding.yield_moment"),
    Query("plastic_moment", "momento_plástico", kinds.MOMENT, "M_P", marked("Plastic moment"),
        _CAPACITY, _answer, siblings=("yield_moment",), step="yielding.plastic_moment"),
    Query("yield_moment_xz", "momento_de_fluencia_xz", kinds.MOMENT, "M_Y,xz",
        marked("Yield moment in xz"), "the same in the xz plane", _answer,
        step="yielding.yield_moment"),
    Query("plastic_moment_xz", "momento_plástico_xz", kinds.MOMENT, "M_P,xz",
        marked("Plastic moment in xz"), "the same in the xz plane", _answer,
        step="yielding.plastic_moment"),
    Query("core_radius", "radio_del_núcleo", kinds.SIZE, "ρ_Y",
        marked("Radius of the elastic core"), "the least radius of the elastic core", _answer,
        takes_larger=True, step="yielding.value"),
    Query("collapse_factor", "factor_de_colapso", kinds.NUMBER, "λ", marked("Collapse factor"),
        "the factor on the loads at which a shaft collapses. A limit on it is a least value",
        _answer, arguments=("",), example="", limit_is_least=True, step="yielding.collapse_factor"),
    Query("residual_twist", "giro_residual", kinds.ANGLE, "φ_res", marked("Residual twist"),
        "after unloading, as `twist`", _answer, TORSION,
        arguments=("place", "P, Q", "segment", ""), example="B", place="point", is_movement=True,
        siblings=("twist",), step="yielding.value"),
    Query("residual_torque", "torsor_residual", kinds.TORQUE, "T_res", marked("Residual torque"),
        "after unloading; signed", _answer, TORSION, siblings=("torque",), step="yielding.value"),
    Query("residual_tau", "tau_residual", kinds.STRESS, "τ_res", marked("Residual shear stress"),
        "after unloading, signed as a torque; with no radius, the largest", _answer, TORSION,
        arguments=("W, radius", "W"), example="AB, 15 mm", depth="radius",
        step="yielding.residual_stress"),
)
# fmt: on
ENTRIES = tuple(replace(query, step_past_yield=query.step) for query in _ENTRIES)
