"""Commented files to start from.

Each is a problem in English. A line that starts with `#es ` is the Spanish for the line above it.
Keys, keywords and queries are put into Spanish as the starter is printed.
"""

import inspect
from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar, NamedTuple

from torsioncli.messages import Refusal, current_language, listed, suggestion, tr
from torsioncli.messages.suggestions import folded
from torsioncli.problem.topic import TopicPart, topic_names

_TRANSLATION = "#es "


class Starters(TopicPart):
    """A topic's starters: a package with a file `<kind>.yaml` for each of its `kinds`."""

    module = "starters"
    kinds: ClassVar[Mapping[str, str]] = {}  # the description of each, marked for translation


class StarterFile(NamedTuple):
    description: str
    path: Path


def starter_files() -> dict[str, StarterFile]:
    """Return the starters of every topic, by kind."""
    return {
        kind: StarterFile(description, Path(inspect.getfile(starters)).with_name(f"{kind}.yaml"))
        for starters in map(Starters.of, topic_names())
        for kind, description in starters.kinds.items()
    }


def starter(kind: str) -> str:
    """Return the text of a starter, in the current language."""
    name, kinds = folded(kind).replace("_", "-"), starter_files()
    if name not in kinds:
        message = tr("Unknown kind of starter '{name}'.", name=kind) + suggestion(kind, kinds)
        raise Refusal(message + " " + tr("The kinds are {names}.", names=listed(kinds)))
    in_spanish = current_language() == "es"
    lines = []
    for line in kinds[name].path.read_text(encoding="utf-8").splitlines():
        if not line.startswith(_TRANSLATION):
            lines.append(line)
        elif in_spanish:
            lines[-1] = line.removeprefix(_TRANSLATION)
    text = "\n".join(lines) + "\n"
    if in_spanish:
        from torsioncli.problem.starters.spanish import with_spanish_words

        return with_spanish_words(text)
    return text
