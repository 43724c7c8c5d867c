"""The tables of a bending problem, and of bending with torsion."""

from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import AXIAL, BENDING, BENDING_XZ, PLANES, TORSION
from torsioncli.mechanics.element import Element, without_rigid
from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import (
    AT,
    ELEMENT,
    MATERIAL,
    ResultTable,
    Row,
    TableColumn,
    if_known,
    verdict,
)
from torsioncli.results.query import Listed
from torsioncli.sections.parts import parts_of
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.queries import listed_in
from torsioncli.topics.member.results.places import peak_label
from torsioncli.topics.member.tables.common import internal_forces, movements
from torsioncli.topics.member.tables.stresses import combined, resultants, shear_stresses
from torsioncli.topics.member.tables.table import (
    FACTOR,
    NORMAL_CHECK,
    checks_by_row,
    extreme_in,
    stretch,
)

_TITLES = {
    BENDING: (marked("Shear force and bending moment"), marked("Slope and deflection")),
    BENDING_XZ: (
        marked("Shear force and bending moment in xz"),
        marked("Slope and deflection in xz"),
    ),
}
_SECTION = TableColumn("section", marked("Section"), is_key=True)
_PARTS = (
    _SECTION,
    TableColumn("part", marked("Part"), is_key=True),
    MATERIAL,
    TableColumn("n", "n", kinds.NUMBER),
    TableColumn("area", "A", kinds.AREA),
    TableColumn("y", "y", kinds.SIZE),
    TableColumn("first_moment", "A·y", kinds.VOLUME),
    TableColumn("own_inertia", marked("own I"), kinds.INERTIA),
    TableColumn("transfer", "A·d²", kinds.INERTIA),
)
_SECTIONS = (
    _SECTION,
    TableColumn("area", marked("Area"), kinds.AREA),
    TableColumn("centroid", marked("Centroid above bottom"), kinds.SIZE),
    TableColumn("I", "I", kinds.INERTIA),
    TableColumn("I_xz", "I_xz", kinds.INERTIA),
    TableColumn("product_of_inertia", "I_yz", kinds.INERTIA),
    TableColumn("transformed_to", marked("Transformed to")),
)
_STRESSES = (
    ELEMENT,
    MATERIAL,
    AT,
    FACTOR,
    TableColumn("sigma_top", marked("σ top"), kinds.STRESS),
    TableColumn("sigma_bottom", marked("σ bottom"), kinds.STRESS),
    TableColumn("sigma_max", "σmax", kinds.STRESS),
    *NORMAL_CHECK,
)
_EXTREMES = (
    TableColumn("quantity", marked("Largest"), is_key=True),
    TableColumn("value", marked("Value")),
    AT,
    TableColumn("material", marked("Material")),
)


def tables(solved: SolvedMember, elements: list[Element], display: Display) -> list[ResultTable]:
    structure = solved.model.structure
    elastic = without_rigid(elements)
    planes = [plane for plane in PLANES if structure.has(plane)]
    tables = section_tables(elastic, has_xz=structure.has(BENDING_XZ))
    for plane in planes:
        bent = solved.model.solution.carrying(plane)
        tables.append(internal_forces(plane, bent, display, title=_TITLES[plane][0]))
    if len(planes) > 1:
        tables.append(resultants(elements, display))
    tables.append(normal_stresses(solved, elastic, display))
    if not structure.has(TORSION) or checks_by_row(solved, "tau_shear"):
        tables.append(shear_stresses(solved, elastic, display))
    tables += [movements(plane, solved, display, _TITLES[plane][1]) for plane in planes]
    every = solved.model.solution.elements
    tables += combined(solved, every if structure.has(TORSION) else [], display)
    return [
        *tables,
        ResultTable("extremes", marked("Extremes"), _EXTREMES, _extremes(solved, display)),
    ]


def section_tables(elements: list[Element], *, has_xz: bool) -> list[ResultTable]:
    """Tabulate the parts and the properties of each different section."""
    sections = distinct_sections(elements)
    properties = [_section(*pair, has_xz) for pair in sections.items()]
    title = marked("Section properties")
    return [parts_table(sections), ResultTable("sections", title, _SECTIONS, properties)]


def normal_stresses(solved: SolvedMember, elements: list[Element], display: Display) -> ResultTable:
    is_stretched = solved.model.structure.has(AXIAL)
    title = marked("Normal stress") if is_stretched else marked("Bending stress")
    rows = _stresses(solved, elements, display)
    return ResultTable("bending_stresses", title, _STRESSES, rows, hides_zeros=True)


def distinct_sections(elements: list[Element]) -> dict[str, Section]:
    """Name each different section by the segments that have it. A taper has one at each end."""
    users: dict[tuple[Layer, ...], tuple[Section, list[str]]] = {}
    for segment in {element.segment.name: element.segment for element in elements}.values():
        ends = {segment.name: segment.section}
        if segment.section_end is not None:
            ends = {
                f"{segment.name} ({segment.start})": segment.section,
                f"{segment.name} ({segment.end})": segment.section_end,
            }
        for name, section in ends.items():
            users.setdefault(section.layers, (section, []))[1].append(name)
    return {
        ", ".join(names[:3]) + ("…" if len(names) > 3 else ""): section
        for section, names in users.values()
    }


def parts_table(sections: dict[str, Section]) -> ResultTable:
    return ResultTable("parts", marked("Parts of the section"), _PARTS, _parts(sections))


def _parts(sections: dict[str, Section]) -> list[Row]:
    rows = []
    for name, section in sections.items():
        parts, mixed = parts_of(section), len(section.layers) > 1
        for part in parts if len(parts) > 1 else ():
            rows.append(
                {
                    "section": name if len(sections) > 1 else None,
                    "part": part.name,
                    "material": part.material if mixed else None,
                    "n": part.modular_ratio if mixed else None,
                    "area": part.area,
                    "y": part.y,
                    "first_moment": part.area * part.y,
                    "own_inertia": part.centroidal_inertia,
                    "transfer": part.transfer,
                }
            )
    return rows


def _section(name: str, section: Section, has_xz: bool) -> Row:
    return {
        "section": name,
        "area": maybe(section.area),
        "centroid": None if section.shape.by_properties else maybe(section.centroid_height),
        "I": maybe(section.inertia),
        "I_xz": maybe(section.inertia_xz) if has_xz else None,
        "product_of_inertia": maybe(section.product_of_inertia) if section.couples_planes else None,
        "transformed_to": section.layers[0].material.name if len(section.layers) > 1 else None,
    }


def _stresses(solved: SolvedMember, elements: list[Element], display: Display) -> list[Row]:
    checks, rows = checks_by_row(solved, "sigma_max"), []
    for element in elements:
        for layer, (_, material) in enumerate(element.segment.section.layers):
            stress = extreme_in(extremes.SIGMA_MAX, element, layer)
            s = stress.s
            factor, is_known = element.factor(BENDING, s), stress.value is not None
            rows.append(
                {
                    **stretch(element, display),
                    "material": material.name or None,
                    **stress.place(display),
                    "K": factor if factor != 1 and is_known else None,
                    "sigma_top": if_known(partial(element.sigma_top, s, layer))
                    if is_known
                    else None,
                    "sigma_bottom": if_known(partial(element.sigma_bottom, s, layer))
                    if is_known
                    else None,
                    "sigma_max": stress.value if element.carries(BENDING_XZ) else None,
                    **verdict(checks.get((element.piece, layer)), "sigma_adm"),
                }
            )
    return rows


def _has_points(element: Element) -> bool:
    shape = element.shape
    return element.is_rigid or not (shape.by_properties or shape.lacks_z_positions)


def _extremes(solved: SolvedMember, display: Display) -> list[Row]:
    elements, rows = solved.model.solution.elements, []
    for query in listed_in(Listed.EXTREMES, solved.model.structure.actions):
        field, action = query.along_x, query.action
        if field is None or not (action or all(map(_has_points, elements))):
            continue
        over = [
            element
            for element in elements
            if query.arises_from([*element.lengthwise, *element.beams])
        ]
        if field.by_layer:
            over = without_rigid(over)
            over += solved.model.solution.support_rods
        if not over:
            continue
        row: Row = dict.fromkeys(("quantity", "value", "at", "x", "material"))
        row |= {"quantity": query.name, "unit": (query.kind, None)}
        try:
            peak = extremes.peak(field, over)
        except Missing:
            rows.append(row)
            continue
        layers = peak.element.layers
        if peak.value:
            row |= {"at": peak_label(peak, display), "x": maybe(peak.place.x)}
            row["material"] = (
                layers[peak.layer].material.name if field.by_layer and len(layers) > 1 else None
            )
        rows.append(row | {"value": peak.value})
    return rows
