"""The queries on a material, and the factor to its first yield."""

from torsioncli.results.common_queries import YIELD_FACTOR
from torsioncli.results.material_queries import MATERIAL_QUERIES
from torsioncli.topics.member.queries.entry import on_a_member

HEADING = "Materials"
ENTRIES = tuple(map(on_a_member, (*MATERIAL_QUERIES, YIELD_FACTOR)))
