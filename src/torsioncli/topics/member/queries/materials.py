"""The queries on a material, and the factor to its first yield."""

from torsioncli.results.common_queries import YIELD_FACTOR
from torsioncli.results.material_queries import MATERIAL_QUERIES
from torsioncli.topics.member.queries.entry import on_a_member

HEADING = "Materials"
ENTRIES = (
    *(on_a_member(query, step="materials.elastic_constant") for query in MATERIAL_QUERIES),
    on_a_member(YIELD_FACTOR, step="materials.yield_factor"),
)
