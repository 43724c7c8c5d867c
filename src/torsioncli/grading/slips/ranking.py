"""Of the causes that fit a wrong answer, which are named, and how surely."""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.grading.marking import Diagnosis
from torsioncli.grading.slips.variant import RARE
from torsioncli.messages import tr
from torsioncli.quantities.display import Display

MOST_SLIPS = 3


class Match(NamedTuple):
    diagnosis: Diagnosis
    is_contradicted: bool  # it would have spoiled an answer that is right
    explains: int  # wrong answers
    rarity: int

    @property
    def rank(self) -> tuple[bool, int, bool]:
        return self.is_contradicted, -self.explains, self.rarity == RARE


def likeliest(matches: Sequence[Match]) -> tuple[Diagnosis, ...]:
    """Choose a diagnosis for each slip. All are tentative if another is as likely as the first."""
    ranked = sorted(matches, key=lambda match: match.rank)
    rivals: dict[str, Diagnosis] = {}
    for match in ranked:
        if match.rank == ranked[0].rank and match.rarity <= ranked[0].rarity:
            rivals.setdefault(match.diagnosis.mistake, match.diagnosis)
    by_slip: dict[str, list[Diagnosis]] = {}
    for rival in list(rivals.values())[:MOST_SLIPS]:
        by_slip.setdefault(rival.slip, []).append(rival)
    for match in ranked:
        by_slip.setdefault(match.diagnosis.slip, [match.diagnosis])
    found = list(map(_merge, by_slip.values()))[:MOST_SLIPS]
    return tuple(d._replace(is_tentative=d.is_tentative or len(rivals) > 1) for d in found)


def _merge(alike: Sequence[Diagnosis]) -> Diagnosis:
    """Merge the diagnoses that have one id."""
    if len(alike) == 1:
        return alike[0]

    def fix(display: Display) -> str:
        return " ".join(
            dict.fromkeys(filter(None, (diagnosis.fix(display) for diagnosis in alike)))
        )

    between = " " + tr("Another mistake gives the same number.") + " "
    return alike[0]._replace(
        mistake=between.join(diagnosis.mistake for diagnosis in alike), fix=fix
    )
