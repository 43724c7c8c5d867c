"""Queries on buckling."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, section_turns
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import root
from torsioncli.quantities import kinds
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.results.question import Question, Reading

if TYPE_CHECKING:
    from torsioncli.columns.strut import Strut

_MOST_LISTED = 6


def _struts_named(question: Question) -> list["Strut"]:
    """List the struts of the place and the plane that a query names."""
    buckling, solution = question.model.buckling, question.solution
    if not question.words and question.material is None and buckling.compressed:
        struts = buckling.compressed
    else:
        elements = question.zone().elements
        names = {element.segment.name for element in elements}
        rods = {rod.segment.name for rod in solution.support_rods}
        members = {at.start.member for at in elements if at.segment.name not in rods}
        struts = [strut for index in sorted(members) for strut in buckling.of_member(index)]
        struts = [strut for strut in (*struts, *buckling.of_rods) if names & {*strut.parts}]
    struts = [strut for strut in struts if not strut.is_sway]
    if not struts:
        raise Refusal(
            tr(
                "Nothing there can buckle under these loads: it is not compressed, or it is rigid,"
                " a spring, or has 'buckling: false'."
            )
        )
    in_plane = [strut for strut in struts if question.variant in (None, strut.plane)]
    if not in_plane:
        message = tr(
            "Buckling in the {plane} plane is not found there. It needs the section's I in that"
            " plane, an effective length or supports that hold it, and no other 'plane'.",
            plane=question.variant,
        )
        raise Refusal(message)
    return in_plane


def strut_asked(question: Question) -> "Strut":
    """Return the strut that answers a query: of those that it names, the nearest to buckling."""
    from torsioncli.columns.strut import critical_load, governing, resistance

    capacity = resistance if question.name == "buckling_resistance" else critical_load
    return governing(_struts_named(question), capacity)


def buckling_results(model: MemberModel) -> list[str]:
    """List the expressions that are given unasked."""
    struts = model.buckling.listed if model.keys.checks_buckling else []
    names = dict.fromkeys(strut.name for strut in struts if not strut.is_sway)
    results = [f"critical_load({name})" for name in list(names)[:_MOST_LISTED]]
    return results + ["buckling_factor()"] * any(strut.compression for strut in struts)


def _of_strut(read: Callable[["Strut"], float]) -> Finder:
    return lambda question: Reading(known(read(strut_asked(question))))


def _radius_of_gyration(question: Question) -> Reading:
    from torsioncli.columns.strut import transformed_area

    def value(at: Element, s: float, _: int) -> float:
        section = at.section(s)
        inertia = section.inertia_xz if question.variant == "xz" else section.inertia
        return root(inertia / transformed_area(section))

    return question.over(Field(value, section_turns, least=True), question.zone().without_rigid())


def _buckling_factor(question: Question) -> Reading:
    if question.words or question.material is not None:
        raise question.misused()
    factor = question.model.buckling_factor()
    if factor is None:
        raise Refusal(tr("buckling_factor() needs a load that compresses a part that can buckle."))
    return Reading(known(factor))


_IN_A_PLANE = ("W", "W, xy", "W, xz")

HEADING = "Buckling"
# fmt: off
ENTRIES = (
    Query("critical_load", "carga_crítica", kinds.FORCE, "P_cr", marked("Critical load"),
        "the elastic buckling load, as a magnitude, in the lesser plane. Over several parts, this"
        " and the next three are of the one nearest to buckling",
        _of_strut(lambda strut: strut.critical_load), arguments=_IN_A_PLANE, takes_plane=True,
        in_rods=True, siblings=("buckling_resistance",), step="buckling.of_strut"),
    Query("critical_stress", "tensión_crítica", kinds.STRESS, "σ_cr", marked("Critical stress"),
        "the critical load over the area", _of_strut(lambda strut: strut.critical_stress),
        arguments=_IN_A_PLANE, takes_plane=True, in_rods=True, step="buckling.of_strut"),
    Query("effective_length", "longitud_de_pandeo", kinds.LENGTH, "L_e", marked("Effective length"),
        "π√(EI/Pcr), in the plane that governs", _of_strut(lambda strut: strut.effective_length),
        arguments=_IN_A_PLANE, takes_plane=True, in_rods=True, step="buckling.of_strut"),
    Query("slenderness", "esbeltez", kinds.NUMBER, "λ", marked("Slenderness"),
        "the effective length over the radius of gyration",
        _of_strut(lambda strut: strut.slenderness), arguments=_IN_A_PLANE, takes_plane=True,
        in_rods=True, step="buckling.of_strut"),
    Query("buckling_resistance", "resistencia_a_pandeo", kinds.FORCE, "P_adm",
        marked("Buckling resistance"), "by the `method`, over the safety factor, in the lesser"
        " plane", _of_strut(lambda strut: strut.resistance), arguments=_IN_A_PLANE,
        takes_plane=True, in_rods=True, siblings=("critical_load",), step="buckling.of_strut"),
    Query("radius_of_gyration", "radio_de_giro", kinds.SIZE, "r", marked("Radius of gyration"),
        "√(I/A), in the xy plane unless `xz` is added; the least in W", _radius_of_gyration,
        arguments=("W", "W, xz"), takes_plane=True, in_rods=True,
        step="buckling.radius_of_gyration"),
    Query("buckling_factor", "factor_de_pandeo", kinds.NUMBER, "n_cr", marked("Buckling factor"),
        "the least factor on the loads, heating and imposed movements together at which anything"
        " buckles elastically. A limit on it is a least value", _buckling_factor, arguments=("",),
        example="", limit_is_least=True, step="buckling.factor"),
)
# fmt: on
NAMES = {query.name for query in ENTRIES}
OF_A_STRUT = {query.name for query in ENTRIES if query.step == "buckling.of_strut"}
