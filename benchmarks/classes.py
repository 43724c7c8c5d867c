"""Time the setting and the marking of a class, as whole processes.

    python benchmarks/classes.py [--repeats N] [--students N]

Nearly every student has their own data, and a quarter of the answers are wrong. Exits with
status 1 if a target is missed. Memory is the largest sum, over all the processes of `assign`, of
their resident sizes, read every 50 ms.
"""

import argparse
import csv
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

TORSION = [sys.executable, "-m", "torsioncli"]
EXAMPLE = Path(__file__).parent.parent / "problems" / "homework" / "assignment.yaml"
TARGETS = {
    300: (30, 10),
    1000: (100, 33),
    3000: (300, 100),
}  # students: seconds to assign, and to mark
MOST_MEGABYTES = 500  # to assign, at any count
ERRORS = (1 / 8, 2, 1.37, 1000)


def resident_megabytes(process: psutil.Process) -> float:
    with suppress(psutil.Error):  # one of them has just ended
        return sum(each.memory_info().rss for each in (process, *process.children(True))) / 1e6
    return 0.0


def seconds_and_megabytes(
    arguments: list[object], status: int, repeats: int
) -> tuple[float, float]:
    times, peak = [], 0.0
    for _ in range(repeats):
        started, command = time.perf_counter(), [*TORSION, *map(str, arguments), "--force"]
        with tempfile.TemporaryFile() as errors:
            process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
            while process.poll() is None:
                peak = max(peak, resident_megabytes(process))
                time.sleep(0.05)
            times.append(time.perf_counter() - started)
            if process.returncode != status:
                errors.seek(0)
                sys.exit(errors.read().decode())
    return statistics.median(times), peak


def write_responses(key: Path, responses: Path) -> int:
    """As a form exports them. Returns how many students have every answer right."""
    with key.open() as source, responses.open("w", newline="") as target:
        writer, perfect = csv.writer(target), 0
        writer.writerow(["Timestamp", "id", "Response 1", "Response 2", "Response 3"])
        for index, row in enumerate(list(csv.reader(source))[1:]):
            answers = [float(cell) for cell in row[-3:]]
            if index % 4 < len(answers):
                answers[index % 4] *= ERRORS[index // 4 % len(ERRORS)]
            else:
                perfect += 1
            writer.writerow(["2025/03/10 9:14:02", row[0], *(f"{each:.4g}" for each in answers)])
    return perfect


def measure(folder: Path, students: int, repeats: int) -> tuple[float, float, float]:
    problem, responses, grades = (folder / n for n in ("p.yaml", "responses.csv", "grades.csv"))
    problem.write_text(EXAMPLE.read_text("utf-8").replace("0.1 kN*m", "1 N*m"), "utf-8")
    assign = ["assign", problem, "--count", students, "--moodle", "-o", folder]
    assigning, megabytes = seconds_and_megabytes(assign, 0, repeats)
    perfect = write_responses(folder / "key.csv", responses)
    check = ["check", problem, "--class", responses, "--data", folder / "data.csv"]
    marking, _ = seconds_and_megabytes(
        [*check, "--grades", grades, "--feedback", folder / "pages"], 1, repeats
    )
    with grades.open() as written:
        if sum(row["points"] == "5" for row in csv.DictReader(written)) != perfect:
            sys.exit("the grades are not those expected")
    return assigning, marking, megabytes


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time the setting and the marking of a class.")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--students", type=int, choices=TARGETS, help="only this size of class")
    options, all_met = parser.parse_args(), True
    for students in [options.students] if options.students else TARGETS:
        with tempfile.TemporaryDirectory() as scratch:
            taken = measure(Path(scratch), students, options.repeats)
        targets = (*TARGETS[students], MOST_MEGABYTES)
        works = (("assign", "s"), ("mark", "s"), ("assign", "MB"))
        for (work, unit), value, target in zip(works, taken, targets, strict=True):
            all_met &= value < target
            verdict = "met" if value < target else "MISSED"
            figures = f"{value:7.2f} {unit:<2}  target {target:>3} {unit:<2}"
            print(f"{work:<7}{students:>5} students {figures}  {verdict}")
    sys.exit(0 if all_met else 1)
