"""Gather a rule file and the files that it uses."""

from pathlib import Path

from greenkb.base import limits
from greenkb.base.files import bundled, read_text
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import suggest
from greenkb.compiler import diagnostics, wording
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source, of_kind


def gather(main: Source, problems: list[Problem], bundled_only: bool) -> list[Source]:
    """`main` and every file that it uses, each once and before its users. Their faults are added to `problems`."""
    found: dict[Path, Source] = {}

    def visit(source: Source, chain: tuple[Path, ...]) -> None:
        """`chain` leads from the main file to `source`."""
        problems.extend(source.problems)
        for use in of_kind(source.declarations, "use"):
            try:
                path = _locate(use.name, _folders(chain[-1], bundled_only))
                _check_chain(chain, path, use.name)
                if path not in found:
                    visit(_read_shared(path, use), (*chain, path))
            except Refusal as refusal:
                problems.extend(refusal.problems)
        found[chain[-1]] = source

    visit(main, (Path(main.name).resolve(),))
    return list(found.values())


def _folders(user: Path, bundled_only: bool) -> list[Path]:
    """Where the `use` lines of the file `user` are looked up, in order."""
    ours = bundled("rules") / "shared"
    if bundled_only:
        return [ours]
    return [user.parent, user.parent / "shared", ours]


def _locate(name: Node, folders: list[Path]) -> Path:
    for folder in folders:
        path = folder / f"{name.text}.gkb"
        if path.is_file():
            return path.resolve()
    known = []
    for folder in folders:
        known += [path.stem for path in folder.glob("*.gkb")]
    raise diagnostics.UnknownSharedFile(name=name.text, suggestion=suggest(name.text, known)).refusal(name.place)


def _check_chain(chain: tuple[Path, ...], path: Path, name: Node) -> None:
    if path in chain:
        circle = (*chain[chain.index(path) :], path)
        raise diagnostics.FilesInACircle(circle=" → ".join(each.stem for each in circle)).refusal(name.place)
    if len(chain) > limits.IMPORT_DEPTH:
        raise limits.exceeded(wording.USE_DEPTH, limits.IMPORT_DEPTH, name.place)


def _read_shared(path: Path, use: Node) -> Source:
    source = parse(read_text(path), str(path))
    headings = of_kind(source.declarations, "standard", "examples_for")
    if headings:
        raise diagnostics.StandardUsed().refusal(use.place, other=headings[0].place)
    return source
