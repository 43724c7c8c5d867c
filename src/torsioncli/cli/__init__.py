"""The `torsion` command: options in, exit status out.

Each command imports what it needs when it runs, so that --help and --version start at once.
"""

import gc
import os
import sys


def main() -> None:
    # Start-up makes many objects and no garbage; collecting during it only costs time.
    gc.set_threshold(200_000, 20, 100)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    # The matrices are tiny, and starting a pool of BLAS threads takes longer than solving.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # finding none reads every package
    from torsioncli.cli.app import run

    try:
        run()
    finally:
        gc.freeze()  # nor is there any use in collecting on the way out
