"""Where a key of a vessel goes that was typed in the wrong place, or could mean several things."""

from torsioncli.messages import tr
from torsioncli.problem.reading.misplaced import (
    MATERIAL_KEYS,
    Hints,
    UnknownKey,
    material_hint,
    names_of,
)
from torsioncli.topics.vessel.keys import ShellKeys, WallForceKeys

_CARRIED = {*WallForceKeys.model_fields, "torques", "forces", "moments"}


class VesselHints(Hints):
    @staticmethod
    def sentence(unknown: UnknownKey) -> str:
        holder, names = unknown.holder, names_of(unknown.key)
        if holder[:1] == ["vessel"] and names & MATERIAL_KEYS:
            return material_hint(unknown.entry)
        if holder == ["vessel"] and names & {"diameter", "radius", "d", "r"}:
            size = "radius" if names & {"radius", "r"} else "diameter"
            return " " + tr(
                "Say which it is: '{inner}', '{mean}' or '{outer}'.",
                **{face: f"{face}_{size}" for face in ("inner", "mean", "outer")},
            )
        if holder in ([], ["vessel"]) and names & _CARRIED:
            return " " + tr(
                "A cylinder's axial force, torque and moment go beside 'vessel', as in"
                " 'carries: {{torque: 5 kN*m}}'."
            )
        if not holder and names & ShellKeys.model_fields.keys():
            return " " + tr("It goes under 'vessel', which a case replaces whole.")
        if holder == ["vessel"] and names & {"interference"}:
            return " " + tr("It goes on the outer ring of the fit, under 'layers'.")
        if holder == ["vessel"] and names & {"efficiency", "joint_efficiency", "eficiencia"}:
            return " " + tr(
                "Multiply the allowable stress by the efficiency of the joint, as in"
                " 'sigma_adm: 0.8 * 120 MPa'."
            )
        if holder == ["carries"] and names & {"shear", "shear_xz", "moment_xz", "power"}:
            return " " + tr("A vessel carries only 'axial_force', 'torque' and 'moment'.")
        return ""
