"""Each wrong value is worked out here by formula, as a student would have."""

from math import ceil, degrees, pi, radians, sin, sqrt

import pytest
import yaml

from torsioncli.cases.report import Request
from torsioncli.grading.marking import Rule
from torsioncli.grading.problem_marks import mark_problem
from torsioncli.messages import use_language
from torsioncli.problem.loading import problem_from
from torsioncli.problem.reading.document import Document
from torsioncli.quantities.display import Display
from torsioncli.topics.member.slips import SLIPS

G, E = 80e9, 200e9
STEEL = "materials: {steel: {G: 80 GPa, E: 200 GPa}}\n"


def polar(outer, inner=0.0):
    return pi * (outer**4 - inner**4) / 32


def cantilever(section, load="torques: [{at: B, value: 800 N*m}]"):
    return (
        STEEL + f"segments: [{{length: 1.5 m, section: {section}}}]\nsupports: {{A: fixed}}\n{load}"
    )


SOLID = cantilever("{diameter: 40 mm}")
TUBE = cantilever("{diameter: 60 mm, inner_diameter: 44 mm}")
TIP_LOAD = "forces: [{at: B, value: -2 kN}]"
ROD = cantilever("{diameter: 70 mm}", TIP_LOAD)
PLANK = cantilever("{shape: rectangle, width: 50 mm, height: 130 mm}", TIP_LOAD)
BOX = cantilever("{shape: box, width: 60 mm, height: 100 mm, thickness: 5 mm}", TIP_LOAD)
I_BEAM = cantilever("{shape: I, width: 100 mm, height: 200 mm, thickness: 10 mm}", TIP_LOAD)
TEE = cantilever("{shape: tee, width: 100 mm, height: 110 mm, thickness: 10 mm}", TIP_LOAD)
STEPS = """
segments:
  - {length: 1.2 m, section: {diameter: 60 mm}}
  - {length: 0.7 m, section: {diameter: 40 mm}}
"""
STEPPED = (
    STEEL
    + STEPS
    + "supports: {A: fixed}\ntorques: [{at: B, value: 1500 N*m}, {at: C, value: 800 N*m}]"
)
MIRRORED = (
    STEEL
    + STEPS
    + "supports: {C: fixed}\ntorques: [{at: A, value: 300 N*m}, {at: B, value: 700 N*m}]"
)
BUILT_IN = STEEL + STEPS + "supports: {A: fixed, C: fixed}\ntorques: [{at: B, value: 1500 N*m}]"
J1, J2 = polar(0.06), polar(0.04)
K1, K2 = J1 / 1.2, J2 / 0.7
METALS = "materials: {steel: {G: 80 GPa}, brass: {G: 37 GPa}}\nsupports: {A: fixed}\ntorques: [{at: B, value: 3 kN*m}]\n"
LAYERED = (
    METALS
    + """
segments:
  - length: 1 m
    section: {layers: [{material: steel, diameter: 40 mm}, {material: brass, diameter: 60 mm}]}
"""
)
ROD_IN_TUBE = (
    METALS
    + """
segments:
  - {name: rod, from: A, to: B, length: 1 m, material: steel, section: {diameter: 40 mm}}
  - {name: tube, from: A, to: B, length: 1 m, material: brass, section: {diameter: 70 mm, thickness: 5 mm}}
"""
)
CORE, SLEEVE = G * J2, 37e9 * (J1 - J2)
TWO_SHAFTS = """
sections: {shaft: {diameter: 40 mm}}
segments: [{from: A, to: B, length: 2 m}, {from: C, to: D, length: 1.3 m}]
gears: [{between: [B, C], radii: [50 mm, 150 mm]}]
"""
GEARED = STEEL + TWO_SHAFTS + "supports: {D: fixed}\ntorques: [{at: A, value: 100 N*m}]"
TRAIN = (
    STEEL + TWO_SHAFTS + "speed: 900 rpm\ntorques: [{at: A, power: 9 kW}, {at: D, power: -9 kW}]"
)
MOTOR = cantilever("{diameter: 40 mm}", "speed: 900 rpm\ntorques: [{at: B, power: 30 kW}]")
OMEGA = 900 * 2 * pi / 60
SIZED = """
given: {d: 50 mm, P: 30 kW}
materials: {steel: {G: 80 GPa, E: 200 GPa, tau_adm: 50 MPa}}
segments: [{length: 1.5 m, section: {diameter: d}}]
supports: {A: fixed}
speed: 900 rpm
torques: [{at: B, power: P}]
design: {minimize: d}
"""
STIFF = SIZED + "limits: {twist(B): 0.5 deg}"
TORQUE = 30e3 / OMEGA
BY_STRESS = (16 * TORQUE / pi / 50e6) ** (1 / 3)
ALLOWED = """
given: {T: 1 kN*m}
materials: {steel: {G: 80 GPa, tau_adm: 50 MPa}}
segments:
  - {length: 1.2 m, section: {diameter: 60 mm, inner_diameter: 44 mm}}
  - {length: 0.7 m, section: {diameter: 30 mm}}
supports: {A: fixed, C: fixed}
torques: [{at: B, value: T}]
design: {maximize: T}
"""
PLACED = """
given: {a: 0.5 m}
materials: {steel: {G: 80 GPa}}
segments: [{length: a, section: {diameter: 40 mm}}, {length: 2 m - a, section: {diameter: 30 mm}}]
supports: {A: fixed, C: fixed}
torques: [{at: B, value: 500 N*m}]
design: {adjust: a, until: "reaction(A) = 2*reaction(C)"}
"""
PROPPED = "segments: [{length: 6 m}]\nsupports: {A: fixed, B: roller}\nforces: [{from: A, to: B, value: -7 kN/m}]"
SLIPPED = cantilever("{diameter: 40 mm}", "").replace(
    "A: fixed", "A: fixed, B: {type: fixed, twist: 2 deg}"
)
TAPERED = cantilever("{diameter: 40 mm}, section_end: {diameter: 80 mm}")
COMBINED = cantilever("{diameter: 70 mm}", TIP_LOAD + "\ntorques: [{at: B, value: 2 kN*m}]")
TEE_AXIS = (1000 * 105 + 1000 * 50) / 2000 / 1e3
TEE_I = (100 * 10**3 / 12 + 10 * 100**3 / 12 + 2 * 1000 * 27.5**2) * 1e-12

TIE = """
given: {P: 10 kN}
materials: {steel: {sigma_yield: 240 MPa, safety_factor: 1.7}}
sections: {tie: {area: 500 mm^2}}
carries: {axial_force: P}
load_factor: 1.35
design: {maximize: P}
"""
IRON_BAR = """
materials: {iron: {E: 110 GPa, nu: 0.27, sigma_adm_tension: 45 MPa, sigma_adm_compression: 130 MPa}}
segments: [{length: 2 m, section: {area: 500 mm^2}}]
carries: {axial_force: 17 kN}
"""
WRONG = [
    ("diameter-as-radius", SOLID, "tau_max(AB)", 2 * 800 / (pi * 0.04**3), "Pa"),
    ("diameter-as-radius", SOLID, "tau_max(AB)", 800 * 0.04 / J2, "Pa"),
    ("diameter-as-radius", SOLID, "tau_max(AB)", 800 * 0.02 / (pi * 0.04**4 / 2), "Pa"),
    ("diameter-as-radius", SOLID, "tau(AB, 15 mm)", 800 * 0.03 / J2, "Pa"),
    ("diameter-as-radius", STEPPED, "twist(C)", 2300 / G / K1 + 800 / G / K2 / 16, "rad"),
    ("diameter-as-radius", SIZED, "d", (2 * TORQUE / pi / 50e6) ** (1 / 3), "m"),
    ("diameter-as-radius", GEARED, "gear_force(B)", 100 / 0.1, "N"),
    ("diameter-as-radius", ROD, "sigma_max()", 4 * 3000 / (pi * 0.07**3), "Pa"),
    (
        "yield-ignored",
        SOLID.replace("G: ", "tau_yield: 50 MPa, G: "),
        "twist(B)",
        800 * 1.5 / G / polar(0.04),
        "rad",
    ),
    ("radius-as-diameter", SOLID, "twist(B)", 800 * 1.5 / G / polar(0.02), "rad"),
    ("radius-as-diameter", SOLID, "tau_max(AB)", 16 * 800 / (pi * 0.02**3), "Pa"),
    ("radius-as-diameter", SIZED, "d", BY_STRESS / 2, "m"),
    ("I-for-J", SOLID, "twist(B) * 100 mm", 0.1 * 800 * 1.5 / (G * pi * 0.04**4 / 64), "m"),
    ("I-for-J", SIZED, "d", (32 * TORQUE / pi / 50e6) ** (1 / 3), "m"),
    ("I-for-J", TAPERED, "twist(B)", 800 * 1.5 / (G * J2 / 2) * 7 / 24, "rad"),
    ("J-for-I", ROD, "deflection(B)", 2000 * 1.5**3 / (3 * E * polar(0.07)), "m"),
    ("J-for-I", COMBINED, "von_mises()", sqrt(3000**2 + 3 * 2000**2) * 0.035 / polar(0.07), "Pa"),
    ("bore-ignored", TUBE, "tau_max(AB)", 16 * 800 / (pi * 0.06**3), "Pa"),
    ("bore-ignored", BOX, "I(AB)", 0.06 * 0.1**3 / 12, "m^4"),
    ("bore-ignored", ALLOWED, "T", 50e6 / 0.03 * (J1 + polar(0.03) * 1.2 / 0.7), "N*m"),
    ("bore-subtracted-first", TUBE, "J(AB)", pi * (0.06 - 0.044) ** 4 / 32, "m^4"),
    ("bore-subtracted-first", TUBE, "tau_max(AB)", 800 * 0.03 / polar(0.016), "Pa"),
    ("bore-subtracted-first", TUBE, "tau_max(AB)", 16 * 800 / (pi * 0.016**3), "Pa"),
    ("E-for-G", SOLID, "twist(B)", 800 * 1.5 / (E * J2), "rad"),
    ("E-for-G", ROD, "deflection(B)", 2000 * 1.5**3 / (3 * G * polar(0.07) / 2), "m"),
    ("E-for-G", STIFF, "d", (32 * TORQUE * 1.5 / (pi * E * radians(0.5))) ** 0.25, "m"),
    ("degrees-radians", SOLID, "twist(B)", 800 * 1.5 / (G * J2), "deg"),
    ("degrees-radians", SOLID, "twist(B)", degrees(800 * 1.5 / (G * J2)), "rad"),
    ("degrees-radians", SOLID, "twist_rate(AB)", 800 / (G * J2), "deg/m"),
    ("degrees-radians", SOLID, "twist(B) * 100 mm", 100 * degrees(800 * 1.5 / (G * J2)), "mm"),
    ("degrees-radians", SLIPPED, "torque(AB)", 2 * G * J2 / 1.5, "N*m"),
    (
        "degrees-radians",
        STIFF.replace(", tau_adm: 50 MPa", ""),
        "d",
        (32 * TORQUE * 1.5 / (pi * G * 0.5)) ** 0.25,
        "m",
    ),
    ("speed-unit", MOTOR, "torque(AB)", 30e3 / 900, "N*m"),
    ("speed-unit", MOTOR, "tau_max(AB)", 30e3 / 15 * 0.02 / J2, "Pa"),
    ("speed-unit", SIZED, "d", (16 * 30e3 / 900 / pi / 50e6) ** (1 / 3), "m"),
    ("power-of-ten", SOLID, "tau_max(AB)", 800 * 20 / polar(40), "MPa"),
    ("power-of-ten", SOLID, "J(AB)", polar(40), "m^4"),
    ("power-of-ten", SOLID, "tau_max(AB)", 800 * 0.02 / J2 / 1e6, "kN/cm^2"),
    (
        "power-of-ten",
        STIFF.replace(", tau_adm: 50 MPa", ""),
        "d",
        (32 * 30 / OMEGA * 1.5 / (pi * G * radians(0.5))) ** 0.25,
        "m",
    ),
    ("applied-for-internal", STEPPED, "tau_max(AB)", 1500 * 0.03 / J1, "Pa"),
    ("applied-for-internal", STEPPED, "twist(C)", 1500 / G / K1 + 800 / G / K2, "rad"),
    ("applied-for-internal", MIRRORED, "torque(BC)", 700, "N*m"),
    ("support-ignored", BUILT_IN, "reaction(A)", 1500, "N*m"),
    ("support-ignored", BUILT_IN, "reaction(C)", 0, "N*m"),
    ("support-ignored", BUILT_IN, "twist(B)", 1500 / G / K2, "rad"),
    ("support-ignored", ALLOWED, "T", 50e6 * polar(0.06, 0.044) / 0.03, "N*m"),
    ("support-ignored", PROPPED, "reaction_moment(A)", 7000 * 6**2 / 2, "N*m"),
    ("support-ignored", PROPPED, "reaction_force(B)", 7000 * 6 / 2, "N"),
    ("stiffness-ignored", BUILT_IN, "reaction(A)", 1500 * 0.7 / 1.9, "N*m"),
    ("stiffness-ignored", BUILT_IN, "tau_max(BC)", 1500 * 1.2 / 1.9 * 0.02 / J2, "Pa"),
    ("stiffness-ignored", BUILT_IN, "twist(B)", 1500 * 0.7 / 1.9 / G / K1, "rad"),
    ("stiffness-ignored", LAYERED, "tau_max(AB, steel)", 1500 * 0.02 / J2, "Pa"),
    ("stiffness-ignored", LAYERED, "torque(AB, steel)", 3000 * J2 / J1, "N*m"),
    ("stiffness-ignored", ROD_IN_TUBE, "torque(rod)", 1500, "N*m"),
    ("stiffness-ignored", PLACED, "a", 2 / 3, "m"),
    ("gear-ratio-inverted", GEARED, "torque(CD)", 100 / 3, "N*m"),
    ("gear-ratio-inverted", GEARED, "twist(A)", (200 + 100 * 1.3 / 9) / (G * J2), "rad"),
    ("gear-ratio-inverted", GEARED, "twist(A)", (200 + 300 * 1.3 / 3) / (G * J2), "rad"),
    ("gear-ratio-inverted", TRAIN, "speed(D)", 2700, "rpm"),
    ("gear-ratio-inverted", TRAIN, "torque(CD)", 9000 / (3 * OMEGA), "N*m"),
    ("gear-rotation-omitted", GEARED, "twist(A)", 200 / (G * J2), "rad"),
    ("gear-rotation-omitted", TRAIN, "twist(D)", 27000 / OMEGA * 1.3 / (G * J2), "rad"),
    ("energy-without-half", SOLID, "energy()", 800**2 * 1.5 / (G * J2), "J"),
    ("parallel-axis-omitted", I_BEAM, "I(AB)", (2 * 100 * 10**3 + 10 * 180**3) / 12, "mm^4"),
    ("parallel-axis-omitted", TEE, "sigma_max()", 3000 * TEE_AXIS / ((1e5 + 1e7) / 12e12), "Pa"),
    ("width-height-swapped", PLANK, "sigma_max()", 6 * 3000 / (0.13 * 0.05**2), "Pa"),
    ("width-height-swapped", PLANK, "sigma_max()", 3000 * 0.065 / (0.13 * 0.05**3 / 12), "Pa"),
    ("width-height-swapped", I_BEAM, "I(AB)", (20 * 100**3 + 180 * 10**3) / 12, "mm^4"),
    ("other-result", STEPPED, "tau_max(AB)", 800 * 0.02 / J2, "Pa"),
    ("other-result", TUBE, "tau_max(AB)", 800 * 0.022 / polar(0.06, 0.044), "Pa"),
    ("other-result", BUILT_IN, "reaction(A)", 1500 * K2 / (K1 + K2), "N*m"),
    ("other-result", LAYERED, "torque(AB, steel)", 3000 * SLEEVE / (CORE + SLEEVE), "N*m"),
    ("other-result", TEE, "tension()", 3000 * TEE_AXIS / TEE_I, "Pa"),
    ("other-result", STIFF, "d", BY_STRESS, "m"),
]


def marks(problem, answers, language="en", **rule):
    loaded = problem_from(Document("problem.yaml", problem), language)
    return mark_problem(loaded, Request(), Rule(**rule), answers).marks


def slips(problem, expression, text, **rule):
    (mark,) = marks(problem, {expression: text}, **rule)
    assert mark.verdict == "wrong"
    return mark.slips


def simple_span(load):
    section = "{shape: rectangle, width: 100 mm, height: 200 mm}"
    return cantilever(section, f"forces: [{load}]").replace("{A: fixed}", "{A: pin, B: roller}")


SPAN, EI = 1.5, E * 0.1 * 0.2**3 / 12
UNIFORM = simple_span("{from: A, to: B, value: -7 kN/m}")
CENTRAL = simple_span("{at: 0.75 m, value: -9 kN}")
WEIGHED = simple_span("{at: 0.75 m, value: -900 kg}")
MOTOR = cantilever("{diameter: 40 mm}", "speed: 300 rpm\ntorques: [{at: B, power: 40 CV}]")
FLAT = cantilever("{shape: rectangle, width: 60 mm, height: 40 mm}")
TUBE_TAU, TUBE_VOLUME = 800 * 0.03 / polar(0.06, 0.044), pi * (0.06**2 - 0.044**2) / 4 * 1.5
CLASSIC = [
    ("load-lumped", UNIFORM, "moment()", 7e3 * SPAN**2 / 4, "N*m"),
    ("load-lumped", UNIFORM, "deflection()", 7e3 * SPAN**4 / (48 * EI), "m"),
    ("other-supports", UNIFORM, "deflection()", 7e3 * SPAN**4 / (8 * EI), "m"),
    ("other-supports", UNIFORM, "moment(0.75 m)", 7e3 * SPAN**2 / 2, "N*m"),
    ("other-supports", CENTRAL, "deflection(0.75 m)", 9e3 * SPAN**3 / (3 * EI), "m"),
    ("other-supports", PLANK, "deflection(B)", 2e3 * SPAN**3 / (4 * E * 0.05 * 0.13**3), "m"),
    ("load-not-shared", UNIFORM, "reaction_force(A)", 7e3 * SPAN, "N"),
    ("unit-not-converted", WEIGHED, "moment()", 900 * SPAN / 4, "N*m"),
    ("unit-not-converted", WEIGHED, "sigma_max()", 900 * SPAN / 4 / (0.1 * 0.2**2 / 6), "Pa"),
    ("unit-not-converted", MOTOR, "torque(AB)", 40e3 / (10 * pi), "N*m"),
]
BAR = cantilever("{diameter: 40 mm}", "forces: [{at: B, value: 30 kN, along: x}]")
SIDEWAYS = cantilever("{diameter: 70 mm}", "forces: [{at: B, value: 2 kN, along: z}]")
WRONG += [
    *CLASSIC,
    ("polar-for-J", FLAT, "twist(B)", 1200 / (G * 0.06 * 0.04 * (0.06**2 + 0.04**2) / 12), "rad"),
    ("solid-formula", TUBE, "energy()", TUBE_TAU**2 * TUBE_VOLUME / (4 * G), "J"),
    ("wall-taken-once", TUBE, "J(AB)", polar(0.06, 0.052), "m^4"),
    (
        "wrong-material",
        SOLID.replace(STEEL, "materials: {brass: {G: 39 GPa}}\n"),
        "twist(B)",
        1200 / (G * J2),
        "rad",
    ),
    (
        "parallel-axis-distance",
        TEE,
        "I(AB)",
        (10 * 100**3 + 100 * 10**3) / 12 + 1000 * (50**2 + 105**2),
        "mm^4",
    ),
    ("diameter-as-radius", BAR, "sigma_axial(AB)", 30e3 / (pi * 0.04**2), "Pa"),
    ("E-for-G", BAR, "elongation(AB)", 45e3 / (G * pi * 0.02**2), "m"),
    ("J-for-I", SIDEWAYS, "deflection(B, xz)", 2e3 * SPAN**3 / (3 * E * polar(0.07)), "m"),
]
OFF_CENTRE = """
materials: {steel: {E: 200 GPa}}
segments: [{length: 7 m, section: {I: 2e-4 m^4}}]
supports: {A: pin, B: roller}
forces: [{at: 2 m, value: -21 kN}]
"""
TRIANGLE = OFF_CENTRE.replace(
    "at: 2 m, value: -21 kN", "from: A, to: B, value: 0, value_end: -9 kN/m"
)
TWO_LOADS = OFF_CENTRE.replace("kN}", "kN}, {at: 6 m, value: -17 kN}")
SHORT_OF_THE_TIP = ROD.replace("at: B", "at: 1.1 m")
TWISTED_BOX = cantilever("{shape: box, width: 60 mm, height: 100 mm, thickness: 5 mm}")
PULLED = STEPPED.replace("torques", "forces").replace(" N*m", " N, along: x")
IN_FEET = ROD.replace("1.5 m", "5 ft")
TEE_I = (10 * 100**3 + 100 * 10**3) / 12 + 2 * 1000 * 27.5**2  # mm⁴; ȳ is 77.5 mm
WRONG += [
    ("load-moved", OFF_CENTRE, "moment()", 21 * 7 / 4, "kN*m"),
    ("load-moved", OFF_CENTRE, "deflection()", 21e3 * 7**3 / (48 * E * 2e-4), "m"),
    ("load-moved", SHORT_OF_THE_TIP, "deflection(B)", 2e3 * SPAN**3 / (1.5 * E * polar(0.07)), "m"),
    ("term-dropped", TWO_LOADS, "reaction_force(A)", 21 * 5 / 7, "kN"),
    ("other-result", TRIANGLE, "moment()", 9 * 7**2 / 16, "kN*m"),
    ("wrong-power", ROD, "deflection(B)", 2e3 * SPAN**2 / (1.5 * E * polar(0.07)), "m"),
    ("fibre-distance", TEE, "sigma_max()", 3e6 * 55 / TEE_I, "MPa"),
    ("fibre-distance", TEE, "tension()", 3e6 * 110 / TEE_I, "MPa"),
    ("mean-shear", PLANK, "tau_shear()", 2e3 / (50 * 130), "MPa"),
    ("mean-shear", ROD, "tau_max()", 1.5 * 2e3 / (pi * 35**2), "MPa"),
    ("mean-shear", I_BEAM, "tau_shear(AB)", 2e3 / (200 * 10), "MPa"),
    ("enclosed-area", TWISTED_BOX, "tau_max()", 800e3 / (2 * 60 * 100 * 5), "MPa"),
    ("enclosed-area", TWISTED_BOX, "tau_max()", 800e3 / (2 * (6000 - 50 * 90) * 5), "MPa"),
    ("applied-for-internal", PULLED, "sigma_axial(AB)", 1500 / (pi * 30**2), "MPa"),
    ("unit-not-converted", IN_FEET, "deflection(B)", 2e3 * 0.127**3 / (1.5 * E * polar(0.07)), "m"),
]
HEATED = """
materials: {copper: {E: 110 GPa, alpha: 17e-6 /°C}}
segments: [{length: 1.4 m, section: {area: 650 mm^2}}]
supports: {A: fixed, B: {type: fixed, gap: 0.5 mm}}
temperature_change: 85 °C - 18 °C
"""
HEATED_FROM = HEATED.replace(
    "temperature_change: 85 °C - 18 °C", "initial_temperature: 18 °C\nfinal_temperature: 85 °C"
)
HEATED_BY = HEATED.replace("85 °C - 18 °C", "dT\ngiven: {T1: 18 °C, T2: 85 °C, dT: T2 - T1}")
AS_IF_FROM_ZERO = 110e3 * (17e-6 * 85 - 0.5 / 1400)
HUNG = """
materials: {steel: {E: 200 GPa}}
segments: [{length: 1.2 m, rigid: true}, {length: 0.9 m, rigid: true}, {length: 0.7 m, rigid: true}]
supports: {A: pin}
rods: [{at: B, length: 1.5 m, section: {area: 300 mm^2}}, {at: C, length: 2 m, section: {area: 250 mm^2}}]
forces: [{at: D, value: -32 kN}]
"""
HEATED_ROD = """
materials: {steel: {E: 200 GPa, alpha: 12e-6 /°C}}
segments: [{length: 2 m, rigid: true}]
supports: {A: pin}
rods: [{at: B, length: 1.5 m, section: {area: 300 mm^2}, temperature_change: 63.5 °C - (-11 °C)}]
"""
TURNED_END = OFF_CENTRE + "moments: [{at: 5 m, value: 8 kN*m}]"
BOX_I, BOX_Q = (60 * 100**3 - 50 * 90**3) / 12, (60 * 100**2 - 50 * 90**2) / 8
TEE_ABOUT_THE_MEAN = (10 * 100**3 + 170 * 10**3) / 12 + (1000 + 1700) * 27.5**2
WIDE_TEE = TEE.replace("width: 100 mm", "width: 170 mm")
STRUT = """
materials: {steel: {E: 200 GPa, sigma_yield: 250 MPa}}
segments: [{length: 1.3 m, section: {area: 23 cm^2, I: 170 cm^4, I_xz: 61 cm^4}}]
buckling: {K: 0.7}
"""
PER_CM4 = pi**2 * 200e9 * 1e-8 / 1.3**2
MORE_CLASSIC = [
    ("strong-axis", STRUT, "critical_load(AB)", 170 * PER_CM4 / 0.49, "N"),
    ("wrong-K", STRUT, "critical_load(AB)", 61 * PER_CM4, "N"),
    ("K-not-squared", STRUT, "critical_load(AB)", 61 * PER_CM4 / 0.7, "N"),
    ("euler-out-of-range", STRUT, "buckling_resistance(AB)", 61 * PER_CM4 / 0.49, "N"),
    ("safety-factor-misplaced", TIE, "P", 240 * 1.7 * 500 / 1.35, "N"),
    ("load-factor-misplaced", TIE, "P", 240 / 1.7 * 500, "N"),
    ("allowables-swapped", IRON_BAR, "safety_factor()", 130 / 34, ""),
    ("poisson-left-out", IRON_BAR, "volume_change(AB)", 17e3 * 2000 / 110e3, "mm^3"),
    ("other-angle", IRON_BAR, "sigma_n(AB, 25 deg)", 34 * sin(25 * pi / 180) ** 2, "MPa"),
    ("final-temperature", HEATED, "sigma_axial(AB)", AS_IF_FROM_ZERO, "MPa"),
    ("final-temperature", HEATED_FROM, "sigma_axial(AB)", AS_IF_FROM_ZERO, "MPa"),
    ("final-temperature", HEATED_BY, "axial_force(AB)", 650 * AS_IF_FROM_ZERO, "N"),
    ("final-temperature", HEATED_ROD, "deflection(B)", 12e-6 * 63.5 * 1500, "mm"),
    ("shear-width", TEE, "tau_shear(AB)", 2e3 * 10 * 77.5**2 / 2 / (TEE_I * 100), "MPa"),
    ("shear-width", TEE, "tau_shear(AB, 10 mm)", 1e4 * (77.5**2 - 100) / (TEE_I * 100), "MPa"),
    ("shear-width", BOX, "tau_shear()", 2e3 * BOX_Q / (BOX_I * 60), "MPa"),
    ("centroid-unweighted", WIDE_TEE, "centroid(AB)", (50 + 105) / 2, "mm"),
    ("centroid-unweighted", WIDE_TEE, "sigma_max()", 3e6 * 77.5 / TEE_ABOUT_THE_MEAN, "MPa"),
    ("mean-shear", PLANK, "tau_shear()", 4 * 2e3 / (3 * 50 * 130), "MPa"),
    ("enclosed-area", TWISTED_BOX, "tau_max()", 800e3 / (2 * 50 * 90 * 5), "MPa"),
    ("moduli-subtracted", TUBE, "tau_max(AB)", 16 * 800e3 / (pi * (60**3 - 44**3)), "MPa"),
    ("moduli-subtracted", BOX, "sigma_max()", 6 * 3e6 / (60 * 100**2 - 50 * 90**2), "MPa"),
    ("stiffness-ignored", HUNG, "axial_force(rod_C)", 32 * 2.8 / (1.2 + 2.1), "kN"),
    ("stiffness-ignored", HUNG, "sigma_axial(rod_B)", 32e3 * 2.8 / (1.2 + 2.1) / 300, "MPa"),
    ("stiffness-ignored", HUNG, "reaction_force(C)", 32 * 2.8 * 2.1 / (1.2**2 + 2.1**2), "kN"),
    ("sum-of-forces", TURNED_END, "reaction_force(A)", 21 - 8 - (21 * 2 - 8) / 7, "kN"),
]
WRONG += [*MORE_CLASSIC, ("shear-width", BOX, "tau_shear()", 2e3 * BOX_Q / (BOX_I * 5), "MPa")]
# The pin at A takes 15 kN along x and 8 kN along y, which make 17 kN, on two planes.
PINNED = """
segments: [{length: 2 m}, {length: 2 m}]
supports: {A: pin, C: roller}
forces: [{at: B, value: -16 kN}, {at: B, value: 15 kN, along: x}]
pins: [{at: A, diameter: 20 mm, shear_planes: 2}]
"""
WRONG += [
    ("shear-planes", PINNED, "pin_shear(A)", 17e3 / (pi * 20**2 / 4), "MPa"),
    ("pin-area", PINNED, "pin_shear(A)", 17e3 / (2 * pi * 20**2), "MPa"),
    ("component-for-resultant", PINNED, "pin_shear(A)", 8e3 / (2 * pi * 20**2 / 4), "MPa"),
]


@pytest.mark.parametrize(("slip", "problem", "expression", "value", "unit"), CLASSIC + MORE_CLASSIC)
def test_a_classic_mistake_is_named_first(slip, problem, expression, value, unit):
    assert slips(problem, expression, f"{value:.2e} {unit}")[0] == slip


@pytest.mark.parametrize("digits", [3, 5])
@pytest.mark.parametrize(
    ("slip", "problem", "expression", "value", "unit"), WRONG, ids=[f"{w[0]} {w[2]}" for w in WRONG]
)
def test_the_slip_is_named_whatever_the_sign(slip, problem, expression, value, unit, digits):
    for sign in (1, -1):
        named = slips(problem, expression, f"{sign * value:.{digits - 1}e} {unit}")
        assert slip in named
        assert len(named) == len(set(named)) <= 3


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_mistake_has_no_values_and_the_fix_has_some(language):
    for _, problem, expression, value, unit in WRONG:
        (mark,) = marks(problem, {expression: f"{value:.4e} {unit}"}, language)
        for diagnosis in mark.diagnoses:
            with use_language(language):
                assert set(diagnosis.fix(Display())) & set("0123456789"), diagnosis.slip
            assert not set(diagnosis.mistake) & set("0123456789")


def test_a_slip_with_a_power_of_ten_lost_too_is_a_possibility():
    stress = 800e3 * 30 / polar(60, 52)
    (mark,) = marks(TUBE, {"tau_max(AB)": f"{1000 * stress:.3e} MPa"})
    (diagnosis,) = mark.diagnoses
    assert (diagnosis.slip, diagnosis.is_tentative) == ("wall-taken-once", True)
    assert "power of ten" in diagnosis.mistake
    assert slips(TUBE, "tau_max(AB)", f"{1000 * stress:.1e} MPa") == []


def test_reactions_that_balance_only_the_moments():
    """About A, for a span from 1 m to 7 m: 1·R_B + 7·R_C = 21·2."""
    beam = "segments: [{length: 1 m}, {length: 6 m}]\nsupports: {B: pin, C: roller}\n"
    beam += "forces: [{at: 2 m, value: -21 kN}]"
    for second, named in ((42 - 7 * 2.113, ["sum-of-forces"]), (29.31, [])):
        answers = {"reaction_force(C)": "2.113 kN", "reaction_force(B)": f"{second:.2f} kN"}
        assert [mark.slips for mark in marks(beam, answers)] == [named, named]


def test_every_slip_has_a_test():
    assert {entry[0] for entry in WRONG} == SLIPS.keys()


@pytest.mark.parametrize(
    ("slip", "problem", "expression", "value", "unit"),
    [
        ("E-for-G", SOLID.replace(", E: 200 GPa", ""), "twist(B)", 1200 / (E * J2), "rad"),
        ("speed-unit", SOLID, "torque(AB)", 800 * 2 * pi, "N*m"),
        ("degrees-radians", SOLID, "torque(AB)", degrees(800), "N*m"),
        ("I-for-J", SOLID, "reaction(A)", 1600, "N*m"),
        ("J-for-I", SOLID, "twist(B)", 600 / (G * J2), "rad"),
        ("J-for-I", PLANK, "I(AB)", 0.05 * 0.13**3 / 6, "m^4"),
        ("energy-without-half", SOLID, "twist(B)", 2400 / (G * J2), "rad"),
        ("power-of-ten", SOLID, "torque(AB)", 8000, "N*m"),
    ],
)
def test_a_slip_is_not_offered_where_it_cannot_apply(slip, problem, expression, value, unit):
    assert slip not in slips(problem, expression, f"{value:.4e} {unit}")


def test_the_other_answers_say_which_slip_is_likelier():
    doubled, twist = {"tau_max(AB)": f"{800 * 0.04 / J2:.4e} Pa"}, 1200 / (G * J2)
    assert marks(SOLID, doubled | {"twist(B)": f"{2 * twist:.4e}"})[0].slips[0] == "I-for-J"
    assert marks(SOLID, doubled | {"twist(B)": f"{twist:.4e}"})[0].slips[0] == "diameter-as-radius"


def test_an_answer_rounded_to_two_digits_is_diagnosed():
    assert slips(SOLID, "tau_max(AB)", "8.0 MPa") == ["diameter-as-radius"]  # 7.958
    assert slips(TUBE, "tau_max(AB)", "19 MPa")[0] == "bore-ignored"  # 18.86


def test_a_wider_tolerance_widens_the_slips():
    assert slips(SOLID, "tau_max(AB)", "8.100 MPa") == []
    assert slips(SOLID, "tau_max(AB)", "8.100 MPa", tolerance=0.02) == ["diameter-as-radius"]


def test_a_design_in_steps_is_rounded_after_the_slip():
    problem = SIZED.replace("minimize: d", "minimize: d, step: 5 mm")
    unrounded = 1e3 * (16 * 30e3 / 900 / pi / 50e6) ** (1 / 3)
    assert "speed-unit" in slips(problem, "d", f"{5 * ceil(unrounded / 5)}.00 mm")


def test_a_slip_made_after_a_design_is_found():
    assert "E-for-G" in slips(STIFF, "twist(B)", f"{0.5 * G / E} deg")


def test_the_other_result_is_named():
    (mark,) = marks(STEPPED, {"tau_max(AB)": f"{800 * 0.02 / J2:.4e} Pa"})
    assert "tau_max(BC) is 63.66 MPa" in mark.diagnoses[0].fix(Display())


def test_tension_for_compression_is_the_other_fibre():
    stress = 6 * 3000 / (0.05 * 0.13**2)
    assert slips(PLANK, "sigma_bottom(A)", f"{stress:.4e} Pa") == ["other-result"]


def test_a_long_shaft_is_diagnosed():
    problem = yaml.safe_load(SOLID) | {
        "segments": [{"length": "1 cm", "section": {"diameter": "40 mm"}}] * 150,
        "torques": [{"at": "1.5 m", "value": "800 N*m"}],
    }
    assert slips(yaml.safe_dump(problem), "twist()", f"{1200 / (E * J2):.4e}") == ["E-for-G"]
