import os

import pytest
from support import run_torsion

# A defect must fail its test, not pass as a clean refusal.
os.environ["TORSIONCLI_DEBUG"] = "1"
os.environ["COLUMNS"] = "80"


@pytest.fixture
def torsion():
    """Run the command in this process: torsion("solve", path) -> Run."""
    return run_torsion


@pytest.fixture
def write(tmp_path):
    """Save text or bytes as a file, and return its path."""

    def save(content, name="problem.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
