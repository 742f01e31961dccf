"""Rule files as an author keeps them: a standard, with any files of examples beside it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from greenkb.authoring.diagnostics import BadStandardId, ExamplesWithoutStandard, NotAnExample
from greenkb.base.files import bundled, files_under, read_text
from greenkb.base.problems import Problem
from greenkb.base.text import suggest
from greenkb.compiler.assembly import analyse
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
        """Whether this file declares the standard, rather than holding examples for it."""
        return self.standard is not None and self.standard.heading.place.file == self.source.name


def rule_paths(paths: Sequence[Path]) -> list[Path]:
    """The rule files among `paths`, or the bundled ones if there are no paths."""
    return list(dict.fromkeys(files_under(paths or [bundled("rules")], (".gkb",))))


def open_rules(path: Path, text: str | None = None) -> RuleFile:
    """`text` is an editor's, which may not have been saved."""
    if text is None:
        text = read_text(path)
    source = parse(text, str(path))
    header = next(declared(source, "examples_for"), None)
    if header:
        return _examples_file(source, header.one("NAME"), path.parent)
    if not re.search(r"^standard\b", source.text, re.M) and _is_shared(path):
        return RuleFile(source, None, source.problems)  # the rest is checked with each standard that uses it
    standard, errors = analyse(source)
    return RuleFile(source, standard, tuple(errors))


def open_sent_rules(text: str, name: str) -> RuleFile:
    """A rule file that is on no disk. It can use, or hold examples for, bundled files alone."""
    source = parse(text, name)
    header = next(declared(source, "examples_for"), None)
    if header:
        return _examples_file(source, header.one("NAME"), bundled("rules"))
    standard, errors = analyse(source, bundled_only=True)
    return RuleFile(source, standard, tuple(errors))


def declared(source: Source, *kinds: str) -> Iterator[Node]:
    """The top-level declarations of these kinds."""
    return (node for node in source.declarations if node.kind in kinds)


def every_node(source: Source) -> Iterator[Node]:
    for declaration in source.declarations:
        yield from declaration.walk()


def examples_beside(path: Path, standard_id: str) -> list[Path]:
    return _files_with(rf"^examples\s+for\s+{standard_id}\b", path.parent)


def starter(name: str) -> str:
    """The text of a new standard with this id."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        raise BadStandardId(name=name).refusal()
    template = Path(__file__).with_name("starter.gkb").read_text(encoding="utf-8")
    return template.replace("standard NAME", f"standard {name}")


def _files_with(line_pattern: str, folder: Path) -> list[Path]:
    files = [path for path in sorted(folder.glob("*.gkb")) if path.is_file()]
    return [path for path in files if re.search(line_pattern, read_text(path), re.M)]


def _is_shared(path: Path) -> bool:
    if path.resolve().parent.name == "shared":
        return True
    return bool(_files_with(rf"^use\s+{re.escape(path.stem)}\b", path.parent))


def _examples_file(source: Source, name: Node, folder: Path) -> RuleFile:
    errors = list(source.problems)
    for node in source.declarations:
        if node.kind not in ("examples_for", "example"):
            errors.append(NotAnExample().problem(node.place))
    heading = rf"^standard\s+{name.text}\b"
    declaring = _files_with(heading, folder) or _files_with(heading, bundled("rules"))
    if not declaring:
        suggestion = suggest(name.text, _standards_in(folder))
        errors.append(ExamplesWithoutStandard(name=name.text, suggestion=suggestion).problem(name.place))
        return RuleFile(source, None, tuple(errors))
    main = declaring[0]
    standard, its_errors = analyse(parse(read_text(main), str(main)))
    return RuleFile(source, standard, (*errors, *its_errors))


def _standards_in(folder: Path) -> list[str]:
    ids: list[str] = []
    for path in _files_with("^standard", folder):
        ids += re.findall(r"^standard\s+(\w+)", read_text(path), re.M)
    return ids
