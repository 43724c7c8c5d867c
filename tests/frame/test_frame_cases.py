"""Published and computed trusses and frames, each with its source."""

import pytest
from support import FRAMES, run_torsion

CASES = FRAMES


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_answers_hold_to_six_digits_with_their_signs(path):
    run = run_torsion("check", "--strict-signs", "--tolerance", "0.001%", path)
    assert run.status == 0, run.out + run.err


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_every_format_of_the_results_is_written(path):
    for options in (["--lang", "es"], ["--format", "json"], ["--format", "csv"]):
        run = run_torsion("solve", path, *options)
        assert run.status == 0, run.err
        assert run.out
