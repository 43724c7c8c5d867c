"""The sizes past which an input is refused at once."""

import re

from torsioncli.messages import Fault, InputError, tr
from torsioncli.quantities.parser import DEEPEST_NESTING

MEGABYTE = 1_000_000
LARGEST_FILE = 5 * MEGABYTE
MOST_SEGMENTS_AND_LOADS = 50_000
MOST_CASES = 200
MOST_VALUES = 1_000_000
MOST_DEPTH = DEEPEST_NESTING
MOST_SECTION_PARTS = 200
MOST_FAULTS = 100  # reading stops there

# Long lists, which are counted as the text is read, before its topic is known.
SEGMENTS_AND_LOADS = ("segments", "torques", "forces", "moments")

_LISTS = "|".join(SEGMENTS_AND_LOADS)
_TOML_ITEM = re.compile(rf"^\[\[(?:{_LISTS})\]\]", re.MULTILINE)
_BLOCK = re.compile(
    rf"^(?:{_LISTS})(?:: *| *= *\[ *)\n( *[-{{]).*\n((?:[- {{#].*\n|\n)*+)", re.MULTILINE
)


def check_text(text: str) -> None:
    """Count what can be counted without parsing, which takes a second or two at these sizes."""
    if len(text) < 4 * MOST_SEGMENTS_AND_LOADS:
        return
    items = len(_TOML_ITEM.findall(text))
    items += sum(1 + f"\n{rest}".count(f"\n{mark}") for mark, rest in _BLOCK.findall(text + "\n"))
    if items > MOST_SEGMENTS_AND_LOADS:
        raise too_many_items()
    if text.count(",") + text.count("\n- ") > MOST_VALUES:
        raise too_many_values()


def too_deep(line: int | None = None) -> InputError:
    return InputError(Fault(tr("Nesting may be at most 32 deep."), line=line))


def too_many_values(line: int | None = None) -> InputError:
    message = tr("A file may hold at most 1,000,000 values, once its aliases are expanded.")
    return InputError(Fault(message, line=line))


def too_many_items(line: int | None = None) -> InputError:
    message = tr("A problem may have at most 50,000 segments and loads together.")
    return InputError(Fault(message, line=line))
