"""Time whole processes in turn, beside PyNiteFEA, and check that the answers agree.

    python benchmarks/run.py [--repeats N]

Needs the `test` extra, on Linux or macOS. Exits with status 1 if a target is missed.
"""

import argparse
import compileall
import importlib.util
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from shafts import as_yaml

HERE = Path(__file__).parent
SOLVE = [sys.executable, "-m", "torsioncli", "solve"]
CHECK = [*SOLVE[:-1], "check"]
HOMEWORK = str(HERE.parent / "problems" / "homework" / "with-mistakes.yaml")
PYNITE = [sys.executable, str(HERE / "with_pynite.py")]
BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: Path


def run_once(command: list[str], output: Path) -> Timing:
    with output.open("wb") as sink:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
    if os.waitstatus_to_exitcode(status) != (1 if "check" in command else 0):  # wrong answers
        sys.exit(f"failed: {' '.join(command)}")
    return Timing(seconds, usage.ru_maxrss * BYTES_PER_RSS_UNIT / 1e6, output)


def in_turn(commands: dict[str, list[str]], repeats: int, folder: Path) -> dict[str, Timing]:
    """Medians. Taking turns spreads any drift of the machine over every command."""
    runs: dict[str, list[Timing]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            runs[name].append(run_once(command, folder / f"{name}.out"))
    return {
        name: Timing(
            statistics.median(run.seconds for run in timings),
            statistics.median(run.megabytes for run in timings),
            timings[0].output,
        )
        for name, timings in runs.items()
    }


def check_agreement(ours: Timing, theirs: Timing) -> None:
    with ours.output.open() as our_lines, theirs.output.open() as their_lines:
        for our_line, their_line in zip(our_lines, their_lines, strict=True):
            found = json.loads(our_line)["cases"][0]["found"].values()
            for entry, expected in zip(found, map(float, their_line.split()), strict=True):
                if not math.isclose(entry["value"], expected, rel_tol=1e-8, abs_tol=1e-12):
                    sys.exit(f"the answers differ: {entry['value']} against {expected}")


def write_problems(folder: Path, files: int, segments: int) -> str:
    target = folder / f"{files}x{segments}"
    target.mkdir()
    for seed in range(files):
        (target / f"p{seed}.yaml").write_text(as_yaml(seed, segments))
    return str(target)


def compile_package() -> None:
    # pip compiles what it installs, as it did PyNite; an editable install may never have been.
    package = importlib.util.find_spec("torsioncli")
    assert package is not None and package.origin is not None
    compileall.compile_dir(Path(package.origin).parent, quiet=1)


def measure(folder: Path, repeats: int) -> dict[str, Timing]:
    def as_json(files: int, segments: int) -> list[str]:
        return [*SOLVE, write_problems(folder, files, segments), "--format", "json"]

    compile_package()
    small = as_json(1, 3)
    commands = {
        "bare imports": [sys.executable, str(HERE / "bare_imports.py")],
        "small": small[:-2],
        "small, JSON": small,
        "small, PyNite": [*PYNITE, "1", "3"],
        "small, PyNite defaults": [*PYNITE, "1", "3", "defaults"],
        "homework, solved": [*SOLVE, HOMEWORK],
        "homework, marked": [*CHECK, HOMEWORK],
        "1,000 files": as_json(1000, 3),
        "1,000 files, PyNite": [*PYNITE, "1000", "3"],
        "1,000 segments": as_json(1, 1000),
        "1,000 segments, PyNite": [*PYNITE, "1", "1000"],
        "10,000 files": as_json(10_000, 3),
        "10,000 segments": as_json(1, 10_000),
    }
    in_turn({name: commands[name] for name in ("small", "small, PyNite")}, 1, folder)  # warm up
    timings = in_turn(commands, repeats, folder)
    check_agreement(timings["small, JSON"], timings["small, PyNite"])
    for name in ("1,000 files", "1,000 segments"):
        check_agreement(timings[name], timings[f"{name}, PyNite"])
    return timings


def report(timings: dict[str, Timing]) -> bool:
    for name, (seconds, megabytes, _) in timings.items():
        print(f"{name:<24}{seconds:7.3f} s{megabytes:6.0f} MB")
    seconds = {name: timing.seconds for name, timing in timings.items()}
    rows = [("small / bare imports", seconds["small"] / seconds["bare imports"], "<=", 0.85)]
    rows.append(
        ("PyNite defaults / small", seconds["small, PyNite defaults"] / seconds["small"], ">=", 2.5)
    )
    marking = seconds["homework, marked"] / seconds["homework, solved"]
    rows.append(("marking / solving", marking, "<=", 2))
    for name, least in (("small", 1.5), ("1,000 files", 4), ("1,000 segments", 5)):
        rows.append((f"PyNite / {name}", seconds[f"{name}, PyNite"] / seconds[name], ">=", least))
    for what in ("files", "segments"):
        large, base = timings[f"10,000 {what}"], timings[f"1,000 {what}"]
        rows.append((f"10,000 / 1,000 {what}, time", large.seconds / base.seconds, "<=", 10))
        rows.append((f"10,000 / 1,000 {what}, memory", large.megabytes / base.megabytes, "<=", 10))
        rows.append((f"10,000 {what}, MB", large.megabytes, "<=", 300))
    print("\nThe answers agree with PyNite's.\n")
    return report_targets(rows)


def report_targets(rows: list[tuple[str, float, str, float]]) -> bool:
    """Print each figure against its target, and tell whether all are met."""
    met = [value <= target if sign == "<=" else value >= target for _, value, sign, target in rows]
    for (name, value, sign, target), is_met in zip(rows, met, strict=True):
        print(f"{name:<34}{value:8.2f}  target {sign} {target:<5} {'met' if is_met else 'MISSED'}")
    return all(met)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time torsion beside PyNiteFEA.")
    parser.add_argument("--repeats", type=int, default=7)
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if report(measure(Path(scratch), parser.parse_args().repeats)) else 1)
