"""The point of the wall that a query's arguments name: a radius, a face, a layer."""

from typing import TYPE_CHECKING

from torsioncli.messages import Refusal, listed, suggestion, tr
from torsioncli.messages.synonyms import accepted
from torsioncli.numerics.scalars import at_most, coincide, differ
from torsioncli.quantities import kinds
from torsioncli.quantities.unit_reader import NAME
from torsioncli.results.question import Question
from torsioncli.topics.vessel.wall import WallPoint

if TYPE_CHECKING:
    from torsioncli.topics.vessel.model import VesselModel

_FACES = {"inner": 0, "outer": 1, "internal": 0, "external": 1}


def layer_named(question: "Question[VesselModel]", words: list[str]) -> int | None:
    """Take a layer's name off the end of `words`, and return its index. A material's will do."""
    layers = question.model.vessel.layers
    names = [layer.name for layer in layers]
    if words and words[-1] in names:
        return names.index(words.pop())
    if (word := question.material) is None:
        return None
    if word in names:
        return names.index(word)
    made_of_it = [i for i, layer in enumerate(layers) if layer.material.name == word]
    if not made_of_it:
        raise Refusal(tr("No part of the wall is of '{name}'.", name=word), culprit=word)
    if len(made_of_it) > 1:
        choices = listed((names[index] for index in made_of_it), either=True)
        raise Refusal(tr("Name the layer: {names}.", names=choices), culprit=word)
    return made_of_it[0]


def unknown_layer(question: "Question[VesselModel]", word: str) -> Refusal:
    names = list(question.model.parts)
    if not names:
        return question.misused()
    hint = suggestion(word, names) or " " + tr("The layers are {names}.", names=listed(names))
    return Refusal(tr("Unknown layer '{name}'.", name=word) + hint, culprit=word)


def points_named(question: "Question[VesselModel]") -> list[WallPoint]:
    """List the points that the arguments name: the bore by default, and two where layers meet."""
    wall, words = question.model.wall, list(question.words)
    layer = layer_named(question, words)
    if len(words) > 1:
        raise unknown_layer(question, words[-1])
    if not words:
        return wall.faces(layer or 0)[:1]
    if wall.vessel.is_thin:
        message = tr(
            "A thin wall has the same stresses all through, so '{name}' takes no radius. For"
            " Lamé's, add 'theory: thick'.",
            name=question.name,
        )
        raise Refusal(message, culprit=words[0])
    indices = range(len(wall.vessel.layers)) if layer is None else range(layer, layer + 1)
    if NAME.fullmatch(words[0]) and not question.is_defined(words[0]):
        face = _FACES.get(words[0].lower(), _FACES.get(accepted(words[0], _FACES) or ""))
        if face is not None:
            return [wall.faces(indices[-face])[face]]
        if question.model.parts:
            raise unknown_layer(question, words[0])
    return _at_radius(question, words[0], indices)


def _at_radius(question: "Question[VesselModel]", text: str, indices: range) -> list[WallPoint]:
    wall, display = question.model.wall, question.solved.display
    quantity = question.solved.values.quantity(text)
    radius, points = quantity.fitted(kinds.SIZE.dimension).require(kinds.SIZE, text), []
    for index in indices:
        inner, outer = wall.faces(index)
        if face := next((f for f in (inner, outer) if not differ(f.radius, radius)), None):
            coincide(radius, face.radius)
            points.append(face)
        elif inner.radius < radius < outer.radius:
            at_most(inner.radius, radius)
            at_most(radius, outer.radius)
            points.append(WallPoint(index, radius))
    if points:
        return points
    low, high = wall.faces(indices[0])[0].radius, wall.faces(indices[-1])[1].radius
    message = tr(
        "The radius '{text}' is not in that wall, which runs from {inner} to {outer}.",
        text=text,
        inner=display.show(low, kinds.SIZE),
        outer=display.show(high, kinds.SIZE),
    )
    if low * (1 - 1e-9) <= radius / 2 <= high * (1 + 1e-9):
        message += " " + tr("Is it a diameter?")
    raise Refusal(message, culprit=text)
