"""A property that a kind of shape lacks, and the usual reasons."""

from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing

NO_OUTLINE = marked("This section is not given by its outline, so its points are not known.")
NO_SHEAR_CENTRE = marked("The shear centre of this section is known only on an axis of symmetry.")
CENTRED_ON_CHANNEL = marked("The loads on the channel are taken to act through its shear centre.")
CENTRED_ON_ANGLE = marked("The loads on the angle are taken to act through its shear centre.")
SHARP_CORNER = marked(
    "τ has no bound at a sharp inside corner, so there is no τmax. Round the corners: a polygon"
    " takes a radius as 'fillet'."
)


class Undefined(Missing):
    """A shape lacks the property that was asked for. `reason` is a marked sentence saying why."""

    def __init__(self, shape: str, quantity: str, reason: str = "") -> None:
        super().__init__()
        self.shape, self.quantity, self.reason = shape, quantity, reason
