"""The syntax tree: one kind of node, named as in the grammar."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from greenkb.base.problems import Place, Problem


@dataclass(frozen=True, slots=True)
class Node:
    """A rule of the grammar (lower case) or a word (upper case).

    `block` has the lines indented under a line, apart from its `todos`.
    """

    kind: str
    text: str
    place: Place
    parts: tuple["Node", ...] = ()
    block: tuple["Node", ...] = ()
    todos: tuple["Node", ...] = ()

    def all(self, *kinds: str) -> list["Node"]:
        return [part for part in self.parts if part.kind in kinds]

    def find(self, *kinds: str) -> "Node | None":
        return next((part for part in self.parts if part.kind in kinds), None)

    def one(self, *kinds: str) -> "Node":
        """A part that the grammar guarantees."""
        return self.all(*kinds)[0]

    @property
    def name(self) -> "Node":
        """The first name on the line: for a declaration, the one that it declares."""
        return self.one("NAME")

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in (*self.parts, *self.block):
            yield from node.walk()

    def every_todo(self) -> list["Node"]:
        """The to-dos under this line, at any depth."""
        found = list(self.todos)
        for line in (*self.block, *self.todos):
            found += line.every_todo()
        return found


@dataclass(frozen=True, slots=True)
class Source:
    """A parsed file. Lines with a syntax error are in `problems` and not among the declarations."""

    name: str
    text: str
    declarations: tuple[Node, ...]
    problems: tuple[Problem, ...]
    todos: tuple[Node, ...] = ()  # at any depth, in the order of their lines

    @property
    def type_words(self) -> set[str]:
        """What stands after the colon of each input and field: a unit, a kind, or the name of a choice."""
        typed = of_kind(self.declarations, "input")
        for records in of_kind(self.declarations, "list"):
            typed += records.block
        return {node.one("UNIT").text for node in typed}


def of_kind(nodes: Iterable[Node], *kinds: str) -> list[Node]:
    return [node for node in nodes if node.kind in kinds]
