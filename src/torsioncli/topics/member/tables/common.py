"""The tables that every action has, drawn from its queries."""

from functools import cache

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ACTION_OF,
    Action,
)
from torsioncli.mechanics.element import Element
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import (
    AT,
    ELEMENT,
    MATERIAL,
    ResultTable,
    Row,
    TableColumn,
)
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.tables.table import extreme_in, stations, stretch

PLACE = TableColumn("place", marked("Place"), is_key=True)

_ENDS = {"start": marked("{symbol} at start"), "end": marked("{symbol} at end")}
_REACTION_KEYS = {f: f.reaction.partition("_")[2] or f.force for f in ACTION_OF}
_REACTIONS = (
    TableColumn("point", marked("Support"), is_key=True),
    TableColumn("type", marked("Type"), is_key=True),
    MATERIAL,
    *(
        TableColumn(key, QUERIES[f.reaction].short_name, f.force_kind)
        for f, key in _REACTION_KEYS.items()
    ),
)


def reactions(solved: SolvedMember) -> ResultTable:
    """Tabulate each support, and each material where several share a lengthwise reaction."""
    structure, solution = solved.model.structure, solved.model.solution
    keys = _REACTION_KEYS
    found = {f: solution.reactions(f) for action in structure.actions for f in action.freedoms}
    rows: list[Row] = []
    for point, kind, *_ in structure.supports:
        held = [freedom for freedom, values in found.items() if point in values]
        blank = {"point": point, "type": kind, "material": None} | dict.fromkeys(keys.values())
        if held:
            rows.append(blank | {keys[f]: maybe(found[f][point]) for f in held})
        if any(len(element.layers) > 1 for element, _ in solution.by_point[point]):
            shares: dict[str, Row] = {}
            for freedom in (freedom for freedom in held if ACTION_OF[freedom].is_lengthwise):
                for material, share in solution.reaction_shares(ACTION_OF[freedom], point).items():
                    row = shares.setdefault(material, blank | {"material": material})
                    row[keys[freedom]] = maybe(share)
            rows += shares.values()
    return ResultTable("reactions", marked("Reactions"), _REACTIONS, rows)


def internal_forces(
    action: Action, elements: list[Element], display: Display, key: str = "", title: str = ""
) -> ResultTable:
    """Tabulate the internal forces at both ends of each element, and the largest T, N or M."""
    main, rows = QUERIES[action.freedoms[-1].force], []
    for element in elements:
        row: Row = stretch(element, display) if action.is_lengthwise else extent(element, display)
        for freedom in action.freedoms:
            for end, s in zip(_ENDS, (0.0, element.length), strict=True):
                row[f"{freedom.force}_{end}"] = maybe(element.force(freedom, s))
        largest = extreme_in(extremes.internal_force(action.freedoms[-1]), element)
        rows.append(row | {main.name: largest.value} | largest.place(display))
    return ResultTable(key or action.name, title or main.caption, _force_columns(action), rows)


@cache
def _force_columns(action: Action) -> tuple[TableColumn, ...]:
    columns, main = [ELEMENT], QUERIES[action.freedoms[-1].force]
    for query in (QUERIES[freedom.force] for freedom in action.freedoms):
        for end, heading in _ENDS.items():
            letter = query.symbol.removesuffix("_xz")  # the title names the plane
            columns.append(TableColumn(f"{query.name}_{end}", heading, query.kind, of=letter))
    return *columns, TableColumn(main.name, marked("Largest {symbol}"), main.kind, of=letter), AT


def movements(
    action: Action, solved: SolvedMember, display: Display, title: str = ""
) -> ResultTable:
    """Tabulate a movement at each station and where it turns. A slope jumps at a hinge."""
    main, slope = QUERIES[action.freedoms[0].movement], action.freedoms[-1]
    columns = [PLACE]
    if not action.is_lengthwise:
        after = f"{slope.movement}_after"
        columns += [
            TableColumn(slope.movement, QUERIES[slope.movement].caption, slope.movement_kind),
            TableColumn(after, marked("Slope after the hinge"), slope.movement_kind),
        ]
    columns.append(
        TableColumn(main.name, main.symbol if action.is_lengthwise else main.caption, main.kind)
    )
    elements = solved.model.solution.carrying(action)
    rows = []
    for element, s in stations(elements, extremes.movement(action.freedoms[0])):
        place = element.place(s)
        row: Row = {"place": place_label(element, s, display), "x": maybe(place.x)}
        if not action.is_lengthwise:
            row |= {slope.movement: maybe(element.movement(slope, s)), after: None}
            if s and place.point is not None and place.point in solved.model.structure.hinges:
                beyond = (
                    other for other, end in solved.model.solution.by_point[place.point] if not end
                )
                row[after] = next((maybe(other.movement(slope, 0.0)) for other in beyond), None)
        rows.append(row | {main.name: maybe(element.movement(action.freedoms[0], s))})
    key = f"{main.name}s".replace("_xzs", "s_xz")
    return ResultTable(key, title or main.caption, tuple(columns), rows, hides_zeros=True)


def strains(action: Action, elements: list[Element], display: Display) -> ResultTable:
    """Tabulate each element's largest strain, change of movement and energy, lengthwise."""
    strain, movement = QUERIES[action.strain], QUERIES[action.freedoms[0].movement]
    columns = (
        ELEMENT,
        TableColumn(strain.name, f"{strain.symbol} = d{movement.symbol}/dx", strain.kind),
        AT,
        TableColumn(movement.name, f"Δ{movement.symbol}", movement.kind),
        TableColumn("energy", marked("Energy"), kinds.ENERGY),
    )
    field, rows = extremes.strain(action), []
    for element in elements:
        largest = extreme_in(field, element)
        rows.append(
            {
                **stretch(element, display),
                strain.name: largest.value,
                **largest.place(display),
                movement.name: maybe(element.whole_gain(action)),
                "energy": maybe(element.energy(action)),
            }
        )
    return ResultTable(f"{strain.name}s", strain.caption, columns, rows)


def extent(element: Element, display: Display) -> Row:
    row = stretch(element, display)
    row["segment"] = element.segment.name
    row["x_start"], row["x_end"] = maybe(element.start.x), maybe(element.end.x)
    return row
