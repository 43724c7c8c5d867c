"""The data of a vessel's working, and the radii that follow from its sizes."""

from collections.abc import Mapping
from functools import cached_property

from torsioncli.formulas.expression import ZERO, Amount, Datum, Expr, Named, Symbol, named
from torsioncli.formulas.notation import TEXT
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.topics.vessel.keys import RingKeys, ShellKeys
from torsioncli.topics.vessel.model import VesselModel
from torsioncli.topics.vessel.resolving import CARRIED, typed_sizes
from torsioncli.topics.vessel.words import CARRIED_LETTERS, pressure_symbols, size_symbol
from torsioncli.working.items import Cell
from torsioncli.working.materials import constant
from torsioncli.working.page import Page
from torsioncli.working.symbols import given_symbol, joined

# Each key of a material that a vessel uses: its symbol and its kind.
_OF_A_MATERIAL = {
    "E": (Symbol("E"), kinds.MODULUS),
    "G": (Symbol("G"), kinds.MODULUS),
    "nu": (Symbol("ν"), kinds.NUMBER),
    "bulk_modulus": (Symbol("K"), kinds.MODULUS),
    "sigma_adm": (Symbol("σ", "adm"), kinds.STRESS),
    "sigma_adm_tension": (Symbol("σ", "adm,t"), kinds.STRESS),
    "sigma_adm_compression": (Symbol("σ", "adm,c"), kinds.STRESS),
    "tau_adm": (Symbol("τ", "adm"), kinds.STRESS),
    "sigma_yield": (Symbol("σ", "Y"), kinds.STRESS),
    "tau_yield": (Symbol("τ", "Y"), kinds.STRESS),
    "safety_factor": (Symbol("n", "s"), kinds.NUMBER),
}


class VesselData:
    """Each datum as a named amount. One that the file leaves out is ZERO."""

    def __init__(self, page: Page[VesselModel]) -> None:
        self.page, self.model = page, page.solved.model
        self.vessel, entry = self.model.vessel, self.model.entry
        self.rows: list[list[Cell]] = []
        self.sizes = self._sizes(entry, None)
        self.ring_sizes = [self._sizes(ring, i) for i, ring in enumerate(entry.layers, 1)]
        self.interferences = [
            self._datum(Symbol("δ", self.fit_index(i)), ring.interference, kinds.DEFLECTION)
            for i, ring in enumerate(entry.layers)
        ]
        self._datum(Symbol("L"), entry.length, kinds.LENGTH)
        self.length = named(Symbol("L"), self.vessel.length, kinds.LENGTH)
        inside, outside = pressure_symbols(entry)
        self.pressure = self._datum(inside, entry.pressure, kinds.STRESS)
        self.outer_pressure = self._datum(outside, entry.outer_pressure, kinds.STRESS)
        self.axial_force, self.torque, self.moment = (
            self._datum(
                Symbol(CARRIED_LETTERS[key]), getattr(self.model.keys.carries, key, None), kind
            )
            for key, kind in CARRIED.items()
        )
        self._datum(Symbol("γ", "f"), self.model.keys.load_factor, kinds.NUMBER)

    def fit_index(self, face: int) -> str:
        """Number a joint between rings, if there are several."""
        return str(face) if len(self.vessel.layers) > 2 else ""

    def _datum(self, symbol: Symbol, text: str | None, kind: Kind) -> Expr:
        if text is None:
            return ZERO
        datum = self._typed(text, kind)
        self.rows.append([symbol, Amount(datum.value, kind) if self.page.exact else datum])
        return named(symbol, datum.value, kind)

    def _typed(self, text: str, kind: Kind) -> Datum:
        quantity = self.page.solved.values.quantity(text).fitted(kind.dimension)
        return Datum(quantity.value, kind, self.page.display.unit_for(kind, quantity.unit))

    def _sizes(self, entry: ShellKeys | RingKeys, layer: int | None) -> dict[str, Expr]:
        return {
            key: self._datum(size_symbol(key, layer), getattr(entry, key), kinds.SIZE)
            for key in typed_sizes(entry)
        }

    def write_tables(self) -> None:
        """List the data that are not already among the givens under the same symbol."""
        givens = self.page.solved.values.givens
        rows = [row for row in self.rows if not _is_given(row, givens)]
        self.page.table([tr("Datum"), tr("Value")], rows)
        self._write_materials()

    def _write_materials(self) -> None:
        rows: list[list[Cell]] = []
        for name in dict.fromkeys(layer.material.name for layer in self.vessel.layers):
            entry = self.model.keys.materials.get(name)
            texts = ((getattr(entry, key, None), kind) for key, (_, kind) in _OF_A_MATERIAL.items())
            rows.append([name, *(self._typed(text, kind) if text else "" for text, kind in texts)])
        self.page.table([tr("Material"), *(symbol for symbol, _ in _OF_A_MATERIAL.values())], rows)

    def contact_pressure(self, face: int, *, is_fit: bool) -> Named:
        """Return the pressure where two rings meet: of the fit alone, or with the loads."""
        wall = self.model.wall
        query = f"fit_pressure({self.vessel.layers[face].name})" if is_fit else ""
        symbol = Symbol("p", joined("f" if is_fit else "c", self.fit_index(face)), query=query)
        return named(symbol, (wall.fit_pressures if is_fit else wall.pressures)[face], kinds.STRESS)

    def _radius(self, face: str, sizes: dict[str, Expr] | None = None) -> Expr | None:
        sizes = self.sizes if sizes is None else sizes
        diameter = sizes.get(f"{face}_diameter")
        return diameter / 2 if diameter else sizes.get(f"{face}_radius")

    def _derived(self, symbol: Symbol, formula: Expr, value: float) -> Expr:
        if isinstance(formula, Named) and formula.symbol == symbol:
            return formula
        return self.page.work(symbol, formula, kinds.SIZE, value)

    def _inner_formula(self) -> Expr:
        inner, mean, outer = map(self._radius, ("inner", "mean", "outer"))
        if inner:
            return inner
        if mean and outer:
            return 2 * mean - outer
        thickness = self.sizes["thickness"]
        return mean - thickness / 2 if mean else (outer or ZERO) - thickness

    @cached_property
    def thin_sizes(self) -> tuple[Expr, Expr]:
        """Work out the r and t of thin theory."""
        inner, mean, outer = map(self._radius, ("inner", "mean", "outer"))
        radius = self._derived(Symbol("r"), mean or self._inner_formula(), self.vessel.radius)
        if thickness := self.sizes.get("thickness"):
            return radius, thickness
        span = (outer or radius) - (inner if inner and mean else radius)
        return radius, self._derived(Symbol("t"), 2 * span if mean else span, self.vessel.thickness)

    @cached_property
    def radii(self) -> list[Expr]:
        """Work out the radius of each face of a thick wall, from the bore outward."""
        vessel, bore = self.vessel, size_symbol("inner_radius")
        radii = [self._derived(bore, self._inner_formula(), vessel.inner) if vessel.inner else ZERO]
        for number, sizes in enumerate(self.ring_sizes or [self.sizes], 1):
            mean, formula = self._radius("mean", sizes), self._radius("outer", sizes)
            if formula is None:
                thickness = sizes.get("thickness")
                formula = radii[-1] + thickness if thickness else 2 * (mean or ZERO) - radii[-1]
            symbol = size_symbol("outer_radius", number if self.ring_sizes else None)
            radii.append(self._derived(symbol, formula, vessel.layers[number - 1].outer))
        return radii

    def constant(self, layer: int, key: str) -> Named:
        """Return E or nu of a layer."""
        return constant(self.page, self.vessel.layers[layer].material, key)


def _is_given(row: list[Cell], givens: Mapping[str, Quantity]) -> bool:
    symbol, datum = row
    assert isinstance(symbol, Symbol) and isinstance(datum, Amount | Datum)
    return any(
        TEXT.write(given_symbol(name)) == TEXT.write(symbol) and given.value == datum.value
        for name, given in givens.items()
    )
