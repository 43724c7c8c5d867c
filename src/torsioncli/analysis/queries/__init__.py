"""The functions that an expression may call. A new query is one entry in one of these tables."""

from torsioncli.analysis.queries import beams, overall, shafts
from torsioncli.analysis.queries.entry import Query
from torsioncli.messages import Refusal, suggestion, tr

QUERIES: dict[str, Query] = shafts.QUERIES | beams.QUERIES | overall.QUERIES

_SPELLINGS = {name.casefold().replace("_", ""): name for name in QUERIES}
_GREEK = str.maketrans({"τ": "tau", "σ": "sigma", "γ": "gamma", "_": ""})
_MEANT = {
    "phi": "twist",
    "φ": "twist",
    "angle": "twist",
    "giro": "twist",
    "theta": "twist_rate",
    "stress": "tau_max",
    "t": "torque",
    "m": "moment",
    "v": "shear",
    "flecha": "deflection",
}


def query_name(typed: str) -> str:
    """The query that a name stands for, in any letter case."""
    name = _SPELLINGS.get(typed.casefold().translate(_GREEK))
    if name is None:
        hint = suggestion(_MEANT.get(typed.casefold(), typed), QUERIES)
        raise Refusal(tr("Unknown query '{name}'.", name=typed) + hint, culprit=typed)
    return name
