"""Which slips explain a wrong answer, likeliest first, without explaining every wrong number."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from torsioncli.grading.marking import Diagnosis, Mark, Rule
from torsioncli.grading.slips.coverage import Coverage
from torsioncli.grading.slips.guard import Guard, guarded
from torsioncli.grading.slips.ranking import Match, likeliest
from torsioncli.grading.slips.reanalysis import NO_RESULT, Reanalysis
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import RARE, Asked, Slip, Variant
from torsioncli.grading.steps.carrying import carried_from
from torsioncli.grading.steps.causes import Cause, Causes
from torsioncli.grading.steps.route import Route
from torsioncli.messages import tr
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.terminal.status import working_on


class _Candidate(NamedTuple):
    slip: str
    variant: Variant
    value: float


class Diagnoser:
    """The finder of causes for one set of data. It keeps its work for the next student."""

    def __init__(self, solved: SolvedCase, rule: Rule) -> None:
        self.solved, self.reanalysis, self.tolerance = solved, Reanalysis(solved), rule.tolerance
        self.slips = Slips.of(solved.topic)
        self._candidates: dict[object, list[_Candidate]] = {}
        self._asked: dict[str, None] = {}
        self._causes: Causes | None = None

    def causes(self, marks: Sequence[Mark]) -> Causes:
        """Return the general causes, from a working that reaches these answers."""
        asked = dict.fromkeys(mark.expression for mark in marks)
        if self._causes is None or asked.keys() - self._asked.keys():
            self._asked |= asked
            route = Route(self.solved, self._asked, trusts_data=True)
            self._causes = Causes(route, Options().display(self.solved))
        return self._causes

    def diagnosed(self, marks: Sequence[Mark]) -> list[Mark]:
        """Diagnose the marks of one student, whose other answers are evidence too.

        A carried error earns points, so it is kept even if the search for causes then fails.
        """
        guard, diagnosed = Guard(), list(marks)
        with guard.attempt():
            causes = self.causes(marks)
            carried = carried_from(self.solved, causes.route, marks, self.tolerance)
            diagnosed = [m if m.passes else _add_trace(m, causes, carried) for m in marks]
            # Past yield, an answer that differs from the elastic one may well be the right one.
            if not any(mark.is_past_yield for mark in marks):
                diagnosed = self._with_causes(diagnosed, causes, carried)
        if guard.failure is None:
            return diagnosed
        return [
            mark if mark.passes else mark._replace(trace=mark.trace._replace(advice=guard.failure))
            for mark in diagnosed
        ]

    def _with_causes(
        self, marks: Sequence[Mark], causes: Causes, carried: dict[str, tuple[str, ...]]
    ) -> list[Mark]:
        numbers = [m for m in marks if not (m.truth.kind.names or m.has_other_dimension)]
        matches = self._matches(numbers, causes, carried)
        named = {
            m.expression: likeliest(list(_matches_with_doubt(m, numbers, matches))) for m in numbers
        }

        def with_cause(mark: Mark) -> Mark:
            found = _shared_with_sources(mark.expression, named, carried)
            if mark.has_other_dimension:
                found = causes.of_another_dimension(mark, self.tolerance)
            is_told = found or mark.trace.carried_from or mark.has_other_sign
            if is_told or mark.truth.kind.names:
                return mark._replace(diagnoses=tuple(map(guarded, found)))
            advice = guarded(causes.to_compare(mark, marks))
            return mark._replace(trace=mark.trace._replace(advice=advice))

        return [mark if mark.passes else with_cause(mark) for mark in marks]

    def _matches(
        self, marks: Sequence[Mark], causes: Causes, carried: dict[str, tuple[str, ...]]
    ) -> dict[str, list[Match]]:
        """Match causes to wrong answers.

        An error in one step must do better than every named slip.
        """
        wrong = [mark for mark in marks if not mark.passes]
        right = [mark for mark in marks if mark.passes]
        coverages = {m.expression: self._coverage(m) for m in wrong}
        named = {m.expression: self._named(m, coverages[m.expression]) for m in wrong}
        # Whatever gives an answer also gives those that are carried from it.
        firsts = [mark.expression for mark in wrong if mark.expression not in carried]
        explained = Counter(slip for text in firsts for slip in {c.slip for c in named[text]})
        matches = {
            text: [
                Match(
                    Diagnosis(slip, variant.mistake, variant.fix),
                    self._contradicts_right_answers(variant, right),
                    explained[slip],
                    variant.rarity,
                )
                for slip, variant, _ in found
            ]
            for text, found in named.items()
        }
        bests = {
            text: min((match.rank for match in candidates), default=(True, 0, True))
            for text, candidates in matches.items()
        }
        for mark in wrong:
            best = bests[mark.expression]
            if (
                mark.has_other_sign
                or mark.expression in carried
                or best == (False, -len(firsts), False)
            ):
                continue
            for cause in self._general(mark, marks, causes, coverages[mark.expression]):
                fitted = [
                    other for other in wrong if other is mark or self._accounts_for(cause, other)
                ]
                count = sum(other.expression not in carried for other in fitted)
                match = Match(cause.diagnosis, False, count, cause.rarity)
                for fit in fitted if match.rank < best else ():
                    matches[fit.expression].append(match)
        unexplained = [m for m in wrong if not matches[m.expression] and m.expression in firsts]
        for mark in unexplained:
            matches[mark.expression] += self._with_a_power_of_ten(mark, right)
        for text, diagnosis in self.slips.of_several(self.reanalysis, unexplained).items():
            matches[text] = [Match(diagnosis, False, len(unexplained), RARE)]
        return matches

    def _with_a_power_of_ten(self, mark: Mark, right: Sequence[Mark]) -> Iterator[Match]:
        """Match a named slip together with a lost power of ten, which is common enough for that."""
        claim, truth = mark.claim, mark.truth.value
        if claim.digits < 3 or not (truth and claim.quantity.value):
            return
        power = round(math.log10(abs(claim.quantity.value)) - math.log10(abs(truth)))
        if abs(power) not in (3, 6, 9):
            return
        quantity = claim.quantity._replace(value=claim.quantity.value / 10.0**power)
        mended = mark._replace(claim=claim._replace(quantity=quantity))
        for slip, variant, _ in self._named(mended, self._coverage(mended)):
            if variant.rarity != RARE and not self._contradicts_right_answers(variant, right):
                mistake = variant.mistake + " " + tr("A power of ten was also lost in the units.")
                diagnosis = Diagnosis(slip, mistake, variant.fix, is_tentative=True)
                yield Match(diagnosis, False, 1, RARE)

    def _accounts_for(self, cause: Cause, mark: Mark) -> bool:
        value = cause.values.get(mark.expression, mark.truth.value)
        is_changed = mark.passes or mark.expression in cause.values
        return is_changed and mark.claim.matches_in_size(value, self.tolerance)

    def _general(
        self, mark: Mark, marks: Sequence[Mark], causes: Causes, coverage: Coverage
    ) -> list[Cause]:
        right = [other for other in marks if other.passes]
        every = causes.of(mark, marks)
        if not coverage.is_near(cause.values[mark.expression] for cause in every):
            return []
        possible = [
            (cause, abs(value))
            for cause in every
            if (value := _rounded(cause.values[mark.expression]))
            and all(self._accounts_for(cause, other) for other in right)
        ]
        found = coverage.general(size for _, size in possible)
        return [cause for cause, size in possible if size in found]

    def _contradicts_right_answers(self, variant: Variant, right: Sequence[Mark]) -> bool:
        parse = self.solved.values.parse
        for mark in right:
            values = variant.effect(parse(mark.expression))
            if values and not any(mark.claim.matches_in_size(v, self.tolerance) for v in values):
                return True
        return False

    def _coverage(self, mark: Mark) -> Coverage:
        values = [candidate.value for candidate in self._candidates_for(mark)]
        return Coverage(mark.claim, mark.truth.value, self.tolerance, values)

    def _candidates_for(self, mark: Mark) -> list[_Candidate]:
        if mark.has_other_sign and not mark.swaps_tension:
            return []
        key = mark.expression, mark.claim.quantity.unit
        if key not in self._candidates:
            self._candidates[key] = self._try_slips(mark)
        return self._candidates[key]

    def _named(self, mark: Mark, coverage: Coverage) -> list[_Candidate]:
        claim, candidates = mark.claim, self._candidates_for(mark)
        if mark.has_other_sign:
            return [
                candidate
                for candidate in candidates
                if candidate.slip == "other-result"
                and claim.matches(candidate.value, self.tolerance)
            ]
        found = coverage.named()
        return [candidate for candidate in candidates if abs(candidate.value) in found]

    def _try_slips(self, mark: Mark) -> list[_Candidate]:
        asked = self.slips.asked(self.reanalysis, mark)
        candidates: list[_Candidate] = []
        for done, (slip, variants) in enumerate(self.slips.table.items(), 1):
            with working_on(
                tr("Trying slip {done} of {count}.", done=done, count=len(self.slips.table))
            ):
                candidates += [
                    _Candidate(slip, variant, value)
                    for variant in _as_far_as_known(variants, asked)
                    for value in map(_rounded, variant.effect(asked.node))
                    if math.isfinite(value) and (value or variant.may_give_zero)
                ]
        return sorted(candidates, key=lambda candidate: candidate.variant.rarity)


def _add_trace(mark: Mark, causes: Causes, carried: dict[str, tuple[str, ...]]) -> Mark:
    """Give a wrong answer its place in the working, and the answers that it is carried from."""
    sources = carried.get(mark.expression, ())
    return mark._replace(trace=causes.route.trace(causes.step(mark), sources))


def _shared_with_sources(
    text: str, named: dict[str, tuple[Diagnosis, ...]], carried: dict[str, tuple[str, ...]]
) -> tuple[Diagnosis, ...]:
    """Return an answer's diagnoses. A carried answer keeps only those that its sources have."""
    diagnoses = named.get(text, ())
    if text not in carried:
        return diagnoses
    # A design may close a circle.
    rest = {other: carried[other] for other in carried if other != text}
    sources = (d for source in carried[text] for d in _shared_with_sources(source, named, rest))
    doubts = {source.slip: source.is_tentative for source in sources}
    return tuple(d._replace(is_tentative=doubts[d.slip]) for d in diagnoses if d.slip in doubts)


def _matches_with_doubt(
    mark: Mark, marks: Sequence[Mark], matches: dict[str, list[Match]]
) -> Iterator[Match]:
    """Yield an answer's matches, as tentative unless an answer of 3 or more digits agrees."""
    precise = (other for other in marks if not other.claim.is_rough)
    borne_out = {m.diagnosis[:2] for other in precise for m in matches.get(other.expression, ())}
    for match in matches.get(mark.expression, ()):
        is_tentative = match.diagnosis.is_tentative or match.diagnosis[:2] not in borne_out
        yield match._replace(diagnosis=match.diagnosis._replace(is_tentative=is_tentative))


def _as_far_as_known(slip: Slip, asked: Asked) -> Iterator[Variant]:
    """Yield a slip's variants, up to one that needs data which the problem leaves out."""
    with suppress(*NO_RESULT):
        yield from slip(asked)


def _rounded(value: float) -> float:
    """Round to 8 digits, so that two routes to one number give one window."""
    return float(f"{value:.8g}")
