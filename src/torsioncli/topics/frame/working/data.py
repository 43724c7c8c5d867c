"""The data of a truss or a frame, and the signs."""

from torsioncli.formulas.expression import Amount, Named, Symbol
from torsioncli.mechanics.frame.structure import LineLoad, Load
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.messages import listed, tr
from torsioncli.quantities import kinds
from torsioncli.topics.frame.working.bodies import reaction
from torsioncli.topics.frame.working.directions import cosine_symbols, is_inclined
from torsioncli.topics.frame.working.loads import NumberedLoad
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working.data import datum, write_materials, write_moduli
from torsioncli.topics.member.working.sections.dimensions import write_dimensions
from torsioncli.working.items import Cell, Picture
from torsioncli.working.writer import write_givens


def write_data(page: FramePage, loads: list[NumberedLoad]) -> None:
    page.step(tr("Data and signs"))
    write_givens(page)
    _write_points(page)
    _write_members(page)
    write_dimensions(page)
    write_materials(page, weighs=any(load.weight_of for load in loads))
    _write_supports(page)
    _write_loads(page, loads)
    if hinges := page.frame.hinges:
        names = [f"{h.point} ({h.segment})" if h.segment else h.point for h in hinges]
        page.say(tr("Hinges: {points}.", points=listed(names)))
    _write_signs(page, loads)
    page.items.append(Picture("sketch"))
    write_moduli(page)


def _write_points(page: FramePage) -> None:
    axes = "xy" if page.frame.is_flat else "xyz"
    rows: list[list[Cell]] = [
        [name, *(datum(page, part, kinds.LENGTH) for part in position[: len(axes)])]
        for name, position in page.frame.points.items()
    ]
    page.table([tr("Point"), *map(Symbol, axes)], rows)


def _cosines(page: FramePage, direction: Vector) -> list[Cell]:
    parts = direction[: 2 if page.frame.is_plane else 3]
    return [Amount(abs(p), kinds.NUMBER) if p and is_inclined(direction) else "" for p in parts]


def _write_members(page: FramePage) -> None:
    rows: list[list[Cell]] = []
    for member in page.frame.members.values():
        segment = member.segment
        kind = {"segment": tr("segment"), "bar": tr("bar"), "rod": tr("rod")}[member.kind]
        materials = listed(dict.fromkeys(layer.material.name for layer in segment.section.layers))
        rows.append(
            [
                member.name,
                "" if len(page.frame.of_kind(member.kind)) == len(page.frame.members) else kind,
                datum(page, member.length, kinds.LENGTH),
                *_cosines(page, member.axes.x),
                tr("rigid")
                if segment.is_rigid
                else materials
                if len(page.model.materials) > 1
                else "",
                datum(page, segment.temperature_change, kinds.TEMPERATURE),
                datum(page, segment.misfit, kinds.DEFLECTION),
            ]
        )
    first = tr("Bar") if page.frame.is_truss else tr("Segment")
    strains: list[Cell] = [tr("Material"), Symbol("ΔT"), tr("Misfit e")]
    page.table([first, "", Symbol("L"), *cosine_symbols(page, Symbol("α")), *strains], rows)


def _write_supports(page: FramePage) -> None:
    rows: list[list[Cell]] = []
    for hold in page.frame.holds:
        movement, stiffness = kinds.DEFLECTION, kinds.LINEAR_STIFFNESS
        if hold.is_rotation:
            movement, stiffness = kinds.ANGLE, kinds.STIFFNESS
        rows.append(
            [
                hold.point,
                reaction(page, hold).symbol,
                page.senses(hold.direction),
                *_cosines(page, hold.direction),
                datum(page, hold.imposed, movement),
                datum(page, hold.stiffness, stiffness),
            ]
        )
    cosines = cosine_symbols(page, Symbol("θ"))
    yielding = [tr("Imposed movement"), tr("Spring k")]
    page.table([tr("Support"), tr("Reaction"), tr("Direction"), *cosines, *yielding], rows)


def _write_loads(page: FramePage, loads: list[NumberedLoad]) -> None:
    rows: list[list[Cell]] = []

    def add(numbered: NumberedLoad, size: Named, where: str, *, has_value: bool = True) -> None:
        assert isinstance(size.body, Amount)
        value = datum(page, size.body.value, size.body.kind) if has_value else ""
        way = numbered.load.direction
        rows.append([size.symbol, value, page.senses(way), *_cosines(page, way), where])

    for numbered in loads:
        load, size = numbered.load, numbered.size
        if isinstance(load, Load):
            where = load.place.point or page.place_on(load.place.member or "", load.place.s)
        else:
            member = page.frame.members[load.member]
            start = page.place_on(load.member, load.start) if load.start else member.ends[0]
            is_to_end = load.end == member.length
            end = member.ends[1] if is_to_end else page.place_on(load.member, load.end)
            where = f"{start} – {end}"
            if numbered.size_at_end:
                where = tr("at {start}, linear to {end}", start=start, end=end)
            if load.curve:
                where = tr("{span}, by its formula", span=where)
            if load.is_projected:
                where = tr("{span}, per projection", span=where)
        if numbered.weight_of:
            where = tr("{span}, weight of {name}", span=where, name=numbered.weight_of)
        is_typed = not (numbered.weight_of or (isinstance(load, LineLoad) and load.curve))
        add(numbered, size, where, has_value=is_typed)
        if last := numbered.size_at_end:
            add(numbered, last, tr("at {place}", place=end))
    cosines = cosine_symbols(page, Symbol("β"))
    page.table([tr("Load"), tr("Value"), tr("Direction"), *cosines, tr("Where")], rows)


def _write_signs(page: FramePage, loads: list[NumberedLoad]) -> None:
    frame, segments = page.frame, page.frame.of_kind("segment")
    if frame.is_plane:
        signs = tr("x is to the right and y up, and moments are positive counter-clockwise.")
    else:
        signs = tr(
            "x is to the right, y up and z toward the reader, and moments follow the right-hand"
            " rule."
        )
    signs += " " + tr("N is positive in tension.")
    if segments:
        signs += " " + tr(
            "In a segment's own axes, from its first point to its second, M is positive where it"
            " stretches the side of −y, and V = dM/ds."
        )
    page.say(signs)
    directions = [member.axes.x for member in frame.members.values()]
    directions += (hold.direction for hold in frame.holds)
    directions += (numbered.load.direction for numbered in loads)
    if any(map(is_inclined, directions)):
        with_x = tr("Each angle is the acute one with the x axis.")
        page.say(with_x if frame.is_plane else tr("Each angle is the acute one with its axis."))
    if fixed := [m.name for m in segments if m.segment.is_inextensible and not m.segment.is_rigid]:
        if len(fixed) == len(segments):
            page.say(tr("The axial deformation of the segments is neglected."))
        else:
            page.say(tr("The axial deformation of {names} is neglected.", names=listed(fixed)))
