"""What a reader must know about how each strut was checked."""

from collections.abc import Sequence

from torsioncli.columns.curves import METHOD_NAMES
from torsioncli.columns.strut import Strut
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.display import Display
from torsioncli.results.labels import capitalised


def strut_notes(struts: Sequence[Strut], display: Display) -> list[str]:
    """Name the method and the safety factor, and say where the effective length comes from."""
    names: dict[str, dict[str, None]] = {}
    for strut in struts:
        for sentence in _sentences(strut, display):
            names.setdefault(sentence, {})[strut.name] = None
    joined: dict[str, list[str]] = {}
    for sentence, parts in names.items():
        joined.setdefault(listed(parts), []).append(sentence)
    return [
        " ".join([f"{parts}: {first}", *map(capitalised, others)])
        for parts, (first, *others) in joined.items()
    ]


def _sentences(strut: Strut, display: Display) -> list[str]:
    method, factor = tr(METHOD_NAMES[strut.method]), display.number(strut.safety_factor)
    sentences = [tr("buckling by {method} (safety factor {n}).", method=method, n=factor)]
    if strut.is_sway:
        sentences.append(tr("a row with no Le is for sway, in which it stays straight."))
    elif strut.is_from_supports:
        sentences.append(tr("the critical load follows from the supports."))
    if strut.curve:
        sentences.append(
            tr("it has curve {curve} in the {plane} plane.", curve=strut.curve, plane=strut.plane)
        )
    if strut.is_about_weak_axis:
        sentences.append(tr("it buckles about its weak principal axis, with I_min."))
    if strut.bends and strut.method == "euler":
        try:
            if strut.squash_load is None:
                sentences.append(
                    tr("with no 'sigma_yield', σcr is taken to be in the elastic range.")
                )
            elif strut.strength is not strut.critical_load:
                sentences.append(
                    tr("it yields before it buckles in the {plane} plane.", plane=strut.plane)
                )
        except Missing:
            pass  # the note on absent data says so
    return sentences
