"""The figures of a truss or a frame."""

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.canvas import SIZE, Canvas, paragraph
from torsioncli.figures.pages import Block, Group
from torsioncli.figures.palette import INK
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Figures, case_title, cases_left_out
from torsioncli.messages import Refusal, tr
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.topics.frame.figure.deflected import draw_deflected
from torsioncli.topics.frame.figure.diagrams import DIAGRAMS, draw_diagram, title
from torsioncli.topics.frame.figure.scene import Scene, case_caption, drawn_as_set, scene_of
from torsioncli.topics.frame.figure.structure import (
    draw_free_body,
    draw_reactions,
    draw_released,
    draw_structure,
)
from torsioncli.topics.frame.figure.text_plot import print_scene
from torsioncli.working.items import Picture

_MOST_CASES = 12


class FrameFigures(Figures):
    def plot(self, report: Report, at: str | None) -> list[Group]:
        groups: list[Group] = []
        for case in _cases(report, at):
            scene = scene_of(case, self.options, self.conventions)
            top = [_heading(case_title(case), SIZE + 2)] if case.name else []
            top += [paragraph(case_caption(case, scene.in_numbers)), *draw_structure(scene)]
            groups += [[block] for block in (top, *_results(scene)) if block]
        if note := cases_left_out(report, _MOST_CASES):
            groups.append([[paragraph(note)]])
        return groups

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        cases = _cases(report, at)
        terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
        for case in cases:
            scene = scene_of(case, self.options, self.conventions)
            terminal.line()
            if case.name:
                terminal.paragraph(case_title(case), "bold underline")
            if caption := case_caption(case, scene.in_numbers):
                terminal.paragraph(caption, FAINT)
            print_scene(terminal, scene)
        if note := cases_left_out(report, _MOST_CASES):
            terminal.paragraph(note)

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        strips, caption = self.strips(case, picture)
        return svg_of(strips) if strips else None, caption

    def strips(self, case: CaseReport, picture: Picture) -> tuple[list[Canvas], str]:
        """Draw a figure of the working, and give its caption."""
        as_set = {
            "sketch": (draw_structure, tr("Sketch")),
            "free body": (draw_free_body, tr("Free-body diagram")),
        }
        if picture.kind in as_set:
            (draw, caption), is_secret = as_set[picture.kind], picture.kind == "sketch"
            settings = self.options, self.conventions
            return drawn_as_set(case, *settings, draw, is_secret=is_secret), caption
        scene = scene_of(case, self.options, self.conventions)
        if picture.kind == "released":
            return draw_released(scene), tr("Released structure, with its redundants")
        if picture.name == "deflected":
            return draw_deflected(scene) or [], tr("Deflected shape")
        drawn = {title(scene, f): draw_diagram(scene, f) for f in DIAGRAMS.get(picture.name, ())}
        drawn = {name: strips for name, strips in drawn.items() if strips}
        if len(drawn) == 1:
            ((name, strips),) = drawn.items()
            return strips, name
        return [s for name in drawn for s in _titled(name, drawn[name])], "; ".join(drawn)


def _results(scene: Scene) -> list[Block]:
    blocks = [_titled(tr("Reactions"), draw_reactions(scene))]
    for freedom in (freedom for group in DIAGRAMS.values() for freedom in group):
        blocks.append(_titled(title(scene, freedom), draw_diagram(scene, freedom)))
    shape = draw_deflected(scene)
    if shape is None:
        note = tr("Not drawn, for lack of data: {names}.", names=tr("Deflected shape").lower())
        return [*blocks, [paragraph(note)]]
    blocks.append(_titled(tr("Deflected shape"), shape))
    if not any(blocks):
        return [[paragraph(tr("There are no loads, so there are no diagrams."))]]
    return blocks


def _heading(text: str, size: float) -> Canvas:
    heading = paragraph(text, size, INK, bold=True)
    heading.top += 8
    return heading


def _titled(text: str, strips: list[Canvas]) -> Block:
    return [_heading(text, SIZE + 0.5), *strips] if strips else []


def _cases(report: Report, at: str | None) -> list[CaseReport]:
    if at is not None:
        raise Refusal(tr("A truss or a frame is drawn whole. Leave out --at."), ("--at",))
    return list(report.cases[:_MOST_CASES])
