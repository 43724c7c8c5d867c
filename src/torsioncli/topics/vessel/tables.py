"""The tables of a vessel: its wall, its fits, and then those of the element."""

from collections.abc import Iterator
from typing import Any

from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import ResultTable, Row, TableColumn
from torsioncli.reports.topic_tables import Total
from torsioncli.results.headlines import value_if_known
from torsioncli.terminal.grid import Grid
from torsioncli.topics.element.point_tables import PointTables
from torsioncli.topics.vessel.model import VesselModel
from torsioncli.topics.vessel.wall import STRETCHED

_LAYER = TableColumn("layer", marked("Layer"), is_key=True)
_WALL = (
    _LAYER,
    TableColumn("face", marked("Face"), is_key=True),
    TableColumn("side", marked("Fibre"), is_key=True),
    TableColumn("radius", "r", kinds.SIZE),
    TableColumn("thickness", "t", kinds.SIZE),
    TableColumn("sigma_hoop", marked("σθ, hoop"), kinds.STRESS),
    TableColumn("sigma_axial", marked("σx, axial"), kinds.STRESS),
    TableColumn("sigma_radial", marked("σr, radial"), kinds.STRESS),
    TableColumn("tau_xy", "τxy", kinds.STRESS),
    TableColumn("diameter_change", "Δd", kinds.DEFLECTION),
)
_FITS = (
    _LAYER,
    TableColumn("radius", "r", kinds.SIZE),
    TableColumn("interference", marked("Interference"), kinds.DEFLECTION),
    TableColumn("fit_pressure", marked("From the fit"), kinds.STRESS),
    TableColumn("contact_pressure", marked("With the pressures"), kinds.STRESS),
)
_WORDS = {
    "inner": marked("inner"),
    "outer": marked("outer"),
    "centre": marked("centre"),
    "stretched": marked("stretched"),
    "compressed": marked("compressed"),
}


class VesselTables(PointTables[VesselModel]):
    names_points_of_forms = True

    def tables(self) -> list[ResultTable]:
        fits = marked("Pressure on the inside of each ring")
        return [
            ResultTable("fits", fits, _FITS, list(self._fit_rows())),
            ResultTable("wall", marked("Stresses in the wall"), _WALL, list(self._wall_rows())),
            *super().tables(),
        ]

    def _wall_rows(self) -> Iterator[Row]:
        model = self.solved.model
        vessel = model.vessel
        for point, state in zip(model.wall_points, model.points, strict=True):
            place, stress = model.place(point), state.stress
            side = "stretched" if point.side == STRETCHED else "compressed"
            yield {
                "layer": model.wall.layer(point).name or None,
                "material": state.material.name or None,
                "face": place.face if place and not vessel.is_thin else None,
                "side": side if vessel.moment else None,
                "radius": point.radius,
                "thickness": vessel.thickness if vessel.is_thin else None,
                "sigma_hoop": maybe(stress.y),
                "sigma_axial": maybe(stress.x),
                "sigma_radial": maybe(stress.z),
                "tau_xy": maybe(stress.xy),
                "diameter_change": maybe(model.wall.diameter_change(point)),
            }

    def _fit_rows(self) -> Iterator[Row]:
        wall = self.solved.model.wall
        for index, layer in enumerate(wall.vessel.layers[1:], 1):
            yield {
                "layer": layer.name,
                "material": layer.material.name or None,
                "radius": layer.inner,
                "interference": layer.interference,
                "fit_pressure": maybe(wall.fit_pressures[index]),
                "contact_pressure": maybe(wall.pressures[index]),
            }

    def totals(self) -> list[Total]:
        """Give the change of length and of the space inside. Each ring has a length of its own."""
        solved = self.solved
        is_compound = solved.model.vessel.is_compound
        return [
            Total(
                "elongation",
                marked("Change of length: {value}"),
                None if is_compound else value_if_known(solved, "elongation()"),
            ),
            Total(
                "volume_change",
                marked("Change of the volume inside: {value}"),
                value_if_known(solved, "volume_change()"),
            ),
        ]

    def facts(self) -> dict[str, Any]:
        vessel = self.solved.model.vessel
        return {
            "shape": "sphere" if vessel.is_sphere else "cylinder",
            "theory": "thin" if vessel.is_thin else "thick",
            "ends": None if vessel.is_sphere else vessel.ends,
            **super().facts(),
        }

    def grid(self, table: ResultTable) -> Grid:
        """Leave out what the wall's table already tells, and put keywords into words."""
        model = self.solved.model
        vessel, where, rows = model.vessel, model.state.where, table.rows
        if table.key in ("stresses", "invariants"):
            rows = []
        elif table.key == "wall":
            rows = [
                row | {k: row[k] and tr(_WORDS[row[k]]) for k in ("face", "side")} for row in rows
            ]
        elif table.key == "shears" and not (vessel.is_thin or vessel.torque):
            rows = rows[1:]  # a thick wall is no plane element
        idle = self._idle_columns()
        entries = tuple(entry for entry in table.entries if entry.key not in idle)
        grid = super().grid(table._replace(entries=entries, rows=rows))
        if table.key in ("principal", "strains") and where:
            place = tr("at {place}", place=where.label(self.display))
            return grid._replace(title=f"{grid.title} {place}")
        return grid

    def _idle_columns(self) -> set[str]:
        vessel = self.solved.model.vessel
        is_idle = {
            "stretch": True,  # a check's place names its layer
            "material": len({layer.material.name for layer in vessel.layers}) == 1,
            "tau_xy": not vessel.torque,
            "gamma_xy": not vessel.torque,
            "sigma_axial": vessel.is_sphere or vessel.is_compound,
            "sigma_radial": vessel.is_thin,
            "contact_pressure": not (vessel.pressure or vessel.outer_pressure),
        }
        return {"gamma_xz", "gamma_yz", *(key for key in is_idle if is_idle[key])}
