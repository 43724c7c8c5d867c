"""The keys that every topic has. Values stay text here; a topic gives them their meaning."""

from collections.abc import Callable
from functools import cache
from types import GenericAlias
from typing import Any, ClassVar, Literal, Self, TypeAlias

from pydantic import create_model

from torsioncli.messages import KeyPath, Refusal, tr
from torsioncli.messages.synonyms import meant
from torsioncli.problem.assignment_keys import AssignmentKeys
from torsioncli.problem.design_keys import DesignKeys
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.spellings import standard
from torsioncli.problem.topic import DEFAULT_TOPIC, TopicPart, topic_names
from torsioncli.quantities.keys import (
    Either,
    Keys,
    Keyword,
    OnUse,
    Text,
    Texts,
    described,
    key_spellings,
)

FORMAT = 1


class MaterialKeys(Keys):
    """Any two of G, E, nu and bulk_modulus give the others."""

    G: Text | None = described("Shear modulus, such as 80 GPa.")
    E: Text | None = described("Modulus of elasticity, such as 200 GPa.")
    nu: Text | None = described("Poisson's ratio.")
    bulk_modulus: Text | None = described("Bulk modulus, such as 160 GPa.")
    tau_adm: Text | None = described("Allowable shear stress.")
    sigma_adm: Text | None = described("Allowable normal or equivalent stress.")
    sigma_adm_tension: Text | None = described("Allowable stress in tension.")
    sigma_adm_compression: Text | None = described("Allowable stress in compression; a magnitude.")
    alpha: Text | None = described("Coefficient of thermal expansion, such as 12e-6 /°C.")
    density: Text | None = described("Weight per volume, such as 77 kN/m^3 or 7850 kg/m^3.")
    tau_yield: Text | None = described("Yield stress in shear, such as 150 MPa.")
    sigma_yield: Text | None = described("Yield stress in tension, such as 250 MPa.")
    safety_factor: Text | None = described("Divides a yield stress to give the allowable one.")


CriterionName: TypeAlias = Literal["von_mises", "tresca", "rankine", "saint_venant", "mohr_coulomb"]


def temperature_change_key() -> Any:
    """Declare the file's `temperature_change`, in a topic that can be heated."""
    return described("The rise in temperature, such as 30 °C.")


class LeastKeys(Keys):
    """A limit that a result must reach."""

    at_least: Text = described("The least magnitude that it may have.", default="")


def limit_text(entry: str | LeastKeys) -> str:
    """Give the value of an entry of `limits`, in either form."""
    return entry.at_least if isinstance(entry, LeastKeys) else entry


class CaseKeys(Keys, TopicPart):
    """Keys that replace those of the problem; given and answers merge."""

    module: ClassVar[str] = "keys"

    title: Text | None = described("Free text.")
    source: Text | None = described("Where the problem comes from.")
    given: dict[str, Text] = described("Named values; one may use another.", default_factory=dict)
    symbols: dict[str, Text] = described(
        "Givens with no number, each with a unit for its dimension.", default_factory=dict
    )
    materials: dict[str, MaterialKeys] = described("Materials by name.", default_factory=dict)
    limits: dict[str, Either[Text, OnUse[LeastKeys]]] = described(
        "Expression: the magnitude it may not exceed.", default_factory=dict
    )
    criterion: Keyword[CriterionName] | None = described(
        "How a combined stress is compared with the allowable normal stress."
    )
    load_factor: Text | None = described("Multiplies the loads for the checks of stress.")
    design: OnUse[DesignKeys] | None = described("A given to maximize, minimize or adjust.")
    find: Texts = described("Expressions to report.", default_factory=list)
    answers: dict[str, Text] = described(
        "Expression: the value claimed, for torsion check.", default_factory=dict
    )

    @classmethod
    def check_sizes(cls, typed: dict[str, Any]) -> None:
        """Refuse a case that is too large to solve, before its keys are validated."""

    @classmethod
    def outgrown_by(cls, typed: dict[str, Any]) -> str | None:
        """Name the topic that extends this one, if the keys of a file or a case call for it."""
        return None

    def completed(self, document: Document, full_path: Callable[[KeyPath], KeyPath]) -> Self:
        """Return the keys of a whole case, with whatever the file may leave unwritten."""
        return self

    @property
    def checks_buckling(self) -> bool:
        """Tell whether the case has `buckling` anywhere."""
        return False

    def point_names(self) -> list[str]:
        """List the points that a query may name."""
        return []

    def part_names(self) -> list[str]:
        """List the other things that a query may name, such as segments."""
        return []

    def with_profile(self, name: str) -> Self:
        """Return the keys with the rolled profile that `choose` is trying."""
        message = tr("'choose' finds a rolled profile, and this problem has no place for one.")
        raise Refusal(message, ("design", "choose"))

    def section_names(self) -> list[str]:
        """List the sections that the file defines."""
        return []


def _cases() -> Any:
    return described("Variants of the problem, by name.", default_factory=dict)


class ProblemFile(AssignmentKeys, CaseKeys):
    """A strength-of-materials problem."""

    format: Text | None = described("The version of the file format: 1.")
    decimal: Keyword[Literal["point", "comma"]] | None = described("The decimal mark of the file.")
    language: Keyword[Literal["en", "es"]] | None = described("The language of the output.")
    notation: Either[Text, dict[str, Text]] | None = described(
        "The symbols of explain and plot: T or Mt, or some renamed, as in {set: Mt, J: I0}."
    )
    cases: dict[str, OnUse[CaseKeys]] = _cases()


@cache
def file_keys(*topics: str) -> type[ProblemFile]:
    """Build the model of a file from the keys of a topic; for the schema, of several."""
    case: Any = CaseKeys.of(topics[0])
    if len(topics) > 1:
        every = list(map(CaseKeys.of, topics))
        bases = tuple(b for b in every if not any(o is not b and issubclass(o, b) for o in every))
        case = create_model("AnyCaseKeys", __base__=bases, __doc__=CaseKeys.__doc__)
    on_use: Any = OnUse
    cases: Any = GenericAlias(dict, (str, on_use[case]))
    return create_model(
        "ProblemFile",
        __base__=(ProblemFile, case),
        __doc__=ProblemFile.__doc__,
        cases=(cases, _cases()),
    )


def topic_of(data: dict[str, Any]) -> str:
    """Tell a file's topic, from the keys of the file or of one of its cases."""
    others = topic_names()[1:]
    if not data.keys().isdisjoint(others):
        return next(key for key in data if key in others)
    # Looking a word up imports the Spanish, which a file in plain English does without.
    usual = key_spellings(file_keys(DEFAULT_TOPIC))[1]
    scopes = [data]
    for key, cases in data.items():
        is_cases = key == "cases" or (key not in usual and standard(key, ("cases",)) == "cases")
        if is_cases and isinstance(cases, dict):
            scopes += (case for case in cases.values() if isinstance(case, dict))
    words = [word for scope in scopes for word in scope]
    unknown = [word for word in words if word not in usual]
    if found := next((t for word in unknown if (t := standard(word, others)) in others), None):
        return found
    if found := next(filter(None, map(CaseKeys.of(DEFAULT_TOPIC).outgrown_by, scopes)), None):
        return found
    if not unknown:
        return DEFAULT_TOPIC
    # A misspelt topic, in a file with nothing of a member, gets the faults of that topic.
    of_a_member = usual - ProblemFile.model_fields.keys() - {"temperature_change", "carries"}
    if any(standard(word, of_a_member) in of_a_member for word in words):
        return DEFAULT_TOPIC
    near = (standard(word, others) for typed in unknown if (word := meant(typed, others)))
    return next(near, DEFAULT_TOPIC)
