"""Loads that follow from others: components, couples of an offset, gear forces and weights."""

from collections.abc import Iterator
from typing import Literal

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Expr,
    Named,
    Root,
    Symbol,
    Words,
    added,
    named,
    value_of,
)
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    SLOPE_XY,
    Freedom,
)
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.structure import Drive
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.entry_keys import ForceKeys, LoadKeys, TorqueKeys
from torsioncli.topics.member.resolving.directions import (
    DIRECTIONS,
    FORCES,
    components,
    read_direction,
    read_drive,
)
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.compatibility.lengthwise_released import times
from torsioncli.topics.member.working.loads import NumberedLoads
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.terms import Spot, where


def _runs(page: Page) -> Iterator[tuple[LoadKeys, list[PointLoad]]]:
    """Yield each point torque and force of the file, with the loads that it became."""
    keys, values = page.solved.model.keys, page.solved.values
    loads, done = [load for load in page.structure.loads if load.arm is None], 0
    for entry in (*keys.torques, *keys.forces):
        if entry.at is None:
            continue
        end = done + 1
        if isinstance(entry, ForceKeys):
            end = done + len(components(read_direction(entry, values, ()) or DIRECTIONS["up"]))
        while end < len(loads) and loads[end].cause in ("offset", "drive"):
            end += 1
        yield entry, list(loads[done:end])
        done = end


def derived_loads(page: Page) -> set[int]:
    """Return the ids of the point loads that are worked out, and so are not among the data."""
    found = {id(load) for load in page.structure.loads if load.cause}
    for entry, run in _runs(page):
        if isinstance(entry, ForceKeys) and sum(not load.cause for load in run) > 1:
            found |= set(map(id, run))
    return found


def _read(page: Page, symbol: Symbol, text: str, kind: Kind) -> Named:
    return named(symbol, page.solved.ask(text).value, kind)


def write_resolved(page: Page, loads: NumberedLoads) -> None:
    runs = [(entry, run) for entry, run in _runs(page) if len(run) > 1]
    for entry, run in page.some(runs):
        if isinstance(entry, ForceKeys):
            _write_force(page, loads, entry, run)
        elif isinstance(entry, TorqueKeys):
            drive = read_drive(entry, page.solved.values, ())
            assert drive is not None
            letter, per_radius = ("r", 1) if entry.radius else ("D", 2)
            radius = _read(page, Symbol(letter), entry.radius or entry.diameter or "", kinds.SIZE)
            torque, place = loads.sizes[id(run[0])], where(page, run[0].place)
            forces = _write_drive(page, drive, torque, radius / per_radius, place)
            for load in run[1:]:
                page.derive(loads.sizes[id(load)], forces[load.freedom])
    _write_changes_of_centre(page, loads)
    _write_weights(page, loads)


def _write_force(page: Page, loads: NumberedLoads, entry: ForceKeys, run: list[PointLoad]) -> None:
    place = where(page, run[0].place)
    parts: dict[Freedom, Expr] = dict.fromkeys(FORCES, ZERO)
    parts |= {load.freedom: loads.sizes[id(load)] for load in run if not load.cause}
    inclined = [load for load in run if not load.cause]
    if len(inclined) > 1:
        page.say(tr("The force F at {place}, resolved along its direction d:", place=place))
        whole = _read(page, Symbol("F"), entry.value or "", kinds.FORCE)
        typed = [page.solved.ask(text) for text in entry.along or ()]
        vector = {
            freedom: named(Symbol("d", axis), part.value, part.kind)
            for freedom, axis, part in zip(FORCES, "xyz", typed, strict=True)
            if part.value
        }
        norm = Root(added(part**2 for part in vector.values()))
        for load in inclined:
            page.derive(loads.sizes[id(load)], whole * vector[load.freedom] / norm)
    couples = [load for load in run if load.cause]
    if not couples or entry.offset is None:
        return
    page.say(tr("The force at {place} acts at e from the centroid, so it adds:", place=place))
    texts = (("y", entry.offset.y), ("z", entry.offset.z))
    y, z = (_read(page, Symbol("e", a), text, kinds.SIZE) if text else ZERO for a, text in texts)
    sections = page.solved.model.resolved.places.sections_along(run[0].place, run[0].place)

    def centre(axis: Literal["y", "z"]) -> Expr:
        value = sections[0].shear_centre(axis) if sections else 0.0  # none, on a rigid segment
        return named(Symbol(axis, "S"), value, kinds.SIZE) if value else ZERO

    for load in couples:
        formula = -(parts[ALONG_X] * (y if load.freedom is SLOPE_XY else z))
        if load.freedom is ABOUT_X:
            formula = ZERO if parts[ALONG_Z] == ZERO else parts[ALONG_Z] * (y - centre("y"))
            formula -= ZERO if parts[ALONG_Y] == ZERO else parts[ALONG_Y] * (z - centre("z"))
        page.derive(loads.sizes[id(load)], formula)


def _write_changes_of_centre(page: Page, loads: NumberedLoads) -> None:
    for load in page.some([load for load in page.structure.loads if load.arm]):
        assert load.arm is not None
        place = where(page, load.place)
        page.say(
            tr(
                "The shear centre shifts by e at {place}, so the shear V of the forces with an"
                " offset adds:",
                place=place,
            )
        )
        shear = named(Symbol("V", f"e,{place}"), load.value / load.arm, kinds.FORCE)
        page.derive(loads.sizes[id(load)], shear * named(Symbol("e", place), load.arm, kinds.SIZE))


def _write_drive(
    page: Page, drive: Drive, torque: Named, radius: Expr, place: str
) -> dict[Freedom, Expr]:
    """Write the forces of a wheel or a belt, and return their parts along y and z."""
    if drive.tension_ratio is None:
        page.say(tr("The wheel at {place} presses on its shaft:", place=place))
    else:
        page.say(tr("The belt at {place}, with the tension ratio k, pulls its shaft:", place=place))
    pull = tangential = page.work(Symbol("F", f"t,{place}"), abs(torque) / radius, kinds.FORCE)
    if drive.tension_ratio is not None:
        k = named(Symbol("k"), drive.tension_ratio, kinds.NUMBER)
        pull = page.work(Symbol("F", f"b,{place}"), pull * (k + ONE) / (k - ONE), kinds.FORCE)
    radial: Expr = ZERO
    if drive.tan_pressure_angle is not None:
        tangent = named(Words("tan ψ"), drive.tan_pressure_angle, kinds.NUMBER)
        radial = page.work(Symbol("F", f"r,{place}"), tangential * tangent, kinds.FORCE)
        radial = radial if value_of(torque) > 0 else -radial
    y, z = drive.direction
    return {ALONG_Y: times(y, pull) - times(z, radial), ALONG_Z: times(z, pull) + times(y, radial)}


def write_mesh_forces(statics: LengthwiseStatics, loads: NumberedLoads) -> None:
    """Write the forces of each pair of gears that bends its shafts, from its torque."""
    page = statics.page
    meshed = iter([load for load in page.structure.loads if load.cause == "mesh"])
    branches = {id(branch.part): branch for branch in (*statics.tree, *statics.redundants)}
    for pair in page.some([c for c in page.structure.constraints if c.drive and c.radii]):
        assert pair.drive and pair.radii
        radius = named(Symbol("r", pair.first), pair.radii[0], kinds.SIZE)
        forces = _write_drive(page, pair.drive, branches[id(pair)].force, radius, pair.first)
        for freedom in pair.drive.forces(1.0, 1.0):
            first, second = (loads.sizes[id(next(meshed))] for _ in range(2))
            page.derive(first, forces[freedom], remark=f"({pair.first})")
            page.derive(second, -first, remark=f"({pair.second})")


def _write_weights(page: Page, loads: NumberedLoads) -> None:
    weights = [q for spreads in loads.distributed.values() for q in spreads if q.load.weight_of]
    if weights:
        page.lead(tr("Its own weight per length, from the specific weight γ:"))
    for spread in page.some([q for q in weights if not q.curves]):
        element = page.solution.by_segment[spread.load.weight_of or ""][0]
        spots = Spot(element).layers
        weight = added(terms.density(page, i) * terms.constant(page, AXIAL, i) for i in spots)
        page.derive(spread.first, weight if spread.load.value > 0 else -weight)
