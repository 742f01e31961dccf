"""No command writes over a file that it reads or would read.

The inputs are taken from the running command's own parameters, so a new command or option needs no list of them.
"""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from greenkb.base.files import STORE_FILE, bundled, files_under
from greenkb.base.problems import Place
from greenkb.commands.diagnostics import OutputIsInput

_PACKAGE = Path(__file__).resolve().parent.parent
_BUNDLED_FOLDERS = ("grammar", "ontology", "queries", "rules", "shapes")
_BUNDLED_SUFFIXES = (".gkb", ".lark", ".rq", ".ttl")


def protect_inputs(output: Path | None, also_read: Iterable[Path | None] = ()) -> None:
    """Refuse an `output` that is an input of the running command, under whatever name or link.

    A file that is named as an input is always kept. A file that is only found in a folder may be replaced if it is
    greenkb's own earlier output.
    """
    if output is None or not _has_content(output):
        return
    named = [*_named_paths(), *filter(None, also_read)]
    protect_bundled(output)
    _refuse_if_among(output, named)
    _refuse_if_among(output, _rule_files())
    _refuse_if_among(output, [folder / STORE_FILE for folder in named])
    _protect_dossiers(output, folders=[bundled("examples"), *filter(os.path.isdir, named)])


def protect_bundled(output: Path) -> None:
    """Refuse an `output` that is a part of greenkb itself."""
    _refuse_if_among(output, files_under(map(bundled, _BUNDLED_FOLDERS), _BUNDLED_SUFFIXES))
    if _has_content(output) and output.resolve().is_relative_to(_PACKAGE):
        raise OutputIsInput().refusal(Place(str(output)))


def is_same_file(one: Path, other: Path | None) -> bool:
    """Whether two names lead to one existing file."""
    try:
        return other is not None and one.samefile(other)
    except (OSError, ValueError):
        return False


def _has_content(path: Path) -> bool:
    return os.path.isfile(path) and path.stat().st_size > 0  # noqa: PTH113 (Path.is_file raises on a very long name)


def _refuse_if_among(output: Path, inputs: Iterable[Path]) -> None:
    if any(is_same_file(output, each) for each in inputs):
        raise OutputIsInput().refusal(Place(str(output)))


def _protect_dossiers(output: Path, folders: Iterable[Path]) -> None:
    from greenkb.batch.earlier_output import is_earlier_output
    from greenkb.intake.kinds import SUFFIXES

    would_be_read = [each for each in files_under(folders, SUFFIXES) if is_same_file(output, each)]
    if would_be_read and not is_earlier_output(output):
        raise OutputIsInput().refusal(Place(str(output)))


def _parameter_values() -> Iterator[object]:
    """Each value given to the running command, but for its output."""
    for name, value in click.get_current_context().params.items():
        if isinstance(value, tuple | list):
            yield from value
        elif name != "output":
            yield value


def _named_paths() -> Iterator[Path]:
    for value in _parameter_values():
        if isinstance(value, Path):
            yield value
        elif isinstance(value, str) and Path(value).suffix:  # a parameter that takes either a name or a file
            yield Path(value)


def _rule_files() -> Iterator[Path]:
    from greenkb.catalog.catalog import Catalog

    for value in _parameter_values():
        if isinstance(value, Catalog):
            yield from value.rule_files()
