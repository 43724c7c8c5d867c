"""An element, resolved and solved."""

from torsioncli.messages import Refusal, listed, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.results.model import Alteration
from torsioncli.stress.hooke import BlindGauges, Elasticity, Incompressible
from torsioncli.topics.element.keys import STRAIN_KEYS
from torsioncli.topics.element.point import PointModel, PointState, elasticity_of
from torsioncli.topics.element.resolving import ELEMENT, ElementData, resolve


class ElementModel(PointModel):
    """An `Alteration` of it changes the ElementData."""

    resolve = staticmethod(resolve)

    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        resolved = resolve(statement, values)
        self.data: ElementData = alter(resolved) if alter else resolved
        self.materials, self.typed_criterion = resolved.materials, statement.keys.criterion
        self.elasticity = elasticity_of(self.data.material, self.data.temperature_change)
        self.state = _solved(self.data, self.elasticity)

    @staticmethod
    def with_loads_scaled(data: ElementData, factor: float) -> ElementData:
        """Scale the strains too, as they are what the loads were seen to do."""
        return data._replace(
            stresses={name: value * factor for name, value in data.stresses.items()},
            strains={name: value * factor for name, value in data.strains.items()},
            gauges=tuple(gauge._replace(strain=gauge.strain * factor) for gauge in data.gauges),
        )


def _solved(data: ElementData, elasticity: Elasticity) -> PointState:
    strains = dict(data.strains)
    try:
        if data.gauges:
            strains |= elasticity.from_gauges(data.gauges, data.measured, data.stresses, strains)
        stress, strain = elasticity.state(data.stresses, strains)
    except Incompressible:
        message = tr(
            "With nu = 0.5 the volume cannot change, so three normal strains do not give the"
            " stresses. Give one of the normal stresses in place of its strain."
        )
        raise Refusal(message, ELEMENT) from None
    except BlindGauges:
        message = tr(
            "At these angles the gauges do not tell {strains}: other values would give the same"
            " readings. Check the angles, and which components are given.",
            strains=listed(STRAIN_KEYS[name] for name in data.measured),
        )
        raise Refusal(message, (*ELEMENT, "gauges")) from None
    is_from_strains = bool(strains.keys() & {"x", "y", "xy"}) and not any(data.stresses.values())
    return PointState(stress, strain, data.material, data.is_plane, None, is_from_strains)
