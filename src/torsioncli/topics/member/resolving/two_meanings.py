"""Remarks on the Spanish words of a file that have two meanings: `fijo` and `pares`."""

from typing import Any

from torsioncli.messages import KeyPath, tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.spellings import as_typed
from torsioncli.problem.statement import Statement
from torsioncli.topics.member.keys import member_keys


def _typed(statement: Statement, path: KeyPath) -> tuple[str, Any]:
    """Return a key's word and its value, as the file has them."""
    data = statement.problem.document.data if statement.problem else None
    typed, value = as_typed(data, statement.full_path(path))
    return bare(str(typed[-1])), value


def on_fijo(statement: Statement) -> str:
    """Return a sentence to append where a member is loose, or nothing."""
    for point, support in member_keys(statement).supports.items():
        if getattr(support, "type", support) != "pin":
            continue
        words = (_typed(statement, ("supports", point, *rest))[1] for rest in ((), ("type",)))
        if any(isinstance(word, str) and bare(word).endswith("fijo") for word in words):
            return " " + tr(
                "'fijo' at {point} was read as a pin ('articulado'), which lets it turn. For a"
                " fixed end, write 'empotramiento'.",
                point=point,
            )
    return ""


def on_pares(statement: Statement) -> str:
    """Return a sentence for a member with transverse forces, or nothing."""
    if member_keys(statement).torques and _typed(statement, ("torques",))[0] == "pares":
        return " " + tr(
            "'pares' was read as torques, which twist the member: write 'torsores' to say so. For"
            " couples that bend it, write 'momentos'."
        )
    return ""
