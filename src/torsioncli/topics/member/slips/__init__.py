"""The mistakes that students make on a member.

A new slip is one entry in this table: a function that yields the ways in which it is made.
"""

from torsioncli.grading.slips import materials, units
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import Slip
from torsioncli.topics.member.slips import (
    angles,
    balance,
    bending,
    buckling,
    circular_sections,
    drives,
    heating,
    other_cases,
    other_results,
    pins,
    sharing,
    simpler_cases,
    statics,
    yielding,
)
from torsioncli.topics.member.slips.asked import Asked

# Of two slips that fit equally well, the earlier is the likelier.
SLIPS: dict[str, Slip] = {
    "degrees-radians": angles.degrees_radians,
    "power-of-ten": units.power_of_ten,
    "yield-ignored": yielding.yield_ignored,
    **{
        name: buckling.slip(name)
        for name in ("strong-axis", "wrong-K", "K-not-squared", "euler-out-of-range")
    },
    "speed-unit": drives.speed_unit,
    "unit-not-converted": units.unit_not_converted,
    "polar-for-J": other_cases.polar_for_j,
    "load-lumped": other_cases.load_lumped,
    "load-not-shared": other_cases.load_not_shared,
    "shear-planes": pins.shear_planes,
    "component-for-resultant": pins.component_for_resultant,
    "pin-area": pins.pin_area,
    "energy-without-half": statics.energy_without_half,
    "support-ignored": statics.support_ignored,
    "applied-for-internal": statics.applied_for_internal,
    "I-for-J": circular_sections.i_for_j,
    "J-for-I": circular_sections.j_for_i,
    "diameter-as-radius": circular_sections.diameter_as_radius,
    "radius-as-diameter": circular_sections.radius_as_diameter,
    "bore-ignored": circular_sections.bore_ignored,
    "bore-subtracted-first": circular_sections.bore_subtracted_first,
    "wrong-material": other_cases.wrong_material,
    "E-for-G": statics.e_for_g,
    "gear-ratio-inverted": drives.gear_ratio_inverted,
    "gear-rotation-omitted": drives.gear_rotation_omitted,
    "stiffness-ignored": sharing.stiffness_ignored,
    "parallel-axis-omitted": bending.parallel_axis_omitted,
    "width-height-swapped": bending.width_height_swapped,
    "other-supports": other_cases.other_supports,
    "solid-formula": other_cases.solid_formula,
    "wall-taken-once": circular_sections.wall_taken_once,
    "parallel-axis-distance": bending.parallel_axis_distance,
    "fibre-distance": simpler_cases.fibre_distance,
    "mean-shear": simpler_cases.mean_shear,
    "enclosed-area": simpler_cases.enclosed_area,
    "shear-width": simpler_cases.shear_width,
    "centroid-unweighted": bending.centroid_unweighted,
    "moduli-subtracted": circular_sections.moduli_subtracted,
    **materials.FACTOR_SLIPS,
    "safety-factor-misplaced": buckling.slip(
        "safety-factor-misplaced", materials.safety_factor_misplaced
    ),
    "poisson-left-out": materials.poisson_left_out,
    "other-angle": angles.other_angle,
    "final-temperature": heating.final_temperature,
    "other-result": other_results.other_result,
    "term-dropped": simpler_cases.load_omitted,
    "sum-of-forces": balance.couple_as_force,
    "load-moved": simpler_cases.load_moved,
    "wrong-power": simpler_cases.wrong_power,
}


class MemberSlips(Slips):
    asked, table = Asked, SLIPS
    of_several = staticmethod(balance.forces_unbalanced)
