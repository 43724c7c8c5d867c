"""The channel, opening to the side, down or up."""

from dataclasses import dataclass
from typing import Literal, Self

from torsioncli.messages import marked, tr
from torsioncli.quantities.keys import Keyword, described
from torsioncli.sections.outline import Axis, Contour, Polygon, mirrored
from torsioncli.sections.reader import Reader
from torsioncli.sections.shapes.common.base import Block
from torsioncli.sections.shapes.common.plates import Flanged, FlangedKeys, read_plates
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.common.twisting import Wall
from torsioncli.sections.undefined import CENTRED_ON_CHANNEL, Undefined

_NO_OPENING = marked("A channel in bending must say 'opening: side', 'down' or 'up'.")


class ChannelKeys(FlangedKeys):
    opening: Keyword[Literal["side", "down", "up"]] | None = described("Where a channel opens.")


@dataclass(frozen=True)
class Channel(Flanged, OpenWalls):
    """A channel. Its web joins the two flanges, and lies flat if it opens up or down."""

    name, keys, rank = "channel", ChannelKeys, 7
    opening: str | None

    @classmethod
    def read(cls, keys: ChannelKeys, reader: Reader) -> Self:
        lies_flat = keys.opening in ("up", "down")
        return cls(*read_plates(keys, reader, flanges=2, webs=1, lies_flat=lies_flat), keys.opening)

    @property
    def outline(self) -> list[Contour]:
        z, top, web, flange = self.width / 2, self.height, self.web_thickness, self.flange_thickness
        if self.lies_flat:
            half = [(z - flange, top - web), (z - flange, 0), (z, 0), (z, top)]
            return [mirrored(half, top, upside_down=self.opening == "up")]
        notch = [(z, flange), (web - z, flange), (web - z, top - flange), (z, top - flange)]
        return [Polygon([(-z, 0), (z, 0), *notch, (z, top), (-z, top)])]

    def _require_opening(self) -> None:
        if self.opening is None:
            raise Undefined(self.name, "opening", _NO_OPENING)

    @property
    def bending_refusal(self) -> str | None:
        return tr(_NO_OPENING) if self.opening is None else None

    @property
    def bending_note(self) -> str | None:
        return None if self.lies_flat else tr(CENTRED_ON_CHANNEL)

    @property
    def lies_flat(self) -> bool:
        return self.opening in ("up", "down")

    @property
    def walls(self) -> tuple[Wall, ...]:
        if self.lies_flat:
            return self._open_walls(self.height, self.width, flanges=2)
        return self._open_walls(self.width, self.height, flanges=2)

    @property
    def area(self) -> float:
        return sum(wall.length * wall.thickness for wall in self.walls)

    @property
    def blocks(self) -> tuple[Block, ...]:
        self._require_opening()
        if not self.lies_flat:
            top, web, bottom = self._between_flanges(webs=1)
            return top, web._replace(left=-self.width / 2), bottom
        level = self.height - self.web_thickness if self.opening == "down" else 0.0
        return (
            Block("web", self.width - 2 * self.flange_thickness, self.web_thickness, level),
            Block("flange", self.flange_thickness, self.height, 0.0, 2),
        )

    @property
    def contours(self) -> list[Contour]:
        self._require_opening()
        return self.outline

    @property
    def centroid_z(self) -> float:
        return 0.0 if self.lies_flat else self.moments.z

    def shear_centre(self, axis: Axis) -> float:
        """Return a coordinate of the shear centre, e = 3b²t_f/(6bt_f + ht_w) behind the web."""
        self._require_opening()
        if (axis == "y") != self.lies_flat:
            return 0.0
        flange, web = self.flange_thickness, self.web_thickness
        depth, span = (self.height, self.width) if self.lies_flat else (self.width, self.height)
        b, h = depth - web / 2, span - flange
        from_back = web / 2 - 3 * b**2 * flange / (6 * b * flange + h * web)
        if not self.lies_flat:
            return from_back - self.width / 2 - self.centroid_z
        return (from_back if self.opening == "up" else self.height - from_back) - self.centroid
