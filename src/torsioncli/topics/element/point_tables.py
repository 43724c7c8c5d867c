"""The tables of the state at a point, for any topic whose model is a PointModel."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.numerics.scalars import snap
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import (
    AT,
    ResultTable,
    Row,
    TableColumn,
    if_known,
    limits_table,
)
from torsioncli.reports.topic_tables import Headlines, Tables, Total
from torsioncli.results.headlines import value_if_known
from torsioncli.results.labels import symbol_of
from torsioncli.stress.tensor import SHEARS, Tensor
from torsioncli.terminal.grid import Grid
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS
from torsioncli.topics.element.point import PointModelT, PointState, is_known
from torsioncli.topics.element.point_queries import INVARIANT_KINDS

_STRESSES = tuple(
    TableColumn(key, ("τ" if name in SHEARS else "σ") + name, kinds.STRESS)
    for name, key in STRESS_KEYS.items()
)
_STRAINS = tuple(
    TableColumn(key, "γ" + name, kinds.SHEAR_STRAIN)
    if name in SHEARS
    else TableColumn(key, "ε" + name, kinds.STRAIN)
    for name, key in STRAIN_KEYS.items()
)
_COSINES = ("l", "m", "n")
_PRINCIPAL = (
    TableColumn("number", "", is_key=True),
    TableColumn("sigma", "σ", kinds.STRESS),
    TableColumn("epsilon", "ε", kinds.STRAIN),
    TableColumn("angle", marked("Angle from x"), kinds.INCLINATION),
    TableColumn("along", marked("Along")),
    *(TableColumn(letter, letter, kinds.NUMBER) for letter in _COSINES),
)
_SHEARS = (
    TableColumn("plane", "", is_key=True),
    AT,
    TableColumn("tau_max", "τmax", kinds.STRESS),
    TableColumn("sigma", marked("σ on that plane"), kinds.STRESS),
    TableColumn("gamma_max", "γmax", kinds.SHEAR_STRAIN),
    TableColumn("angle", marked("Angle from x"), kinds.INCLINATION),
)
_INVARIANTS = (
    *(TableColumn(f"invariant_{n + 1}", "I" + "₁₂₃"[n], k) for n, k in enumerate(INVARIANT_KINDS)),
    TableColumn("mean_stress", "σoct", kinds.STRESS),
    TableColumn("tau_octahedral", "τoct", kinds.STRESS),
)
_CRITERIA = (
    TableColumn("criterion", marked("Criterion"), is_key=True),
    AT,
    TableColumn("equivalent_stress", "σeq", kinds.STRESS),
)
_PLANES = {"in_plane": marked("in the xy plane"), "absolute": marked("absolute")}
_OUT_OF_PLANE = ("tau_xz", "tau_yz", "gamma_xz", "gamma_yz")


def half_turn(angle: float) -> float:
    """Return the same direction, above −90° and up to 90°."""
    if angle > math.pi / 2 * (1 + 1e-12):
        return angle - math.pi
    return angle + math.pi if angle <= -math.pi / 2 * (1 - 1e-12) else angle


class PointTables(Tables[PointModelT]):
    def tables(self) -> list[ResultTable]:
        return [*self.state_tables(), *self.verdict_tables()]

    def state_tables(self) -> list[ResultTable]:
        """Return the components, the principal values, the largest shears and the invariants."""
        state = self.solved.model.state
        stresses = dict(zip(STRESS_KEYS.values(), map(maybe, state.stress), strict=True))
        engineering = (*state.strain[:3], *(2 * half for half in state.strain[3:]))
        strains = dict(zip(STRAIN_KEYS.values(), map(maybe, engineering), strict=True))
        values = (*state.stress.invariants, state.stress.mean, state.stress.octahedral_shear)
        invariants = {column.key: maybe(v) for column, v in zip(_INVARIANTS, values, strict=True)}
        return [
            ResultTable("stresses", marked("Stresses"), _STRESSES, [stresses], hides_zeros=True),
            ResultTable("strains", marked("Strains"), _STRAINS, [strains], hides_zeros=True),
            ResultTable(
                "principal", marked("Principal values"), _PRINCIPAL, list(_principal_rows(state))
            ),
            ResultTable("shears", marked("Largest shear"), _SHEARS, list(self._shear_rows())),
            ResultTable(
                "invariants",
                marked("Invariants, and the octahedral planes"),
                _INVARIANTS,
                [invariants],
            ),
        ]

    def verdict_tables(self) -> list[ResultTable]:
        """Return the equivalent stresses, that of the criterion first, and the limits."""
        names = dict.fromkeys((self.solved.model.criterion, "von_mises", "tresca"))
        rows = [self._criterion_row(name) for name in names]
        return [
            ResultTable("criteria", marked("Equivalent stress"), _CRITERIA, rows),
            limits_table(self.solved.checks, self.display),
        ]

    def _criterion_row(self, name: str) -> Row:
        row: Row = {"criterion": name, "at": None, "equivalent_stress": None}
        try:
            value, where, _ = self.solved.model.at_worst(lambda state: state.equivalent(name))
        except Missing:
            return row
        return row | {"at": where and where.label(self.display), "equivalent_stress": maybe(value)}

    def _shear_rows(self) -> Iterator[Row]:
        model = self.solved.model
        state = model.state
        angle = _principal_angle(state)
        yield {
            "plane": "in_plane",
            "at": state.where and state.where.label(self.display),
            "tau_max": maybe(state.stress.radius),
            "sigma": maybe(state.stress.centre),
            "gamma_max": maybe(state.strain.diameter),
            "angle": None if angle is None else half_turn(angle - math.pi / 4),
        }
        try:
            worst = model.worst(lambda point: point.stress.largest_shear)
        except Missing:
            worst = state
        greatest, _, least = worst.stress.principal
        yield {
            "plane": "absolute",
            "at": worst.where and worst.where.label(self.display),
            "tau_max": maybe(worst.stress.largest_shear),
            "sigma": maybe((greatest + least) / 2),
            "gamma_max": maybe(2 * worst.strain.largest_shear),
            "angle": None,
        }

    def headlines(self) -> Headlines:
        stress = value_if_known(self.solved, "equivalent_stress()")
        symbols = {"von_mises": "σ vM"}
        criterion = self.solved.model.criterion
        return Headlines(stress, symbols.get(criterion, f"σ {symbol_of(criterion)}"))

    def totals(self) -> list[Total]:
        ask = partial(value_if_known, self.solved)
        return [
            Total("volume_strain", marked("Volumetric strain: {value}"), ask("volume_strain()")),
            Total(
                "energy_density",
                marked("Strain energy per volume: {value}"),
                ask("energy_density()"),
            ),
        ]

    def facts(self) -> dict[str, Any]:
        model = self.solved.model
        return {"plane": model.state.is_plane, "criterion": model.criterion}

    def grid(self, table: ResultTable) -> Grid:
        """Leave out what a plane element has no use for, and put keywords into words."""
        state, rows, hidden = self.solved.model.state, table.rows, tuple[str, ...]()
        if table.key in ("stresses", "strains") and state.is_plane:
            hidden = _OUT_OF_PLANE
        elif table.key == "principal":
            hidden = _COSINES if state.is_z_principal else ()
            if not any(row["sigma"] for row in rows):
                hidden += ("sigma",) * any(row["sigma"] is None for row in rows)
            if not any(row["epsilon"] for row in rows):
                hidden += ("epsilon",)
        elif table.key == "invariants" and state.is_plane:
            rows = []
        elif table.key == "shears":
            rows = [row | {"plane": tr(_PLANES[row["plane"]])} for row in rows]
            rows = rows if state.is_z_principal else rows[1:]
            rows = [r for r in rows if r["tau_max"] is not None or r["gamma_max"] is not None]
        elif table.key == "criteria":
            rows = [row | {"criterion": symbol_of(row["criterion"])} for row in rows]
        entries = tuple(entry for entry in table.entries if entry.key not in hidden)
        return super().grid(table._replace(entries=entries, rows=rows))


def _principal_angle(state: PointState) -> float | None:
    """Return θp, or None where z is not principal, or every direction in the plane is."""
    if not (state.is_z_principal and state.leading.diameter):
        return None
    return if_known(lambda: state.leading.principal_angle)


def _principal_rows(state: PointState) -> Iterator[Row]:
    values = zip(state.numbered(state.stress), state.numbered(state.strain), strict=True)
    for number, ((stress, strain), direction) in enumerate(
        zip(values, _directions(state), strict=True), 1
    ):
        row: Row = {"number": str(number), "sigma": maybe(stress), "epsilon": maybe(strain)}
        yield row | dict.fromkeys(("angle", "along", *_COSINES)) | direction


def _directions(state: PointState) -> list[Row]:
    """Return each principal direction, as far as the data give it."""
    tensor: Tensor = state.leading
    if not state.is_z_principal:
        if None in map(maybe, tensor):
            return [{}, {}, {}]
        return [dict(zip(_COSINES, vector, strict=True)) for vector in tensor.directions]
    angle = if_known(lambda: tensor.principal_angle)
    angles = () if angle is None else (angle, half_turn(angle + math.pi / 2))
    rows: list[Row] = [
        {"angle": a, "l": snap(math.cos(a), 1), "m": snap(math.sin(a), 1), "n": 0.0} for a in angles
    ] or [{}, {}]
    along_z: Row = {"along": "z", "l": 0.0, "m": 0.0, "n": 1.0}
    if state.is_plane:
        return [*rows, along_z]
    if not is_known(tensor) or maybe(tensor.z) is None:
        return [{}, {}, {}]
    rows.insert(sum(value >= tensor.z for value in tensor.in_plane), along_z)
    return rows
