"""The lines indented under a declaration: which may stand there, and the readings and citations among them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from greenkb.compiler import diagnostics, wording
from greenkb.compiler.scope import Scope, clause, label, string, whole_number
from greenkb.language.syntax import Node
from greenkb.model.documents import Citation, Role, identify
from greenkb.model.variables import Reading

CITING: tuple[Role, ...] = ("method", "suggested_method", "calculation", "attested", "cites")
_REPEATABLE = {
    *CITING,
    *("also", "accept", "reading", "case", "value_case", "valid", "plausible", "note", "acknowledges"),
    *("role", "allocate", "omit", "form_rows", "level"),
}
_LINES_OF_SEVERAL = ("tags", "reading_detail", "reason")
_READING_PARTS = ("printed", "applied", "because", "acknowledges")


class Details:
    """The details under `owner`, by kind. Those that may not stand there are reported and left out."""

    def __init__(self, owner: Node, allowed: Iterable[str], scope: Scope) -> None:
        self._owner = owner
        self._allowed = set(allowed)
        self._scope = scope
        self._found: dict[str, list[Node]] = defaultdict(list)
        for line in owner.block:
            for detail in _details_on(line):
                with scope.attempt():
                    self._add(detail)

    def all(self, kind: str) -> list[Node]:
        return self._found[kind]

    def get(self, kind: str) -> Node | None:
        return next(iter(self._found[kind]), None)

    def has(self, kind: str) -> bool:
        return bool(self._found[kind])

    def one_of(self, *kinds: str) -> Node | None:
        """The one detail of these kinds, which exclude each other."""
        found: list[Node] = []
        for kind in kinds:
            found += self.all(kind)
        if len(found) > 1:
            raise diagnostics.ExclusiveDetails().refusal(found[1].place, other=found[0].place)
        return next(iter(found), None)

    def parts(self, kind: str, *part_kinds: str) -> list[Node]:
        """The parts of `part_kinds` in every detail of one kind."""
        found = []
        for detail in self.all(kind):
            found += detail.all(*part_kinds)
        return found

    def texts(self, kind: str) -> tuple[str, ...]:
        """What stands in quotes in every detail of one kind."""
        return tuple(string(word) for word in self.parts(kind, "STRING"))

    def citations(self, roles: Iterable[Role] = CITING) -> tuple[Citation, ...]:
        found = []
        for role in roles:
            found += [citation(source, role) for source in self.parts(role, "source", "annex")]
        return tuple(found)

    def readings(self, owner: str) -> tuple[Reading, ...]:
        """Those written out here, and those that are only named."""
        found = []
        for node in self.all("reading"):
            with self._scope.attempt():
                if _only_names_a_reading(node):
                    found.append(self._scope.look_up(node.name, self._scope.readings, wording.READING))
                else:
                    found.append(declare_reading(node, owner, self._scope))
        return tuple(found)

    def _add(self, detail: Node) -> None:
        if detail.kind not in self._allowed:
            raise diagnostics.MisplacedDetail(detail=detail.text).refusal(detail.place, other=self._owner.place)
        first = self.get(detail.kind)
        if first and detail.kind not in _REPEATABLE:
            raise diagnostics.DetailStatedTwice().refusal(detail.place, other=first.place)
        self._found[detail.kind].append(detail)


def citation(source: Node, role: Role) -> Citation:
    """`source` is a designation in quotes, one with its `part`, or a clause of the standard's own `annex`."""
    word = source.find("STRING") or source
    text = string(word)
    if source.kind == "annex":
        return Citation(role, text, key="", place=word.place)
    key, edition = identify(text)
    cited = Citation(role, text, key, edition, place=word.place)
    part = source.find("NUMBER")
    if part is None:
        return cited
    return replace(cited, part=whole_number(part))


def declare_reading(node: Node, owner: str, scope: Scope) -> Reading:
    """Its parts may stand on its own line or under it."""
    with_every_part_under_it = replace(node, block=(*node.all(*_READING_PARTS), *node.block))
    parts = Details(with_every_part_under_it, _READING_PARTS, scope)
    if not parts.has("because"):
        raise diagnostics.ReadingWithoutReason().refusal(node.place)
    acknowledged = [identify(designation)[0] for designation in parts.texts("acknowledges")]
    acknowledged += [word.kind for word in parts.parts("acknowledges", "outlier")]
    reading = Reading(
        id=_reading_id(node, owner, scope),
        printed=label(parts.get("printed")),
        applied=label(parts.get("applied")),
        because=label(parts.get("because")),
        clause=clause(node),
        acknowledges=tuple(acknowledged),
        place=node.place,
    )
    scope.readings[reading.id] = reading
    return reading


def _reading_id(node: Node, owner: str, scope: Scope) -> str:
    """A reading with no name of its own is numbered after what it belongs to."""
    if node.find("NAME"):
        return scope.claim("reading", node.name)
    number = 1
    while f"{owner}-{number}" in scope.readings:
        number += 1
    return f"{owner}-{number}"


def _only_names_a_reading(node: Node) -> bool:
    return not node.block and [part.kind for part in node.parts] == ["NAME"]


def _details_on(line: Node) -> list[Node]:
    """Several short details may share a line, and each then has the line's clause."""
    if line.kind not in _LINES_OF_SEVERAL:
        return [line]
    cited = tuple(line.all("CLAUSE"))
    return [replace(tag, parts=tag.parts + cited) for tag in line.parts if tag.kind != "CLAUSE"]
