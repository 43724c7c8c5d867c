"""Sections bound to their materials, and the checks on what each can be used for."""

from collections.abc import Sequence

from torsioncli.mechanics.actions import BENDING_XZ, Action
from torsioncli.messages import Fault, KeyPath, listed, suggestion, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.problem.materials import Materials
from torsioncli.problem.reading.size_limits import MOST_SECTION_PARTS
from torsioncli.problem.values import Values
from torsioncli.quantities.keys import key_spellings
from torsioncli.sections.material import Material
from torsioncli.sections.profile_name import FAMILIES, parts_of_name
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Circle, Custom, Shape, every_shape, shape_named
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.turned import read_turned
from torsioncli.topics.member.entry_keys import RodKeys, SegmentKeys
from torsioncli.topics.member.keys import MemberKeys, SectionAlone


class Sections:
    def __init__(self, keys: MemberKeys, values: Values, materials: Materials) -> None:
        self.keys, self.values, self.materials = keys, values, materials
        self.paths: dict[Section, KeyPath] = {}
        self._built: dict[tuple[object, ...], Section] = {}
        self._none_named = not materials.named
        # A lone section is the default, but not for the beam if it is the rods', nor the reverse.
        elastic = [segment for segment in keys.segments if not segment.rigid]
        lone = next(iter(keys.sections)) if len(keys.sections) == 1 else None
        self._default = (
            None if any(rod.section == lone for rod in keys.rods if rod.section) else lone
        )
        is_taken = any((segment.section or self._default) == lone for segment in elastic)
        self._rod_default = None if is_taken else lone
        self._all_absent = all(segment.section is None for segment in elastic) and (
            not keys.sections or lone is not None
        )

    def of_segment(
        self, segment: SegmentKeys, name: str, path: KeyPath
    ) -> tuple[Section, Section | None]:
        """The sections at its start and, if it tapers, at its end."""
        if segment.rigid:
            return self._rigid(segment, name, path), None
        material = self._material(segment.material, name, path)
        start = self._section(segment.section or self._default, material, name, (*path, "section"))
        is_unnamed = any(not layer.material.name for layer in start.layers)
        if self.materials.named and is_unnamed and not isinstance(segment, SectionAlone):
            message = tr(
                "Segment {name} names no material, so what depends on one is not shown.", name=name
            )
            self.values.warn(message, path)
        if segment.section_end is None:
            return start, None
        path = (*path, "section_end")
        before = len(self.values.faults)
        end = self._section(segment.section_end, material, name, path, type(start.shape))
        if len(self.values.faults) == before and not _tapers_to(start, end):
            message = tr(
                "A taper needs 'section' and 'section_end' of the same shape and materials, and"
                " that shape cannot be thin_closed or custom."
            )
            if start.shape.name == "profile":
                message = tr("A rolled profile cannot taper.")
            elif start.shape.name == "helix":
                message = tr("Open-coiled, conical and leaf springs are not modelled.")
            self.values.refuse(message, path)
        return start, end

    def of_rod(self, rod: RodKeys, name: str, path: KeyPath) -> Section:
        material, typed = self._material(rod.material, name, path), rod.section or self._rod_default
        if typed is not None:
            return self._section(typed, material, name, (*path, "section"))
        are_alike = all(other.section is None for other in self.keys.rods)
        datum = MissingDatum("section", "rod", name, path)
        blank = Custom.left_out(self.values, datum, "rods" if are_alike else path)
        return Section([Layer(blank, material)])

    def _material(self, typed: str | None, name: str, path: KeyPath) -> Material:
        if typed is None:
            return self.materials.unnamed(name, path, is_shared=self._none_named)
        return self.materials.lookup(typed, (*path, "material"))

    def _rigid(self, segment: SegmentKeys, name: str, path: KeyPath) -> Section:
        """Make a section of stand-ins, so that nothing is shown of its stresses."""
        for key in ("material", "section", "section_end", "temperature_change"):
            if key in segment.model_fields_set:
                message = tr("'{key}' affects nothing: this segment is rigid.", key=key)
                self.values.warn(message, (*path, key))
        datum = MissingDatum("rigid", "rigid", name, path)
        unknown = self.values.absent(datum, 1.0, path)
        blank = Custom.left_out(self.values, datum, path)
        return Section([Layer(blank, Material("", unknown, unknown, alpha=0.0, density=0.0))])

    def check_unused(self) -> None:
        used = {path[1] for path in self.paths.values() if path[0] == "sections"}
        for name in self.keys.sections:
            if name not in used:
                self._section(name, Material("", 1.0, 1.0), name, ())

    def _section(
        self,
        typed: str | ShapeKeys | None,
        material: Material,
        segment: str,
        path: KeyPath,
        default: type[Shape] = Circle,
    ) -> Section:
        values, named = self.values, self.keys.sections
        if isinstance(typed, str) and typed not in named and parts_of_name(typed):
            return self._profile(typed, material, path)
        if isinstance(typed, str) and typed not in named:
            hint = suggestion(typed, named) or " " + tr("Define it under 'sections'.")
            if not suggestion(typed, named) and any(map(str.isdigit, typed)):
                hint += " " + tr("The rolled profiles are {names}.", names=listed(FAMILIES))
            values.refuse(tr("Unknown section '{name}'.", name=typed) + hint, path, typed)
            typed = None
        if typed is None:
            datum = MissingDatum("section", "segment", segment, path[:-1])
            blank = Custom.left_out(values, datum, None if self._all_absent else path)
            return Section([Layer(blank, material)])
        lookup = self.materials.lookup
        if not isinstance(typed, str):
            reader = Reader(values, typed, path, ("segment", segment), material, lookup)
            return self._build(typed, reader, default)
        key = (typed, material.name or id(material.shear_modulus))
        if key not in self._built:
            path, owner = ("sections", typed), ("section", typed)
            reader = Reader(values, named[typed], path, owner, material, lookup)
            self._built[key] = self._build(named[typed], reader, Circle)
        return self._built[key]

    def _profile(self, name: str, material: Material, path: KeyPath) -> Section:
        from torsioncli.sections.shapes.profile import ProfileKeys, Rolled

        key = (parts_of_name(name), material.name or id(material.shear_modulus))
        if key not in self._built:
            keys, owner = ProfileKeys(profile=name), ("section", name)
            reader = Reader(self.values, keys, path, owner, material, self.materials.lookup)
            self._built[key] = self._build(keys, reader, Rolled)
        return self._built[key]

    def _build(self, keys: ShapeKeys, reader: Reader, default: type[Shape]) -> Section:
        sizes = keys.model_fields_set - {"shape", "rotation"}
        if default is Circle and sizes and sizes <= key_spellings(Custom.keys)[1]:
            default = Custom
        # By its name, since a taper's start may be a turned shape.
        shape = shape_named(keys.shape or default.name) or default
        layers: list[Layer] = []
        if _takes(shape, keys, reader):
            if type(keys) is not shape.keys:  # as at a taper's end, which need not name its shape
                keys = shape.keys.model_construct(**keys.typed)
                reader = reader._replace(keys=keys)
            faults = self.values.faults
            before = len(faults)
            layers = read_turned(shape, keys, reader)
            faults[before:] = map(_on_a_taper, faults[before:])
        if not layers:
            blank = Custom.left_out(self.values, MissingDatum("", "", ""), None)
            layers = [Layer(blank, reader.material)]
        section = Section(layers)
        self.paths[section] = reader.path
        return section

    def check_use(self, section: Section, *, twisted: bool, planes: Sequence[Action]) -> None:
        """Refuse a section that has no theory for its loads, and warn of thick walls."""
        shape, path = section.shape, self.paths.get(section, ())
        if twisted and shape.theory is None:
            message = tr(
                "A {shape} section is for bending only. For torsion, use another shape.",
                shape=shape.name,
            )
            self.values.refuse(message, path)
        in_xz = section.xz_refusal if BENDING_XZ in planes else None
        if planes and (refusal := shape.bending_refusal or in_xz):
            self.values.refuse(refusal, path)
        if twisted and (reason := section.torsion_refusal):
            self.values.refuse(reason, path)
        if twisted and shape.too_thick:
            message = tr(
                "The walls are too thick for thin-wall theory, so J and the stresses are rough."
            )
            self.values.warn(message, path)


def _on_a_taper(fault: Fault) -> Fault:
    """Add a hint where a size is in x, or zero at the end: such a taper is not modelled."""
    is_in_x = fault.culprit == "x" and tr("Unknown given '{name}'.", name="x") in fault.message
    if not is_in_x and not ("section_end" in fault.path and fault.culprit.partition(" ")[0] == "0"):
        return fault
    hint = tr(
        "A taper that is not linear, or that runs to nothing, is not modelled. Use several"
        " segments with 'section' and 'section_end'."
    )
    return fault._replace(message=f"{fault.message} {hint}")


def _takes(shape: type[Shape], keys: ShapeKeys, reader: Reader) -> bool:
    """Tell whether the shape takes these keys. If not, they are refused."""
    typed = keys.typed
    for key, value in typed.items():
        if key != "points" and isinstance(value, (list, dict)) and len(value) > MOST_SECTION_PARTS:
            reader.refuse(tr("A section may have at most 200 layers, walls, cells or parts."))
            return False
    present, allowed = typed.keys() - {"shape"}, shape.keys_taken(keys)
    foreign = min(present.difference(allowed), default=None)
    if foreign is None:
        return True
    message = tr(
        "'{key}' does not apply to this {shape} section, which takes {keys}.",
        key=foreign,
        shape=shape.name,
        keys=listed(allowed),
    )
    fitting = [other for other in every_shape() if present <= set(other.keys_taken(keys))]
    if keys.shape is None and fitting:
        message += " " + tr("Add 'shape: {shape}'?", shape=fitting[0].name)
    reader.refuse(message, foreign)
    return False


def _tapers_to(start: Section, end: Section) -> bool:
    near, far = (
        [(type(shape), material.name, shape.fixed_in_taper) for shape, material in section.layers]
        for section in (start, end)
    )
    return start.shape.tapers and near == far
