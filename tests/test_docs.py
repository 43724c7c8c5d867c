"""The examples in the README and the docs run, and show what the program prints."""

import re

import manual
import pytest
import typer
from list_queries import PAGE, page_with_list
from manual import DOCS, IMAGES, PAGES
from support import ROOT

from torsioncli.cli.app import app
from torsioncli.messages import spanish
from torsioncli.problem.keys import ProblemFile
from torsioncli.problem.topic import topic_names
from torsioncli.topics.member.queries import QUERIES

LARGEST_FIGURE = 64_000  # bytes
# Any other block shows only some keys.
WHOLE_PROBLEM = re.compile(
    rf"segments|tramos|carries:|^points:|^ *({'|'.join(topic_names())}):", re.M
)


def blocks(*languages):
    return [
        pytest.param(page, language, body, id=f"{page.name}-{number}")
        for page in PAGES
        for number, (language, body) in enumerate(manual.blocks(page, *languages))
    ]


def links(page):
    text = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    return re.findall(r'(?:\]\(|<img src=")(?!http)([^)"]+)', text)


def english():
    """Every page but the glossary, which names each key without saying what it means."""
    return "".join(page.read_text(encoding="utf-8") for page in PAGES if page.name != "espanol.md")


@pytest.fixture
def beside_the_examples(monkeypatch, tmp_path, page):
    """Some commands write files."""
    manual.save_examples(page, tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.parametrize(("page", "language", "body"), blocks("console"))
def test_a_command_shows_the_real_output(torsion, page, language, body):
    for (program, *arguments), shown in manual.commands(body):
        run = torsion(*arguments)
        assert program == "torsion" and run.status in (0, 1), run.err
        printed = run.out + run.err
        for passage in re.split(r"^\.\.\.\n", shown, flags=re.MULTILINE):
            assert passage in printed
            printed = printed[printed.index(passage) + len(passage) :]


@pytest.mark.parametrize(
    ("page", "language", "body"),
    [block for block in blocks("yaml", "toml") if WHOLE_PROBLEM.search(block.values[2])],
)
def test_a_problem_solves_and_its_answers_are_right(torsion, write, page, language, body):
    path = write(body, f"example.{language}")
    has_answers = re.search("answers|respuestas", body)
    run = torsion("check", path, "--strict-signs") if has_answers else torsion("solve", path)
    assert (run.status, run.err) == (0, "")


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.parametrize(("page", "language", "body"), blocks("python"))
def test_python_runs(page, language, body, capsys):
    exec(body, {})
    assert "Reactions" in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_images_lead_somewhere(page):
    for link in links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            text = re.sub(r"```.*?```", "", target.read_text(encoding="utf-8"), flags=re.S)
            headings = re.findall(r"^#+ (.*)", text, re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings], link


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    tables = "".join(re.findall(r"^\|.*", readme, re.M))
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in tables] == []


def test_every_figure_is_small_and_can_be_redrawn():
    sizes = {image.name: image.stat().st_size for image in IMAGES.glob("*.png")}
    assert sizes.keys() == manual.figures().keys(), "run tests/manual.py"
    assert max(sizes.values()) < LARGEST_FIGURE, sizes


def test_the_list_of_queries_is_that_of_the_registry():
    assert PAGE.read_text(encoding="utf-8") == page_with_list(), "run tests/list_queries.py"


def test_every_query_and_key_is_documented():
    queries, keys = (
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("queries.md", "format.md")
    )
    assert [name for name in QUERIES if f"`{name}(" not in queries] == []
    assert [key for key in ProblemFile.model_fields if f"`{key}`" not in keys] == []


def test_every_inner_key_and_keyword_is_documented():
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", english()))))
    assert [word for word in (*spanish.KEYS, *spanish.KEYWORDS) if word not in words] == []


def test_every_option_is_documented():
    group = typer.main.get_command(app)
    commands = [group.get_command(None, name) for name in group.list_commands(None)]
    words = set(re.findall(r"(?<![\w-])--?[a-z-]+", english()))
    options = [each.opts for command in commands for each in command.params]
    assert len(options) > 50
    assert [names for names in options if names[0][0] == "-" and not words & set(names)] == []
