"""The library inside someone else's program. Each test needs an interpreter that is still fresh."""

from math import pi

import pytest
from pytest import approx
from support import PROBLEMS, python

import torsioncli

SLEEVE = PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml"
SHAFT = """
materials: {steel: {G: 80 GPa}}
segments: [{length: 1 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 1 UNIT}]
"""
POUND = 0.45359237 * 9.80665
TORQUES = {"kN*m": 1000, "kgf*cm": 0.0980665, "lb*ft": POUND * 0.3048, "kip*in": POUND * 25.4}


def test_threads_solve_at_once_and_the_main_thread_after_them(write):
    files = [write(SHAFT.replace("UNIT", unit), f"{n}.yaml") for n, unit in enumerate(TORQUES)]
    script = """
import sys, threading, torsioncli
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-5)
together = threading.Barrier(4)
def stress(file):
    together.wait()
    return torsioncli.solve(file).value("tau_max()")
print(*ThreadPoolExecutor(4).map(stress, sys.argv[1:]))
print(*(torsioncli.solve(file).value("tau_max()") for file in sys.argv[1:]))
"""
    run = python("-c", script, *files)
    expected = [16 * torque / (pi * 0.04**3) for torque in TORQUES.values()]
    assert list(map(float, run.stdout.split())) == approx(expected * 2), run.stderr


def test_threads_draw_and_mark_at_once_where_matplotlib_is_not_installed(write):
    spanish = write("language: es\ndecimal: comma\n" + SHAFT.replace("UNIT", "kN*m"))
    script = """
import sys, threading, torsioncli
from concurrent.futures import ThreadPoolExecutor
sys.modules["matplotlib"] = sys.modules["PIL"] = None
sys.setswitchinterval(1e-5)
def outputs(file, result):
    marks = torsioncli.check(file, {"tau_max()": "1 MPa"}).to_dict()
    return result.figure(), result.working(format="html"), marks
together = threading.Barrier(4)
def at_once(pair):
    together.wait()
    return outputs(*pair)
shared = [(file, torsioncli.solve(file)) for file in sys.argv[1:]] * 2
threaded = list(ThreadPoolExecutor(4).map(at_once, shared))
assert threaded == [outputs(file, torsioncli.solve(file)) for file in sys.argv[1:]] * 2
assert "Internal torque" in threaded[0][0] and "Momento torsor" in threaded[1][0]
assert ">79,58<" in threaded[1][0]  # 16T/πd³
assert all("image/svg+xml" in page for _, page, _ in threaded)
"""
    run = python("-c", script, SLEEVE, spanish)
    assert run.returncode == 0, run.stderr.decode()


@pytest.mark.parametrize(
    ("command", "name"), [("plot", "a.svg"), ("explain", "a.html"), ("explain", "a.pdf")]
)
def test_the_command_draws_where_matplotlib_is_not_installed(tmp_path, command, name):
    script = """
import sys, torsioncli.cli
sys.modules["matplotlib"] = sys.modules["PIL"] = None
torsioncli.cli.main()
"""
    run = python("-c", script, command, SLEEVE, "-o", tmp_path / name)
    assert (run.returncode, run.stderr) == (0, b"")
    assert (tmp_path / name).stat().st_size > 10_000


def test_the_host_keeps_all_of_pint():
    pytest.importorskip("scipy")
    script = """
import sys, torsioncli
torsioncli.solve(sys.argv[1])
import pint, pint.compat
units = pint.UnitRegistry()
print(getattr(pint.compat, "HAS_SCIPY", True), units("2 kN").to("N").magnitude)
"""
    assert python("-c", script, SLEEVE).stdout.split() == [b"True", b"2000.0"]


def test_a_result_is_plain_text_where_a_notebook_forces_colour(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm-color")
    text = str(torsioncli.solve(SLEEVE))
    assert "FAILS" in text
    assert "\x1b" not in text
