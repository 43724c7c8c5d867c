"""Help and option errors in Spanish. typer words them in English, and has no catalogue."""

import re
from typing import Any

from torsioncli.messages.catalogue import REFERENCE, catalogue, in_reference

_FIELD = re.compile(r"\\\{(\w+)\\\}")
_IN_EXAMPLES = {
    "Examples:": "Ejemplos:",
    "shaft.yaml": "eje.yaml",
    "shaft.svg": "eje.svg",
    "beam.yaml": "viga.yaml",
    "beam.png": "viga.png",
    "homework": "tarea",
    "exams": "examenes",
    "results": "resultados",
    "answers": "respuestas",
    "answer-key": "solucionario",
    "roster": "lista",
    "hollow": "hueco",
    "twist": "giro",
}


def translate_help(ctx: Any) -> None:
    """Reword a command's own texts, with those of its options and of the commands under it."""
    command = ctx.command
    command.epilog = command.epilog and _examples(command.epilog)
    for owner in (command, *command.get_params(ctx), *getattr(command, "commands", {}).values()):
        for name in ("help", "metavar"):
            if text := getattr(owner, name, None):
                setattr(owner, name, in_reference(text))


def _examples(text: str) -> str:
    return re.sub("|".join(_IN_EXAMPLES), lambda match: _IN_EXAMPLES[match[0]], text)


def translate_typer(text: str) -> str:
    """Translate what typer itself wrote. A phrase that is not known stays as it is."""
    for english, spanish in catalogue(f"{REFERENCE}/typer").items():
        pattern = _FIELD.sub(r"(?P<\1>.+?)", re.escape(english)).replace(r"\ ", r"\s+")
        ending = "$" if english.endswith("}") else ""
        template = re.sub(r"\{(\w+)\}", r"\\g<\1>", spanish)
        text = re.sub(pattern + ending, template, text, flags=re.MULTILINE)
    return text
