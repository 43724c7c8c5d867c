"""The `design` key: read it, run its search, and solve at the value found."""

from torsioncli.design.other_cases import OtherCases
from torsioncli.design.spec import DesignSpec
from torsioncli.messages import InputError, Refusal, suggestion, tr, with_decimal_comma
from torsioncli.problem.design_keys import DesignKeys
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Changes, Values
from torsioncli.results.model import Alteration
from torsioncli.results.solved_case import SolvedCase

GOALS = ("maximize", "minimize", "adjust", "choose")
MOST_ADJUSTED = 4


def solve_statement(
    statement: Statement, changes: Changes | None = None, alter: Alteration | None = None
) -> SolvedCase:
    """Solve a statement, at the design's value if it has a design."""
    solved = solve_trial(statement, changes or {}, alter)
    with with_decimal_comma(statement.style.shows_comma):
        faults = solved.model.beyond_theory()
    if faults:
        raise InputError(*faults)
    return solved


def solve_trial(
    statement: Statement, changes: Changes, alter: Alteration | None = None
) -> SolvedCase:
    """Solve it in full, even where the sizes are beyond the topic's theory."""
    return _solve(OtherCases(changes, _solve).open_to(statement), changes, alter)


def _solve(statement: Statement, changes: Changes, alter: Alteration | None = None) -> SolvedCase:
    keys = statement.keys.design
    if keys is None:
        return SolvedCase(statement, changes, alter)
    from torsioncli.design.adjust import adjust
    from torsioncli.design.choose import choose
    from torsioncli.design.optimum import optimum
    from torsioncli.design.simultaneous import adjust_together

    goal = _goal(keys)
    if goal == "choose":
        return choose(statement, changes, alter)
    specs = _read_specs(statement, changes, alter, goal)
    if len(specs) > 1:
        design = adjust_together(specs)
    else:
        design = (adjust if goal == "adjust" else optimum)(specs[0])
    solved = SolvedCase(statement, {**changes, **design.found}, alter)
    solved.design = design
    return solved


def _goal(keys: DesignKeys) -> str:
    goals = [goal for goal in GOALS if getattr(keys, goal)]
    if len(goals) != 1:
        message = tr("A design needs one of 'maximize', 'minimize', 'adjust' or 'choose'.")
        raise Refusal(message, ("design",))
    if goals == ["choose"]:
        for key in ("until", "step", "between"):
            if getattr(keys, key) is not None:
                raise Refusal(tr("'{key}' does not go with 'choose'.", key=key), ("design", key))
    return goals[0]


def _check_counts(keys: DesignKeys, values: Values) -> None:
    names, conditions = keys.variables, keys.conditions
    if len(names) > MOST_ADJUSTED:
        values.refuse(tr("'adjust' finds at most four givens."), ("design", "adjust"))
    elif len(set(names)) < len(names):
        values.refuse(tr("'adjust' names a given twice."), ("design", "adjust"))
    elif conditions and len(conditions) != len(names):
        message = tr(
            "'until' needs one condition for each given in 'adjust': {givens}, and not"
            " {conditions}.",
            givens=len(names),
            conditions=len(conditions),
        )
        values.refuse(message, ("design", "until"))
    if len(names) > 1 and keys.between is not None:
        message = tr("'between' is for one given. Start each of these near the value you expect.")
        values.refuse(message, ("design", "between"))


def _read_specs(
    statement: Statement, changes: Changes, alter: Alteration | None, goal: str
) -> list[DesignSpec]:
    """Read a spec for each given that is to be found."""
    keys = statement.keys.design
    assert keys is not None
    values = Values(statement, changes, FLOATS)
    if values.faults:
        raise InputError(*values.faults)
    for name in keys.variables:
        if name not in values.givens:
            hint = suggestion(name, values.givens) or " " + tr("Define it under 'given'.")
            raise Refusal(tr("Unknown given '{name}'.", name=name) + hint, ("design", goal), name)
        if values.givens[name].is_plain_zero:
            message = tr("Give {name} a starting value with its unit.", name=name)
            values.refuse(message, ("given", name))
    if (goal == "adjust") != bool(keys.conditions):
        values.refuse(tr("'adjust' and 'until' go together."), ("design", "until"))
    if goal == "adjust":
        _check_counts(keys, values)
        if keys.step is not None:
            message = tr("'step' rounds to the safe side, which 'adjust' does not have.")
            values.refuse(message, ("design", "step"))
    start = values.givens[keys.variables[0]]
    step = between = None
    if keys.step is not None:
        step = values.positive(keys.step, start.kind, ("design", "step"))
    if keys.between is not None:
        ends = sorted(values.read(text, start.kind, ("design", "between")) for text in keys.between)
        if len(ends) != 2 or ends[0] == ends[1]:
            values.refuse(tr("'{key}' needs two values.", key="between"), ("design", "between"))
        elif start.value < 0 <= ends[0]:  # magnitudes, for a variable that is negative
            between = -ends[1], -ends[0]
        else:
            between = ends[0], ends[1]
    if values.faults:
        raise InputError(*values.faults)
    return [
        DesignSpec(statement, changes, alter, goal, name, values.givens[name], step, between)
        for name in keys.variables
    ]
