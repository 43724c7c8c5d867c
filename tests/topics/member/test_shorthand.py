"""Other layouts of a problem give the book's numbers, or a fault on the line that was typed."""

from math import pi

import pytest
from pytest import approx
from support import PROBLEMS, refusal, report_of, solved

J = pi * 0.04**4 / 32
TUBE_J = pi * (0.05**4 - 0.04**4) / 32
HELD = "supports: {A: fixed}\n"
TWISTED = "torques: [{at: B, value: 1 kN*m}]\n"
STEEL = "materials: {steel: {G: 80 GPa}}\n"
BAR = "segments: [{length: 2 m, section: {diameter: 40 mm}}]\n"
BARE = "segments: [{length: 2 m}]\n"
SPAN = "segments: [{length: 4 m}]\n"
SIMPLE = SPAN + "supports: {A: pin, B: roller}\n"
CENTRAL = "forces: [{at: 2 m, value: -6 kN}]\n"


@pytest.mark.parametrize(
    "problem",
    [
        *(
            layout + HELD + TWISTED
            for layout in (
                "segments: [{length: 2 m, diameter: 40 mm, G: 80 GPa}]\n",
                "segments: [{L: 2 m, d: 40 mm, material: steel, E: 200 GPa, nu: 0.25}]\n",
                "segments: [{length: 2 m, r: 20 mm, material: {name: steel, G: 80 GPa}}]\n",
                "segment: {start: A, end: B, span: 2 m, dia: 40 mm}\nG: 80 GPa\n",
                "segments: {AB: {length: 2 m, shape: solid, D: 40 mm}}\nmaterial: {G: 80 GPa}\n",
                "tramo: {de: A, a: B, longitud: 2 m, diámetro: 4 cm, módulo de corte: 80 GPa}\n",
                "length: 2 m\ndiameter: 40 mm\nmaterial: steel\nshear_modulus: 80 GPa\n",
                BARE + "section: {diameter: 40 mm}\nmaterial: {steel: {G: 80 GPa}}\n",
                BARE + "sección: {tipo: maciza, d: 4 cm}\nmateriales: {G: 80 GPa}\n",
                BARE + "sections: {d: 40 mm}\nmaterials: [{name: steel, G: 80 GPa}]\n",
                BAR + "materials: [{steel: {tau_adm: 90 MPa}}]\nG: 80 GPa\n",
                "name: P1\ndescription: a bar\nshaft: {diameter: 4 cm, G: 80 GPa}\nspans: {AB: 2 m}\n",
                "bars: [{long: l, d: d, G: 80 GPa}]\ngiven:\n  l = 2,0 m\n  d = 4 cm\n",
                "eje: [{L: l, d: d, G: 80 GPa}]\ndatos: [l = 2 m, d = 4 cm]\n",
                BAR + "data: [{g: 80 GPa}]\nG: g\n",
            )
        ),
        *(
            STEEL + BAR + loads
            for loads in (
                "supports: [{at: A, type: fixed}, {at: B, type: free}]\n" + TWISTED,
                "supports: [{A: fixed}, {B: libre}]\n" + TWISTED,
                "support: {point: A, type: fixed}\n" + TWISTED,
                HELD + "torques: {B: 1 kN*m}",
                HELD + "torques: [{B: 1 kN*m}]",
                HELD + "torque: {point: B, T: 1 kN*m}",
                HELD + "torques: [{x: 2 m, type: concentrated, torque: 1 kN*m}]",
                HELD + "torques: {AB: 1 kN*m/m}",
                HELD + "torques: [{at: B, P: pi*10 kW}]\nrpm: 300",
                "torque: 1 kN*m",
                "Mt: 1 kN*m",
                "supports: {A: fixed end}\npotencias: {B: pi*10 kW}\nfrecuencia: 5 Hz",
                "power: pi*10 kW\nfrequency: 5 Hz",
                "carries: {Mt: 1 kN*m}",
            )
        ),
    ],
)
def test_one_shaft_in_many_layouts(problem):
    assert solved(problem)("twist(B)") == approx(1000 * 2 / (80e9 * J))


@pytest.mark.parametrize(
    "sizes",
    [
        "section: {D: 50 mm, d: 40 mm}",
        "shape: tube, R: 25 mm, r: 20 mm",
        "OD: 50 mm, ID: 40 mm",
        "de: 50 mm, di: 40 mm",
        "d: 50 mm, e: 5 mm",
        "shape: hollow, diameter: 50 mm, t: 5 mm",
    ],
)
def test_a_tube(sizes):
    assert solved(f"segments: [{{{sizes}}}]\n" + HELD + TWISTED)("J(AB)") == approx(TUBE_J)


def test_each_segment_keeps_its_own_modulus_and_shares_the_rest():
    ask = solved(
        """
        segments: [{length: 1 m, G: 80 GPa}, {length: 1 m, G: 20 GPa}]
        diameter: 40 mm
        tau_adm: 100 MPa
        supports: {A: fixed, C: fixed}
        torques: {B: 1 kN*m}
        """
    )
    assert ask("reaction(A)") == approx(-800)
    assert ask("safety_factor(BC)") == approx(100e6 / (200 * 0.02 / J))


def test_a_rod_keeps_its_side():
    rods = "rods: {B: {L: 2 m, A: 1 cm^2, E: 200 GPa, side: below}}\nforces: {B: -1 kN}"
    ask = solved("segments: [{length: 1 m, rigid: true}]\nsupports: {A: pin}\n" + rods)
    assert ask("elongation(rod_B)") == approx(-1000 * 2 / (200e9 * 1e-4))


def test_a_case_has_layouts_of_its_own():
    cases = "cases: {a: {section: {d: 40 mm}, G: 80 GPa}, b: {section: {d: 80 mm}, G: 40 GPa}}"
    twists = [
        case.solved.ask("twist(B)") for case in report_of(BARE + HELD + TWISTED + cases).cases
    ]
    assert [twist.value for twist in twists] == approx([2000 / 80e9 / J, 250 / 80e9 / J])


@pytest.mark.parametrize(
    "problem",
    [
        SIMPLE + "loads: [{type: point, at: 2 m, P: 6 kN, direction: down}]",
        SIMPLE + "load: {type: udl, start: A, end: B, w: -3 kN/m}",
        SIMPLE + "cargas: [{tipo: distribuida, de: A, a: B, q: 3 kN/m, sentido: abajo}]",
        SIMPLE + "moments: [{at: A, M: 6 kN*m, direction: clockwise}]",
        SIMPLE + "momentos: [{en: B, valor: 6 kN*m, sentido: antihorario}]",
        SPAN + "apoyos: {A: doble, B: simple}\n" + CENTRAL,
        SPAN + "supports: {A: simple, B: simple}\n" + CENTRAL,
        SIMPLE + "cargas puntuales: {en: 2 m, P: 6 kN abajo}",
        SIMPLE + "forces: {AB: -1 kN/m}\ndistributed loads: {AB: 2 kN/m down}",
        SPAN + "supports: {B: fixed}\nforces: {AB: {value: [0, 2.25 kN/m], direction: up}}",
        SPAN + "vínculos: {A: 2da especie, B: apoyo articulado móvil}\n" + CENTRAL,
        "carries: {Q: 1 kN, M: 6 kN*m}",
    ],
)
def test_one_moment_in_many_layouts(problem):
    ask = solved(problem)
    assert (ask("max_moment()"), ask("momento_máximo()")) == approx((6000, 6000))


def test_the_letters_of_a_tee():
    ask = solved("section: {shape: T, b: 12 cm, h: 16 cm, tf: 4 cm, tw: 3 cm}\nmoment: 1 kN*m")
    assert ask("centroid()") == approx((48 * 0.14 + 36 * 0.06) / 84)


def test_a_spring_by_its_mean_radius():
    ask = solved(STEEL + "section: {shape: spring, d: 1 cm, R: 5 cm, n: 10}\ncarries: {P: 1 N}")
    assert ask("elongation(AB)") == approx(64 * 0.05**3 * 10 / (80e9 * 0.01**4))


def test_a_lone_circle_of_bolts():
    ask = solved("torque: 6 kN*m\nbolts: {n: 8, d: 2 cm, bolt_circle_diameter: 30 cm}")
    assert ask("bolt_force()") == approx(6000 / (8 * 0.15))


def test_a_key_by_its_letters():
    ask = solved("diameter: 5 cm\ntorque: 800 N*m\nkey: {L: 6 cm, b: 14 mm, h: 9 mm}")
    assert ask("key_shear()") == approx(800 / 0.025 / (0.06 * 0.014))


def test_a_thin_tube_by_its_perimeter():
    tube = "section: {shape: thin-walled, enclosed_area: 50 cm^2, perimeter: 3 dm, t: 3 mm}\n"
    assert solved(tube + "torque: 1 kN*m")("J(AB)") == approx(4 * 0.005**2 * 0.003 / 0.3)


def test_a_design_at_the_top():
    shaft = "given: {d: 3 cm}\ndiameter: d\nsigma_adm: 125 MPa\ncarries: {M: 3 kN*m, T: 4 kN*m}\n"
    ask = solved(shaft + "criterion: max shear stress\nminimize: d")
    assert ask("d") == approx((32 * 5000 / (pi * 125e6)) ** (1 / 3))


def test_a_direction_along_x():
    ask = solved(BAR + HELD + "forces: {at: B, value: 5 kN, direction: -x}")
    assert ask("axial_force(AB)") == approx(-5000)


def test_queries_in_a_row_and_in_words():
    asked = (
        "given: {a: 2, b: 3}\nfind: tau max, twist(B, A), twist at B, ángulo de giro(B), 1,5*a*b"
    )
    (case,) = report_of(STEEL + BAR + HELD + TWISTED + asked).cases
    assert list(case.found) == ["tau_max()", "twist(B, A)", "twist(B)", "giro(B)", "1,5*a*b"]


def test_gears_by_a_singular():
    shafts = "segments: {AB: {d: 2 cm}, CD: {d: 2 cm}}\nsupports: {D: fixed}\ntorques: {A: 8 N*m}\n"
    ask = solved(shafts + "gear: {from: B, to: C, radius: [2 cm, 6 cm]}")
    assert abs(ask("torque(CD)")) == approx(24)


@pytest.mark.parametrize(
    "heating",
    [
        "ΔT: 50 C",
        "temperature_change: 90 F",
        "delta_T: 70 C - 20 C",
        "initial temperature: -10 °C\nfinal temperature: 40 °C",
    ],
)
def test_heating_with_no_degree_sign(heating):
    bar = "length: 1 m\narea: 1 cm^2\nE: 200 GPa\nα: 12e-6 /C\nsupports: {A: fixed, B: fixed}\n"
    assert solved(bar + heating)("normal(AB)") == approx(-200e9 * 12e-6 * 50 * 1e-4)


def test_with_no_torsion_an_allowable_stress_is_a_normal_one():
    ask = solved(SIMPLE + CENTRAL + "section_modulus: 100 cm^3\nallowable_stress: 120 MPa")
    assert ask("safety_factor()") == approx(120e6 / (6000 / 1e-4))


def test_queries_with_no_brackets():
    asked = "find: [reactions, tau_max, twist(B) in deg]\nlimits: {twist_rate: 0.1 rad/m}"
    (case,) = report_of(STEEL + BAR + HELD + TWISTED + asked).cases
    assert list(case.found) == ["tau_max()", "twist(B)"]
    assert case.solved.ask("safety_factor()").value == approx(0.1 * 80e9 * J / 1000)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("segments: [{G: 8 GPa}, {}]", "It belongs to a material"),
        (STEEL + "segments: [{G: 8 GPa}]", "It belongs to a material"),
        (STEEL + BAR + "G: 8 GPa", "It belongs to a material"),
        ("segments: [{material: a, G: 8 GPa}, {material: a, G: 9 GPa}]", "It belongs to a"),
        (BAR + "G: 8 GPa\ntau_adm: 1 MPa\ncases: {soft: {G: 4 GPa}}", "It belongs to a material"),
        ("torque: 1 N*m\nbolts: {n: 4, D: 1 m}\ntau_adm: 1 MPa", "It belongs to a material"),
        (BAR + "inner_diameter: 2 cm", "'section: {inner_diameter: 2 cm}'"),
        ("segments: [{section: {d: 4 cm}, thickness: 2 mm}]", "'section: {thickness: 2 mm}'"),
        (BAR + HELD + "torque: 1 kN*m", "'torques: [{at: B, value: 1 kN*m}]'"),
        (BAR + TWISTED + "allowable_stress: 9 MPa", "'tau_adm' for a shear stress"),
        ("segments: [{shape: hollow, diameter: 4 cm}]", "'inner_diameter' or 'thickness'"),
        ("segments: [{shape: solid, diameter: 4 cm, t: 1 cm}]", "found 'solid'"),
        ("section: {shape: ellipse, width: 4 cm, b: 1 cm}", "Unknown key 'b'"),
        (SIMPLE + "loads: [{at: 1 m, value: 5 kN}]", "a positive value acts up"),
        (SIMPLE + "forces: [{from: A, to: B, w: 5 kN/m}]", "a positive value acts up"),
        (SIMPLE + "forces: [{type: triangular, from: A, to: B, value: 5 kN/m}]", "'value_end'"),
        (SPAN + "supports: {A: pin, B: simple}\ntemperature_change: 9 °C", "'roller' if it does"),
        (SIMPLE + "moments: [{at: A, value: -1 N*m, direction: cw}]", "is a magnitude"),
        (SIMPLE + "moments: [{at: A, value: 1 N*m, direction: cw, plane: xz}]", "by the sign"),
        (BAR + "torques: [{at: B, value: 1 N*m, direction: clockwise}]", "right-hand rule"),
        (SPAN + "supports: [{at: 0, type: pin}]", "not at a distance"),
        (SPAN + "supports: {B: internal hinge}", "'hinges: [C]'"),
        (SPAN + "gears: [{between: [A, B], ratio: 3}]", "'teeth: [1, 3]'"),
        (SPAN + "design: {safety_factor: 2}", "It goes in the material"),
        ("segments: [{D: 5 cm, d: 4 cm}]", "a taper has 'section_end'"),
        (SPAN + "supports: {A: extremo fijo, B: roller}", "'fixed' if it cannot turn"),
        (SPAN + "units: SI", "--units"),
        (SPAN + "section: {size: 4 x 6 cm}", "'width' and 'height'"),
        (SPAN + "beam: {E: 9 GPa}\nrods: [{at: B}]", "Unknown key 'beam'"),
        (SPAN + "initial_temperature: 50 °F\nfinal_temperature: 60 °C", "two scales"),
        ("carries: {M: 1 kN*m}", "'moment' if it bends"),
        (BAR + "T: 5 N*m", "'given: {T: 5 N*m}'"),
        (BAR + "symbols: [L, w]", "Give each letter a unit"),
        (BAR + "find: [stress(AB)]", "'sigma_axial'"),
        (BAR + "find: [tau_max() in psi]", "'tau_max()/(1 psi)'"),
        (BAR + "given: {load: 1 N}\nfind: [laod]", "Did you mean 'load'?"),
    ],
)
def test_two_readings_are_refused(problem, words):
    assert words in refusal(problem)


def test_a_fault_in_toml_is_where_it_was_typed(torsion, write):
    text = 'G = "80 kN"\n\n[[segments]]\nlength = "1 m"\nd = "4 kN"\n'
    errors = torsion("solve", write(text, "p.toml")).err
    assert "p.toml:1: G\n" in errors
    assert "p.toml:5: segments[1].d\n" in errors


@pytest.mark.parametrize("line", ["torque: 5 kN*m", "length: 2 m", "diameter: 4 cm", "rpm: 60"])
def test_another_topic_is_neither_rewritten_nor_advised_as_a_member(line):
    joint = (PROBLEMS / "joints" / "bracket-on-four-bolts.yaml").read_text(encoding="utf-8")
    message = refusal(joint + line)
    assert f"Unknown key '{line.partition(':')[0]}'." in message
    assert "segment" not in message
    assert "torques" not in message
