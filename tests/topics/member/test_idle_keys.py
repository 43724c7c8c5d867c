import pytest
import yaml
from support import SOLVED_PROBLEMS, report_of

from torsioncli.problem.starters import starter, starter_files

BEAM = yaml.safe_load("""
materials: {steel: {E: 200 GPa}}
sections: {s: {shape: custom, I: 5000 cm^4}}
segments: [{length: 3 m}, {length: 3 m}]
supports: {A: pin, C: roller}
forces: [{from: A, to: C, value: -10 kN/m}]
""")
SHAFT = yaml.safe_load("""
materials: {steel: {G: 80 GPa}}
sections: {s: {diameter: 50 mm}}
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: 1 kN*m}]
""")
BAR = SHAFT | yaml.safe_load("""
materials: {steel: {E: 200 GPa}}
torques: []
forces: [{at: B, value: 1 kN, along: x}]
""")
HUNG = yaml.safe_load("""
materials: {steel: {E: 200 GPa}}
sections: {s: {diameter: 5 mm}}
segments: [{length: 1 m, rigid: true}]
supports: {A: pin}
rods: [{at: B, length: 1 m}]
forces: [{at: B, value: -1 kN}]
""")
THERMAL = "materials: {steel: {E: 200 GPa, alpha: 1e-5 /°C}}\n"
HEAVY = "materials: {steel: {E: 200 GPa, density: 77 kN/m^3}}\n"
TWO_BARS = "segments: [{from: A, to: B, length: 1 m}, {from: C, to: D, length: 1 m}]\n"
HELD_AT_B = "supports: {{A: fixed, B: {{type: roller, {}}}}}"
SPRING = "supports: {A: {type: pin, torsional_stiffness: 5000 kN*m/rad}, C: roller}"
TWO_MATERIALS = "materials: {steel: {G: 80 GPa}, brass: {G: 40 GPa}}\n"
TWO_BEAMS = """
segments: [{from: A, to: C, length: 6 m}, {from: D, to: E, length: 1 m}]
"""
LAYERS = """
sections: {s: {layers: [{diameter: 4 cm, material: steel}, {diameter: 5 cm, material: brass}]}}
"""


def warnings(base, changes, **request):
    report = report_of(base | yaml.safe_load(changes), **request)
    return {fault.key: fault.message for fault in report.warnings}


@pytest.mark.parametrize(
    ("base", "changes", "key", "words"),
    [
        (BEAM, SPRING, "supports.A.torsional_stiffness", "'rotational_stiffness'"),
        (BEAM, "speed: 100 rpm", "speed", "no torsion"),
        (BEAM, TWO_BEAMS + "gears: [{between: [C, D], teeth: [10, 20]}]", "gears", "no torsion"),
        (BEAM, TWO_BEAMS + "couplings: [{between: [C, D]}]", "couplings", "no shear"),
        (BEAM, TWO_BEAMS + "hinges: [D]", "hinges[1]", "bending only"),
        (BEAM, "hinges: [A]", "hinges[1]", "end of a beam"),
        (BEAM, "criterion: tresca", "criterion", "where there is torsion"),
        (BEAM, "materials: {steel: {G: 80 GPa}}", "materials.steel.G", "Bending uses E"),
        (BEAM, "sections: {s: {shape: custom, J: 9 cm^4}}", "sections.s.J", "no torsion"),
        (SHAFT, "sections: {s: {shape: custom, I: 9 cm^4}}", "sections.s.I", "no bending"),
        (SHAFT, "materials: {steel: {E: 200 GPa}}", "materials.steel.E", "Torsion uses G"),
        (SHAFT, "materials: {steel: {nu: 0.3}}", "materials.steel.nu", "without E or G"),
        (SHAFT, "criterion: tresca", "criterion", "sigma_adm"),
        (SHAFT, "given: {d: 40 mm}", "given.d", "Nothing uses"),
        (SHAFT, "segments: [{section: {diameter: 4 cm}}]", "sections.s", "No segment"),
        (SHAFT, TWO_MATERIALS + "segments: [{material: steel}]", "materials.brass", "No segment"),
        (
            SHAFT,
            TWO_MATERIALS + LAYERS + "segments: [{material: steel}]",
            "segments[1].material",
            "every layer",
        ),
        (SHAFT, "cases: {a: {torques: [{at: B, value: 2 N*m}]}}", "torques", "every case"),
        (BEAM, "cases: {a: {speed: 1 rpm}, b: {}}", "cases.a.speed", "no torsion"),
        (BAR, THERMAL, "materials.steel.alpha", "'temperature_change'"),
        (BAR, HEAVY, "materials.steel.density", "'self_weight'"),
        (BAR, "materials: {steel: {G: 80 GPa}}", "materials.steel.G", "only axial force"),
        (BAR, "sections: {s: {shape: custom, I: 9 cm^4}}", "sections.s.I", "only axial force"),
        (BAR, "speed: 100 rpm", "speed", "no torsion"),
        (BAR, HELD_AT_B.format("stiffness: 1 kN/m"), "supports.B.stiffness", "no load moves"),
        (BAR, HELD_AT_B.format("gap: 1 mm"), "supports.B.gap", "no load moves"),
        (BAR, "rods: [{at: B, length: 1 m}]", "rods", "no load moves"),
        (
            SHAFT,
            HELD_AT_B.format("axial_stiffness: 1 N/m"),
            "supports.B.axial_stiffness",
            "no load",
        ),
        (SHAFT, "supports: {A: fixed, B: {type: fixed, gap: 1 mm}}", "supports.B.gap", "no load"),
        (
            BAR,
            TWO_BARS + "couplings: [{between: [B, C], gap: 1 deg}]",
            "couplings[1].gap",
            "no load moves",
        ),
        (
            SHAFT,
            TWO_BARS + "gears: [{between: [B, C], teeth: [10, 20], pressure_angle: 20 deg}]",
            "gears[1].pressure_angle",
            "without 'direction'",
        ),
        (BEAM, "forces: [{at: B, value: 1 kN, offset: {y: 1 cm}}]", "forces[1].offset", "own line"),
        (HUNG, "self_weight: down", "self_weight", "weigh nothing"),
        (
            BAR,
            THERMAL + "temperature_change: 5 °C\nsegments: [{temperature_change: 9 °C}]",
            "temperature_change",
            "has its own",
        ),
    ],
)
def test_a_key_that_affects_nothing_gets_a_warning(base, changes, key, words):
    found = warnings(base, changes)
    assert list(found) == [key]
    assert words in found[key]


TWISTED_IN_ONE_CASE = SPRING + "\ncases: {a: {}, b: {torques: [{at: B, value: 1 kN*m}]}}"


@pytest.mark.parametrize(
    ("base", "changes", "asked"),
    [
        (SHAFT, "materials: {steel: {G: 80 GPa, E: 200 GPa, nu: 0.25}}", {}),
        (SHAFT, "speed: 100 rpm", {}),
        (SHAFT, "materials: {steel: {sigma_adm: 200 MPa}}\ncriterion: tresca", {}),
        (SHAFT, "given: {r: 1 cm}\nfind: ['tau(AB, r)']", {}),
        (SHAFT, "given: {r: 1 cm}", {"find": ["tau(AB, r)"]}),
        (SHAFT, "given: {r: 1 cm}\nsections: {s: {diameter: 2e0r + πr}}", {}),
        (BEAM, "speed: 100 rpm", {"find": ["speed(A)"]}),
        (BEAM, TWISTED_IN_ONE_CASE, {}),
        (BEAM, TWISTED_IN_ONE_CASE, {"case": "a"}),
        (BAR, "{}", {}),
        (HUNG, "{}", {}),
        (HUNG, THERMAL + "temperature_change: 5 °C", {}),
        (BAR, THERMAL + "cases: {cold: {}, hot: {temperature_change: 5 °C}}", {}),
        (BAR, HEAVY + "self_weight: left", {}),
        (BAR, TWO_BARS + "couplings: [{between: [B, C]}]", {}),
        (BAR, "forces: [{at: B, value: 1 kN, along: x, offset: {y: 1 cm}}]", {}),
        (BEAM, "forces: [{at: B, value: 1 kN, along: z}]", {}),
        (
            BEAM,
            "forces: [{at: B, value: 1 kN, along: z}]\nhinges: [B]\nsupports: {A: fixed, C: pin}",
            {},
        ),
    ],
)
def test_a_key_that_something_uses_gets_none(base, changes, asked):
    assert warnings(base, changes, **asked) == {}


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)
@pytest.mark.usefixtures("shared_examples")
def test_no_example_has_an_idle_key(torsion, path):
    run = torsion("solve", path, "--format", "json")
    assert run.records
    assert "affects nothing" not in run.out + run.err
    assert "Nothing uses" not in run.out + run.err


@pytest.mark.parametrize("kind", starter_files())
def test_no_starter_has_a_warning(kind):
    assert report_of(starter(kind)).warnings == []
