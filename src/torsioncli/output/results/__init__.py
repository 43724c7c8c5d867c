"""The results of a case as sheets of plain values, which tables, JSON and CSV all print."""

from torsioncli.analysis.solved import Solved
from torsioncli.output.results import beams, common, shafts
from torsioncli.output.results.sheet import Sheet
from torsioncli.quantities.display import Display


def sheets_of(solved: Solved, display: Display) -> list[Sheet]:
    """In reading order. A torsion problem has no bending sheets, and the other way round."""
    structure = solved.structure
    sheets = [common.reactions(solved)]
    if structure.has_torsion:
        sheets += shafts.sheets(solved, display)
    if structure.has_bending:
        sheets += beams.sheets(solved, display)
    return [*sheets, common.limits(solved, display)]
