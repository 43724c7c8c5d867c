"""The sizes of a vessel, for its closed forms."""

from collections.abc import Iterator

from torsioncli.symbolic.geometry import TopicGeometry
from torsioncli.topics.vessel.model import VesselModel


class VesselGeometry(TopicGeometry[VesselModel]):
    def positive_sizes(self) -> Iterator[float]:
        """Yield the bore, and the wall of each layer with the area of its ring."""
        vessel = self.solved.model.vessel
        if vessel.inner:
            yield vessel.inner
        for layer in () if vessel.is_thin else vessel.layers:
            yield from (layer.outer - layer.inner, layer.outer**2 - layer.inner**2)
