import json
import tomllib

import pytest
import yaml
from jsonschema import Draft202012Validator
from support import IN_ENGLISH, run_torsion

from torsioncli.problem.starters import starter, starter_files

SCHEMA = json.loads(run_torsion("schema").out)


def faults(data):
    return [error.message for error in Draft202012Validator(SCHEMA).iter_errors(data)]


def test_it_is_a_schema_with_every_key_described():
    Draft202012Validator.check_schema(SCHEMA)
    keys = [
        key for model in (SCHEMA, *SCHEMA["$defs"].values()) for key in model["properties"].values()
    ]
    assert all(key["description"] for key in keys)


@pytest.mark.parametrize("path", IN_ENGLISH, ids=lambda path: path.name)
def test_every_example_satisfies_it(path):
    load = tomllib.loads if path.suffix == ".toml" else yaml.safe_load
    assert faults(load(path.read_text(encoding="utf-8"))) == []


@pytest.mark.parametrize("kind", starter_files())
def test_every_starter_satisfies_it(kind):
    assert faults(yaml.safe_load(starter(kind))) == []


def test_the_end_of_a_taper_need_not_name_its_shape():
    assert faults(yaml.safe_load("segments: [{section_end: {width: 4 mm, height: 8 mm}}]")) == []


def test_a_key_may_be_left_with_no_value():
    assert faults(yaml.safe_load("cases: {bare: {design: , torques: , find: }, same: }")) == []


@pytest.mark.parametrize(
    "text",
    [
        "segmnts: []",
        "segments: [{lenght: 1 m}]",
        "segments: [{start: A}]",
        "segments: [{section: {shape: hexagon}}]",
        "segments: [{section: {shape: rectangle, diameter: 4 mm}}]",
        "sections: {bar: {width: 4 mm, height: 8 mm}}",
        "segments: [{section_end: {width: 4 mm, diameter: 8 mm}}]",
        "supports: {A: glued}",
        "torques: {at: B}",
        "format: 2",
    ],
)
def test_it_catches_a_mistake(text):
    assert faults(yaml.safe_load(text))
