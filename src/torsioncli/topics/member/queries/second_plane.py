"""Queries on bending in the xz plane, and on both planes together.

`moment(B, xz)` is put to `moment_xz`, and `moment(B, resultant)` to `moment_resultant`.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ALONG_Y,
    ALONG_Z,
    BENDING,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.messages import marked
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.results.query import Listed
from torsioncli.sections.outline import magnitude
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.queries.generic import (
    force,
    movement,
    reaction,
    reaction_at,
    refuse_material,
    strain,
)
from torsioncli.topics.member.results.question import Question, Reading


def _movement(in_xy: Freedom, in_xz: Freedom) -> Field:
    def value(element: Element, s: float, _: int) -> float:
        return magnitude(element.movement(in_xy, s), element.movement(in_xz, s))

    return Field(value, extremes.local_maxima)


def _of_whole_section(field: Field, question: Question) -> Reading:
    refuse_material(question)
    return question.over(field)


def _reaction(question: Question) -> Reading:
    return Reading(
        magnitude(*(reaction_at(freedom, question).value for freedom in (ALONG_Y, ALONG_Z)))
    )


def _resultant(
    name: str,
    spanish: str,
    kind: Kind,
    symbol: str,
    caption: str,
    how: Field | Finder,
    **traits: Any,
) -> Query:
    query = Query(
        f"{name}_resultant", f"{spanish}_resultante", kind, symbol, caption, _MAGNITUDE, how
    )
    query = replace(
        query, action=BENDING_XZ, also_from=(BENDING,), place="point", example="B", **traits
    )
    if not isinstance(how, Field):
        return replace(query, arguments=("P",), place="support")
    return replace(query, how=partial(_of_whole_section, how), field=how)


_MAGNITUDE = "the magnitude of both planes together"

HEADING = "The xz plane"
# fmt: off
ENTRIES = (
    reaction(ALONG_Z, "fuerza_de_reacción_xz", "R_z", marked("Reaction force along z"),
        label=marked("Force z"), step="overall.already_worked"),
    reaction(SLOPE_XZ, "momento_de_reacción_xz", "M_xz", marked("Reaction moment in xz"),
        label=marked("Moment xz"), step="overall.already_worked"),
    force(ALONG_Z, "cortante_xz", "V_xz", marked("Shear force in xz"),
        listed=Listed.RESULTS | Listed.EXTREMES, label=marked("shear force in xz"),
        step="forces.shear"),
    force(SLOPE_XZ, "flector_xz", "M_xz", marked("Bending moment in xz"),
        listed=Listed.MAIN | Listed.EXTREMES, label=marked("moment in xz"), step="forces.moment"),
    movement(SLOPE_XZ, "pendiente_xz", "θ_xz", marked("Slope in xz"), step="movements.slope"),
    movement(ALONG_Z, "flecha_xz", "w", marked("Deflection along z"),
        listed=Listed.MAIN | Listed.EXTREMES | Listed.SUMMARY, label=marked("deflection along z"),
        step="movements.deflection"),
    strain(BENDING_XZ, kinds.CURVATURE, "curvatura_xz", "κ_xz", marked("Curvature in xz"),
        step="movements.curvature"),
    _resultant("reaction_force", "fuerza_de_reacción", kinds.FORCE, "R_res",
        marked("Resultant reaction"), _reaction, step="forces.reaction_resultant"),
    _resultant("shear", "cortante", kinds.FORCE, "V_res", marked("Resultant shear force"),
        extremes.resultant(ALONG_Y, ALONG_Z), step="forces.shear_resultant"),
    _resultant("moment", "flector", kinds.MOMENT, "M_res", marked("Resultant moment"),
        extremes.resultant(SLOPE_XY, SLOPE_XZ), step="forces.moment_resultant"),
    _resultant("slope", "pendiente", kinds.ANGLE, "θ_res", marked("Resultant slope"),
        _movement(SLOPE_XY, SLOPE_XZ), is_movement=True, step="movements.resultant"),
    _resultant("deflection", "flecha", kinds.DEFLECTION, "δ_res", marked("Resultant deflection"),
        _movement(ALONG_Y, ALONG_Z), is_movement=True, step="movements.resultant"),
)
# fmt: on
