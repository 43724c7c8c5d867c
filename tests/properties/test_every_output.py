"""Every query of the registry, and random expressions of them, through every command.

The queries are dealt out among some of the examples. FUZZ=10 deals ten times, to other examples.
"""

import io
import json
import random
import re
import tomllib
from functools import cache
from itertools import product

import pytest
import yaml
from support import EVERY_PROBLEM, FUZZ, PROBLEMS, report_of_file, run_torsion

from torsioncli.cases.report import Request, open_problem, solve_problem
from torsioncli.messages import InputError, use_language
from torsioncli.problem.topic import topic_names
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.formats.html import as_html
from torsioncli.reports.documents.formats.markdown import as_markdown
from torsioncli.reports.documents.formats.pdf import as_pdf
from torsioncli.reports.documents.formats.terminal import print_worked
from torsioncli.results.options import Options
from torsioncli.results.registry import queries_of
from torsioncli.terminal.console import Terminal
from torsioncli.topics.member.queries import QUERIES

HANDS = 16  # examples that share the queries, as far as they can answer them
SHARES = 12  # tests that a deal is split into
IN_LETTERS = PROBLEMS / "letters" / "propped-beam.yaml"  # gets expressions in every deal
LANGUAGES = ("en", "es")
# {a} and {b} are any two results, and {c} has the dimension of {a}.
SHAPES = [
    *("1.5*{a}", "{a}/2", "-{a}", "{a}*{b}", "1.5*{a}/{b}", "{a}^2", "{a}^-1", "abs({a})^0.5"),
    *("{a} + {c}", "{a} - 0.25*{c}", "{a} - {a}", "abs({a})", "sqrt({a}^2 + 3*{c}^2)", "pi*{a}"),
    *("max({a}, {c})", "min({a}, 2*{c})", "{a}/(2 m)", "{a}*3 kN", "{a}/{c}", "2^({a}/{a})"),
    *("sin({a}/{c})", "{b}*cos(30 deg)", "({a} + {c})/2*{b}", "{a}*10 %", "0*{a}", "1e-3*{a}"),
]
WRONG_BY = [0, -1, 0.5, 2, 1e3, 1e-6, 57.3, 1.02, 1e9]
NOT_FOR_READERS = re.compile(r"\b(nan|inf|None)\b|defect|\w\(value=")


@cache
def first_case(path):
    return report_of_file(path).cases[0]


def value_of(case, expression):
    """None if it is refused."""
    try:
        return case.solved.ask(expression)
    except InputError:
        return None


def random_call(case, query, rng):
    """In one of the forms that the registry lists, with the names of this problem."""
    solved = case.solved
    if solved.topic != "member":
        forms = {"": "", "l, m, n": "1, -2, 2", "name, expression": f"{case.name}, 2 m"}
        arguments = forms.get(rng.choice(query.arguments), query.example)
        return f"{rng.choice([query.name, query.spanish])}({arguments})"
    points, segments = list(solved.model.solution.by_point), list(solved.model.solution.by_segment)
    places = [*points, f"{rng.uniform(0, 0.5):.2f} m", f"{rng.choice(points)}, left"]
    sizes = ["0 mm", "5 mm", "-10 mm", "20 mm"]
    words = {
        "W": ["", *segments, *segments, *places, *solved.model.resolved.materials],
        "place": places,
        "segment": segments,
        "angle": ["45 deg", "0.3 rad"],
        "query": [f"{name}()" for name, each in QUERIES.items() if each.along_x],
        "name": [each.name or "" for each in solved.statement.siblings] or [""],
        "expression": [f"area({segments[0]})", "2*energy()", "1.5*tau_max()/2"],
        **dict.fromkeys(("P", "Q"), points),
        **dict.fromkeys(("y", "z", "radius"), sizes),
        **dict.fromkeys(("wall", "part"), ("web", "flange", "top")),
    }
    form = rng.choice(query.arguments).split(", ")
    is_known = all(word in words for word in filter(None, form))
    arguments = ", ".join(rng.choice(words.get(word, [""])) for word in form)
    return f"{rng.choice([query.name, query.spanish])}({arguments if is_known else query.example})"


def answered_call(case, query, rng, *, may_be_zero):
    for _ in range(4):
        call = random_call(case, query, rng)
        if (found := value_of(case, call)) and (may_be_zero or found.value or found.kind.names):
            return call
    return None


@cache
def dealt(turn):
    """For each query, an example and a call that it answers: with other than zero, if any does."""
    calls, order = {}, random.Random(turn).sample(EVERY_PROBLEM, len(EVERY_PROBLEM))
    if not turn:  # these take seconds each, so the first deal leaves them to the last
        order.sort(key=lambda path: "symbols:" in path.read_text(encoding="utf-8"))
    for name, query in QUERIES.items():
        rng = random.Random(f"{name}{turn}")
        paths = rng.sample(order[:HANDS], HANDS) + order[HANDS:]
        for may_be_zero, path in product((False, False, True), paths):
            if first_case(path).solved.topic != "member":  # QUERIES are the member's
                continue
            if call := answered_call(first_case(path), query, rng, may_be_zero=may_be_zero):
                calls[name] = path, call
                break
    return calls


def random_expressions(case, calls, rng):
    """Two that have a value, of those calls and of some more."""
    queries = rng.sample(list(case.solved.queries.entries.values()), 12)
    more = (answered_call(case, query, rng, may_be_zero=rng.random() < 0.2) for query in queries)
    parts = [*calls, *filter(None, more), *case.solved.givens] or ["2 m"]
    found = []
    for _ in range(20):
        a, b = rng.choices([*parts, *(f"({each})" for each in found)], k=2)
        if quantity := value_of(case, a):
            alike = [c for c in parts if value_of(case, c).dimension == quantity.dimension]
            text = rng.choice(SHAPES).format(a=a, b=b, c=rng.choice(alike or [a]))
            if value_of(case, text) and len(found) < 2:
                found.append(text)
    return found


def typed(quantity, factor):
    """That many times the quantity, as a student would type it."""
    if quantity.kind.names:
        return quantity.kind.names[0]
    powers = zip(("N", "m", "s"), quantity.dimension, strict=True)
    unit = "".join(f"*(1 {name})^({power})" for name, power in powers if power)
    value = float(quantity.value) * factor
    number = f"{value if 1e-20 < abs(value) < 1e20 else factor:.3e}"
    return f"{number} {quantity.kind.si}" if quantity.kind.noun else number + unit


def with_limit(path, expression, allowed):
    text = path.read_text(encoding="utf-8")
    keys = tomllib.loads(text) if path.suffix == ".toml" else yaml.load(text, yaml.BaseLoader)
    name = next((key for key in ("límites", "limites") if key in keys), "limits")
    keys[name] = {**keys.get(name, {}), expression: allowed}
    return yaml.safe_dump(keys, sort_keys=False, allow_unicode=True)


def options_of(name, values):
    return [part for value in values for part in (name, value)]


def run_cleanly(*arguments, statuses=(0,), stdin=None):
    print("torsion", *(f"'{each}'" for each in arguments))  # shown on a failure
    run = run_torsion(*arguments, stdin=stdin)
    assert run.status in statuses, run.err
    assert not NOT_FOR_READERS.search(run.out + run.err), run.out + run.err
    if "json" in arguments:
        json.loads(run.out, parse_constant=pytest.fail)
    return run


def explain_in_every_format(file, request, language, options, **how):
    """The working is written once for all four, which is most of the time."""
    with use_language(language):
        report = solve_problem(open_problem(file, language), request)
        worked = worked_solution(report, options, **how)
        print_worked(Terminal(stream := io.StringIO(), 80), worked)
        assert not NOT_FOR_READERS.search(stream.getvalue()), stream.getvalue()
        for formula in as_markdown([worked], "figures").split("$$")[1::2]:
            assert formula.count(r"\left") == formula.count(r"\right"), formula
        page = as_html([worked])
        assert page.count("<math") == page.count("</math>")
        assert as_pdf([worked]).startswith(b"%PDF")


def test_a_limit_with_a_number_in_it_is_worked(torsion, write, tmp_path):
    """W = 1.5 N/mm² × 200 mm × 400 mm / 1.5."""
    file = write(
        "given: {W: 10 kN}\nsupports: {A: fixed}\nforces: [{at: B, value: W, direction: down}]\n"
        "segments: [{length: 1 m, section: {shape: rectangle, width: 200 mm, height: 400 mm}}]\n"
        "limits: {1.5*shear()/area(AB): 1.5 N/mm²}\ndesign: {maximize: W}"
    )
    assert "1.5·V_max/A = 1.5·(80 kN)/(80000 mm²) = 1.5 N/mm²" in torsion("explain", file).out
    assert torsion("explain", file, "--lang", "es", "-o", tmp_path / "x.pdf").status == 0


def test_a_fault_elsewhere_does_not_make_a_circle_of_bolts_unknown(torsion):
    run = torsion("solve", PROBLEMS / "fittings" / "two-bolt-circles.yaml", "--find", "J(Z)")
    assert run.status == 2 and "inner" not in run.err


def test_each_query_is_answered_by_some_example():
    assert [name for name in QUERIES if name not in dealt(0)] == []


@pytest.mark.parametrize("share", range(SHARES))
@pytest.mark.parametrize("turn", range(FUZZ))
def test_queries_and_expressions_reach_every_output(share, turn, write, tmp_path):
    hands = {IN_LETTERS: []}
    for path, call in dealt(turn).values():
        hands.setdefault(path, []).append(call)
    for path, calls in list(hands.items())[share::SHARES]:
        through_every_output(path, calls, turn, write, tmp_path)


@pytest.mark.parametrize("topic", topic_names()[1:])
@pytest.mark.parametrize("turn", range(FUZZ))
def test_the_queries_of_every_other_topic_reach_every_output(topic, turn, write, tmp_path):
    """Each goes to the first example that answers it, of those in a random order."""
    rng, hands = random.Random(f"{topic}{turn}"), {}
    paths = [path for path in EVERY_PROBLEM if open_problem(path).topic == topic]
    rng.shuffle(paths)
    for query in queries_of(topic).entries.values():
        for path in paths:
            if call := answered_call(first_case(path), query, rng, may_be_zero=False):
                hands.setdefault(path, []).append(call)
                break
    assert hands or not paths
    for path, calls in hands.items():
        through_every_output(path, calls, turn, write, tmp_path)


def through_every_output(path, calls, turn, write, tmp_path):
    case, rng = first_case(path), random.Random(f"{path.name}{turn}")
    asked = [*calls, *random_expressions(case, calls, rng)]
    truths = {text: value_of(case, text) for text in asked}
    limited = rng.choice(asked[-3:])
    text = with_limit(path, limited, typed(truths[limited], rng.choice([0.8, 1.5, 1.5, 10])))
    print(path, text, sep="\n")
    file, chosen = write(text), ["--case", case.name] if case.name else []

    def command(name, *more):
        return name, file, *chosen, "--lang", rng.choice(LANGUAGES), *more

    def any_format():
        return "--format", rng.choice(["table", "table", "json", "csv"])

    find = options_of("--find", asked)
    if run_cleanly(*command("solve", *find, *any_format()), statuses=(0, 1, 2)).status == 2:
        # The limit may leave a design with no solution. In letters, a place may have no meaning.
        file = path
        status = run_cleanly(*command("solve", *find), statuses=(0, 1, 2)).status
        if status == 2 and case.letters:
            return
        assert status != 2

    factors = [*WRONG_BY, *(10 ** rng.uniform(-1, 1) for _ in WRONG_BY), 1, 1]
    wrong = [f"{text}={typed(truth, rng.choice(factors))}" for text, truth in truths.items()]
    how = rng.choice([any_format(), any_format(), ("--hint", *any_format()), ("--steps",)])
    check = command("check", *options_of("--answer", wrong), *how)
    run_cleanly(*check, statuses=(0, 1), stdin="1\n\n0\n-2e9\n")

    # A drawn figure takes as long as all the rest, so most go to the terminal.
    suffix = rng.choice([".svg", ".png", ".pdf", *[None] * 20])
    output = ["-o", tmp_path / f"plot{suffix}"] if suffix else []
    run_cleanly(*command("plot", *output), statuses=(0, 2) if case.letters else (0,))

    options = Options(rng.choice([None, None, "us", "kgf"]), symbolic=rng.random() < 0.1)
    request, full = Request(case.name, find=asked), rng.random() < 0.2
    print(options, f"{full=}")
    for language in LANGUAGES:
        with_figures = rng.random() < 0.04
        explain_in_every_format(
            file, request, language, options, full=full, with_figures=with_figures
        )
