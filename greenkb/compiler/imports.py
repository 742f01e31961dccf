"""Gather a rule file and the files that it uses."""

from pathlib import Path

from greenkb.base import limits
from greenkb.base.files import bundled, read_text
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import Text, suggest
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source


def gather(main: Source, problems: list[Problem]) -> list[Source]:
    """`main` and every file that it uses, each once and before its users."""
    found: dict[Path, Source] = {}

    def visit(source: Source, chain: tuple[Path, ...]) -> None:
        problems.extend(source.problems)
        for use in (node for node in source.declarations if node.kind == "use"):
            try:
                path = _locate(use, chain)
                if path not in found:
                    visit(_shared(path, use), (*chain, path))
            except Refusal as refusal:
                problems.extend(refusal.problems)
        found[chain[-1]] = source

    visit(main, (Path(main.name).resolve(),))
    return list(found.values())


def _locate(use: Node, chain: tuple[Path, ...]) -> Path:
    name, here = use.one("NAME"), chain[-1].parent
    folders = (here, here / "shared", bundled("rules") / "shared")
    path = next((path.resolve() for folder in folders if (path := folder / f"{name.text}.gkb").is_file()), None)
    if path is None:
        message = Text("找不到共用文件 {}.gkb。", "There is no shared file {}.gkb.").format(name.text)
        known = [path.stem for folder in folders for path in folder.glob("*.gkb")]
        raise refuse("unknown-name", message, suggest(name.text, known), name.place)
    if path in chain:
        loop = " → ".join(each.stem for each in (*chain[chain.index(path) :], path))
        message = Text("文件循环引用：{}。", "Files use each other in a circle: {}.").format(loop)
        raise refuse("cycle", message, Text("请删去其中一个 use。", "Remove one of the `use` lines."), name.place)
    if len(chain) > limits.IMPORT_DEPTH:
        raise limits.exceeded(Text("use 的层数", "The depth of `use`"), limits.IMPORT_DEPTH, name.place)
    return path


def _shared(path: Path, use: Node) -> Source:
    source = parse(read_text(path), str(path))
    for node in source.declarations:
        if node.kind in ("standard", "examples_for"):
            message = Text("只能 use 共用文件，不能 use 标准。", "Only a shared file can be used, not a standard.")
            mend = Text("请把共用的声明移到单独的文件。", "Move the shared declarations to a file of their own.")
            raise refuse("misplaced", message, mend, use.place, node.place)
    return source
