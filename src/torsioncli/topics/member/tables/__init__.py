"""The results of a case as tables of plain values, which the terminal, JSON and CSV all print."""

from torsioncli.mechanics.actions import AXIAL, TORSION
from torsioncli.quantities.display import Display
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.results.labels import element_label
from torsioncli.topics.member.tables import bars, beams, common, fittings, shafts, stresses
from torsioncli.topics.member.tables.table import ResultTable


def result_tables(solved: SolvedCase, display: Display) -> list[ResultTable]:
    """In reading order, for the actions that are present."""
    structure = solved.structure
    labelled = [(at, element_label(at, display)) for at in solved.solution.elements]
    tables = [common.reactions(solved), *bars.gaps(solved), *bars.rods(solved, display)]
    for action, layout in ((AXIAL, bars.tables), (TORSION, shafts.tables)):
        if structure.has(action):
            tables += layout(solved, [own for own in labelled if own[0].carries(action)], display)
    if solved.solution.elastic is not None:
        from torsioncli.topics.member.tables import yielding

        tables += yielding.tables(solved, labelled, display)
    if structure.is_bent:
        tables += beams.tables(solved, [own for own in labelled if own[0].is_bent], display)
    elif structure.has(AXIAL) and structure.has(TORSION):
        tables += stresses.combined(solved, labelled, display)
    return [*tables, *fittings.tables(solved), common.limits(solved, display)]
