"""Time a portal and a frame of 500 segments beside PyNiteFEA, and check that the answers agree.

    python benchmarks/frames.py [--repeats N] [--opensees PYTHON]

OpenSeesPy is timed too, if this Python or the one named can import it. Needs the `test` extra, on
Linux or macOS. Exits with status 1 if a target is missed.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from plane_frames import as_yaml
from run import HERE, SOLVE, Timing, check_agreement, compile_package, in_turn, report_targets

FRAMES = {"portal": (1, 1), "500 segments": (12, 20)}  # bays and storeys


def has_opensees(python: str) -> bool:
    trial = subprocess.run([python, "-c", "import openseespy.opensees"], capture_output=True)
    return trial.returncode == 0


def measure(folder: Path, repeats: int, peers: dict[str, str]) -> dict[str, Timing]:
    """Time each frame. `peers` has the Python that runs each peer."""
    commands = {}
    for name, size in FRAMES.items():
        path = folder / f"{name}.yaml"
        path.write_text(as_yaml(*size))
        commands[name] = [*SOLVE, str(path)]
        commands[f"{name}, JSON"] = [*commands[name], "--format", "json"]
        for peer, python in peers.items():
            script = str(HERE / "frame_with_peer.py")
            commands[f"{name}, {peer}"] = [python, script, peer, *map(str, size)]
    compile_package()
    in_turn({name: c for name, c in commands.items() if "portal" in name}, 1, folder)  # warm up
    timings = in_turn(commands, repeats, folder)
    for name in FRAMES:
        for peer in peers:
            check_agreement(timings[f"{name}, JSON"], timings[f"{name}, {peer}"])
    return timings


def report(timings: dict[str, Timing], peers: list[str]) -> bool:
    for name, (seconds, megabytes, _) in timings.items():
        print(f"{name:<24}{seconds:7.3f} s{megabytes:6.0f} MB")
    print(f"\nThe answers agree with those of {' and '.join(peers)}.")
    if "OpenSees" not in peers:
        print("OpenSeesPy could not be imported, so it was not timed.")
    print()
    rows = []
    for name, ours in (("portal", "portal"), ("500 segments", "500 segments, JSON")):
        ratio = timings[f"{name}, PyNite"].seconds / timings[ours].seconds
        rows.append((f"PyNite / {ours}", ratio, ">=", 2.0))
    most = max(timings[name].megabytes for name in ("500 segments", "500 segments, JSON"))
    return report_targets([*rows, ("500 segments, MB", most, "<=", 500)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time frames beside PyNiteFEA and OpenSeesPy.")
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--opensees", default=sys.executable, metavar="PYTHON")
    arguments = parser.parse_args()
    peers = {"PyNite": sys.executable}
    if has_opensees(arguments.opensees):
        peers["OpenSees"] = arguments.opensees
    with tempfile.TemporaryDirectory() as scratch:
        timings = measure(Path(scratch), arguments.repeats, peers)
        sys.exit(0 if report(timings, list(peers)) else 1)
