"""What a design search found, in words and as a table."""

import math
from collections.abc import Iterable

from torsioncli.messages import listed, tr
from torsioncli.quantities.display import Display
from torsioncli.results.checks import limit_label
from torsioncli.results.design_result import MOST_LIMITS_SHOWN, Choice, Design
from torsioncli.results.verdict import percent
from torsioncli.terminal.grid import Column, Grid


def variable_text(design: Design, value: float, display: Display) -> str:
    return display.show(value, design.quantity.kind, design.quantity.unit)


def bounds_grid(design: Design, display: Display) -> Grid:
    bounds = design.bounds
    values = [
        tr("not reached") if v is None else variable_text(design, v, display)
        for v in bounds.values()
    ]
    goal = tr("Design: the largest {name}", name=design.variable)
    if design.goal == "minimize":
        goal = tr("Design: the least {name}", name=design.variable)
    return Grid(
        goal,
        [
            Column(tr("Limit"), [limit_label(limit) for limit in bounds], is_key=True),
            Column(tr("Reached at {name} =", name=design.variable), values, is_number=True),
            Column("", [tr("governs") if limit == design.governing else "" for limit in bounds]),
        ],
    )


def assignments(design: Design, display: Display, values: Iterable[float] | None = None) -> str:
    """Write the values found, or those of another solution, as in "W = 20 kN and a = 1 m"."""
    values = values or [quantity.value for quantity in design.found.values()]
    return listed(
        f"{name} = {display.show(value, quantity.kind, quantity.unit)}"
        for (name, quantity), value in zip(design.found.items(), values, strict=True)
    )


def _of_several(design: Design, display: Display) -> list[str]:
    found = assignments(design, display)
    sentences = [tr("The conditions hold at {values}.", values=found)]
    if design.in_magnitude:
        sentences = [tr("The conditions hold in magnitude at {values}.", values=found)]
    for other in design.other_solutions:
        others = assignments(design, display, other)
        sentences.append(tr("They also hold at {values}.", values=others))
    if design.other_solutions:
        sentences.append(tr("The results are for the first, which is nearest the starting values."))
    return sentences


def conclusions(design: Design, display: Display) -> list[str]:
    if len(design.found) > 1:
        return _of_several(design, display)
    name, bound = design.variable, variable_text(design, design.bound, display)
    if design.in_magnitude:
        sentences = [
            tr("The condition holds in magnitude at {name} = {value}.", name=name, value=bound)
        ]
    elif design.governing is None:
        sentences = [tr("The condition holds at {name} = {value}.", name=name, value=bound)]
    else:
        sentences = [
            tr(
                "{name} = {value}; {limit} governs.",
                name=name,
                value=bound,
                limit=limit_label(design.governing),
            )
        ]
    if design.other_roots:
        others = listed(variable_text(design, root, display) for root in design.other_roots)
        sentences.append(tr("It also holds at {values}.", values=others))
    if design.holds_over:
        ranges = listed(_range(design, low, high, display) for low, high in design.holds_over)
        sentences.append(tr("It holds at every value {ranges}.", ranges=ranges))
    if design.safe_ranges:
        ranges = listed(_range(design, low, high, display) for low, high in design.safe_ranges)
        sentences.append(tr("The safe values are not one range: {ranges}.", ranges=ranges))
    value = variable_text(design, design.quantity.value, display)
    if design.step is not None:
        step = variable_text(design, design.step, display)
        sentences.append(
            tr(
                "Rounded to the safe side in steps of {step}: {name} = {value}.",
                step=step,
                name=name,
                value=value,
            )
        )
    return [*sentences, tr("The results are for {name} = {value}.", name=name, value=value)]


def _range(design: Design, low: float, high: float, display: Display) -> str:
    start, end = (variable_text(design, 0.0 if math.isinf(v) else v, display) for v in (low, high))
    if math.isinf(high):
        return tr("from {low} up", low=start)
    return tr("from {low} to {high}", low=start, high=end) if low else tr("up to {high}", high=end)


def choice_grid(choice: Choice, display: Display) -> Grid:
    """Tabulate the share of each limit that the profile and the next lighter one use."""
    chosen = choice.chosen
    limits = sorted(chosen.shares, key=lambda limit: -chosen.shares[limit])[:MOST_LIMITS_SHOWN]
    shares = [
        Column(
            candidate.name,
            [percent(candidate.shares.get(limit, 0.0), display) for limit in limits],
            is_number=True,
        )
        for candidate in filter(None, (choice.next_lighter, chosen))
    ]
    return Grid(
        tr("Design: the share of each limit that a profile uses"),
        [
            Column(tr("Limit"), [limit_label(limit) for limit in limits], is_key=True),
            *shares,
        ],
    )


def choice_conclusions(choice: Choice, display: Display) -> list[str]:
    name, lighter = choice.chosen.name, choice.next_lighter
    sentences = [tr("{name} is the lightest profile within every limit.", name=name)]
    if lighter is not None:
        sentences.append(
            tr(
                "The next lighter, {name}, uses {share} of {limit}.",
                name=lighter.name,
                share=percent(lighter.utilisation, display),
                limit=limit_label(lighter.governing),
            )
        )
    if choice.as_light:
        sentences.append(tr("As light, and also safe: {names}.", names=listed(choice.as_light)))
    if choice.unsolved:
        last, reason = choice.unsolved[-1]
        sentences.append(
            tr(
                "{count} of the lighter profiles could not be tried. With {name}: {reason}",
                count=len(choice.unsolved),
                name=last,
                reason=reason,
            )
        )
    return [*sentences, tr("The results are for {name}.", name=name)]
