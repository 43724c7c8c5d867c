"""The elastic constants of a material: any two of E, G, ν and K give the others."""

from typing import NamedTuple

from torsioncli.messages import KeyPath, tr, with_decimal_mark
from torsioncli.problem.keys import MaterialKeys
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.numbers import ambiguity

USUAL_MODULI = (0.1e6, 1500e9)
_AT_ODDS = 0.05  # relative; tables round each constant on its own


class ElasticConstants(NamedTuple):
    """The constants G, E, ν and K, each None if not known. K is only as typed."""

    shear: float | None
    elastic: float | None
    nu: float | None
    bulk: float | None


def read_constants(entry: MaterialKeys, values: Values, path: KeyPath) -> ElasticConstants:
    shear, elastic, bulk = (
        None if (text := getattr(entry, key)) is None else _modulus(text, values, (*path, key))
        for key in ("G", "E", "bulk_modulus")
    )
    nu = None if entry.nu is None else _poisson_ratio(entry.nu, values, (*path, "nu"))
    if shear is not None and elastic is not None:
        implied = elastic / (2 * shear) - 1
        if nu is None and shear > 0.5 * elastic * (1 + 1e-9):
            message = tr("G is more than half of E, which no usual material has. Are they swapped?")
            values.warn(message, (*path, "G"), entry.G or "")
        elif nu is not None and abs((1 + implied) / (1 + nu) - 1) > _AT_ODDS:
            message = tr(
                "nu is at odds with E and G, which give nu = {nu}. E and G are used as they stand.",
                nu=with_decimal_mark(f"{float(implied):.3g}"),
            )
            values.warn(message, (*path, "nu"), entry.nu or "")
        nu = implied if nu is None else nu
    if bulk is not None:
        elastic, nu = _with_bulk(ElasticConstants(shear, elastic, nu, bulk), entry, values, path)
    if nu is not None and shear is None and elastic is not None:
        shear = elastic / (2 * (1 + nu))
    elif nu is not None and elastic is None and shear is not None:
        elastic = 2 * shear * (1 + nu)
    return ElasticConstants(shear, elastic, nu, bulk)


def _with_bulk(
    typed: ElasticConstants, entry: MaterialKeys, values: Values, path: KeyPath
) -> tuple[float | None, float | None]:
    """Return E and ν, as far as the bulk modulus gives them."""
    shear, elastic, nu, bulk = typed
    assert bulk is not None
    path, text = (*path, "bulk_modulus"), entry.bulk_modulus or ""
    if nu is None and elastic is not None:
        if elastic >= 9 * bulk:
            message = tr("E must be under 9 times 'bulk_modulus', for nu to be above -1.")
            return elastic, values.refuse(message, path, text)
        return elastic, (3 * bulk - elastic) / (6 * bulk)
    if nu is None:
        return None, None if shear is None else (3 * bulk - 2 * shear) / (2 * (3 * bulk + shear))
    if elastic is None and shear is None:
        if nu == 0.5:
            message = tr("With nu = 0.5 the volume does not change, so there is no 'bulk_modulus'.")
            return values.refuse(message, path, text), nu
        return 3 * bulk * (1 - 2 * nu), nu
    known_elastic = elastic or 2 * (shear or 0.0) * (1 + nu)
    if abs(3 * bulk * (1 - 2 * nu) / known_elastic - 1) > _AT_ODDS:
        message = tr("'bulk_modulus' is at odds with the other constants, which strains go by.")
        values.warn(message, path, text)
    return elastic, nu


def _poisson_ratio(text: str, values: Values, path: KeyPath) -> float:
    nu = values.read(text, kinds.NUMBER, path)
    if nu <= -1 or nu > 0.5:
        return values.refuse(tr("Poisson's ratio must be above -1 and at most 0.5."), path, text)
    return nu


def _modulus(text: str, values: Values, path: KeyPath) -> float:
    modulus = values.positive(text, kinds.MODULUS, path)
    if modulus < 1e9 and (number := values.quantity(text).may_group):
        return values.refuse(ambiguity(number), path, number)
    if modulus < USUAL_MODULI[0] or modulus > USUAL_MODULI[1]:
        message = tr(
            "This modulus is {value} GPa, outside the usual 0.1 MPa to 1500 GPa. Check its unit.",
            value=with_decimal_mark(f"{float(modulus) / 1e9:.4g}"),
        )
        values.warn(message, path, text)
    return modulus
