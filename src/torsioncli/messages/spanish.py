"""The Spanish for keys, keywords and queries. It is imported at the first word that is not English.

The first word of each entry is the usual one. A word counts only where its name may be written.
Every query has its usual word in its own entry of the registry. Those here have other words too,
or are named in a starter.
"""

from functools import cache

from torsioncli.messages.suggestions import bare, folded

# Letters, symbols and words that are the same in both languages.
# fmt: off
SAME = frozenset({
    "material", "decimal", "axial", "von_mises", "tresca", "wahl", "en", "es", "y", "z", "xy", "xz",
    "G", "E", "nu", "tau_adm", "sigma_adm", "J", "I", "I_xz", "EA", "EI", "GJ",
    "sigma_x", "sigma_y", "sigma_z", "tau_xy", "tau_xz", "tau_yz", "epsilon_x", "epsilon_y",
    "epsilon_z", "gamma_xy", "gamma_xz", "gamma_yz", "x",
    "K", "K_xz", "euler", "johnson", "aisc_asd", "aisc_360", "a0", "a", "b", "c", "d",
    "rankine", "saint_venant", "mohr_coulomb",
})
# fmt: on

KEYS = {
    # The file
    "title": "título",
    "source": "fuente origen referencia",
    "format": "formato",
    "language": "idioma lengua",
    "notation": "notación",
    "given": "datos",
    "symbols": "símbolos letras",
    "materials": "materiales",
    "sections": "secciones",
    "segments": "tramos segmentos vanos",
    "supports": "apoyos soportes vínculos",
    "hinges": "rótulas articulaciones",
    "torques": "torsores pares momentos_torsores pares_torsores momentos_de_torsión",
    "forces": "fuerzas cargas",
    "moments": "momentos flectores momentos_flectores",
    "speed": "velocidad velocidad_angular velocidad_de_giro",
    "gears": "engranajes engranes",
    "couplings": "acoplamientos acoples",
    "stress_concentrations": "concentración_de_tensiones concentraciones"
    " concentraciones_de_tensiones concentración_de_esfuerzos concentraciones_de_esfuerzos",
    "rods": "tirantes varillas tensores",
    "bolts": "pernos tornillos bulones",
    "keys": "chavetas cuñas",
    "temperature_change": "cambio_de_temperatura incremento_de_temperatura"
    " variación_de_temperatura salto_térmico",
    "self_weight": "peso_propio",
    "carries": "esfuerzos solicitaciones esfuerzos_internos fuerzas_internas soporta",
    "limits": "límites",
    "at_least": "al_menos como_mínimo por_lo_menos",
    "criterion": "criterio",
    "load_factor": "factor_de_carga coeficiente_de_mayoración factor_de_mayoración",
    "design": "diseño dimensionado dimensionamiento",
    "find": "calcular hallar determinar",
    "answers": "respuestas",
    "cases": "casos",
    # Materials
    "G": "módulo_de_corte módulo_de_cortante módulo_cortante módulo_de_rigidez módulo_transversal"
    " módulo_de_elasticidad_transversal módulo_de_cizalladura",
    "E": "módulo_de_elasticidad módulo_elástico módulo_de_young módulo_de_elasticidad_longitudinal",
    "nu": "coeficiente_de_poisson módulo_de_poisson relación_de_poisson razón_de_poisson",
    "tau_adm": "tau_admisible τ_admisible tau_permisible tensión_tangencial_admisible"
    " tensión_cortante_admisible esfuerzo_cortante_admisible esfuerzo_cortante_permisible",
    "sigma_adm": "sigma_admisible σ_admisible sigma_permisible tensión_normal_admisible"
    " esfuerzo_normal_admisible esfuerzo_normal_permisible",
    "sigma_adm_tension": "sigma_adm_tracción sigma_admisible_tracción sigma_admisible_a_tracción",
    "sigma_adm_compression": "sigma_adm_compresión sigma_admisible_compresión"
    " sigma_admisible_a_compresión",
    "safety_factor": "coeficiente_de_seguridad factor_de_seguridad",
    "bulk_modulus": "módulo_volumétrico módulo_de_compresibilidad",
    "tau_yield": "tau_de_fluencia τ_de_fluencia tau_de_cedencia",
    "sigma_yield": "sigma_de_fluencia σ_de_fluencia sigma_de_cedencia límite_elástico",
    "alpha": "alfa coeficiente_de_dilatación coeficiente_de_dilatación_térmica coef_dilatación",
    "density": "densidad peso_específico",
    # Segments and rods
    "from": "desde",
    "to": "hasta",
    "length": "longitud largo luz",
    "section": "sección sección_transversal",
    "section_end": "sección_final",
    "name": "nombre",
    "rigid": "rígido rígida",
    "misfit": "desajuste error_de_montaje",
    # Sections
    "shape": "forma",
    "rotation": "rotación",
    "diameter": "diámetro",
    "radius": "radio",
    "outer_diameter": "diámetro_exterior diámetro_externo diámetro_ext",
    "inner_diameter": "diámetro_interior diámetro_interno diámetro_int",
    "outer_radius": "radio_exterior radio_externo radio_ext",
    "inner_radius": "radio_interior radio_interno radio_int",
    "thickness": "espesor grosor espesor_de_pared",
    "layers": "capas",
    "width": "ancho anchura",
    "top_width": "ancho_superior anchura_superior base_superior",
    "height": "alto altura canto peralte",
    "side": "lado",
    "flange_thickness": "espesor_del_ala espesor_de_las_alas espesor_del_patín",
    "web_thickness": "espesor_del_alma",
    "opening": "abertura apertura",
    "flange": "ala patín",
    "walls": "paredes",
    "enclosed_area": "área_encerrada área_media",
    "cells": "celdas células",
    "parts": "partes piezas",
    "left": "izquierda",
    "bottom": "cota_inferior",
    "count": "cantidad número",
    "hole": "hueco agujero",
    "profile": "perfil",
    "points": "puntos",
    "holes": "huecos agujeros",
    "unit": "unidad",
    "fillet": "radio_de_acuerdo acuerdo redondeo filete",
    "area": "área",
    "J": "constante_de_torsión inercia_torsional",
    "I": "inercia momento_de_inercia",
    "I_xz": "inercia_xz momento_de_inercia_xz",
    "torsion_modulus": "módulo_resistente_a_torsión",
    "section_modulus": "módulo_resistente módulo_de_sección",
    "section_modulus_xz": "módulo_resistente_xz módulo_de_sección_xz",
    "wire_diameter": "diámetro_del_alambre diámetro_del_hilo",
    "coil_diameter": "diámetro_de_espira diámetro_medio",
    "turns": "espiras vueltas número_de_espiras",
    "correction": "corrección",
    # Supports
    "type": "tipo",
    "twist": "giro giro_de_torsión ángulo_de_torsión",
    "settlement": "asiento asentamiento descenso",
    "displacement": "desplazamiento corrimiento",
    "slope": "pendiente giro_de_flexión",
    "stiffness": "rigidez",
    "torsional_stiffness": "rigidez_torsional rigidez_a_torsión",
    "axial_stiffness": "rigidez_axial",
    "rotational_stiffness": "rigidez_rotacional rigidez_al_giro",
    "gap": "holgura huelgo juego",
    # Loads, drives and fittings
    "at": "en posición",
    "value": "valor",
    "value_end": "valor_final",
    "plane": "plano",
    "direction": "sentido dirección",
    "along": "según a_lo_largo_de",
    "offset": "excentricidad",
    "power": "potencia",
    "pressure_angle": "ángulo_de_presión",
    "tension_ratio": "relación_de_tensiones razón_de_tensiones",
    "between": "entre",
    "radii": "radios",
    "diameters": "diámetros",
    "teeth": "dientes",
    "circle_diameter": "diámetro_del_círculo diámetro_de_la_circunferencia",
    "circle_radius": "radio_del_círculo radio_de_la_circunferencia",
    "torsion": "torsión",
    "bending": "flexión",
    "axial_force": "axil esfuerzo_axil esfuerzo_axial fuerza_axial fuerza_normal normal",
    "torque": "torsor par momento_torsor par_torsor momento_de_torsión par_de_torsión",
    "shear": "cortante corte esfuerzo_cortante fuerza_cortante esfuerzo_de_corte",
    "moment": "flector momento momento_flector momento_flexionante momento_de_flexión",
    "shear_xz": "cortante_xz esfuerzo_cortante_xz fuerza_cortante_xz",
    "moment_xz": "flector_xz momento_xz momento_flector_xz",
    # Joints and pins
    "joint": "unión junta conexión",
    "force": "fuerza carga",
    "fasteners": "conectores sujetadores remaches roblones pernos tornillos bulones",
    "shear_planes": "planos_de_corte planos_de_cortante secciones_de_corte",
    "plate": "chapa placa plancha",
    "welds": "soldaduras cordones",
    "pins": "pasadores",
    "of": "de pieza",
    "throat": "garganta",
    "leg": "cateto lado",
    "bearing_adm": "aplastamiento_adm aplastamiento_admisible tensión_de_aplastamiento_admisible"
    " esfuerzo_de_aplastamiento_admisible",
    # Trusses and frames
    "bars": "bielas",
    "segment": "tramo",
    "axial_deformation": "deformación_axial deformación_por_axil",
    "incline": "inclinación",
    "holds": "impide restringe",
    "projected": "proyectada proyectado en_proyección",
    "about": "alrededor_de respecto_a",
    # The element
    "element": "elemento estado_tensional estado_de_tensiones estado_de_esfuerzos",
    "stress": "tensor matriz tensiones tensor_de_tensiones matriz_de_tensiones matriz_de_esfuerzos",
    "pressure": "presión presión_interior presión_interna",
    "gauges": "galgas roseta extensómetros",
    "angle": "ángulo",
    "strain": "deformación lectura",
    "size": "lados tamaño dimensiones medidas",
    # Vessels
    "vessel": "recipiente depósito recipiente_a_presión",
    "mean_diameter": "diámetro_medio",
    "mean_radius": "radio_medio",
    "outer_pressure": "presión_exterior presión_externa",
    "ends": "extremos tapas",
    "theory": "teoría",
    "interference": "interferencia apriete",
    # Buckling
    "buckling": "pandeo",
    "ends_xz": "extremos_xz",
    "length_xz": "longitud_xz",
    "method": "método",
    "rankine_constant": "constante_de_rankine",
    "curve": "curva curva_de_pandeo",
    "curve_xz": "curva_xz curva_de_pandeo_xz",
    # Design
    "maximize": "maximizar",
    "minimize": "minimizar",
    "adjust": "ajustar",
    "until": "hasta_que hasta",
    "choose": "elegir escoger seleccionar",
    "step": "paso",
    # A class
    "statement": "enunciado",
    "vary": "variar",
    "require": "exigir requerir requisitos condiciones",
    "questions": "preguntas",
    "ask": "pregunta preguntar",
    "query": "consulta",
}

KEYWORDS = {
    # Shapes
    "circle": "círculo redonda redondo",
    "rectangle": "rectángulo",
    "square": "cuadrado cuadrada",
    "ellipse": "elipse elíptica elíptico",
    "triangle": "triángulo triángulo_equilátero",
    "trapezoid": "trapecio",
    "polygon": "polígono poligonal",
    "box": "cajón tubo_rectangular",
    "I": "doble_t",
    "channel": "canal en_u",
    "tee": "te en_t",
    "angle": "angular ángulo en_l",
    "thin_open": "delgada_abierta pared_delgada_abierta",
    "thin_closed": "delgada_cerrada pared_delgada_cerrada",
    "built_up": "compuesta compuesto armada",
    "profile": "perfil",
    "helix": "hélice helicoidal muelle resorte",
    "custom": "genérica genérico personalizada",
    # Supports
    "fixed": "empotramiento empotrado empotrada",
    "pin": "articulado articulada fijo apoyo_fijo articulación rótula pasador doble apoyo_doble",
    "roller": "rodillo móvil apoyo_móvil rodillos deslizante",
    "bearing": "cojinete rodamiento chumacera",
    "fork": "horquilla",
    # Directions
    "up": "arriba hacia_arriba",
    "down": "abajo hacia_abajo",
    "right": "derecha hacia_la_derecha a_la_derecha",
    "left": "izquierda hacia_la_izquierda a_la_izquierda",
    "front": "adelante delante hacia_adelante hacia_delante",
    "back": "atrás detrás hacia_atrás",
    "clockwise": "horario",
    "counterclockwise": "antihorario",
    "above": "arriba encima superior",
    "below": "abajo debajo inferior",
    "top": "arriba superior",
    "bottom": "abajo inferior",
    "side": "lateral lado",
    # Vessels
    "cylinder": "cilindro cilíndrico cilíndrica",
    "sphere": "esfera esférico esférica",
    "closed": "cerrados cerrado cerradas",
    "open": "abiertos abierto abiertas",
    "held": "impedidos fijos restringidos",
    "thin": "delgada pared_delgada",
    "thick": "gruesa pared_gruesa",
    # Buckling
    "pinned": "articulado articulada apoyado apoyada",
    "guided": "guiado guiada empotramiento_guiado empotramiento_móvil deslizadera",
    "rotation_x": "giro_x rotación_x",
    "rotation_y": "giro_y rotación_y",
    "rotation_z": "giro_z rotación_z",
    "free": "libre",
    "eurocode": "eurocódigo",
    # Others
    "external": "exterior externo",
    "internal": "interior interno",
    "belt": "correa banda faja",
    "none": "ninguna ninguno",
    "shear": "cortante",
    "point": "punto",
    "comma": "coma",
    "en": "inglés",
    "es": "castellano",
    "true": "verdadero sí",
    "false": "falso",
}

QUERIES = {
    "reaction": "reacción reacción_torsora par_de_reacción torsor_de_reacción",
    "reaction_force": "fuerza_de_reacción reacción_vertical",
    "reaction_axial": "reacción_axial reacción_horizontal",
    "reaction_moment": "momento_de_reacción momento_de_empotramiento",
    "twist_rate": "giro_unitario giro_específico ángulo_unitario_de_torsión"
    " ángulo_específico_de_torsión",
    "tau_max": "tau_máx tensión_tangencial_máx tensión_cortante_máx",
    "tau": "tau tensión_tangencial",
    "sigma_max": "sigma_máx tensión_normal_máx",
    "sigma": "sigma tensión_normal",
    "tension": "tracción",
    "deflection": "flecha deflexión flecha_máx deflexión_máx",
    "moment": "flector momento_máx flector_máx momento_flector_máx",
    "shear": "cortante cortante_máx corte_máx",
    "torque": "torsor torsor_máx momento_torsor_máx",
    "elongation": "alargamiento elongación",
    "strain": "deformación deformación_unitaria",
    "first_moment": "momento_estático primer_momento",
    "shear_flow": "flujo_cortante flujo_de_corte rasante",
    "shear_centre": "centro_de_cortante centro_de_corte centro_de_esfuerzos_cortantes",
    "centroid": "centroide baricentro centro_de_gravedad",
    "neutral_axis": "eje_neutro línea_neutra",
    "gear_force": "fuerza_tangencial",
    "energy": "energía energía_de_deformación energía_elástica",
    "young_modulus": "módulo_de_elasticidad módulo_elástico módulo_de_young",
    "shear_modulus": "módulo_de_corte módulo_de_cortante módulo_de_rigidez módulo_transversal",
    "poisson_ratio": "coeficiente_de_poisson módulo_de_poisson relación_de_poisson",
    "sigma_hoop": "sigma_circunferencial tensión_circunferencial esfuerzo_circunferencial"
    " sigma_anular tensión_anular esfuerzo_anular esfuerzo_de_aro",
    "sigma_axial": "sigma_axial tensión_axial tensión_longitudinal esfuerzo_longitudinal",
    "sigma_radial": "sigma_radial tensión_radial esfuerzo_radial",
    "diameter_change": "cambio_de_diámetro variación_de_diámetro",
    "fit_pressure": "presión_de_ajuste presión_de_zunchado",
    "core_radius": "radio_del_núcleo",
    "residual_twist": "giro_residual",
    "residual_tau": "tau_residual",
    "critical_load": "carga_crítica carga_de_pandeo carga_crítica_de_pandeo",
    "critical_stress": "tensión_crítica esfuerzo_crítico",
    "effective_length": "longitud_de_pandeo longitud_efectiva luz_de_pandeo",
    "slenderness": "esbeltez relación_de_esbeltez",
    "buckling_resistance": "resistencia_a_pandeo resistencia_al_pandeo",
    "buckling_factor": "factor_de_pandeo",
    "collapse_factor": "factor_de_colapso",
    "tau_shear": "tau_cortante",
    "bolt_stress": "tensión_perno esfuerzo_perno tensión_remache esfuerzo_remache tensión_conector",
    "bolt_force": "fuerza_perno fuerza_remache fuerza_conector",
    "bearing_stress": "tensión_de_aplastamiento esfuerzo_de_aplastamiento aplastamiento",
    "pin_shear": "cortante_pasador",
    "pin_bearing": "aplastamiento_pasador",
    "net_stress": "tensión_neta esfuerzo_neto",
    "weld_stress": "tensión_soldadura esfuerzo_soldadura",
    "efficiency": "eficiencia rendimiento eficacia",
    "key_shear": "cortante_chaveta",
    "key_bearing": "aplastamiento_chaveta",
}

_LINKS = frozenset({"de", "del", "la", "las"})
_SHORT = {"maximo": "max", "maxima": "max", "minimo": "min", "minima": "min"}


def plain(word: str) -> str:
    """Return what the spellings of a word share: módulo_de_corte is also 'Modulo corte'."""
    parts = (bare(part) for part in folded(word).split("_"))
    return "".join(_SHORT.get(part, part) for part in parts if part not in _LINKS)


def words_for(name: str) -> list[str]:
    tables = (KEYS, KEYWORDS, QUERIES)
    return list(dict.fromkeys(word for table in tables for word in table.get(name, "").split()))


def usual(name: str, *, is_keyword: bool = False) -> str:
    """Return the word to write for a name."""
    words = KEYWORDS[name].split() if is_keyword and name in KEYWORDS else words_for(name)
    return name if name in SAME or not words else words[0]


@cache
def _names() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in KEYS | KEYWORDS | QUERIES:
        for word in words_for(name):
            names.setdefault(plain(word), []).append(name)
    return names


def names_for(word: str) -> list[str]:
    """Return the English names that a word may stand for."""
    return _names().get(plain(word), [])
