"""Joints at the edges of the format reach every output."""

import pytest
import yaml

PAIR = {"points": [[0, 0], [0, 60]]}
LINE = [{"from": [0, 0], "to": [0, 60]}]
JOINTS = {
    "one pin": {"force": "9 kip", "fasteners": {"count": 1, "diameter": "1 in", "shear_planes": 3}},
    "one point": {"force": "9 kN", "at": [0, 50], "fasteners": {"points": [[0, 0]]}},
    "no count": {"force": "9 kN", "fasteners": {"diameter": "9 mm"}, "tau_adm": "90 MPa"},
    "no force": {"at": [90, 0], "fasteners": PAIR | {"diameter": "9 mm"}, "tau_adm": "90 MPa"},
    "no load": {"force": "0 kN", "at": [90, 0], "fasteners": PAIR, "tau_adm": "90 MPa"},
    "a couple": {"moment": "-1 kN*m", "fasteners": {"points": [[0, 0], [0, 60], [0, -60]]}},
    "centred": {"force": "9 kN", "along": [1, 1], "fasteners": PAIR},
    "no throat": {"force": "9 kN", "at": [90, 0], "welds": LINE},
    "many": {"force": "9 kN", "at": [900, 0], "fasteners": {"points": [[0, i] for i in range(70)]}},
    "three lengths": {
        "force": "90 kN",
        "welds": [{"length": f"{length} mm", "leg": "8 mm"} for length in (50, 50, 90)],
        "plate": {"width": "90 mm", "thickness": "10 mm"},
        "tau_adm": "90 MPa",
        "sigma_adm": "140 MPa",
    },
}


@pytest.mark.parametrize("name", JOINTS)
@pytest.mark.parametrize("language", ["en", "es"])
def test_it_is_solved_worked_and_drawn(torsion, tmp_path, name, language):
    text = yaml.safe_dump({"joint": JOINTS[name] | {"unit": "mm"}, "language": language})
    for command in (
        ["solve"],
        ["solve", "--format", "csv"],
        ["explain"],
        ["explain", "-o", tmp_path / "working.html"],
        ["plot"],
        ["plot", "-o", tmp_path / "joint.svg"],
    ):
        run = torsion(*command, "-", stdin=text)
        assert run.status == 0, run.err
        assert "nan" not in run.out.lower().split()
        assert (
            "csv" in command
            or max(map(len, run.out.splitlines()), default=0) <= 80
            or "-o" in command
        )
