"""The lines indented under a declaration: which may stand there, and the readings and citations among them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.compiler import diagnostics
from greenkb.compiler.scope import Scope, clause, label, string, strings
from greenkb.language.syntax import Node
from greenkb.model.documents import Citation, Role, identify
from greenkb.model.variables import Reading

CITING: tuple[Role, ...] = ("method", "suggested_method", "calculation", "attested", "cites")
_REPEATABLE = {*CITING, "also", "accept", "reading", "case", "valid", "plausible", "note", "acknowledges"}


class Details:
    """The details under `owner`, by kind. A line of tags counts as its tags, each with the line's clause."""

    def __init__(self, owner: Node, allowed: Iterable[str], scope: Scope, repeatable: Iterable[str] = ()) -> None:
        self._scope = scope
        self._found: dict[str, list[Node]] = defaultdict(list)
        kinds, many = set(allowed), {*_REPEATABLE, *repeatable}
        for line in owner.block:
            for node in _tags(line) if line.kind in ("tags", "reading_detail", "reason") else [line]:
                with scope.attempt():
                    if node.kind not in kinds:
                        message = Text("“{}”不能写在这种声明之下。", "'{}' does not belong under this kind of line.")
                        mend = Text("请删去，或检查缩进。", "Remove it, or check its indentation.")
                        raise refuse("misplaced", message.format(node.text), mend, node.place, owner.place)
                    if node.kind not in many and (first := self.get(node.kind)):
                        message = Text("此项写了两次。", "This is stated twice.")
                        raise refuse("duplicate", message, Text("请删去其一。", "Remove one."), node.place, first.place)
                    self._found[node.kind].append(node)

    def all(self, kind: str) -> list[Node]:
        return self._found[kind]

    def get(self, kind: str) -> Node | None:
        return next(iter(self._found[kind]), None)

    def one_of(self, *kinds: str) -> Node | None:
        """The one detail of these kinds, which exclude each other."""
        found: list[Node] = []
        for kind in kinds:
            found += self.all(kind)
        if len(found) > 1:
            raise diagnostics.ExclusiveDetails().refusal(found[1].place, other=found[0].place)
        return next(iter(found), None)

    def has(self, kind: str) -> bool:
        return bool(self._found[kind])

    def aliases(self, kind: str = "also") -> tuple[str, ...]:
        return tuple(text for node in self.all(kind) for text in strings(node))

    def citations(self, roles: Iterable[Role] = CITING) -> tuple[Citation, ...]:
        return tuple(
            citation(source, role) for role in roles for tag in self.all(role) for source in tag.all("source", "annex")
        )

    def readings(self, owner: str) -> tuple[Reading, ...]:
        found = []
        for node in self.all("reading"):
            with self._scope.attempt():
                name = node.find("NAME")
                if name and len(node.parts) == 1 and not node.block:
                    found.append(self._scope.look_up(name, self._scope.readings, Text("解读", "reading")))
                else:
                    found.append(declare_reading(node, owner, self._scope))
        return tuple(found)


def citation(source: Node, role: Role) -> Citation:
    word = source if source.kind == "STRING" else source.one("STRING")
    part = source.find("NUMBER")
    key, edition = ("", "") if source.kind == "annex" else identify(string(word))
    return Citation(role, string(word), key, edition, whole_number(part) if part else 0, word.place)


def whole_number(word: Node) -> int:
    if not word.text.isdigit() or len(word.text) > 6:
        raise refuse(
            "type", Text("这里应为整数。", "This must be a whole number."), Text("例如 3。", "Such as 3."), word.place
        )
    return int(word.text)


def declare_reading(node: Node, owner: str, scope: Scope) -> Reading:
    """A reading with no name of its own is named after what it belongs to."""
    kinds = ("printed", "applied", "because", "acknowledges")
    parts = Details(replace(node, block=(*node.all(*kinds), *node.block)), kinds, scope)
    if not parts.has("because"):
        message = Text("解读缺少理由。", "The reading gives no reason.")
        raise refuse("incomplete", message, Text('请加上 because "…"。', 'Add because "…".'), node.place)
    if name := node.find("NAME"):
        reading_id = scope.claim("reading", name)
    else:
        reading_id = next(
            each for n in range(1, len(scope.readings) + 2) if (each := f"{owner}-{n}") not in scope.readings
        )
    acknowledged = [identify(text)[0] for text in parts.aliases("acknowledges")]
    acknowledged += ["outlier" for part in parts.all("acknowledges") if part.find("outlier")]
    printed, applied, because = (label(parts.get(kind)) for kind in kinds[:3])
    scope.readings[reading_id] = Reading(
        reading_id, printed, applied, because, clause(node), tuple(acknowledged), node.place
    )
    return scope.readings[reading_id]


def _tags(line: Node) -> list[Node]:
    cited = tuple(line.all("CLAUSE"))
    return [replace(tag, parts=tag.parts + cited) for tag in line.parts if tag.kind != "CLAUSE"]
