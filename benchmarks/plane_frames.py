"""The frames that each program solves: bays by storeys, on fixed feet, in N and m."""

from typing import NamedTuple

BAY, STOREY = 6, 4
MODULUS = 200e9
SECTIONS = {"post": (8e-3, 1.2e-4), "girder": (6e-3, 2e-4)}  # A and I
FLOOR_LOAD, WIND = 15_000, 10_000  # down on each girder, per length; to the right at each floor


class Frame(NamedTuple):
    points: dict[str, tuple[int, int]]
    segments: list[tuple[str, str, str]]  # from, to and section
    feet: list[str]
    windward: list[str]


def frame(bays: int, storeys: int) -> Frame:
    def name(column: int, floor: int) -> str:
        return f"P{floor * (bays + 1) + column}"

    columns, floors = range(bays + 1), range(1, storeys + 1)
    points = {name(i, j): (i * BAY, j * STOREY) for j in (0, *floors) for i in columns}
    segments = [(name(i, j - 1), name(i, j), "post") for j in floors for i in columns]
    segments += [(name(i, j), name(i + 1, j), "girder") for j in floors for i in range(bays)]
    return Frame(points, segments, [name(i, 0) for i in columns], [name(0, j) for j in floors])


def as_yaml(bays: int, storeys: int) -> str:
    """Write a problem that asks for the reactions at the first foot, and the sway of the roof."""
    points, segments, feet, windward = frame(bays, storeys)
    asked = [f"{query}({feet[0]})" for query in ("reaction_x", "reaction_y", "reaction_moment_z")]
    lines = [
        f"materials: {{steel: {{E: {MODULUS / 1e9:g} GPa}}}}",
        f"find: [{', '.join(asked)}, displacement_x({windward[-1]})]",
        "sections:",
        *(f"  {name}: {{area: {A} m^2, I: {I} m^4}}" for name, (A, I) in SECTIONS.items()),
        "points:",
        *(f"  {name}: [{x} m, {y} m]" for name, (x, y) in points.items()),
        "segments:",
        *(f"  - {{from: {start}, to: {end}, section: {kind}}}" for start, end, kind in segments),
        "supports:",
        *(f"  {foot}: fixed" for foot in feet),
        "forces:",
        *(f"  - {{at: {point}, value: {WIND} N, direction: right}}" for point in windward),
    ]
    lines += [
        f"  - {{from: {start}, to: {end}, value: {FLOOR_LOAD} N/m, direction: down}}"
        for start, end, kind in segments
        if kind == "girder"
    ]
    return "\n".join(lines) + "\n"
