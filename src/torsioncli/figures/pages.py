"""Where the pages of a plot may break."""

from collections.abc import Iterable
from typing import TypeAlias

from torsioncli.figures.canvas import Canvas

# Strips that stay on one page; and blocks that do, if they fit on one.
Block: TypeAlias = list[Canvas]
Group: TypeAlias = list[Block]

GAP = 3.0
MARGIN = 12.0  # round a picture that stands alone


def height(strips: Iterable[Canvas]) -> float:
    return sum(strip.height + GAP for strip in strips if strip.height)


def paginate(groups: list[Group], room: float) -> list[Block]:
    pages: list[Block] = []
    for group in groups:
        whole = [strip for block in group for strip in block]
        for block in [whole] if height(whole) <= room else group:
            if not pages or height(pages[-1] + block) > room:
                pages.append([])
            pages[-1] += block
    return pages
