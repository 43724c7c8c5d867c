"""Each file in wrong/ marks its faults: `#! words` on the line that the message must name."""

import itertools
from pathlib import Path

import pytest

import torsioncli

WRONG = sorted((Path(__file__).parent / "wrong").iterdir())


def marks(path):
    lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    return [(number, words.strip()) for number, line in lines for words in line.split("#!")[1:]]


@pytest.mark.parametrize("path", WRONG, ids=lambda path: path.name)
def test_every_fault_is_named_on_its_line_and_no_other(path):
    with pytest.raises(torsioncli.InputError) as caught:
        torsioncli.solve(path)
    faults, expected = caught.value.faults, marks(path)
    for line, words in expected:
        assert any(fault.line == line and words in str(fault) for fault in faults), caught.value
    assert len(faults) == len(expected), caught.value


@pytest.mark.parametrize("path", WRONG, ids=lambda path: path.name)
def test_the_command_shows_the_file_and_the_line(torsion, path):
    run, (line, _) = torsion("solve", path), marks(path)[0]
    assert (run.status, run.out) == (2, "")
    assert f"{path}:{line}" in run.err
    assert path.read_text(encoding="utf-8").splitlines()[line - 1][:60] in run.err


def test_the_culprit_is_underlined(torsion, write):
    lines = torsion("solve", write("segments:\n  - {length: 5 kN}")).err.splitlines()
    assert lines[-2:] == ["  2 |   - {length: 5 kN}", "    |              ^^^^"]


def test_json_gives_the_message_and_the_line(torsion, write):
    path = write("title: x\nsegments:\n  - {length: 5 kN}")
    run = torsion("solve", path, "--format", "json")
    (record,) = run.records
    assert (run.status, record["format"], record["file"], record["error"]["line"]) == (
        2,
        1,
        str(path),
        3,
    )
    assert "segments[1].length: Expected a length" in record["error"]["message"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"# only a comment\n", "is empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        (b"PK\x03\x04\x14\x00\x06\x00", "not a text file"),
        (b"title: \x1b[31m", "control character"),
        (b"title: a\n---\ntitle: b", "one problem"),
    ],
)
def test_a_file_that_is_no_problem(torsion, write, content, message):
    run = torsion("solve", write(content))
    assert run.status == 2
    assert message in run.err


def test_a_missing_path_and_an_empty_folder(torsion, tmp_path):
    run = torsion("solve", tmp_path / "nowhere.yaml", tmp_path)
    assert run.status == 2
    assert "nowhere.yaml\n  No such file" in run.err
    assert "folder has no" in run.err


def laughs():
    levels = (f"{b}: &{b} [{', '.join([f'*{a}'] * 9)}]" for a, b in itertools.pairwise("abcdefghi"))
    return "a: &a [x, x, x]\n" + "\n".join(levels)


PAST_A_LIMIT = {
    "size": ("p.yaml", lambda: "#" * 5_000_001, "limit of 5 MB"),
    "items": (
        "p.yaml",
        lambda: "segments:\n" + "- {length: 1 m}\n" * 30_000 + "torques:\n" + "- {}\n" * 20_001,
        "50,000",
    ),
    "items in TOML": ("p.toml", lambda: '[[segments]]\nlength = "1 m"\n' * 60_000, "50,000"),
    "items on one line": ("p.yaml", lambda: "segments: [" + "{}, " * 50_001 + "]", "50,000"),
    "inline TOML": (
        "p.toml",
        lambda: "segments = [\n" + '  {length = "1 m"},\n' * 50_001 + "]",
        "50,000",
    ),
    "items by alias": (
        "p.yaml",
        lambda: "forces: &f\n" + "- {}\n" * 30_000 + "torques: *f",
        "50,000",
    ),
    "supports": (
        "p.yaml",
        lambda: "supports:\n" + "".join(f"  P{i}: pin\n" for i in range(1001)),
        "1,000 supports",
    ),
    "cases": (
        "p.yaml",
        lambda: "cases:\n" + "".join(f"  c{i}: {{}}\n" for i in range(201)),
        "200 cases",
    ),
    "depth": ("p.yaml", lambda: "a: " + "[" * 100_000, "32 deep"),
    "depth in TOML": ("p.toml", lambda: "a = " + "[" * 100_000, "32 deep"),
    "depth by dots": ("p.toml", lambda: "a." * 100_000 + "a = 1", "32 deep"),
    "depth by alias": (
        "p.yaml",
        lambda: "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}]\n" for i in range(40)),
        "32 deep",
    ),
    "aliases": ("p.yaml", laughs, "1,000,000 values"),
    "values": ("p.yaml", lambda: "find: [" + "1," * 1_100_000 + "]", "1,000,000 values"),
    "expression": (
        "p.yaml",
        lambda: "segments: [{length: " + "1 m + " * 200 + "1 m}]",
        "1,000 characters",
    ),
    "power": ("p.yaml", lambda: "segments: [{length: 9^9^9 m}]", "overflows"),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_each_limit_is_named(torsion, write, limit):
    name, content, message = PAST_A_LIMIT[limit]
    run = torsion("solve", write(content(), name))
    assert run.status == 2
    assert message in run.err


@pytest.mark.parametrize(
    ("name", "head", "item"),
    [
        ("p.yaml", "segments:\n", "- length: 1 m\n  name: s{}\n"),
        ("p.toml", "", "[[segments]] # {}\n"),
    ],
)
def test_a_file_at_the_limit_is_read(write, name, head, item):
    problem = torsioncli.load(write(head + "".join(map(item.format, range(50_000))), name))
    assert len(problem.keys.segments) == 50_000
