"""The choice of a rolled profile: what the limits need of it, and the first that has it."""

from torsioncli.design.wording import choice_conclusions
from torsioncli.formulas.expression import ZERO, Amount, Named, Symbol, in_symbols, named, value_of
from torsioncli.mechanics.actions import BENDING
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.results.design_result import Choice
from torsioncli.topics.member.results.checks import of_sections
from torsioncli.topics.member.results.places import peak_at
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.asked import QueryWriter
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working import forward
from torsioncli.working.items import Heading, Table
from torsioncli.working.limits import allowed_for, allowed_symbol, worst_checks
from torsioncli.working.load_factor import load_factor
from torsioncli.working.needed import STATICS
from torsioncli.working.symbols import derived


def write_choice(writer: QueryWriter, choice: Choice) -> None:
    """Write, after the statics, what the limits need of a profile and the first that has it."""
    page = writer.page
    opening, data, section, *rest = forward.stages(page.items)
    data = [_unchosen(item, choice) if isinstance(item, Table) else item for item in data]
    turn = sum(isinstance(stage[0], Heading) and stage[0].stage in STATICS for stage in rest)
    page.items[:] = [item for stage in (opening, data, *rest[:turn]) for item in stage]
    page.step(tr("Design"))
    if set(page.structure.actions) == {BENDING} and len(page.names.sections) == 1:
        _write_needs(writer)
    page.say(tr("The profiles are tried in order of weight, against every limit."))
    page.say(writer.plain(" ".join(choice_conclusions(choice, page.display)[:-1])), strong=True)
    page.step(tr("Check with {values}", values=choice.chosen.name))
    page.items += [
        forward.demote_heading(item) for stage in (section, *rest[turn:]) for item in stage
    ]


def _unchosen(table: Table, choice: Choice) -> Table:
    name, blank = choice.chosen.name, tr("to be found")
    return table._replace(rows=[[blank if c == name else c for c in row] for row in table.rows])


def _write_needs(writer: QueryWriter) -> None:
    page = writer.page
    checks = [
        check for check in worst_checks(page) if check.where and check.actual and not check.is_least
    ]
    bent = [check for check in of_sections(checks) if check.measure == "sigma_max"]
    if (
        worst := max(bent, key=lambda check: check.utilisation or 0.0, default=None)
    ) and worst.peak:
        _, element, s, _ = worst.peak
        element = next(filter(worst.is_in, page.solution.elements), element)
        moment = abs(terms.moment(page, element, s))
        if worst.load_factor is not None:
            moment = load_factor(worst.load_factor) * moment
        is_proportional = worst.load_factor is None or page.structure.is_proportional
        if (
            is_proportional
            and element.factor(BENDING, s) == 1
            and not element.segment.couples_planes
        ):
            allowed = named(allowed_symbol(worst), worst.allowed, worst.kind)
            page.say(tr("The section modulus that σ = M/W needs:"))
            page.work(Symbol("W", tr("min")), moment / allowed, kinds.VOLUME)
    is_rigidly_held = not any(
        terms.support_movement(page, freedom, support) != ZERO
        for support in page.structure.supports
        for freedom in BENDING.freedoms
        if support.holds(freedom)
    )
    has_weight = any(load.weight_of for load in page.structure.distributed)
    for check in checks if is_rigidly_held and not has_weight else ():
        if (peak := peak_at(check.where)) and check.actual and check.kind is kinds.DEFLECTION:
            spot = Spot(*peak[1:])
            modulus, inertia = terms.modulus(page, spot, "E"), terms.inertia(page, spot)
            moved = writer.worked_tree(check.measure)
            page.say(tr("EI times the deflection is the same for every profile, so I must reach:"))
            product = modulus * inertia * abs(moved)
            known = Named(in_symbols(product), Amount(value_of(product), derived(1, 3)))
            allowed = named(allowed_for(check, moved), check.allowed, check.kind)
            page.work(Symbol("I", tr("min")), known / (modulus * allowed), kinds.INERTIA)
