"""The working of one strut: its effective length, slenderness, critical load and resistance."""

from typing import Any, NamedTuple

from torsioncli.columns import curves
from torsioncli.columns.settings import END_WORDS
from torsioncli.columns.strut import Strut, transformed_area
from torsioncli.formulas.expression import (
    ONE,
    PI,
    Expr,
    Named,
    Power,
    PrintedNumber,
    Root,
    Symbol,
    integer,
    named,
    value_of,
)
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.working.items import Inequality
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined


class SectionTerms(NamedTuple):
    """What the topic has worked out of a strut's section. Several materials are transformed."""

    modulus: Expr
    inertia: Expr
    area: Expr
    rigidity: Expr


class StrutSteps:
    """Each method writes a step, with those that it rests on, unless the page already has it.

    `part` and `plane` are the strut's indices, and `where` is what a query calls it, if any can.
    """

    def __init__(
        self,
        page: Page[Any],
        strut: Strut,
        terms: SectionTerms | None,
        part: str,
        plane: str,
        where: str,
    ) -> None:
        self.page, self.strut, self._terms = page, strut, terms
        self.part, self.index, self.where = part, joined(part, plane), where

    @property
    def terms(self) -> SectionTerms:
        assert self._terms is not None
        return self._terms

    def _symbol(self, letters: str, role: str = "", query: str = "") -> Symbol:
        call = f"{query}({self.where})" if query and self.where else ""
        return Symbol(letters, joined(role, self.index), query=call)

    def _work(self, symbol: Symbol, formula: Expr, kind: Kind = kinds.NUMBER) -> Named:
        return self.page.work(symbol, formula, kind)

    def _say_once(self, topic: str, text: str) -> None:
        if self.page.is_new(self._symbol(topic)):
            self.page.say(text)

    def _decimal(self, value: float) -> PrintedNumber:
        return PrintedNumber(self.page.display.number(value, 6), "", value)

    def compare(self, left: Named, right: Named, remark: str) -> None:
        """Write which of two values is the greater, and what follows from that."""
        first, second = value_of(left), value_of(right)
        if self.page.knows(first, second) and self.page.is_new(left.symbol / right.symbol):
            sign = "=" if not differ(first, second) else "<" if first < second else ">"
            self.page.items.append(Inequality(left, sign, right, remark))

    def effective_length(self) -> Named:
        page, strut, rule = self.page, self.strut, self.strut.rule
        symbol = self._symbol("L", "e", "effective_length")
        length = named(Symbol("L", self.part), strut.length, kinds.LENGTH)
        if rule is None:
            formula = PI * Root(self.terms.rigidity / self.critical_load())
            return page.work(symbol, formula, kinds.LENGTH, strut.effective_length)
        if rule.K is None:
            page.given(result := page.work(symbol, None, kinds.LENGTH, strut.effective_length))
            return result
        remark = f"({', '.join(tr(END_WORDS[end]) for end in rule.ends)})" if rule.ends else ""
        K = page.work(self._symbol("K"), None, kinds.NUMBER, rule.K, remark=remark)
        return page.work(symbol, K * length, kinds.LENGTH, strut.effective_length)

    def radius_of_gyration(self) -> Named:
        formula = Root(self.terms.inertia / self.terms.area)
        return self.page.work(self._symbol("r"), formula, kinds.SIZE, self.strut.radius_of_gyration)

    def slenderness(self) -> Named:
        formula = self.effective_length() / self.radius_of_gyration()
        symbol = self._symbol("λ", "", "slenderness")
        return self.page.work(symbol, formula, kinds.NUMBER, self.strut.slenderness)

    def critical_load(self) -> Named:
        strut, formula, remark = self.strut, None, ""
        if strut.is_sway:
            text = tr(
                "{name} may also stay straight and push the member aside. The lowest eigenvalue of"
                " that movement gives its force:",
                name=strut.name,
            )
            self._say_once("eigenvalue", text)
        elif strut.rule is None:
            text = tr(
                "No table gives K for this column. Its critical load is the lowest eigenvalue of"
                " (EI·v″)″ + (P·v′)′ = 0 on its supports, which is found numerically:"
            )
            if self.page.is_new(Symbol("eigenvalue", "page")):
                self.page.say(text)
            if strut.bends and (K := maybe(strut.effective_length / strut.length)):
                number = self.page.display.number(K)
                remark = f"({tr('by eigenvalue: K = {K} on the whole length', K=number)})"
        else:
            formula = PI**2 * self.terms.rigidity / self.effective_length() ** 2
        symbol = self._symbol("P", "cr", "critical_load")
        return self.page.work(symbol, formula, kinds.FORCE, strut.critical_load, remark=remark)

    def critical_stress(self) -> Named:
        section, area = self.strut.section, self.terms.area
        if section.layers[1:]:
            area = named(Symbol("ΣA", self.part), section.area, kinds.AREA)
        symbol, formula = self._symbol("σ", "cr", "critical_stress"), self.critical_load() / area
        return self.page.work(symbol, formula, kinds.STRESS, self.strut.critical_stress)

    def buckling_resistance(self) -> Named:
        strut = self.strut
        formula = self._strength()
        if strut.safety_factor != 1:
            remark, value = f"({tr('the safety factor against buckling')})", strut.safety_factor
            factor = self.page.work(Symbol("n", "b"), None, kinds.NUMBER, value, remark=remark)
            self.page.given(factor)
            formula /= factor
        symbol = self._symbol("P", "adm", "buckling_resistance")
        return self.page.work(symbol, formula, kinds.FORCE, strut.resistance)

    def _yield_stress(self) -> Named:
        """Return σY; or, where sections or materials differ, the least squash load over A."""
        strut, squash = self.strut, self.strut.squash_load or 0.0
        stress = strut.section.layers[0].material.sigma_yield
        if stress and not differ(stress * transformed_area(strut.section), squash):
            return named(Symbol("σ", "Y"), stress, kinds.STRESS)
        remark = f"({tr('the axial force at first yield, over A')})"
        value = squash / transformed_area(strut.section)
        return self.page.work(self._symbol("σ", "Y,eq"), None, kinds.STRESS, value, remark=remark)

    def _strength(self) -> Expr:
        strut, method = self.strut, self.strut.method
        if strut.squash_load is None:
            return self.critical_load()
        stress = self._yield_stress()
        squash = self.page.work(
            Symbol("P", joined("Y", self.part)), self.terms.area * stress, kinds.FORCE
        )
        if method == "euler":
            critical, is_elastic = self.critical_load(), strut.strength is strut.critical_load
            remark = tr("Euler's formula holds") if is_elastic else tr("it yields first")
            self.compare(critical, squash, remark)
            return critical if is_elastic else squash
        by_method = {"rankine": self._rankine, "aisc_360": self._aisc_360, "eurocode": self._euro}
        formula = by_method.get(method, self._parabola)(squash, stress)
        if strut.safety_factor == 1:
            return formula
        return self.page.work(self._symbol("P", "u"), formula, kinds.FORCE, strut.strength)

    def _is_elastic(self) -> bool:
        strut = self.strut
        return curves.is_elastic(strut.method, strut.critical_load, strut.squash_load or 0.0)

    def _rankine(self, squash: Named, stress: Named) -> Expr:
        typed, symbol = self.strut.settings.rankine_constant, Symbol("a", joined("R", self.part))
        if typed is None:
            constant = self._work(symbol, stress / (PI**2 * self.terms.modulus))
        else:
            self.page.given(constant := self.page.work(symbol, None, kinds.NUMBER, typed))
        return squash / (ONE + constant * self.slenderness() ** 2)

    def _parabola(self, squash: Named, stress: Named) -> Expr:
        """Return Johnson's formula, or that of AISC 1989, which adds a factor of safety to it."""
        slenderness, is_johnson = self.slenderness(), self.strut.method == "johnson"
        symbol = Symbol("λ", joined("c", self.part))
        limit = self._work(symbol, PI * Root(2 * self.terms.modulus / stress))
        if self._is_elastic():
            self.compare(slenderness, limit, tr("Euler's formula holds"))
            return self.critical_load() if is_johnson else 12 * self.critical_load() / 23
        self.compare(slenderness, limit, tr("the parabola holds"))
        parabola = squash * (ONE - slenderness**2 / (2 * limit**2))
        if is_johnson:
            return parabola
        factor = integer(5) / 3 + 3 * slenderness / (8 * limit) - slenderness**3 / (8 * limit**3)
        return parabola / self._work(self._symbol("n", "AISC"), factor)

    def _aisc_360(self, squash: Named, _: Named) -> Expr:
        critical = self.critical_load()
        if self._is_elastic():
            self._say_once("branch", tr("PY/Pcr is over 2.25, so the buckling is elastic:"))
            return self._decimal(0.877) * critical
        self._say_once("branch", tr("PY/Pcr is at most 2.25, so the buckling is inelastic:"))
        return squash * Power(self._decimal(0.658), squash / critical)

    def _euro(self, squash: Named, _: Named) -> Expr:
        page, curve = self.page, self.strut.curve
        assert curve is not None
        reduced = self._work(self._symbol("λ", "rel"), Root(squash / self.critical_load()))
        if value_of(reduced) <= curves.PLATEAU:
            limit = named(Symbol("λ", "0"), curves.PLATEAU, kinds.NUMBER)
            self.compare(reduced, limit, tr("it yields first"))
            return squash
        remark = f"({tr('curve {curve}', curve=curve)})"
        imperfection = curves.IMPERFECTION[curve]
        alpha = page.work(self._symbol("α"), None, kinds.NUMBER, imperfection, remark=remark)
        bow = alpha * (reduced - self._decimal(curves.PLATEAU))
        phi = self._work(self._symbol("Φ"), (ONE + bow + reduced**2) / 2)
        return self._work(self._symbol("χ"), ONE / (phi + Root(phi**2 - reduced**2))) * squash

    def write_elastic(self) -> None:
        """Write every step up to the critical stress, as far as the data go."""
        try:
            if self.strut.rule is None:
                self.critical_load()
            if self.strut.bends:
                self.slenderness()
                self.critical_stress()
        except Missing:
            pass  # the note on absent data says so
