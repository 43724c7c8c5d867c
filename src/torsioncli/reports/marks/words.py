"""What is said about one marked answer. Under `hint`, none of it leads to the true value."""

from torsioncli.grading.marking import Diagnosis, Mark, Rule
from torsioncli.messages import tr
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import Unit
from torsioncli.terminal.console import BAD, GOOD, NOTE


def verdict_mark(verdict: str) -> tuple[str, str]:
    """Return a verdict's words and their style."""
    if verdict == "wrong":
        return "✗ " + tr("wrong"), BAD
    return "✓ " + tr("right"), GOOD if verdict == "right" else NOTE


def unit_of(mark: Mark) -> Unit | None:
    """Return the unit for the true value, which is that of the answer where it can be."""
    if mark.has_other_dimension:
        return mark.truth.unit
    return mark.claim.quantity.unit or mark.truth.unit


def true_value(mark: Mark, display: Display) -> str:
    """Write the true value, with enough digits to tell it from a wrong answer."""
    if mark.in_letters is not None:
        from torsioncli.reports.formula_results import outcome_text

        return outcome_text(mark.truth, mark.in_letters, display)
    if mark.has_other_dimension:
        return display.show(mark.truth.value, mark.truth.kind, mark.truth.unit)
    for digits in range(display.digits, 16):
        claimed, truth = (
            display.show(quantity.value, mark.truth.kind, unit_of(mark), digits)
            for quantity in (mark.claim.quantity, mark.truth)
        )
        if mark.passes or claimed != truth:
            break
    return truth


def remark(mark: Mark, display: Display, rule: Rule) -> str:
    if mark.remark and (mark.passes or not (rule.hint or mark.has_other_sign)):
        return mark.remark + (", " + tr("other sign") if mark.has_other_sign else "")
    if mark.has_other_dimension:
        return tr("wrong dimension")
    if mark.has_other_sign:
        if mark.passes:
            return tr("other sign")
        if mark.swaps_tension:
            return tr("tension for compression, or the reverse")
        if mark.has_other_direction:
            return tr("right size, wrong direction")
        return tr("right size, wrong sign")
    if mark.passes or rule.hint or mark.truth.kind.names:
        return ""
    claimed, truth = mark.claim.quantity.value, mark.truth.value
    if not truth or not claimed:
        return tr("it is not zero") if truth else tr("it is zero")
    distance = _distance(abs(claimed / truth), display)
    return distance + (", " + tr("other sign") if claimed * truth < 0 else "")


def _distance(ratio: float, display: Display) -> str:
    if ratio > 1.995:
        return tr("{times} times too large", times=_rounded(ratio, display))
    if ratio < 1 / 1.995:
        return tr("{times} times too small", times=_rounded(1 / ratio, display))
    share = _rounded(100 * abs(ratio - 1), display)
    if ratio > 1:
        return tr("{share} % too large", share=share)
    return tr("{share} % too small", share=share)


def _rounded(value: float, display: Display) -> str:
    return display.number(float(f"{value:.3g}"), 3)


def explanation(diagnosis: Diagnosis, display: Display, rule: Rule) -> str:
    fix = "" if rule.hint else diagnosis.fix(display)
    doubt = tr("This is only a possibility.") if diagnosis.is_tentative else ""
    return " ".join(filter(None, (doubt, diagnosis.mistake, fix)))
