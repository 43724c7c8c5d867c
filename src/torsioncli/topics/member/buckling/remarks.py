"""The notes and the idle keys of a member that is checked for buckling."""

from torsioncli.columns.keys import BucklingKeys
from torsioncli.columns.notes import strut_notes
from torsioncli.columns.settings import idle_keys
from torsioncli.columns.strut import BucklingCheck
from torsioncli.messages import KeyPath, listed, marked, tr
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.topics.member.buckling.line import varies_along
from torsioncli.topics.member.buckling.reading import entries_of
from torsioncli.topics.member.model import MemberModel, SolvedMember

_LENGTHS = ("ends", "K", "length", "ends_xz", "K_xz", "length_xz")


def buckling_notes(solved: SolvedMember) -> list[str]:
    buckling, by_segment = solved.model.buckling, solved.model.solution.by_segment
    notes = strut_notes(buckling.listed, solved.display)
    uneven = {
        strut.name: None
        for strut in buckling.listed
        if strut.rule is not None
        and (strut.sections[1:] or varies_along([at for n in strut.parts for at in by_segment[n]]))
    }
    if uneven:
        message = marked(
            "The section or the axial force varies along {names}: the least I and the largest"
            " compression are taken. With no effective length, the supports give the exact load."
        )
        notes.append(tr(message, names=listed(uneven)))
    if solved.model.structure.actions and not (buckling.compressed or buckling.left_out):
        notes.append(tr("Nothing that is compressed can buckle under these loads."))
    for check in solved.checks:
        if isinstance(check, BucklingCheck) and check.missing:
            note = tr("Not checked: {what}.", what=check.label(solved.display))
            notes.append(f"{note} {what_is_missing(check.missing)}")
    return notes


def idle_buckling_keys(model: MemberModel) -> dict[KeyPath, str]:
    keys, settings = model.keys, model.buckling.settings
    entries = [
        (path, entry, [settings.of(name)])
        for name, path, entry in entries_of(keys, model.resolved.layout.paths)
    ]
    entries.append((("buckling",), keys.buckling, list(settings.parts.values())))
    idle: dict[KeyPath, str] = {
        (*path, key): message
        for path, entry, applied in entries
        if isinstance(entry, BucklingKeys)
        for key, message in idle_keys(entry, applied).items()
    }
    if isinstance(keys.buckling, BucklingKeys) and all(entry.rigid for entry in keys.segments):
        message = marked(
            "'{key}' affects nothing: here it is for the segments, which are rigid. Give a rod its"
            " own 'buckling'."
        )
        idle |= {("buckling", key): message for key in _LENGTHS if getattr(keys.buckling, key)}
    return idle
