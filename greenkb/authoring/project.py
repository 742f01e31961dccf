"""Rule files as an author keeps them: a standard, with any files of examples beside it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from greenkb.base.files import bundled, files_under, read_text
from greenkb.base.problems import Problem, refuse
from greenkb.base.text import Text, suggest
from greenkb.compiler.standard import analyse
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source
from greenkb.model.standard import Standard


@dataclass(frozen=True, slots=True)
class RuleFile:
    """`standard` is the one that the file declares or has examples for, as far as it compiles."""

    source: Source
    standard: Standard | None
    errors: tuple[Problem, ...]

    @property
    def is_main(self) -> bool:
        return self.standard is not None and self.standard.heading.place.file == self.source.name


def rule_paths(paths: Sequence[Path]) -> list[Path]:
    """The rule files among `paths`, or the bundled ones if there are no paths."""
    return list(dict.fromkeys(files_under(paths or [bundled("rules")], (".gkb",))))


def open_rules(path: Path, text: str | None = None) -> RuleFile:
    """`text` is an editor's, which may not have been saved."""
    source = parse(read_text(path) if text is None else text, str(path))
    if header := next(declared(source, "examples_for"), None):
        return _examples_file(source, header.one("NAME"), path)
    if not re.search(r"^standard\b", source.text, re.M) and _is_shared(path):
        return RuleFile(source, None, source.problems)  # the rest is checked with each standard that uses it
    standard, errors = analyse(source)
    return RuleFile(source, standard, tuple(errors))


def declared(source: Source, *kinds: str) -> Iterator[Node]:
    return (node for node in source.declarations if node.kind in kinds)


def examples_beside(path: Path, standard_id: str) -> list[Path]:
    return _beside(path.parent, rf"^examples\s+for\s+{standard_id}\b")


def starter(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        mend = Text(
            "请用英文字母、数字和下划线，以字母开头。", "Use letters, digits and underscores, beginning with a letter."
        )
        raise refuse("usage", Text("“{}”不能用作标准的代码。", "'{}' cannot be a standard's id.").format(name), mend)
    return (
        Path(__file__).with_name("starter.gkb").read_text(encoding="utf-8").replace("standard NAME", f"standard {name}")
    )


def _beside(folder: Path, pattern: str) -> list[Path]:
    return [
        each for each in sorted(folder.glob("*.gkb")) if each.is_file() and re.search(pattern, read_text(each), re.M)
    ]


def _is_shared(path: Path) -> bool:
    return path.resolve().parent.name == "shared" or bool(_beside(path.parent, rf"^use\s+{re.escape(path.stem)}\b"))


def _examples_file(source: Source, name: Node, path: Path) -> RuleFile:
    errors = list(source.problems)
    for node in (each for each in source.declarations if each.kind not in ("examples_for", "example")):
        message = Text("示例文件中只能有 example。", "A file of examples holds only examples.")
        errors.append(
            Problem("misplaced", message, Text("请移到标准的文件中。", "Move this to the standard's file."), node.place)
        )
    pattern = rf"^standard\s+{name.text}\b"
    if not (found := _beside(path.parent, pattern) or _beside(bundled("rules"), pattern)):
        known = [
            each
            for sibling in _beside(path.parent, "^standard")
            for each in re.findall(r"^standard\s+(\w+)", read_text(sibling), re.M)
        ]
        message = Text("此文件旁没有标准“{}”。", "There is no standard '{}' beside this file.").format(name.text)
        return RuleFile(
            source, None, (*errors, Problem("unknown-name", message, suggest(name.text, known), name.place))
        )
    standard, its_errors = analyse(parse(read_text(found[0]), str(found[0])))
    return RuleFile(source, standard, (*errors, *its_errors))
