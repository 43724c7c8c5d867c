"""Settings of the process that runs a command."""

import gc
import os


def tune_process() -> None:
    """Tune a process that runs nothing but torsion. The library changes none of this."""
    # Start-up makes many objects and no garbage; collecting during it only costs time.
    gc.set_threshold(200_000, 20, 100)
    # The matrices are tiny, and starting a pool of BLAS threads takes longer than solving.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # finding none reads every package
    # Figures only go to files, and a notebook names a backend that may not be installed here.
    os.environ["MPLBACKEND"] = "agg"
    from torsioncli.quantities import units

    units.hides_scipy = True
