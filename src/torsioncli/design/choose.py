"""The lightest rolled profile that keeps within every limit.

A heavier profile may be weaker, or draw more load, so each is tried, from the lightest up.
"""

from torsioncli.design.trials import missing_datum, no_limit_message, shares_of
from torsioncli.messages import InputError, Refusal, tr, with_decimal_mark
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Changes
from torsioncli.results.checks import PASSING_UTILISATION, limit_label
from torsioncli.results.design_result import Candidate, Choice
from torsioncli.results.model import Alteration
from torsioncli.results.solved_case import SolvedCase
from torsioncli.sections.profiles import Profile, family_named, profile_named, unknown_profile

_PATH = ("design", "choose")


def choose(statement: Statement, changes: Changes, alter: Alteration | None) -> SolvedCase:
    safe: list[tuple[Candidate, SolvedCase]] = []
    unsafe: list[Candidate] = []
    errors: dict[str, InputError] = {}
    for profile in _candidates(statement):
        if safe and profile.mass > safe[0][0].mass:
            break
        trial = statement._replace(keys=statement.keys.with_profile(profile.name))
        try:
            solved = SolvedCase(trial, changes, alter)
            candidate = Candidate(profile.name, profile.mass, shares_of(solved))
        except InputError as error:
            errors[profile.name] = error
            continue
        if not candidate.shares:
            raise Refusal(no_limit_message(missing_datum(solved)), _PATH)
        if candidate.utilisation <= PASSING_UTILISATION:
            safe.append((candidate, solved))
        else:
            unsafe.append(candidate)
    if not safe:
        raise _no_solution(unsafe) if unsafe else next(iter(errors.values()))
    (chosen, solved), *others = safe
    solved.choice = Choice(
        chosen,
        next((lighter for lighter in reversed(unsafe) if lighter.mass < chosen.mass), None),
        tuple(other.name for other, _ in others),
        tuple((name, error.faults[0].message) for name, error in errors.items()),
    )
    return solved


def _candidates(statement: Statement) -> list[Profile]:
    """List the profiles from the lightest up. Of two with one weight, the smaller area is first."""
    keys, found = statement.keys, dict[str, Profile]()
    assert keys.design is not None
    for typed in keys.design.choose or ():
        if typed in keys.section_names():
            message = tr("'choose' takes rolled profiles, and '{name}' is a section.", name=typed)
            raise Refusal(message, _PATH, typed)
        named = family_named(typed) or list(filter(None, [profile_named(typed)]))
        if not named:
            raise Refusal(unknown_profile(typed), _PATH, typed)
        found |= {profile.us_name: profile for profile in named}
    return sorted(found.values(), key=lambda profile: (profile.mass, profile.area))


def _no_solution(unsafe: list[Candidate]) -> Refusal:
    best = min(unsafe, key=lambda candidate: candidate.utilisation)
    message = tr(
        "This design has no solution: none of these profiles keeps within every limit. The best,"
        " {name}, uses {share} % of {limit}.",
        name=best.name,
        share=with_decimal_mark(f"{100 * best.utilisation:.4g}"),
        limit=limit_label(best.governing),
    )
    return Refusal(message, _PATH)
