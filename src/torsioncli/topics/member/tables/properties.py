"""The tables of a file that has materials or sections, and no member."""

import math
from collections.abc import Iterator

from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import MATERIAL, ResultTable, Row, TableColumn
from torsioncli.results.headlines import value_if_known
from torsioncli.results.material_queries import materials_of
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.tables import beams

_MATERIALS = (
    MATERIAL,
    TableColumn("young_modulus", "E", kinds.MODULUS),
    TableColumn("shear_modulus", "G", kinds.MODULUS),
    TableColumn("poisson_ratio", "ν", kinds.NUMBER),
    TableColumn("bulk_modulus", "K", kinds.MODULUS),
    TableColumn("tau_adm", "τadm", kinds.STRESS),
    TableColumn("sigma_adm_tension", "σadm,t", kinds.STRESS),
    TableColumn("sigma_adm_compression", "σadm,c", kinds.STRESS),
)
_SECTIONS = (
    TableColumn("section", marked("Section"), is_key=True),
    TableColumn("area", marked("Area"), kinds.AREA),
    TableColumn("centroid", marked("Centroid above bottom"), kinds.SIZE),
    TableColumn("I", "I", kinds.INERTIA),
    TableColumn("I_xz", "I_xz", kinds.INERTIA),
    TableColumn("product_of_inertia", "I_yz", kinds.INERTIA),
    TableColumn("section_modulus", "W", kinds.VOLUME),
    TableColumn("J", "J", kinds.INERTIA),
    TableColumn("transformed_to", marked("Transformed to")),
)


def tables(solved: SolvedMember) -> list[ResultTable]:
    segments = solved.model.structure.segments
    named = dict(zip(solved.model.keys.sections, segments, strict=False))
    rows = []
    for name, segment in named.items():
        section = segment.section
        row: Row = {"section": name}
        for key in (column.key for column in _SECTIONS[1:-1]):
            # Finite elements find J only when it is asked for.
            is_wanted = not (key == "J" and section.shape.is_meshed)
            found = value_if_known(solved, f"{key}({segment.name})") if is_wanted else None
            row[key] = found.value if found and (found.value or key == "centroid") else None
        layers = section.layers
        rows.append(row | {"transformed_to": layers[0].material.name if layers[1:] else None})
    return [
        ResultTable("materials", marked("Materials"), _MATERIALS, list(_materials(solved))),
        beams.parts_table({name: segment.section for name, segment in named.items()}),
        ResultTable("sections", marked("Section properties"), _SECTIONS, rows),
    ]


def _materials(solved: SolvedMember) -> Iterator[Row]:
    for name, material in materials_of(solved).items():
        bulk = material.bulk_modulus
        yield {
            "material": name,
            "young_modulus": maybe(material.elastic_modulus),
            "shear_modulus": maybe(material.shear_modulus),
            "poisson_ratio": maybe(material.poisson_ratio),
            "bulk_modulus": None if math.isinf(bulk) else maybe(bulk),
            "tau_adm": material.tau_adm,
            "sigma_adm_tension": material.allowed_tension,
            "sigma_adm_compression": material.allowed_compression,
        }
