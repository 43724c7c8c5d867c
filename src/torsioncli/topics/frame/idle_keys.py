"""The keys of a truss or a frame that affect no result."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from torsioncli.mechanics.actions import TORSION
from torsioncli.messages import KeyPath, marked
from torsioncli.results.material_queries import MATERIAL_QUERIES
from torsioncli.topics.frame.model import FrameModel, SolvedFrame

_CALL = re.compile(r"(\w+) ?\(")
_Idle: TypeAlias = Iterator[tuple[KeyPath, str]]


def idle_in(solved: SolvedFrame, asked: Sequence[str]) -> dict[KeyPath, str]:
    """Map each idle key to a message, in which {key} stands for it."""
    model, keys = solved.model, solved.statement.keys
    texts = (*keys.find, *keys.limits, *keys.answers, str(keys.design), *asked, *keys.require)
    texts += tuple(question.query or "" for question in keys.questions)
    names = (name for text in texts for name in _CALL.findall(text))
    queries = {solved.queries.known(name, model) for name in names}
    idle = dict(_of_the_file(solved, queries)) | dict(_of_supports(model))
    if queries.isdisjoint(query.name for query in MATERIAL_QUERIES):
        idle |= _of_materials(model, is_weighed="weight" in queries)
    return idle


def _of_the_file(solved: SolvedFrame, queries: set[str | None]) -> _Idle:
    model = solved.model
    keys, frame = model.keys, model.frame
    if keys.axial_deformation is not None and frame.is_truss:
        yield ("axial_deformation",), marked("'{key}' affects nothing: there are no segments.")
    sections = model.resolved.sections.paths
    used = {sections.get(member.segment.section) for member in frame.members.values()}
    for name in keys.sections:
        if ("sections", name) not in used:
            yield ("sections", name), marked("No segment or bar has the section '{key}'.")
    changes = [entry.temperature_change for _, entry in keys.entries if not entry.rigid]
    if keys.temperature_change and all(changes + [rod.temperature_change for rod in keys.rods]):
        message = marked(
            "This 'temperature_change' affects nothing: every segment is rigid, or has its own."
        )
        yield ("temperature_change",), message
    if not (keys.load_factor or keys.criterion):
        return
    is_checked = bool(solved.factored.model.checks() or model.yield_checks())
    if keys.load_factor and not is_checked:
        message = marked(
            "'load_factor' affects nothing: it applies only to the checks of stress, and no"
            " material has an allowable stress. 'limits' stay under the loads as given."
        )
        yield ("load_factor",), message
    is_used = (is_checked or "equivalent_stress" in queries) and model.structure.has(TORSION)
    if keys.criterion and not is_used:
        message = marked(
            "'criterion' affects nothing: it applies only to 'sigma_adm', where there is torsion."
        )
        yield ("criterion",), message


def _of_materials(model: FrameModel, *, is_weighed: bool) -> _Idle:
    used, heated = set[str](), set[str]()
    for member in model.frame.members.values():
        names = {material.name for _, material in member.segment.section.layers}
        used |= names
        heated |= set() if member.segment.temperature_change is None else names
    for name, material in model.keys.materials.items():
        if name not in used:
            yield ("materials", name), marked("No segment or bar is of the material '{key}'.")
            continue
        if material.alpha is not None and name not in heated:
            message = marked(
                "'alpha' affects nothing: nothing of this material has a 'temperature_change'."
            )
            yield ("materials", name, "alpha"), message
        if material.density is not None and not (is_weighed or model.keys.self_weight):
            message = marked(
                "'density' affects nothing: 'self_weight' loads no segment of this material."
            )
            yield ("materials", name, "density"), message


def _of_supports(model: FrameModel) -> _Idle:
    frame = model.frame
    for point, entry in model.keys.supports.items():
        if frame.is_plane and getattr(entry, "torsional_stiffness", None):
            message = marked("'{key}' affects nothing: the structure stays in its plane.")
            yield ("supports", point, "torsional_stiffness"), message
        for key in () if frame.joined_rigidly(point) else ("slope", "rotational_stiffness"):
            if getattr(entry, key, None):
                message = marked("'{key}' affects nothing: no segment turns with that point.")
                yield ("supports", point, key), message
