"""Closed forms factored and ordered as a person would write them."""

import keyword
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from torsioncli.quantities.units import SUPERSCRIPTS
from torsioncli.symbolic.effort import Effort, expanded_terms
from torsioncli.symbolic.probes import precise_value

_MOST_TERMS_FACTORED = 120
_LARGEST_FACTORED = 1000  # terms times symbols
_MOST_TERMS_MERGED = 12  # in a product of two sums that may come down to two terms
_PER_TERM = 60  # the effort of factoring, for each term and each symbol


def factor_within(expression: Any, effort: Effort) -> Any:
    """Factor an expression. Of a long one, only the common factors are taken out."""
    terms = sum(map(expanded_terms, expression.as_numer_denom()))
    size = terms * len(expression.free_symbols)
    if terms > _MOST_TERMS_FACTORED or size > _LARGEST_FACTORED:
        effort.spend(_PER_TERM * operations_in(expression))
        return sympy.factor_terms(expression)
    digits = sum((n.p * n.q).bit_length() for n in expression.atoms(sympy.Rational)) // 4
    effort.spend(_PER_TERM * size + digits * terms)
    return in_factors(expression)


@lru_cache(maxsize=1024)
def in_factors(expression: Any) -> Any:
    """Factor it once, although every trial of a problem in letters comes to it."""
    return sympy.factor(expression)


@lru_cache(maxsize=1024)
def operations_in(expression: Any) -> int:
    return int(sympy.count_ops(expression))


def tidy_form(expression: Any, values: Mapping[Any, float], effort: Effort) -> Any:
    """Tidy a form: find (a + b)², keep D⁴ − d⁴ whole, and write L − a where L is the larger."""
    sums: dict[Any, list[Any]] = {}
    rest = []
    factored = factor_within(expression, effort)
    if (shorter := _by_pythagoras(factored)) != factored:
        factored = factor_within(shorter, effort)
    for factor in sympy.Mul.make_args(factored):
        base, power = factor.as_base_exp()
        if base.is_Add:
            sums.setdefault(power, []).append(base)
        else:
            rest.append(factor)
    for power, bases in sums.items():
        for base in _merge_sums(bases):
            is_negative = power.is_Integer and _is_negative(base, values)
            rest += [(-base) ** power, sympy.S.NegativeOne**power] if is_negative else [base**power]
    number = sympy.Mul(*(factor for factor in rest if factor.is_Number))
    others = sympy.Mul(*(factor for factor in rest if not factor.is_Number))
    if others.is_Add and abs(number) != 1:  # SymPy would multiply 2*(a + b) out
        return sympy.Mul(number, others, evaluate=False)
    return number * others


def _by_pythagoras(expression: Any) -> Any:
    """Use sin² + cos² = 1 in each sum that it leaves with fewer terms."""
    for sine in sympy.ordered(expression.atoms(sympy.sin)):
        cosine = sympy.cos(*sine.args)
        if expression.has(cosine):
            expression = expression.replace(lambda e: e.is_Add, partial(_fewest, sine, cosine))
    return expression


def _fewest(sine: Any, cosine: Any, total: Any) -> Any:
    """Return the shortest of a sum, and that sum without the square of the sine or the cosine."""
    if not (total.has(sine) and total.has(cosine)) or expanded_terms(total) > _MOST_TERMS_FACTORED:
        return total
    forms = [total]
    for gone, kept in ((sine, cosine), (cosine, sine)):
        powers = (p for p in total.atoms(sympy.Pow) if p.base == gone and p.exp.is_Integer)
        lower = {
            p: gone ** (p.exp % 2) * (1 - kept**2) ** (p.exp // 2) for p in powers if p.exp > 1
        }
        forms.append(sympy.expand(total.xreplace(lower)))
    return min(forms, key=lambda form: len(sympy.Add.make_args(form)))


def _is_negative(expression: Any, values: Mapping[Any, float]) -> bool:
    if expression.free_symbols <= values.keys():
        return precise_value(expression, values) < 0
    return bool(expression.xreplace(values).evalf().is_negative)  # it holds absent data


def _merge_sums(sums: list[Any]) -> list[Any]:
    for i, first in enumerate(sums):
        for j, second in enumerate(sums[:i]):
            if len(first.args) * len(second.args) > _MOST_TERMS_MERGED:
                continue
            whole = sympy.expand(first * second)
            if len(whole.args) <= 2:
                return _merge_sums(
                    [whole, *(other for k, other in enumerate(sums) if k not in (i, j))]
                )
    return sums


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: Any) -> str:
        """Print a name as Symbol('…') if Python cannot read it, as with the keyword `lambda`."""
        name: str = symbol.name
        is_name = name.isidentifier() and unicodedata.is_normalized("NFKC", name)
        return name if is_name and not keyword.iskeyword(name) else f"Symbol({name!r})"

    def _as_ordered_terms(self, expression: Any, order: Any = None) -> list[Any]:
        terms = super()._as_ordered_terms(expression, order)
        return sorted(terms, key=lambda term: bool(term.could_extract_minus_sign()))


def sympy_text(expression: Any) -> str:
    """Write a form as SymPy reads it, with the added terms before the subtracted ones."""
    return str(_Printer().doprint(expression))


def readable(text: str) -> str:
    """Turn SymPy's spelling into what one would write: 5·M·l/(9·G·J)."""
    text = re.sub(r"Symbol\('(\w+)'\)", r"\1", text).replace("<=", "≤")
    text = text.replace(")/(", ") / (") if len(text) > 60 else text  # a place to wrap
    text = re.sub(r"\bpi\b", "π", text)
    text = re.sub(r"\*\*([0-9]+)", lambda power: power[1].translate(SUPERSCRIPTS), text)
    text = re.sub(r"\b(Abs|Max|Min)\(", lambda call: call[0].lower(), text).replace(">=", "≥")
    return text.replace("**", "^").replace("*", "·").replace("sqrt(", "√(")
