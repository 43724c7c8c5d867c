"""Run it to rewrite the tables of docs/espanol.md from the registries."""

from pathlib import Path

from torsioncli.messages import spanish
from torsioncli.problem.topic import topic_names
from torsioncli.results.registry import queries_of

PAGE = Path(__file__).parent.parent / "docs" / "espanol.md"
FIRST_HEADING = "## Claves\n"
QUERIES = {
    name: query
    for topic in reversed(topic_names())
    for name, query in queries_of(topic).entries.items()
}


def table(words):
    rows = (
        f"| `{name}` | {', '.join(f'`{word}`' for word in dict.fromkeys(spellings))} |\n"
        for name, spellings in sorted(words.items(), key=lambda pair: pair[0].lower())
    )
    return "\n| inglés | español |\n|---|---|\n" + "".join(rows)


def query_words(name):
    others = (words.get(name, "") for words in (spanish.QUERIES, spanish.KEYS))
    return [QUERIES[name].spanish, *" ".join(others).split()]


def page_with_tables():
    return (
        PAGE.read_text(encoding="utf-8").partition(FIRST_HEADING)[0]
        + FIRST_HEADING
        + table({name: words.split() for name, words in spanish.KEYS.items()})
        + "\n## Palabras clave\n"
        + table({name: words.split() for name, words in spanish.KEYWORDS.items()})
        + "\n## Consultas\n"
        + table({name: query_words(name) for name in QUERIES})
    )


if __name__ == "__main__":
    PAGE.write_text(page_with_tables(), encoding="utf-8")
