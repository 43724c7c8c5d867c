"""The keys of a pin, as typed."""

from torsioncli.quantities.keys import Keys, Text, described


class PinKeys(Keys):
    """A pin at a support or a hinge, or at the end of a rod or bar."""

    at: Text | None = described("The point where it is.")
    of: Text | None = described("The rod or bar whose force it passes, if not the support's.")
    diameter: Text | None = described("Of the pin.")
    shear_planes: Text | None = described("1 in single shear (the default), 2 in double shear.")
    thickness: Text | None = described("The least total thickness that bears one way.")
    tau_adm: Text | None = described("Its own allowable shear stress.")
    bearing_adm: Text | None = described("Allowable bearing stress.")
