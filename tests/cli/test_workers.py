"""A large folder, shared between processes that may be spawned, killed or interrupted."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from support import PATIENCE

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")

FILES = 1000
SHAFT = """
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: NUMBER N*m}]
answers: {torque(AB): NUMBER N*m}
"""
ON_TWO_PROCESSORS = """
import multiprocessing, os, sys, torsioncli.cli
os.sched_getaffinity = lambda _: {0, 1}
multiprocessing.set_start_method(sys.argv.pop(1))
torsioncli.cli.main()
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("many")
    for number in range(1, FILES + 1):
        (folder / f"p{number}.yaml").write_text(SHAFT.replace("NUMBER", str(number)))
    return folder


@pytest.fixture(params=["fork", "spawn"])
def method(request):
    return request.param


@contextmanager
def under_way(method, *arguments):
    """The command, its first lines and its workers. It cannot end until the rest is read."""
    command = [sys.executable, "-c", ON_TWO_PROCESSORS, method, *arguments, "--format", "json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(command, **pipes, start_new_session=True) as process:
        try:
            head = process.stdout.readline() + process.stdout.readline()
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            mark = b"spawn_main" if method == "spawn" else b"set_start_method"
            workers = [int(c) for c in children if mark in Path(f"/proc/{c}/cmdline").read_bytes()]
            assert len(workers) == 2
            yield process, head, workers
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def torques(out, under):
    cases = [json.loads(line)["cases"][0] for line in out.splitlines()]
    return [case[under]["torque(AB)"]["value"] for case in cases]


def test_workers_mark_every_file_in_order(folder, method):
    with under_way(method, "check", folder) as (process, head, _):
        out, err = process.communicate(timeout=PATIENCE)
    assert (process.returncode, err) == (0, b"")
    assert torques(head + out, "answers") == list(range(1, FILES + 1))


def test_a_fault_at_any_stage_spoils_only_its_own_file(torsion, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    bad = {7: "segments: [", 8: SHAFT.replace("NUMBER", "1") + "find: [twist(Z)]\nlanguage: es"}
    for number in range(1, 201):
        text = bad.get(number) or SHAFT.replace("NUMBER", str(number))
        (tmp_path / f"p{number}.yaml").write_text(text)
    lines = torsion("solve", tmp_path, "--format", "json").out.splitlines()
    records = dict(enumerate(map(json.loads, lines), 1))
    assert "not valid YAML" in records.pop(7)["error"]["message"]
    assert "desconocido" in records.pop(8)["error"]["message"].lower()
    found = [record["cases"][0]["torsion"][0]["torque"] for record in records.values()]
    assert found == [number for number in range(1, 201) if number not in bad]


def test_a_dead_worker_loses_no_file(folder, method):
    with under_way(method, "solve", folder, "--find", "torque(AB)") as (process, head, workers):
        os.kill(workers[0], signal.SIGKILL)
        out, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert torques(head + out, "found") == list(range(1, FILES + 1))
    assert b"Traceback" not in err


def test_ctrl_c_ends_it_quietly(folder, method):
    # A job in the background would inherit a SIGINT that is ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with under_way(method, "solve", folder) as (process, _, _):
            os.killpg(process.pid, signal.SIGINT)
            _, err = process.communicate(timeout=PATIENCE)
    finally:
        signal.signal(signal.SIGINT, before)
    assert (process.returncode, err.strip()) == (130, b"")


def test_workers_end_with_a_killed_command(folder, method):
    with under_way(method, "solve", folder) as (process, _, _):
        process.kill()
        _, err = process.communicate(timeout=PATIENCE)  # until no worker holds the pipes
    assert b"Traceback" not in err
