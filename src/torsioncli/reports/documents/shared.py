"""What a later case shares with the first, which is not repeated."""

from collections.abc import Sequence

from torsioncli.messages import listed, tr
from torsioncli.reports.documents.document import Block
from torsioncli.working.items import Heading, Paragraph, Stage, Table, split_stages


def without_shared(blocks: Sequence[Block], first: Sequence[Block], name: str) -> list[Block]:
    """Drop the stages that case `name` has in `first`, and say what was left out."""
    earlier = {stage[0]: stage[1:] for stage in split_stages(first)}
    written: list[Block] = []
    same = []
    for head, *body in split_stages(blocks):
        if not isinstance(head, Heading) or head not in earlier or head.stage is Stage.ANSWERS:
            written += [head, *body]
        elif body == earlier[head]:
            same.append(head.text[0].lower() + head.text[1:])
        elif head.stage is Stage.DATA and _only_changes(body, earlier[head]):
            note = Paragraph(tr("The other data are those of case {name}.", name=name))
            changed = [block for block in body if block not in earlier[head]]
            written += [head, *changed, note] if len(changed) < len(body) else [head, *body]
        else:
            written += [head, *body]
    if same:
        note = Paragraph(tr("As in case {name}: {steps}.", name=name, steps=listed(same)))
        written.insert(0, note)
    return written


def _only_changes(body: Sequence[Block], earlier: Sequence[Block]) -> bool:
    """Tell whether the first case has no data, such as a hinge, to be wrongly carried over."""
    tables = [block.headings[0] for block in body if isinstance(block, Table)]
    return all(
        block.headings[0] in tables if isinstance(block, Table) else block in body
        for block in earlier
        if isinstance(block, Table | Paragraph)
    )
