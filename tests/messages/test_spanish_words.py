"""Every name has its Spanish, and no Spanish word can be read in two ways in one place."""

from typing import Literal, get_args, get_origin

import pytest
import typer
from list_spanish import PAGE, QUERIES, page_with_tables, query_words

from torsioncli.cli.app import app
from torsioncli.messages import spanish
from torsioncli.messages.catalogue import REFERENCE, catalogue
from torsioncli.messages.synonyms import accepted
from torsioncli.problem.schema import json_schema
from torsioncli.problem.section_keys import keys_of_any_shape
from torsioncli.problem.topic import topic_names
from torsioncli.quantities.keys import Keys, key_spellings
from torsioncli.results.registry import queries_of


def descendants(model):
    return [found for child in model.__subclasses__() for found in (child, *descendants(child))]


def literals(annotation):
    if get_origin(annotation) is Literal:
        return [get_args(annotation)]
    return [choices for inner in get_args(annotation) for choices in literals(inner)]


def descriptions(part):
    if isinstance(part, dict):
        here = [part["description"]] if "description" in part else []
        return here + descriptions(list(part.values()))
    return [text for item in part for text in descriptions(item)] if isinstance(part, list) else []


keys_of_any_shape()  # it imports every shape
json_schema()  # and this, the keys of every topic
MODELS = descendants(Keys)
KEYS = {key_spellings(model)[1] for model in MODELS}
FIELDS = [field for model in MODELS for field in model.model_fields.values()]
KEYWORDS = {choices for field in FIELDS for choices in literals(field.annotation)}
PLACES = pytest.mark.parametrize(
    ("places", "table"), [(KEYS, spanish.KEYS), (KEYWORDS, spanish.KEYWORDS)], ids=["key", "word"]
)


@PLACES
def test_every_name_has_its_spanish(places, table):
    assert set().union(*places) - table.keys() - spanish.SAME == set()


@PLACES
def test_a_word_means_one_name_wherever_it_may_stand(places, table):
    misread = [
        (word, name)
        for names in places
        for name in names
        for word in table.get(name, "").split()
        if accepted(word, names) != name
    ]
    assert misread == []


def test_every_query_is_known_by_its_spanish():
    for queries in map(queries_of, topic_names()):
        words = [(word, name) for name in queries.entries for word in query_words(name)]
        assert [(word, name) for word, name in words if queries.known(word) != name] == []
    usual = {name: words.split()[0] for name, words in spanish.QUERIES.items()}
    assert usual == {name: QUERIES[name].spanish for name in usual}


def reference_texts():
    group = typer.main.get_command(app)
    texts = {"Show this message and exit.", *descriptions(json_schema())}
    for command in (group, *group.commands.values()):
        texts |= {command.help, *(text for p in command.params for text in (p.help, p.metavar))}
    return texts - {None}


def test_the_help_and_the_schema_are_translated():
    assert reference_texts() - catalogue(REFERENCE).keys() == set()


def test_no_translation_of_them_is_left_over():
    assert catalogue(REFERENCE).keys() - reference_texts() == set()


def test_the_docs_list_every_word():
    assert PAGE.read_text(encoding="utf-8") == page_with_tables(), "run tests/list_spanish.py"
