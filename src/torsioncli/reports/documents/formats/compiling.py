"""Typst source to a PDF, in memory that does not grow with the number of pages."""

import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from typing import IO

from torsioncli.messages import Refusal, tr
from torsioncli.reports.documents.formats.joining import JoinedPdf

# Typst takes about 600 bytes for each character of text or formula, and a fifth as much for SVG.
_MOST_CHARACTERS = 250_000
_WEIGHT_OF_SVG = 0.2
_SVG = re.compile("<svg.*?</svg>", re.DOTALL)
# Typst keeps what it has laid out for as long as its process lives, so each part gets a new one.
# The tags would be dropped in the joining, and an older Typst has no option to leave them out.
_COMPILE = """
import inspect, sys, typst
untagged = {"pdf_tags": False} if "pdf_tags" in inspect.signature(typst.compile).parameters else {}
sys.stdout.buffer.write(typst.compile(sys.stdin.buffer.read(), format="pdf", **untagged))
"""


def has_typst() -> bool:
    return find_spec("typst") is not None


def what_a_pdf_needs() -> str:
    return tr(
        "A PDF needs the package typst, which is not installed: run 'pip install typst'. On Windows"
        " on ARM, do so in the x64 build of Python."
    )


def write_pdf(file: IO[bytes], preamble: str, sections: Iterable[str]) -> None:
    """Compile sections to one PDF. Each starts a page, and needs nothing but the preamble."""
    if not has_typst():
        raise Refusal(what_a_pdf_needs())
    joined = None
    for source, is_last in _parts(sections):
        if joined is None and is_last:
            import typst

            document = typst.compile(f"{preamble}\n\n{source}".encode(), format="pdf")
            assert isinstance(document, bytes)
            file.write(document)
            return
        joined = joined or JoinedPdf(file)
        first_page = f"#counter(page).update({joined.page_count + 1})"
        joined.add(_compiled_apart(f"{preamble}\n{first_page}\n{source}"))
    assert joined is not None
    joined.finish()


def _parts(sections: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Yield as many sections as may be compiled at once, and whether they are the last."""
    part: list[str] = []
    total = 0.0
    for section in sections:
        weight = len(section) - (1 - _WEIGHT_OF_SVG) * sum(map(len, _SVG.findall(section)))
        if part and total + weight > _MOST_CHARACTERS:
            yield "\n\n".join(part), False
            part, total = [], 0.0
        part.append(section)
        total += weight
    yield "\n\n".join(part), True


def _compiled_apart(source: str) -> bytes:
    command = [sys.executable, "-P", "-c", _COMPILE]
    run = subprocess.run(command, input=source.encode(), capture_output=True, check=False)
    if run.returncode:
        cause = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        message = tr(
            "Typst stopped while it made the PDF ({cause}). The computer may be short of memory.",
            cause=cause or run.returncode,
        )
        raise Refusal(message)
    return run.stdout
