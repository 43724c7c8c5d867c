"""The keys of an element, read into plain SI."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from torsioncli.messages import InputError, KeyPath, listed, tr
from torsioncli.numerics.scalars import differ
from torsioncli.problem.materials import Materials
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.units import unit
from torsioncli.sections.material import Material
from torsioncli.stress.hooke import Gauge
from torsioncli.stress.tensor import NORMALS, SHEARS
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS, ElementCaseKeys, ElementKeys

ELEMENT: KeyPath = ("element",)
IN_PLANE = ("x", "y", "xy")
GAUGE_LETTERS = "abc"

_LITERAL_ZERO = re.compile(r"[-+]?0+([.,]0*)?( *[^\W\d][\w/^²]*)?")
_LARGEST_USUAL_STRAIN = 0.2
_PARALLEL = 1e-9  # the sine of the angle between two gauges


class ElementData(NamedTuple):
    """What a file gives. The keys are a tensor's components, so a shear strain here is γ/2."""

    stresses: Mapping[str, float]
    strains: Mapping[str, float]
    gauges: tuple[Gauge, ...]
    size: Mapping[str, float]  # the sides that are given
    material: Material
    materials: Mapping[str, Material]
    temperature_change: float
    is_plane: bool
    texts: Mapping[str, str]  # each datum as typed, for a sketch in letters

    @property
    def measured(self) -> list[str]:
        """The strain components that the gauges give."""
        given = {*self.stresses, *self.strains}
        return [name for name in IN_PLANE if name not in given] if self.gauges else []


class _Component(NamedTuple):
    name: str  # of the tensor
    key: str  # that gives it
    value: float
    text: str
    is_strain: bool = False


def resolve(statement: Statement, values: Values) -> ElementData:
    keys = statement.keys
    assert isinstance(keys, ElementCaseKeys)
    entry, materials = keys.element or ElementKeys(), Materials(keys, values)
    given: dict[str, _Component] = {}
    for component in (*_stresses(entry, values), *_strains(entry, values)):
        if (first := given.setdefault(component.name, component)) is not component:
            values.refuse(_given_twice(first, component), (*ELEMENT, component.key), component.key)
    if not (given or entry.gauges or keys.temperature_change or values.faults):
        message = tr(
            "The element has no stress or strain. Give some, as in 'element: {{sigma_x: 80 MPa,"
            " tau_xy: 25 MPa}}'."
        )
        values.refuse(message, ELEMENT)
    heating, sides = keys.temperature_change, dict(entry.size or ())
    data = ElementData(
        {name: each.value for name, each in given.items() if not each.is_strain},
        {name: each.value for name, each in given.items() if each.is_strain},
        _gauges(entry, values, [name for name in IN_PLANE if name not in given]),
        {
            axis: values.positive(text, kinds.SIZE, (*ELEMENT, "size", axis))
            for axis, text in sides.items()
            if text is not None
        },
        materials.of_body(entry.material, (*ELEMENT, "material")),
        materials.named,
        values.read(heating, kinds.TEMPERATURE, ("temperature_change",)) if heating else 0.0,
        all(map(_leaves_it_plane, given.values())),
        _texts(entry, given, heating),
    )
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    show_in_microstrain(values)
    return data


def _texts(
    entry: ElementKeys, given: Mapping[str, _Component], heating: str | None
) -> dict[str, str]:
    texts = {name: component.text for name, component in given.items()} | {"heating": heating or ""}
    texts |= {f"size {axis}": text for axis, text in entry.size or () if text is not None}
    for letter, gauge in zip(GAUGE_LETTERS, entry.gauges, strict=False):
        texts |= {f"{key} {letter}": text for key, text in gauge}
    return texts


def show_in_microstrain(values: Values) -> None:
    """Show strains in millionths, as books do, unless the file has a unit of its own for them."""
    values.typed_units.setdefault(kinds.STRAIN.name, unit("µε"))
    values.typed_units.setdefault(kinds.SHEAR_STRAIN.name, unit("µrad"))


def _leaves_it_plane(component: _Component) -> bool:
    if component.key in ("sigma_z", "epsilon_z"):
        return bool(_LITERAL_ZERO.fullmatch(component.text.strip()))
    return "z" not in component.name


def _given_twice(first: _Component, second: _Component) -> str:
    if first.is_strain == second.is_strain:
        return tr(
            "'{one}' and '{other}' both give {component}. Keep one.",
            one=first.key,
            other=second.key,
            component=STRESS_KEYS[first.name],
        )
    return tr(
        "'{stress}' and '{strain}' give the same component. Give its stress or its strain, and"
        " Hooke's law gives the other.",
        stress=first.key,
        strain=second.key,
    )


def _stresses(entry: ElementKeys, values: Values) -> Iterator[_Component]:
    used_unit = False

    def read(text: str, path: KeyPath) -> float:
        nonlocal used_unit
        try:
            quantity = values.quantity(text, path)
            if entry.unit is None and quantity.bare and quantity.value and "stress" in path:
                message = tr("The matrix has bare numbers. Give their 'unit', such as 'unit: MPa'.")
                return values.refuse(message, (*ELEMENT, "stress"))
            if entry.unit is not None and quantity.bare:
                used_unit, text = True, f"({text})*(1 {entry.unit})"
                if math.isnan(values.read(f"1 {entry.unit}", kinds.STRESS, (*ELEMENT, "unit"))):
                    return math.nan
        except InputError as error:
            return values.record(error, path)
        return values.read(text, kinds.STRESS, path)

    if entry.stress is not None:
        rows = [
            [read(text, (*ELEMENT, "stress", i, j)) for j, text in enumerate(row)]
            for i, row in enumerate(entry.stress)
        ]
        yield from _of_matrix(rows, entry.stress, values)
    if entry.pressure is not None:
        pressure = read(entry.pressure, (*ELEMENT, "pressure"))
        text = f"-{entry.pressure}" if entry.pressure.isidentifier() else f"-({entry.pressure})"
        yield from (_Component(axis, "pressure", -pressure, text) for axis in NORMALS)
    for name, key in STRESS_KEYS.items():
        if (typed := getattr(entry, key)) is not None:
            yield _Component(name, key, read(typed, (*ELEMENT, key)), typed)
    if entry.unit is not None and not used_unit:
        message = tr("'unit' affects nothing here: no stress is a bare number.")
        values.warn(message, (*ELEMENT, "unit"))


def _of_matrix(
    rows: list[list[float]], texts: list[list[str]], values: Values
) -> Iterator[_Component]:
    if len(rows) not in (2, 3) or any(len(row) != len(rows) for row in rows):
        message = tr(
            "The matrix needs 2 rows of 2 stresses, or 3 rows of 3, as in"
            " 'stress: [[80 MPa, 25 MPa], [25 MPa, -40 MPa]]'."
        )
        values.refuse(message, (*ELEMENT, "stress"))
        return
    for i, row in enumerate(rows):
        yield _Component(NORMALS[i], "stress", row[i], texts[i][i])
        for j in range(i + 1, len(rows)):
            above, below = row[j], rows[j][i]
            if differ(above, below) and not (math.isnan(above) or math.isnan(below)):
                message = tr(
                    "The matrix is not symmetric: τ{pair} is '{above}' and τ{reverse} is"
                    " '{below}'. Equilibrium makes them equal.",
                    pair=NORMALS[i] + NORMALS[j],
                    reverse=NORMALS[j] + NORMALS[i],
                    above=texts[i][j],
                    below=texts[j][i],
                )
                values.refuse(message, (*ELEMENT, "stress", j, i), texts[j][i])
            yield _Component(NORMALS[i] + NORMALS[j], "stress", above, texts[i][j])


def _strain(text: str | None, kind: kinds.Kind, path: KeyPath, values: Values) -> float:
    strain = values.read(text, kind, path)
    if abs(strain) > _LARGEST_USUAL_STRAIN:
        message = tr(
            "This strain is far too large for the theory of small strains. Is a 10^-6 missing?"
            " Write '350e-6' or '350 µε'."
        )
        values.warn(message, path, text or "")
    return strain


def _strains(entry: ElementKeys, values: Values) -> Iterator[_Component]:
    for name, key in STRAIN_KEYS.items():
        if (text := getattr(entry, key)) is not None:
            kind = kinds.SHEAR_STRAIN if name in SHEARS else kinds.STRAIN
            strain = _strain(text, kind, (*ELEMENT, key), values)
            yield _Component(
                name, key, strain / 2 if name in SHEARS else strain, text, is_strain=True
            )


def _gauges(entry: ElementKeys, values: Values, sought: list[str]) -> tuple[Gauge, ...]:
    gauges: list[Gauge] = []
    for index, typed in enumerate(entry.gauges):
        path = (*ELEMENT, "gauges", index)
        angle = values.read(typed.angle, kinds.INCLINATION, (*path, "angle"))
        for other, gauge in enumerate(gauges[: len(IN_PLANE)]):
            if abs(math.sin(float(angle) - float(gauge.angle))) < _PARALLEL:
                message = tr(
                    "The gauges at {one} and {other} are parallel, so they measure the same strain."
                    " Each needs a direction of its own.",
                    one=entry.gauges[other].angle,
                    other=typed.angle,
                )
                values.refuse(message, (*path, "angle"), typed.angle or "")
        gauges.append(Gauge(angle, _strain(typed.strain, kinds.STRAIN, (*path, "strain"), values)))
    if gauges and len(gauges) != len(sought):
        values.refuse(_wrong_count(len(gauges), sought), (*ELEMENT, "gauges"))
    return tuple(gauges)


def _wrong_count(count: int, sought: list[str]) -> str:
    if not sought:
        return tr("The x, y and xy components are all given, so a gauge has nothing to measure.")
    message = tr(
        "It takes one gauge for each strain that is not given: {strains}. The list has {count}.",
        strains=listed(STRAIN_KEYS[name] for name in sought),
        count=count,
    )
    if count > len(sought):
        return message + " " + tr("Leave one out, and ask for its reading with gauge(angle).")
    # Two gauges nearly always lie along the principal axes.
    key = STRESS_KEYS["xy" if count == 2 else "y" if "y" in sought else sought[0]]
    return message + " " + tr("Give the stresses that are known, such as '{key}: 0'.", key=key)
