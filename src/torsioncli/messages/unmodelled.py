"""The words for things that are not modelled, or have another key, each with its message."""

import re
from functools import cache

from torsioncli.messages.catalogue import marked, tr
from torsioncli.messages.suggestions import bare

# A keyword that means something else elsewhere is listed after its key, as in shape:z, and such a
# key after its list, as in rods:angle.
_NOT_MODELLED = {
    marked("Lateral-torsional, torsional and local buckling are not modelled."): (
        "lateral_torsional lateral_torsional_buckling lateral_buckling torsional_buckling ltb"
        " local_buckling critical_moment pandeo_lateral pandeo_local vuelco_lateral abolladura"
        " momento_crítico"
    ),
    marked("The omega method and the curves for aluminium and timber are not modelled."): (
        "method:omega method:ω method:tetmajer method:aluminium method:aluminum method:timber"
        " method:nds coeficiente_omega"
    ),
    marked("An effective length goes under 'buckling', as 'ends', 'K' or 'length'."): (
        "effective_length effective_length_factor buckling_length longitud_de_pandeo"
        " longitud_efectiva euler"
    ),
    marked("The effect of an axial force on bending is not modelled."): (
        "second_order p_delta beam_column segundo_orden"
    ),
    marked("Shear deformation is not modelled."): (
        "shear_deformation shear_deflection shear_area shear_coefficient shear_correction"
        " timoshenko GA deformación_por_cortante área_de_cortante área_de_corte"
    ),
    marked("A pressure goes under 'vessel', in a file of its own. Try 'torsion new vessel'."): (
        "pressure internal_pressure external_pressure hoop presión presión_interna"
        " presión_interior circunferencial"
    ),
    marked("Beams on an elastic foundation are not modelled."): (
        "foundation winkler subgrade balasto lecho_elástico fundación"
    ),
    marked(
        "Springs, settlements and gaps along z, or on the slope in xz, are not modelled."
    ): " ".join(
        f"{key}_{axis}"
        for key in (
            "stiffness",
            "rotational_stiffness",
            "settlement",
            "gap",
            "rigidez",
            "asiento",
            "holgura",
        )
        for axis in ("z", "xz")
    )
    + " supports:slope_xz supports:pendiente_xz supports:displacement_z supports:desplazamiento_z",
    marked("Friction is not modelled."): "friction rozamiento fricción",
    marked("Planetary and bevel gears are not modelled."): (
        "planetary epicyclic bevel planetario planetarios epicicloidal type:cónico type:cónicos"
    ),
    marked("Moving loads and influence lines are not modelled."): (
        "moving influence carga_móvil cargas_móviles tren_de_cargas influencia"
    ),
    marked("A temperature that varies across a section is not modelled."): (
        "gradient temperature_gradient thermal_gradient temperature_top temperature_bottom"
        " top_temperature bottom_temperature gradiente gradiente_térmico gradiente_de_temperatura"
        " temperatura_superior temperatura_inferior temperature_change:top"
        " temperature_change:bottom temperature_change:superior temperature_change:inferior"
        " temperature_change:arriba temperature_change:abajo"
    ),
    marked("The curving of a bimetal strip is not modelled."): "bimetal bimetallic bimetálica",
    marked("Bolts in tension or friction are not modelled."): (
        "preload pretension bolt_tension tightening precarga pretensado apriete bolts:tension"
        " bolts:sigma_adm"
    ),
    marked("Coils that touch are not modelled."): "solid_length solid_height longitud_de_bloque",
    marked("A material that takes no tension is not modelled."): (
        "no_tension cracked compression_only sin_tracción fisurado fisurada"
    ),
    marked("A rod that takes only tension is not modelled: it takes compression too."): (
        "tension_only solo_tracción"
    ),
    marked("Conical springs are not modelled. A tapered shaft has 'section' and 'section_end'."): (
        "shape:conical shape:cone shape:cónico shape:cónica shape:cono"
    ),
    marked("Yield in reverse is not modelled."): "bauschinger reverse_yield",
    marked("Fatigue is not modelled."): "fatigue endurance goodman soderberg cycles fatiga",
    marked("Impact and vibration are not modelled."): (
        "impact vibration dynamic dynamics natural_frequency critical_speed damping impacto"
        " vibración drop_height falling altura_de_caída"
    ),
    marked("Creep and fracture are not modelled."): "creep fracture crack fisura fractura",
    marked("Restrained warping is not modelled."): "warping bimoment Cw Iw alabeo bimomento",
    marked("A truss or a frame has 'points', as in 'points: {{A: [0, 0], B: [4 m, 3 m]}}'."): (
        "frame frames truss trusses pórtico cercha celosía nodes joints nudos nodos"
    ),
    marked("Give an inclined segment its 'angle', counter-clockwise from x."): (
        "segments:inclination segments:inclinación"
    ),
    marked("Curved members are not modelled. Use several straight segments."): (
        "arch arco radius_of_curvature radio_de_curvatura curved"
    ),
    marked("Rods that do not run along y are not modelled. Use 'bars', between 'points'."): (
        "rods:angle rods:ángulo rods:along rods:inclination rods:inclinación side:front side:back"
        " side:left side:right"
    ),
    marked("Stress and strain at a point go under 'element': see 'torsion new element'."): (
        "sigma_x σx tau_xy τxy epsilon_x epsilon_y gamma_xy gauges rosette galgas roseta"
        " mohr_circle círculo_de_mohr"
    ),
    marked("Heating goes in 'temperature_change', with 'alpha' in the material."): (
        "temperature thermal temperatura térmico térmica"
    ),
    marked("An axial load goes under 'forces', with 'direction: right' or 'left'."): (
        "axial axial_loads axial_forces"
    ),
    marked("A spring is a segment or a rod with 'shape: helix', or a support's 'stiffness'."): (
        "spring springs muelle muelles resorte resortes"
    ),
    marked("Free play goes in the 'gap' of a support or a coupling."): "clearance slack backlash",
    marked("The member's own weight is 'self_weight', with 'density' in the material."): "weight",
    marked("Ask for 'sigma_max' or 'sigma_axial', which are normal stresses, or 'tau_max'."): (
        "stress stresses max_stress"
    ),
    marked("A hinge in the beam is no support: write 'hinges: [C]'."): (
        "internal_hinge rótula_interna articulación_interna"
    ),
    marked("Give each size under its own key, such as 'width' and 'height'."): (
        "size dimensions medidas dimensiones"
    ),
    marked("Write 'fixed' if it cannot turn, or 'pin' if it can."): "extremo_fijo soporte_fijo",
    marked("Diagrams are drawn by 'torsion plot'."): "diagram diagrams diagrama diagramas",
    marked("Write 'pin' if it holds the member along x, or 'roller' if it does not."): (
        "simple simply_supported apoyo_simple"
    ),
    marked("Give the sense of a torque by its sign, by the right-hand rule about +x."): (
        "direction:clockwise direction:counterclockwise direction:anticlockwise direction:cw"
        " direction:ccw direction:horario direction:antihorario"
    ),
    marked("A tube is a 'circle' with 'inner_diameter' or 'thickness', or a 'box'."): (
        "shape:hollow shape:tube shape:pipe shape:tubo shape:hueco shape:hueca"
    ),
    marked("Strain hardening is not modelled."): (
        "hardening endurecimiento tangent_modulus bilinear ramberg módulo_tangente"
    ),
    marked("Splines and keyways are not modelled."): "spline splines keyway keyways chavetero",
    marked("Rivets and welds go under 'joint', in a file of their own. Try 'torsion new joint'."): (
        "rivet rivets weld welds fasteners remaches soldadura soldaduras"
    ),
    marked("Open-coiled, conical and leaf springs are not modelled."): (
        "helix_angle pitch_angle open_coiled shape:leaf shape:spiral ballesta"
    ),
    marked("A rigidity belongs in the section: write it under 'section'."): "EA EI GJ",
    marked("Give this shape by its corners, with 'shape: polygon'."): (
        "shape:z shape:zed shape:hexagon shape:octagon"
    ),
    marked("Give this shape by points on its outline, with 'shape: polygon', or as 'custom'."): (
        "shape:semicircle shape:semicírculo"
    ),
}
_ONLY_ALONE = ("stress", "stresses", "simple", "pressure", "presion", "ga", "joints")


@cache
def _sentences() -> dict[str, str]:
    return {bare(word): text for text, words in _NOT_MODELLED.items() for word in words.split()}


def not_modelled(word: str) -> str:
    """Return a sentence to append to a message, if the word asks for what is not modelled."""
    sentence = _sentences().get(bare(word))
    return " " + tr(sentence) if sentence else ""


def partly_not_modelled(phrase: str) -> str:
    """Return `not_modelled` for any word of a phrase, such as thermal_load."""
    words = (word for word in re.split("[-_ ]+", phrase[:100]) if bare(word) not in _ONLY_ALONE)
    return next(filter(None, map(not_modelled, words)), "")
