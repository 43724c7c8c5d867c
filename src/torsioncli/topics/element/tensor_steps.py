"""The steps of a stress or a strain at a point: its circle, principal values and other planes.

Each method writes its step, after any that it rests on, and returns the result. The page shows a
step only once.
"""

import math
from collections.abc import Callable
from typing import Any

from torsioncli.formulas.expression import (
    ZERO,
    Expr,
    Function,
    Named,
    PrintedNumber,
    Root,
    Symbol,
    added,
    named,
    value_of,
)
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.stress.tensor import NORMALS, SHEARS, Vector, length
from torsioncli.topics.element.point import PointState
from torsioncli.topics.element.point_queries import INVARIANT_KINDS
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined

RIGHT_ANGLE = PrintedNumber("90", "°", math.pi / 2)


class TensorSteps:
    """`component` gives σ or τ, or else ε or γ, by its axes. `place` tells a point from another."""

    def __init__(
        self,
        page: Page[Any],
        state: PointState,
        component: Callable[[str], Named],
        *,
        is_strain: bool = False,
        place: str = "",
    ) -> None:
        self.page, self.state, self.component, self.place = page, state, component, place
        self.is_strain, self.tensor = is_strain, state.strain if is_strain else state.stress
        self.letter, self.shear_letter = ("ε", "γ") if is_strain else ("σ", "τ")
        self.name, self.shear_name = ("epsilon", "gamma") if is_strain else ("sigma", "tau")
        self.kind = kinds.STRAIN if is_strain else kinds.STRESS
        self.shear_kind = kinds.SHEAR_STRAIN if is_strain else kinds.STRESS
        self.factor = 2 if is_strain else 1  # γ is twice the tensor's component

    def query(self, name: str, *, is_of_the_worst: bool = False) -> str:
        """Return the query that a step answers, or nothing if that is read at another point."""
        is_read_here = (
            len(self.page.solved.model.points) == 1 if is_of_the_worst else not self.place
        )
        return f"{name}()" if is_read_here else ""

    def normal_step(self, index: str, formula: Expr | None, value: float, query: str = "") -> Named:
        symbol = Symbol(self.letter, index, self.place, query)
        return self.page.work(symbol, formula, self.kind, value)

    def _numbered(self, index: str, formula: Expr | None, value: float) -> Named:
        query = self.query(f"{self.name}_{index}") if index.isdigit() else ""
        return self.normal_step(index, formula, value, query)

    def _shear_step(self, symbol: Symbol, formula: Expr, value: float) -> Named:
        """Write τ or γ. The value is the tensor's component."""
        return self.page.work(symbol, formula, self.shear_kind, self.factor * value)

    def _shear(self, pair: str) -> Expr:
        """Return the tensor's component: τ, or γ/2."""
        return self.component(pair) / self.factor

    def _half_difference(self) -> Expr:
        return (self.component("x") - self.component("y")) / 2

    # The xy plane

    @property
    def is_on_principal_axes(self) -> bool:
        return self.page.vanishes(self.tensor.xy)

    def centre(self) -> Named:
        formula = (self.component("x") + self.component("y")) / 2
        query = "" if self.is_strain else self.query("sigma_average")
        return self.normal_step(tr("avg"), formula, self.tensor.centre, query)

    def radius(self) -> Named:
        formula = Root(self._half_difference() ** 2 + self._shear("xy") ** 2)
        symbol = Symbol("R", "ε" if self.is_strain else "", self.place)
        return self.page.work(symbol, formula, self.kind, self.tensor.radius)

    def _in_plane(self, indices: str) -> list[Named]:
        formulas: list[Expr]
        if self.is_on_principal_axes:
            formulas = sorted(map(self.component, "xy"), key=value_of, reverse=True)
        else:
            centre, radius = self.centre(), self.radius()
            formulas = [centre + radius, centre - radius]
        return list(map(self._numbered, indices, formulas, self.tensor.in_plane))

    def principal_angle(self) -> Named:
        """tan 2θp = 2τxy/(σx − σy). Where σx < σy, the arctangent gives the lesser direction."""
        tensor, symbol = self.tensor, Symbol("θ", "p", self.place, self.query("principal_angle"))
        angle, difference = tensor.principal_angle, self.component("x") - self.component("y")
        above = self.component("xy") if self.is_strain else 2 * self.component("xy")
        formula: Expr | None = None
        x, y = f"{self.letter}x", f"{self.letter}y"
        remark = tr("as {x} = {y}", x=x, y=y)
        if value_of(difference):
            formula, remark = Function("atan", above / difference) / 2, ""
        if formula is not None and tensor.x < tensor.y:
            formula = formula + RIGHT_ANGLE if angle > 0 else formula - RIGHT_ANGLE
            remark = tr("turned by 90°, as {x} < {y}", x=x, y=y)
        return self.page.work(symbol, formula, kinds.INCLINATION, angle, remark=remark)

    def shear_in_plane(self) -> Named:
        query = self.query(f"{self.shear_name}_max_in_plane")
        symbol = Symbol(self.shear_letter, joined(tr("max"), "xy"), self.place, query)
        if self.is_on_principal_axes:
            greater, lesser = sorted(map(self.component, "xy"), key=value_of, reverse=True)
            formula = (greater - lesser) / (2 // self.factor)
        else:
            formula = self.factor * self.radius()
        return self._shear_step(symbol, formula, self.tensor.radius)

    def turned(self, angle: float, label: str, *, is_shear: bool) -> Named:
        """Write σx′ or τx′y′, or εx′ or γx′y′, by the equations of transformation."""
        theta = 2 * named(Symbol("θ"), angle, kinds.INCLINATION)
        cos, sin, turned = Function("cos", theta), Function("sin", theta), self.tensor.turned(angle)
        x, y, half = self.component("x"), self.component("y"), self._half_difference()
        if is_shear:
            formula = -((x - y if self.is_strain else half) * sin) + self.component("xy") * cos
            return self._shear_step(Symbol(self.shear_letter, "n", label), formula, turned.xy)
        formula = (x + y) / 2 + half * cos + self._shear("xy") * sin
        return self.page.work(Symbol(self.letter, "n", label), formula, self.kind, turned.x)

    # In space

    def principal(self) -> list[Named]:
        """Write the principal values 1, 2 and 3."""
        state, tensor = self.state, self.tensor
        values = state.numbered(tensor)
        if state.is_plane:
            return [*self._in_plane("12"), self._numbered("3", self.component("z"), tensor.z)]
        if state.is_z_principal:
            found = self._in_plane("ab") if tensor.xy else list(map(self.component, "xy"))
            ranked = sorted([*found, self.component("z")], key=value_of, reverse=True)
            return list(map(self._numbered, "123", ranked, values))
        first, second, third = map(self.invariant, range(3))
        root = Symbol(self.letter)
        cubic = root**3 - first * root**2 + second * root - third
        if self.page.knows(*values) and self.page.is_new(cubic):
            self.page.say(tr("The principal values are the roots of the characteristic equation:"))
            self.page.state(cubic, ZERO)
        # With no formula the cubic is not shown again, but it keeps the invariants on the page.
        symbols = (
            Symbol(self.letter, n, self.place, self.query(f"{self.name}_{n}")) for n in "123"
        )
        return [
            self.page.work(symbol, None, self.kind, value, general=cubic)
            for symbol, value in zip(symbols, values, strict=True)
        ]

    def ranked(self) -> list[Named]:
        """Return the principal values from the greatest down."""
        return sorted(self.principal(), key=value_of, reverse=True)

    def largest_shear(self) -> Named:
        greatest, _, least = self.ranked()
        formula = greatest - least if self.is_strain else (greatest - least) / 2
        query = self.query(f"{self.shear_name}_max_absolute", is_of_the_worst=True)
        symbol = Symbol(self.shear_letter, joined(tr("max"), "abs"), self.place, query)
        return self._shear_step(symbol, formula, self.tensor.largest_shear)

    def invariant(self, index: int) -> Named:
        x, y, z = map(self.component, NORMALS)
        xy, xz, yz = map(self._shear, SHEARS)
        formulas = (
            x + y + z,
            x * y + y * z + z * x - xy**2 - xz**2 - yz**2,
            x * y * z + 2 * xy * xz * yz - x * yz**2 - y * xz**2 - z * xy**2,
        )
        kind: Kind = INVARIANT_KINDS[index]
        if self.is_strain:
            kind = kinds.NUMBER if index else kinds.STRAIN
        symbol = Symbol("I", joined(str(index + 1), "ε" * self.is_strain), self.place)
        return self.page.work(symbol, formulas[index], kind, self.tensor.invariants[index])

    def _cosines(self, normal: Vector, label: str) -> list[Named]:
        parts = [
            named(Symbol("N", axis), v, kinds.NUMBER)
            for axis, v in zip(NORMALS, normal, strict=True)
        ]
        norm = Root(added(part**2 for part in parts))
        return [
            self.page.work(Symbol(letter, "", label), part / norm, kinds.NUMBER, v / length(normal))
            for letter, part, v in zip("lmn", parts, normal, strict=True)
        ]

    def _vector_on(self, normal: Vector, label: str) -> list[Named]:
        """Write the tensor times the unit normal."""
        cosines = self._cosines(normal, label)
        steps = []
        for axis, value in zip(NORMALS, self.tensor.traction(normal), strict=True):
            row = (
                self.component(axis)
                if other == axis
                else self._shear("".join(sorted(axis + other)))
                for other in NORMALS
            )
            formula = added(part * cosine for part, cosine in zip(row, cosines, strict=True))
            symbol = Symbol("e" if self.is_strain else "t", axis, label)
            steps.append(self.page.work(symbol, formula, self.kind, value))
        return steps

    def traction(self, normal: Vector, label: str) -> Named:
        formula = Root(added(part**2 for part in self._vector_on(normal, label)))
        symbol = Symbol("e" if self.is_strain else "t", "", label)
        return self.page.work(symbol, formula, self.kind, length(self.tensor.traction(normal)))

    def on_plane(self, normal: Vector, label: str, *, is_shear: bool) -> Named:
        pairs = zip(self._vector_on(normal, label), self._cosines(normal, label), strict=True)
        along = self.page.work(
            Symbol(self.letter, "n", label),
            added(part * cosine for part, cosine in pairs),
            self.kind,
            self.tensor.normal_on(normal),
        )
        if not is_shear:
            return along
        formula = self.factor * Root(self.traction(normal, label) ** 2 - along**2)
        symbol = Symbol(self.shear_letter, "n", label)
        return self._shear_step(symbol, formula, self.tensor.shear_on(normal))
