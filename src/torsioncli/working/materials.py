"""The steps of a material: its elastic constants, and the allowables that follow from yield."""

from collections.abc import Iterable

from torsioncli.formulas.expression import ONE, Datum, Expr, Named, Symbol, named
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.results.material_queries import materials_of
from torsioncli.sections.material import Material
from torsioncli.working.items import Cell
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined

# Each constant by its key: its letter, and its name in a Material.
_CONSTANTS = {
    "E": ("E", "elastic_modulus"),
    "G": ("G", "shear_modulus"),
    "nu": ("ν", "poisson_ratio"),
    "bulk_modulus": ("K", "bulk_modulus"),
}
KEY_OF_QUERY = {
    "young_modulus": "E",
    "shear_modulus": "G",
    "poisson_ratio": "nu",
    "bulk_modulus": "bulk_modulus",
}


def _index(page: Page, material: Material) -> str:
    return material.name if len(page.solved.statement.keys.materials) > 1 else ""


def _datum(page: Page, material: Material, key: str) -> Named:
    letter, name = _CONSTANTS[key]
    kind = kinds.NUMBER if key == "nu" else kinds.MODULUS
    index = _index(page, material)
    query = next(f"{query}({index})" for query, its_key in KEY_OF_QUERY.items() if its_key == key)
    return named(Symbol(letter, index, query=query), getattr(material, name), kind)


def is_typed(page: Page, material: Material, key: str) -> bool:
    return getattr(page.solved.statement.keys.materials.get(material.name), key, None) is not None


def constant(page: Page, material: Material, key: str) -> Named:
    """Return E, G, nu or bulk_modulus, with its step if it follows from two others."""
    result = _datum(page, material, key)
    typed = [other for other in _CONSTANTS if is_typed(page, material, other)][:2]
    if is_typed(page, material, key) or len(typed) < 2:
        return result
    E, G, nu, K = (_datum(page, material, other) for other in _CONSTANTS)
    formula: Expr
    match key, typed:
        case "nu", ["E", "G"]:
            formula = E / (2 * G) - ONE
        case "nu", ["E", _]:
            formula = (3 * K - E) / (6 * K)
        case "nu", _:
            formula = (3 * K - 2 * G) / (2 * (3 * K + G))
        case "E", ["G", "nu"]:
            formula = 2 * G * (ONE + nu)
        case "E", ["G", _]:
            formula = 9 * K * G / (3 * K + G)
        case "E", _:
            formula = 3 * K * (ONE - 2 * nu)
        case _:
            E, nu = (constant(page, material, other) for other in ("E", "nu"))
            formula = E / (2 * (ONE + nu)) if key == "G" else E / (3 * (ONE - 2 * nu))
    page.derive(result, formula)
    return result


def write_constants(page: Page) -> None:
    """Tabulate the elastic constants and the yield stresses that the file gives."""
    rows: list[list[Cell]] = []
    for name, material in materials_of(page.solved).items():
        cells: list[Cell] = [name]
        for key, (_, attribute) in _CONSTANTS.items():
            kind = kinds.NUMBER if key == "nu" else kinds.MODULUS
            is_given = is_typed(page, material, key)
            cells.append(Datum(getattr(material, attribute), kind) if is_given else "")
        for stress in (material.tau_yield, material.sigma_yield):
            cells.append(Datum(stress, kinds.STRESS) if stress else "")
        rows.append(cells)
    letters = (Symbol(letter) for letter, _ in _CONSTANTS.values())
    page.table([tr("Material"), *letters, Symbol("τ", "Y"), Symbol("σ", "Y")], rows)


def write_allowables(page: Page, materials: Iterable[Material]) -> None:
    """Work out each allowable stress that is a yield stress over a safety factor."""
    for material in materials:
        if material.safety_factor is None:
            continue
        index = _index(page, material)
        factor = named(Symbol("n", joined("s", index)), material.safety_factor, kinds.NUMBER)
        for letter, key in (("σ", "sigma"), ("τ", "tau")):
            allowed, limit = getattr(material, f"{key}_adm"), getattr(material, f"{key}_yield")
            symbol, is_given = (
                Symbol(letter, joined("adm", index)),
                is_typed(page, material, f"{key}_adm"),
            )
            if allowed and limit and not is_given and page.is_new(symbol):
                page.lead(tr("The allowable stress is the yield stress over the safety factor:"))
                formula = named(Symbol(letter, joined("Y", index)), limit, kinds.STRESS) / factor
                page.work(symbol, formula, kinds.STRESS, allowed)


def write_constant(page: Page, query: str, material: Material) -> Named:
    """Write the answer to a query on an elastic constant, even one that was typed."""
    page.latest = None
    result = constant(page, material, KEY_OF_QUERY[query])
    if page.latest is None:
        page.derive(result, None)
    return result
