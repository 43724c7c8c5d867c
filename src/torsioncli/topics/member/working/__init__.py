"""The steps of a member's worked solution, in the order that a course teaches them."""

from torsioncli.formulas.expression import Expr, Named
from torsioncli.mechanics.actions import ACTION_OF, TORSION, Action
from torsioncli.mechanics.structure import Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.results.checks import StressCheck
from torsioncli.results.design_result import Choice
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.results.checks import SectionCheck
from torsioncli.topics.member.working import data, fittings, limits, pins
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, WORDING
from torsioncli.topics.member.working.asked import QueryWriter
from torsioncli.topics.member.working.choice import write_choice
from torsioncli.topics.member.working.compatibility import (
    beam_compatibility,
    lengthwise_compatibility,
    three_moments,
)
from torsioncli.topics.member.working.loads import NumberedLoads, write_resultants
from torsioncli.topics.member.working.movements import deflection, twist
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.statics import derived_loads, gaps, internal, support_rods
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.stresses import critical_sections
from torsioncli.working.items import Picture, Stage
from torsioncli.working.page import MOST_WORKED

_SECTION_FIGURES = ("torsion", "normal", "shear", "shear_xz", "mohr")


class MemberWriter(QueryWriter):
    def write_analysis(self) -> None:
        page, structure = self.page, self.page.structure
        if page.solved.model.keys.gives_only_properties:
            data.write_properties(page)
            return
        is_stated = bool(structure.carried)  # the file gives the internal forces, not the loads
        data.write_data(page, self.loads)
        if not is_stated:
            data.write_powers(page, self.loads)
        if not structure.actions and not page.solved.model.keys.checks_buckling:
            page.say(tr("There are no loads, so every reaction, stress and displacement is zero."))
        page.stage = Stage.SECTIONS
        section_properties.write_sections(page)
        page.stage = Stage.REACTIONS
        page.step(tr("Loads"))
        derived_loads.write_resolved(page, self.loads)
        if page.solution.elastic is None:
            (_write_stated if is_stated else _write_statics)(self)
            _write_elastic(self)
        else:
            from torsioncli.topics.member.working import yielding

            torques = yielding.write_stated_torques if is_stated else yielding.write_statics
            yielding.write_past_yield(self.lengthwise[TORSION], torques)
            page.step(tr("Stresses"))
            limits.write_stress_limits(page)
            fittings.write_bolts_and_keys(page)
        if page.solved.model.keys.checks_buckling:
            from torsioncli.topics.member.buckling.working import write_buckling

            page.stage = Stage.STRESSES
            write_buckling(page)

    def write_choice(self, choice: Choice) -> None:
        write_choice(self, choice)

    @staticmethod
    def why_no_closed_forms(solved: SolvedMember) -> str:
        factors = (
            k for each in solved.model.structure.concentrations for k in each.factors.values()
        )
        if any(maybe(factor) is None for factor in factors):
            # Recorded numbers would not show that absent data decides which segment a K acts on.
            return tr("Closed forms need the sections beside each K, so the results are numbers.")
        return ""

    @staticmethod
    def general_sentences() -> set[str]:
        wordings = (*WORDING.values(), *LENGTHWISE_WORDING.values())
        texts = (text for wording in wordings for text in wording if isinstance(text, str))
        return {tr(text) for text in texts if "{" not in text}

    def checked_stress(self, check: StressCheck) -> Expr | None:
        if not isinstance(check, SectionCheck) or check.peak is None:
            buckled = limits.buckling_sides(self.page, check)
            return buckled and buckled[0]
        return limits.checked_stress(self.page, check)

    def worked_limit(self, check: StressCheck) -> Expr | None:
        buckled = limits.buckling_sides(self.page, check)
        return buckled and buckled[1]


def _write_statics(writer: QueryWriter) -> None:
    page = writer.page
    for statics in writer.lengthwise.values():
        _write_lengthwise(statics, writer.loads)
    for beams in writer.beams.values():
        for beam in page.some(list(beams.values())):
            _write_beam(beam, f" ({page.names.member(beam.member)})" if len(beams) > 1 else "")


def _write_elastic(writer: QueryWriter) -> None:
    """Write the stresses, the movements and the energy that follow from the internal forces."""
    page = writer.page
    support_rods.write_rod_forces(page)
    page.stage = Stage.STRESSES
    critical_sections.write_stresses(page)
    page.items += (Picture("section", stress) for stress in _SECTION_FIGURES)
    fittings.write_springs(page)
    limits.write_stress_limits(page)
    fittings.write_bolts_and_keys(page)
    pins.write_pins(page)
    page.stage = Stage.MOVEMENTS
    for action, statics in writer.lengthwise.items():
        twist.write_movements(statics)
        gaps.write_open(page, action)
    for action, beams in writer.beams.items():
        page.step(tr(WORDING[action].movements))
        for beam in list(beams.values())[:MOST_WORKED]:
            if beam.supports:
                deflection.write_elastic_curve(beam)
        gaps.write_open(page, action)
    page.step(tr("Strain energy"))
    twist.energy(page, page.elements_and_rods)


def _write_stated(writer: QueryWriter) -> None:
    page = writer.page
    page.step(tr("Internal forces"))
    page.say(tr("The problem gives them, and they are the same at every section:"))
    for freedom in page.structure.carried:
        statics = writer.lengthwise.get(ACTION_OF[freedom])
        if statics and statics.redundants:
            continue
        for element in page.some(page.solution.elements):
            internal.write_carried(page, freedom, element)
    for statics in writer.lengthwise.values():
        if statics.redundants:  # segments side by side share it
            for load in statics.points:
                assert isinstance(load.size, Named)
                page.derive(load.size, None, remark=f"({load.place.point})")
    for action, statics in writer.lengthwise.items():
        if statics.redundants:
            _write_lengthwise(statics, writer.loads)
        else:
            internal.write_layer_forces(page, action)


def _titles(page: Page, action: Action) -> tuple[str, str]:
    """Return the headings of equilibrium and compatibility, with the action if there are more."""
    if len(page.structure.actions) == 1:
        return tr("Equilibrium"), tr("Compatibility")
    return tr(WORDING[action].equilibrium), tr(WORDING[action].compatibility)


def _write_lengthwise(statics: LengthwiseStatics, loads: NumberedLoads) -> None:
    page = statics.page
    equilibrium, compatibility = _titles(page, statics.action)

    def free(holder: gaps.Holder) -> Expr | None:
        loop = lengthwise_compatibility.single_loop(statics)
        if loop is None or statics.redundants[0].part is not holder:
            return None
        return loop.free_movement() if isinstance(holder, Support) else -loop.free_movement()

    page.step(equilibrium)
    write_resultants(page, statics.action, statics.spread)
    gaps.write_closing(page, statics.action, free)
    page.items.append(Picture("free body", statics.action.name))
    statics.write_equations()
    if statics.redundants:
        page.step(compatibility)
        lengthwise_compatibility.write_compatibility(statics)
        page.lead(tr("Equilibrium gives the rest:"))
    statics.write_reactions()
    if statics.action is TORSION:
        derived_loads.write_mesh_forces(statics, loads)
    page.stage = Stage.INTERNAL
    internal.write_lengthwise_forces(statics)
    page.stage = Stage.REACTIONS


def _write_beam(beam: BeamStatics, which: str) -> None:
    page = beam.page
    if beam.degree < 0 or (beam.degree == 0 and beam.is_only_coupled):  # the other plane curves it
        return
    equilibrium, compatibility = _titles(page, beam.action)

    def free(holder: gaps.Holder) -> Expr | None:
        return beam_compatibility.free_deflection(beam, gaps.name_of(holder))

    page.step(equilibrium + which)
    write_resultants(page, beam.action, beam.spread)
    support_rods.write_springs(beam)
    gaps.write_closing(page, beam.action, free, beam.member)
    page.items.append(Picture("free body", beam.action.name, beam.member))
    beam.write_equations()
    if not beam.degree:
        beam.write_reactions([])
    else:
        page.step(compatibility + which)
        _write_redundants(beam)
    page.stage = Stage.INTERNAL
    page.step(tr(WORDING[beam.action].internal) + which)
    internal.write_shear_and_moment(beam)
    page.stage = Stage.REACTIONS


def _write_redundants(beam: BeamStatics) -> None:
    """Find the redundants by the simplest method that serves, and then the other reactions."""
    if three_moments.applies(beam):
        three_moments.ThreeMoments(beam).write()
        return
    if support_rods.turns_about_a_pin(beam):
        redundants = support_rods.write_similar_triangles(beam)
    else:
        redundants = beam_compatibility.write_compatibility(beam)
    beam.page.lead(tr("Equilibrium gives the rest:"))
    beam.write_reactions(redundants)
