"""The switch that shows the traceback of a defect in the program."""

import os


def shows_defects() -> bool:
    """Tell whether TORSIONCLI_DEBUG asks for the traceback of a defect."""
    return bool(os.environ.get("TORSIONCLI_DEBUG"))
