"""The elastic constants of a material, which every topic answers for."""

import math
from functools import partial
from typing import Any

from torsioncli.messages import Refusal, listed, marked, suggestion, tr
from torsioncli.problem.materials import Materials
from torsioncli.quantities import kinds
from torsioncli.results.answer import Answer
from torsioncli.results.query import Query
from torsioncli.results.question import QueryContext, Question
from torsioncli.sections.material import Material


def materials_of(solved: QueryContext[Any]) -> dict[str, Material]:
    """Return every material of the file, whether or not anything is made of it."""
    with solved.values.read_again():
        return Materials(solved.statement.keys, solved.values).named


def material_asked(question: Question[Any]) -> Material:
    """Return the material that a query names, or the lone one."""
    named = materials_of(question.solved)
    words = [*question.words, *filter(None, [question.material])]
    if not named:
        raise Refusal(tr("'{name}' needs a material, under 'materials'.", name=question.name))
    if len(words) > 1:
        raise question.misused()
    if not words and len(named) > 1:
        calls = listed((f"{question.name}({name})" for name in named), either=True)
        raise Refusal(tr("There are several materials. Ask for {calls}.", calls=calls))
    name = words[0] if words else next(iter(named))
    if name not in named:
        message = tr("Unknown material '{name}'.", name=name) + suggestion(name, named)
        raise Refusal(message, culprit=name)
    return named[name]


def _constant(name: str, question: Question[Any]) -> Answer:
    material = material_asked(question)
    if math.isinf(value := getattr(material, name)):
        message = tr(
            "Poisson's ratio of '{name}' is 0.5 or more, so it has no finite bulk modulus.",
            name=material.name,
        )
        raise Refusal(message)
    return Answer(value)


_MEANING = "of that material, or of the lone one"
_FORMS = ("", "material")
# fmt: off
MATERIAL_QUERIES = (
    Query("young_modulus", "módulo_de_elasticidad", kinds.MODULUS, "E",
        marked("Modulus of elasticity"), _MEANING, partial(_constant, "elastic_modulus"),
        arguments=_FORMS),
    Query("shear_modulus", "módulo_de_corte", kinds.MODULUS, "G", marked("Shear modulus"),
        _MEANING, partial(_constant, "shear_modulus"), arguments=_FORMS),
    Query("poisson_ratio", "coeficiente_de_poisson", kinds.NUMBER, "ν", marked("Poisson's ratio"),
        _MEANING, partial(_constant, "poisson_ratio"), arguments=_FORMS),
    Query("bulk_modulus", "módulo_volumétrico", kinds.MODULUS, "K", marked("Bulk modulus"),
        _MEANING, partial(_constant, "bulk_modulus"), arguments=_FORMS),
)
# fmt: on
