"""The torque of a force with an offset is about each segment's own shear centre."""

import pytest
import yaml
from pytest import approx
from support import refusal, run_torsion, solved

CHANNEL = {
    "shape": "channel",
    "width": "60 mm",
    "height": "100 mm",
    "thickness": "5 mm",
    "opening": "side",
}
OPEN = {"length": "1 m", "section": CHANNEL}
ROUND = {"length": "1 m", "section": {"diameter": "50 mm"}}
RIGID = {"length": "1 m", "rigid": True}
# On the midline, b = 57.5 and h = 95: S is 3b²/(6b + h) behind the web. The centroid is 18.2 mm
# from the back of it.
TO_CENTRE = 3 * 0.0575**2 / (6 * 0.0575 + 0.095) - 0.0025 + (600 * 0.03 + 450 * 0.0025) / 1050
DOWN = {"value": "1 kN", "direction": "down", "offset": {"z": "20 mm"}}
ON_AXIS, ON_CHANNEL = 20, approx(1e3 * (0.02 + TO_CENTRE), rel=1e-3)


def member(segments, *forces, **supports):
    return {
        "materials": {"steel": {"E": "200 GPa", "G": "80 GPa"}},
        "segments": segments,
        "supports": supports or {"A": "fixed"},
        "forces": list(forces),
    }


@pytest.mark.parametrize("arm", [RIGID, ROUND])
@pytest.mark.parametrize("at", ["C", "B + 0.5 m"])
def test_a_force_on_an_arm_twists_a_channel_about_its_shear_centre(arm, at):
    ask = solved(member([OPEN, arm], DOWN | {"at": at}))
    assert ask("torque(AB)") == ON_CHANNEL
    assert ask("torque(B + 0.2 m)") == approx(ON_AXIS)


@pytest.mark.parametrize("root", [RIGID, ROUND])
@pytest.mark.parametrize("at", ["B", "C"])
def test_a_force_on_a_channel_twists_what_holds_it_about_the_axis(root, at):
    ask = solved(member([root, OPEN], DOWN | {"at": at}))
    assert (ask("torque(AB)"), ask("reaction(A)")) == approx((ON_AXIS, -ON_AXIS))
    assert ask("torque(BC)") == (ON_CHANNEL if at == "C" else 0)


def test_the_same_holds_for_a_force_along_z():
    lying = OPEN | {"section": CHANNEL | {"width": "100 mm", "height": "60 mm", "opening": "up"}}
    force = {"at": "C", "value": "1 kN", "direction": "front", "offset": {"y": "20 mm"}}
    assert solved(member([lying, RIGID], force))("torque(AB)") == ON_CHANNEL


@pytest.mark.parametrize("arm", [RIGID, ROUND])
def test_a_distributed_force_over_both(arm):
    ask = solved(member([OPEN, arm], DOWN | {"from": "A", "to": "C", "value": "1 kN/m"}))
    assert ask("torque(A)") / 2 == ON_CHANNEL
    assert ask("torque(B, right)") == approx(ON_AXIS)


def test_a_reaction_carries_its_part_across_a_change_of_centre():
    ask = solved(member([OPEN, ROUND, ROUND], DOWN | {"at": "C"}, A="fork", D="roller"))
    assert ask("torque(BC)") == approx(ON_AXIS)
    assert ask("torque(AB)") == approx(ON_AXIS + 1e3 / 3 * TO_CENTRE, rel=1e-3)


def test_a_force_with_no_offset_still_twists_nothing():
    ask = solved(member([OPEN, RIGID], DOWN | {"at": "C"}, {"at": "C", "value": "5 kN"}))
    assert ask("torque(AB)") == ON_CHANNEL


def test_a_taper_that_moves_the_centre_is_refused():
    taper = OPEN | {"section_end": CHANNEL | {"width": "40 mm"}}
    assert "shear centre changes" in refusal(member([taper, RIGID], DOWN | {"at": "C"}))


def test_a_section_on_the_way_that_has_no_shear_centre_is_refused():
    parts = [
        {"shape": "rectangle", "width": "10 mm", "height": "80 mm", "material": "steel"},
        {
            "shape": "rectangle",
            "width": "50 mm",
            "height": "80 mm",
            "left": "5 mm",
            "material": "wood",
        },
    ]
    given = {"length": "1 m", "section": {"shape": "built_up", "parts": parts}}
    keys = member([given, RIGID], DOWN | {"at": "C"})
    keys["materials"]["wood"] = {"E": "10 GPa", "G": "4 GPa"}
    assert "for bending only" in refusal(keys)


@pytest.mark.parametrize("first", [OPEN, ROUND])
def test_the_working_and_a_wrong_answer_follow_a_force_on_a_rigid_arm(tmp_path, first):
    file = tmp_path / "arm.yaml"
    file.write_text(yaml.safe_dump(member([first, RIGID], DOWN | {"at": "C"})))
    working = run_torsion("explain", file)
    assert working.status == 0
    assert ("The shear centre shifts by e at B" in working.out) == (first is OPEN)
    assert run_torsion("check", file, "--answer", "torque(AB)=33 N*m").status == 1
