"""Other words for keys, keywords and queries, and the hint for a word that is none of them."""

from collections.abc import Collection, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from torsioncli.messages.suggestions import bare, did_you_mean, folded, nearest
from torsioncli.messages.unmodelled import not_modelled, partly_not_modelled


class Words(NamedTuple):
    accepted: str = ""  # their meaning is plain
    suggested: str = ""  # they may mean something else


# A word counts only where the name that it stands for may be written. Letter case, accents and
# underscores make no difference. The Spanish words are in spanish.py.
SYNONYMS = {
    # Keys of a file
    "language": Words("", "lang"),
    "given": Words("", "data variables parameters"),
    "symbols": Words("", "letters"),
    "segments": Words("", "shaft beam spans"),
    "supports": Words("", "bearings"),
    "forces": Words("", "loads"),
    "moments": Words("", "couples"),
    "gears": Words("", "pulleys belts poleas"),
    "find": Words("", "queries"),
    "speed": Words("angular_velocity angular_speed", "rpm frequency omega"),
    "temperature_change": Words("delta_t Δt temperature_rise temperature_increase"),
    # Materials
    "alpha": Words("α thermal_expansion coefficient_of_thermal_expansion"),
    "density": Words("specific_weight unit_weight"),
    "G": Words("shear_modulus modulus_of_rigidity"),
    "E": Words("young_modulus youngs_modulus elastic_modulus modulus_of_elasticity", "young"),
    "nu": Words("poisson poisson_ratio poissons_ratio ν", "v"),
    "tau_adm": Words(
        "τ_adm τ_allow tau_allow tau_allowable allowable_shear allowable_shear_stress",
        "tau_max",
    ),
    "sigma_adm": Words(
        "σ_adm σ_allow sigma_allow sigma_allowable allowable_normal_stress"
        " allowable_bending_stress",
        "sigma_max",
    ),
    "sigma_adm_tension": Words("allowable_tension allowable_tensile_stress sigma_allow_tension"),
    "sigma_adm_compression": Words(
        "allowable_compression allowable_compressive_stress sigma_allow_compression"
    ),
    "tau_yield": Words("τ_yield tau_y τ_y shear_yield_stress", "tau_fluencia"),
    "sigma_yield": Words(
        "σ_yield sigma_y σ_y", "fy yield yield_stress yield_strength fluencia límite_elástico"
    ),
    # Sections
    "section": Words("cross_section"),
    "shape": Words("", "type"),
    "diameter": Words("", "d dia diam"),
    "radius": Words("", "r"),
    "outer_diameter": Words("external_diameter outside_diameter", "od de"),
    "inner_diameter": Words("internal_diameter inside_diameter bore_diameter", "bore id di"),
    "outer_radius": Words("external_radius outside_radius"),
    "inner_radius": Words("internal_radius inside_radius"),
    "thickness": Words("wall_thickness", "t wall"),
    "flange_thickness": Words("", "tf"),
    "web_thickness": Words("", "tw"),
    "width": Words("breadth base", "b flange_width"),
    "height": Words("depth", "h"),
    "J": Words("torsion_constant torsional_constant", "polar_moment polar_moment_of_inertia ip"),
    "I": Words(
        "moment_of_inertia second_moment_of_area i_beam i_section wide_flange",
        "inertia ix iz ixx izz h w",
    ),
    "circle": Words("round circular", "tube pipe hollow solid tubo"),
    "rectangle": Words("rectangular"),
    "trapezoid": Words("trapezium trapezoidal"),
    "angle": Words("angle_section l_section", "l"),
    "polygon": Words("polygonal"),
    "ellipse": Words("elliptical elliptic"),
    "triangle": Words("equilateral_triangle", "triangular"),
    "tee": Words("t_beam t_section", "t"),
    # Segments, supports and loads
    "length": Words("", "l span"),
    "from": Words("", "start de"),
    "to": Words("", "end a"),
    "at": Words("position location", "point x"),
    "value": Words("", "torque force moment magnitude load"),
    "down": Words("downward downwards"),
    "up": Words("upward upwards"),
    "clockwise": Words("cw"),
    "counterclockwise": Words("ccw anticlockwise"),
    "fixed": Words("clamped built_in encastre", "fix wall"),
    "pin": Words("hinge hinged pinned"),
    "roller": Words("rollers"),
    # Joints and pins
    "force": Words("", "load p value"),
    "fasteners": Words("bolts rivets", "bolt rivet pin pins"),
    "shear_planes": Words("", "planes shear double_shear"),
    "bearing_adm": Words("bearing_allow allowable_bearing allowable_bearing_stress", "sigma_b"),
    # The element
    "element": Words("stress_element stress_state", "plane_stress plane_strain"),
    "stress": Words("stress_tensor stress_matrix tensor matrix"),
    "gauges": Words("gages rosette strain_gauges strain_gages"),
    "strain": Words("reading"),
    "sigma_x": Words("σ_x sigma_xx σ_xx sx sxx"),
    "epsilon_x": Words("ε_x epsilon_xx ε_xx eps_x ex exx"),
    "sigma_y": Words("σ_y sigma_yy σ_yy sy syy"),
    "epsilon_y": Words("ε_y epsilon_yy ε_yy eps_y ey eyy"),
    "sigma_z": Words("σ_z sigma_zz σ_zz sz szz"),
    "epsilon_z": Words("ε_z epsilon_zz ε_zz eps_z ez ezz"),
    "tau_xy": Words("τ_xy tau_yx τ_yx sigma_xy σ_xy txy"),
    "gamma_xy": Words("γ_xy gamma_yx γ_yx gxy"),
    "tau_xz": Words("τ_xz tau_zx τ_zx sigma_xz σ_xz txz"),
    "gamma_xz": Words("γ_xz gamma_zx γ_zx gxz"),
    "tau_yz": Words("τ_yz tau_zy τ_zy sigma_yz σ_yz tyz"),
    "gamma_yz": Words("γ_yz gamma_zy γ_zy gyz"),
    # Vessels
    "vessel": Words("pressure_vessel", "tank cylinder tanque"),
    "pressure": Words("internal_pressure inner_pressure", "p"),
    "outer_pressure": Words("external_pressure outside_pressure"),
    "cylinder": Words("cylindrical"),
    "sphere": Words("spherical"),
    "held": Words("fixed restrained plane_strain"),
    "thin": Words("thin_wall thin_walled"),
    "thick": Words("thick_wall thick_walled lame"),
    "sigma_hoop": Words("hoop_stress circumferential_stress sigma_theta σ_θ", "hoop sigma_t"),
    "sigma_axial": Words("axial_stress longitudinal_stress sigma_longitudinal"),
    "sigma_radial": Words("radial_stress sigma_r σ_r"),
    "fit_pressure": Words("shrink_pressure", "contact_pressure interface_pressure"),
    # Buckling
    "K": Words("effective_length_factor", "beta β"),
    "pinned": Words("pin hinged"),
    "eurocode": Words("ec3 eurocode_3"),
    "critical_load": Words("buckling_load euler_load p_cr"),
    "slenderness": Words("slenderness_ratio"),
    # Checks and design
    "von_mises": Words("mises distortion_energy max_distortion_energy maximum_distortion_energy"),
    "rankine": Words("max_normal_stress maximum_normal_stress maximum_principal_stress"),
    "saint_venant": Words("st_venant max_normal_strain maximum_normal_strain"),
    "mohr_coulomb": Words("coulomb_mohr mohr"),
    "maximize": Words("maximise", "max"),
    "minimize": Words("minimise", "min"),
    "en": Words("english"),
    "es": Words("spanish español"),
    # Queries
    "reaction": Words("reaction_torque"),
    "torque": Words("twisting_moment torsional_moment max_torque mt", "t torsion"),
    "twist": Words("angle_of_twist twist_angle max_twist", "phi φ angle"),
    "twist_rate": Words("rate_of_twist", "theta"),
    "tau_max": Words("max_shear_stress maximum_shear_stress", "shear_stress"),
    "shear": Words("shear_force max_shear_force max_shear v_max", "v"),
    "moment": Words("bending_moment max_moment max_bending_moment maximum_moment m_max mf mb", "m"),
    "deflection": Words("max_deflection maximum_deflection", "descenso"),
    "axial_force": Words("normal_force", "n"),
    "slope": Words("", "rotation"),
    "sigma_max": Words("", "bending_stress normal_stress"),
    "principal_angle": Words("theta_p θ_p"),
    "sigma_average": Words("sigma_avg sigma_ave σ_avg σ_ave"),
    "tau_max_absolute": Words("tau_abs_max tau_max_abs"),
    "tau_octahedral": Words("tau_oct τ_oct"),
    "mean_stress": Words("sigma_oct σ_oct hydrostatic_stress"),
    "volume_strain": Words("volumetric_strain dilatation"),
    "energy_density": Words("strain_energy_density"),
    "energy": Words("strain_energy"),
    "safety_factor": Words("factor_of_safety", "fs fos"),
}


@cache
def _meanings(column: str) -> dict[str, list[str]]:
    meanings: dict[str, list[str]] = {}
    for name, words in SYNONYMS.items():
        for word in getattr(words, column).split():
            meanings.setdefault(bare(word), []).append(name)
    return meanings


def meanings(word: str) -> Iterator[str]:
    """Yield the names that the word is accepted for, in English and then in Spanish."""
    yield from _meanings("accepted").get(bare(word), [])
    from torsioncli.messages.spanish import names_for

    yield from names_for(word)


def accepted(word: str, names: Collection[str]) -> str | None:
    """Return the one of these names that the word plainly means."""
    return next((name for name in meanings(word) if name in names), None)


def is_spanish_for(word: str, name: str) -> bool:
    """Return whether a word that is accepted for a name is not English."""
    return folded(word) != folded(name) and name not in _meanings("accepted").get(bare(word), [])


def in_spanish(name: str, *, is_keyword: bool = False) -> str:
    """Return the usual Spanish for a name. Any other word is left as it is."""
    from torsioncli.messages.spanish import usual

    return usual(name, is_keyword=is_keyword)


def meant(word: str, names: Collection[str]) -> str | None:
    """Return the one of these names that an unknown word is a synonym or a misspelling of."""
    from torsioncli.messages.spanish import words_for

    synonyms = (name for name in _meanings("suggested").get(bare(word), []) if name in names)
    if synonym := next(synonyms, None):
        return synonym
    if not_modelled(word):
        return None
    others = (w for name in names if name in SYNONYMS for w in SYNONYMS[name].accepted.split())
    return nearest(word, [*names, *others]) or nearest(word, chain(*map(words_for, names)))


def hint_for(word: str, names: Collection[str]) -> str:
    """Return a sentence to append to a message on an unknown word, or nothing."""
    return did_you_mean(meant(word, names)) or not_modelled(word) or partly_not_modelled(word)
