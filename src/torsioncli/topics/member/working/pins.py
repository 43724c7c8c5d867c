"""The force on each pin, and its shear and bearing stresses."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from torsioncli.formulas.expression import ONE, PI, Amount, Expr, Named, Root, Symbol, added, named
from torsioncli.mechanics.actions import ALONG_X, ALONG_Y, Freedom
from torsioncli.mechanics.machine_parts.pin_forces import PinLoad, pin_force, pin_loads, rods_at
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.sections.written import size
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.working import page as general
from torsioncli.working.items import Cell


def write_pins(page: Page) -> None:
    write_some_pins(page, page.structure.pins, partial(worked_force, page))


def write_some_pins(page: Page, pins: Sequence[Pin], force_on: Callable[[Pin], Named]) -> None:
    if not pins:
        return
    page.step(tr("Pins"))
    page.say(
        tr(
            "A pin passes the resultant F of its support, hinge or rod. It shears on m planes, and"
            " bears on its diameter d times the thickness t."
        )
    )
    rows: Iterable[list[Cell]] = (
        [
            pin.name,
            Amount(pin.diameter, kinds.SIZE),
            Amount(pin.shear_planes, kinds.NUMBER),
            Amount(pin.thickness, kinds.SIZE),
        ]
        for pin in pins
    )
    page.table([tr("Pin"), *map(Symbol, "dmt")], rows)
    for pin in page.some(pins):
        force = force_on(pin)
        write_shear(page, pin, force)
        write_bearing(page, pin, force)


def _index(pin: Pin) -> str:
    return "p," + pin.name.replace(" ", "")


def force_symbol(pin: Pin) -> Symbol:
    return Symbol("F", _index(pin))


def write_shear(page: general.Page, pin: Pin, force: Named) -> Named:
    assert isinstance(force.body, Amount)
    index = _index(pin)
    circle = PI * size("d", pin.diameter) ** 2 / 4
    area = page.work(Symbol("A", index), circle, kinds.AREA, pin.area)
    planes = ONE if pin.shear_planes == 1 else named(Symbol("m"), pin.shear_planes, kinds.NUMBER)
    symbol = Symbol("τ", index, query=f"pin_shear({pin.name})")
    return page.work(symbol, force / (planes * area), kinds.STRESS, pin.shear(force.body.value))


def write_bearing(page: general.Page, pin: Pin, force: Named) -> Named:
    assert isinstance(force.body, Amount)
    formula = force / (size("d", pin.diameter) * size("t", pin.thickness))
    symbol = Symbol("σ", _index(pin), query=f"pin_bearing({pin.name})")
    return page.work(symbol, formula, kinds.STRESS, pin.bearing(force.body.value))


def worked_force(page: Page, pin: Pin) -> Named:
    """Work out the largest force between a pin and what it joins."""
    symbol, force = force_symbol(pin), pin_force(page.solution, pin)
    if not page.knows(force):
        return named(symbol, force, kinds.FORCE)
    load = max(pin_loads(page.solution, pin), key=lambda load: load.force)
    parts = [_component(page, pin, load, way) for way, value in load.components.items() if value]
    formula = (
        Root(added(part**2 for part in parts)) if parts[1:] else abs(parts[0]) if parts else None
    )
    return page.work(symbol, formula, kinds.FORCE, force)


def _component(page: Page, pin: Pin, load: PinLoad, freedom: Freedom) -> Expr:
    if load.end is not None:
        return terms.force(page, freedom, *load.end)
    reaction: Expr = terms.reaction(page, freedom, pin.point)
    for sign, rod in rods_at(page.solution, pin.point) if freedom is ALONG_Y else ():
        pull = terms.force(page, ALONG_X, rod)
        reaction = reaction - pull if sign > 0 else reaction + pull
    return reaction
