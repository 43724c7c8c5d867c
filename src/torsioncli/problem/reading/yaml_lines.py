"""The line on which each key of a YAML file stands, for messages."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any

import yaml
from yaml import AliasEvent, MappingStartEvent, ScalarEvent

from torsioncli.messages import KeyPath
from torsioncli.messages.suggestions import folded
from torsioncli.problem.reading.yaml_reader import Loader, line_of, unquoted


class YamlLines:
    """A finder of the line of a key, or of its nearest holder, in text that `read_yaml` gave."""

    def __init__(self, text: str) -> None:
        # Not yaml.compose, which refuses an anchor that is defined again.
        events, anchors = yaml.parse(text, Loader=Loader), dict[str, Any]()
        nodes = [_node(e, events, anchors) for e in events if isinstance(e, yaml.NodeEvent)]
        self.root = next((node for node in nodes if isinstance(node, yaml.CollectionNode)), None)

    def __call__(self, path: KeyPath) -> int | None:
        node, line = self.root, None
        for part in path:
            found = _child(node, part)
            if found is None:
                break
            line, node = line_of(found[0]), found[1]
        return line


def _node(event: Any, events: Iterator[Any], anchors: dict[str, Any]) -> Any:
    if isinstance(event, AliasEvent):
        return anchors[event.anchor or ""]
    node: yaml.Node
    mark = event.start_mark
    if isinstance(event, ScalarEvent):
        node = yaml.ScalarNode("", event.value, mark)
    else:
        inner = takewhile(
            lambda inner_event: not isinstance(inner_event, yaml.CollectionEndEvent), events
        )
        items = [_node(item, events, anchors) for item in inner]
        if isinstance(event, MappingStartEvent):
            pairs = list(zip(items[::2], items[1::2], strict=True))
            node = yaml.MappingNode("", pairs, mark)
        else:
            node = yaml.SequenceNode("", items, mark)
    if event.anchor is not None:
        anchors[event.anchor] = node
    return node


def _child(node: Any, part: str | int) -> tuple[Any, Any] | None:
    if isinstance(node, yaml.SequenceNode):
        has_item = isinstance(part, int) and part < len(node.value)
        return (node.value[part],) * 2 if has_item else None
    if not isinstance(node, yaml.MappingNode):
        return None
    for key, value in node.value:
        if key.value == part:
            return key, value
    for key, value in node.value:
        if folded(unquoted(key.value)) == folded(str(part)):
            return key, value
    merges = [value for key, value in node.value if key.value == "<<"]
    sources = [s for m in merges for s in (m.value if isinstance(m, yaml.SequenceNode) else [m])]
    return next(filter(None, (_child(source, part) for source in sources)), None)
