"""Loads on a free member may miss balance a little. Where that matters, a warning says so."""

import pytest
import yaml
from support import run_torsion

SEGMENTS = [{"length": "1 m", "section": {"diameter": "100 mm"}}] * 3


def warnings(tmp_path, **keys):
    file = tmp_path / "free.yaml"
    file.write_text(yaml.safe_dump({"segments": SEGMENTS} | keys))
    run = run_torsion("solve", file)
    assert run.status == 0
    return " ".join(run.err.split())


@pytest.mark.parametrize(
    ("values", "segment"),
    [
        ({"A": 4, "B": -5000, "C": 5000}, "AB"),
        ({"B": -5000, "C": 5004}, "AB"),
        ({"A": 5004, "B": -5000, "C": 5000, "D": -5000}, "BC"),
        ({"A": 5000, "B": -5000, "D": 4}, "BC and CD"),
        ({"A": 5004, "B": -2000, "C": -3000}, None),
        ({"A": 4, "B": -5004, "C": 5000}, None),
    ],
)
@pytest.mark.parametrize("key", ["torques", "forces"])
def test_a_segment_whose_force_is_in_doubt_is_named(tmp_path, key, values, segment):
    unit, along = ("N*m", {}) if key == "torques" else ("N", {"along": "x"})
    loads = [{"at": at, "value": f"{value} {unit}", **along} for at, value in values.items()]
    said = warnings(tmp_path, **{key: loads})
    assert ("miss balance by 4 N" in said) == bool(segment)
    assert not segment or f"the load in {segment}," in said
