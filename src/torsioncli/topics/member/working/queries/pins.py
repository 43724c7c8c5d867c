"""The steps of the queries on pins."""

from torsioncli.topics.member.queries.pins import pins_named
from torsioncli.topics.member.working import pins
from torsioncli.topics.member.working.queries import Asked


def shear(asked: Asked) -> None:
    for pin in pins_named(asked.question.words, asked.page.structure.pins):
        pins.write_shear(asked.page, pin, pins.worked_force(asked.page, pin))


def bearing(asked: Asked) -> None:
    for pin in pins_named(asked.question.words, asked.page.structure.pins):
        pins.write_bearing(asked.page, pin, pins.worked_force(asked.page, pin))
