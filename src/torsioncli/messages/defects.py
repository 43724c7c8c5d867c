"""How a defect of the program is told from a fault of the input."""

import os


def shows_defects() -> bool:
    """Tell whether TORSIONCLI_DEBUG asks for the traceback of a defect."""
    return bool(os.environ.get("TORSIONCLI_DEBUG"))
