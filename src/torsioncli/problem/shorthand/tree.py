"""A file's data as a tree whose parts remember where they were typed, wherever they are moved."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from torsioncli.messages import KeyPath
from torsioncli.messages.suggestions import bare, folded
from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.reading.spellings import typed_key

_LONGEST_WORD = 60


@lru_cache(maxsize=4096)
def is_among(word: str, words: str) -> bool:
    """Return whether the word is one of `words`. A single letter must match in case too."""
    return any(
        word == other if len(other) == 1 else bare(word) == bare(other) for other in words.split()
    )


@dataclass(eq=False)
class Node:
    value: Any  # text, None, or a list or dict of nodes
    origin: KeyPath = ()

    @classmethod
    def of(cls, data: Any, path: KeyPath = ()) -> "Node":
        if isinstance(data, dict):
            data = {key: cls.of(value, (*path, key)) for key, value in data.items()}
        elif isinstance(data, list):
            data = [cls.of(value, (*path, index)) for index, value in enumerate(data)]
        return cls(data, path)

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.entries.items()}
        return [node.plain() for node in self.items] if self.items else self.value

    def origin_of(self, path: KeyPath) -> KeyPath:
        """Return the path at which the part that now stands at this path was typed."""
        if path and isinstance(path[0], int) and path[0] < len(self.items):
            return self.items[path[0]].origin_of(path[1:])
        if path and (key := typed_key(self.entries, str(path[0]))) is not None:
            return self.entries[key].origin_of(path[1:])
        return (*self.origin, *path)

    @property
    def entries(self) -> dict[str, "Node"]:
        return self.value if isinstance(self.value, dict) else {}

    @property
    def items(self) -> list["Node"]:
        return self.value if isinstance(self.value, list) else []

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else ""

    def words(self) -> set[str]:
        """Return what its keys and its short values may stand for, at any depth."""
        typed = (*self.entries, self.text, self.text.rpartition(" ")[2])
        short = (word for word in typed if len(word) < _LONGEST_WORD)
        inner = (node.words() for node in (*self.entries.values(), *self.items))
        return set().union(*map(names_of, short), *inner)

    def keys_for(self, names: Collection[str]) -> list[str]:
        """Return its keys that stand for any of these names, which are in small letters."""
        return [key for key in self.entries if not names_of(key).isdisjoint(names)]

    def has(self, *names: str) -> bool:
        return any(self.entries[key].value is not None for key in self.keys_for(names))

    def child(self, name: str) -> "Node":
        """Return the node under that key, or an empty node if there is none."""
        return next((self.entries[key] for key in self.keys_for((name,))), Node(None))

    def among(self, words: str) -> list[str]:
        return [key for key in self.entries if is_among(key, words)]

    def drop_words(self, fillers: str) -> None:
        """Drop filler words from a keyword, as 'end' from 'fixed end'."""
        words = self.text.replace("_", " ").split()
        kept = [word for word in words[:9] if not is_among(word, fillers)]
        if kept and len(kept) < len(words) < 9:
            self.value = " ".join(kept)

    def put(self, name: str, node: "Node") -> None:
        """Put a node under that name, in place of any key that stands for it."""
        self.entries[next(iter(self.keys_for((folded(name),))), name)] = node

    def take(self, keys: list[str]) -> "Node":
        """Move these entries to a new node, and return it."""
        return Node({key: self.entries.pop(key) for key in keys}, self.origin)

    def rename(self, words: Mapping[str, str]) -> None:
        """Give each name to the one key among its words, unless the name is there already."""
        for name, synonyms in words.items():
            self.rekey(self.among(synonyms), name)

    def rekey(self, typed: list[str], name: str) -> None:
        if len(typed) == 1 and not self.keys_for((folded(name),)):
            self.entries[name] = self.entries.pop(typed[0])


class Scope(NamedTuple):
    """The top of the file, or one of its cases."""

    node: Node
    root: Node
    cases: list[Node]
    words: set[str]  # of the whole file

    @property
    def is_top(self) -> bool:
        return self.node is self.root

    @property
    def others(self) -> list[Node]:
        """The scopes that inherit from it, or that it inherits from."""
        return self.cases if self.is_top else [self.root]
