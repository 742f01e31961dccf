"""Make small changes to one part of the core, with mutmut, and list those that the part's nearest tests miss."""

import argparse
import ast
import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Part(NamedTuple):
    """Glob patterns of the files to change, the tests to run, and patterns of files to leave as they are."""

    files: list[str]
    tests: list[str]
    left_out: tuple[str, ...] = ()


def _modules(package: str, *names: str) -> list[str]:
    return [f"{package}/{name}.py" for name in names]


_FORMULAS = _modules("greenkb/engine", "applying", "conclusions", "deriving", "evaluate", "snapshot")
_SCORING = _modules("greenkb/engine", "consulting", "product_mix", "scoring", "scrutiny/scored_rows")
_SLIPS = _modules("greenkb/engine/scrutiny", "slips", "suspects", "symptoms")
_DURABLE, _ITEMS = "greenkb/engine/durable.py", "greenkb/engine/items.py"
_ENGINE_WORDING = ("*/diagnostics.py", "*/listing.py", "*/wording.py")

# Between them the first six take every file of the engine, so that a new file is never left out.
PARTS = {
    "formulas": Part(
        files=[*_FORMULAS, *_modules("greenkb/model", "functions", "signs")],
        tests=[
            *_modules("tests/engine", "test_each_record", "test_judging", "test_partly_known", "test_productions"),
            *_modules("tests/language", "test_conditions", "test_figures", "test_records"),
            *_modules("tests/scrutiny", "test_believing", "test_carriers", "test_contradictions"),
            *_modules("tests/scrutiny", "test_evidence", "test_sizes"),
        ],
    ),
    "judging": Part(
        files=["greenkb/engine/*.py"],
        tests=[
            *_modules("tests/engine", "test_each_record", "test_judging", "test_productions", "test_remedies"),
            *_modules("tests/language", "test_conditions", "test_figures", "test_records"),
            *_modules("tests/scoring", "test_consulting", "test_points", "test_scores"),
            *_modules("tests/scrutiny", "test_believing", "test_evidence", "test_samples"),
        ],
        left_out=(*_FORMULAS, *_SCORING, _DURABLE, _ITEMS, "*/scrutiny/*", *_ENGINE_WORDING),
    ),
    "scoring": Part(
        files=[*_SCORING, "greenkb/model/grading.py"],
        tests=_modules(
            "tests/scoring", "test_consulting", "test_points", "test_product_mix", "test_resting", "test_scores"
        ),
    ),
    "scrutiny": Part(
        files=["greenkb/engine/scrutiny/*.py", _ITEMS, *_modules("greenkb/model", "own_figures", "size_rules")],
        tests=["tests/scrutiny"],
        left_out=(*_SCORING, *_SLIPS),
    ),
    "slips": Part(files=_SLIPS, tests=_modules("tests/scrutiny", "test_naming_slips", "test_slips")),
    # Apart, because many of its changes hang in C until their time is up.
    "durable": Part(files=[_DURABLE], tests=_modules("tests/engine", "test_judging", "test_productions")),
    "quantities": Part(
        files=[
            *_modules("greenkb/base", "comparators", "days", "intervals", "numbers", "powers", "rounding"),
            *_modules("greenkb/dossier", "figure_units", "notation", "quantities"),
        ],
        tests=[
            *_modules("tests/base", "test_intervals", "test_numbers", "test_powers", "test_rounding"),
            "tests/dossier/test_notation.py",
        ],
    ),
    "lca": Part(
        files=[
            *_modules("greenkb/inventory", "conversions", "line_reader", "period_totals", "reference_flow"),
            *_modules("greenkb/inventory", "totals", "years"),
            *_modules("greenkb/lca", "allocation", "background", "characterisation", "cut_off", "exchanges"),
            *_modules("greenkb/lca", "sources", "study"),
        ],
        tests=["tests/lca"],
    ),
}

_FOLDERS = ["development", "examples", "grammar", "greenkb", "ontology", "queries", "rules", "shapes", "tests"]
# These nearly always crash at once, or repeat another change to the same string.
_UNINFORMATIVE_CHANGES = ["argument", "string.lower", "string.upper"]
# pytest starts anew for every mutant, so it does without all that it can.
_QUICK_PYTEST = ["--disable-plugin-autoload", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
_HIDING_DECORATORS = ("property", "cached_property", "cache", "lru_cache")
_MISSED = ("survived", "no tests")


def main() -> int:
    options = _options()
    part = PARTS[options.part]
    if options.files:
        part = Part(options.files, part.tests)
    if options.tests:
        part = part._replace(tests=options.tests)
    folder = ROOT / ".mutation" / options.part
    again: list[str] = []
    if options.again and folder.exists():
        again = _missed(_results(folder))
        (folder / "mutants" / "mutmut-stats.json").unlink(missing_ok=True)  # which tests reach which function
    else:
        shutil.rmtree(folder, ignore_errors=True)
    _copy_project(folder, part)

    log = folder / "mutmut.log"
    print(f"Running mutmut; its progress is in {log}", flush=True)
    with log.open("w", encoding="utf-8") as stream:
        command = [sys.executable, "-m", "development.mutation_operators", "run", "--max-children", str(options.jobs)]
        command += again
        if subprocess.call(command, cwd=folder, stdout=stream, stderr=stream):
            print("mutmut stopped. Do the tests pass unchanged?", file=sys.stderr)
            return 2
    results = _results(folder)
    _print_changes(_missed(results), folder)
    counts = ", ".join(f"{count} {status}" for status, count in Counter(results.values()).most_common())
    print(f"{len(results)} mutants: {counts}")
    return 0


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="run.py mutate", description=__doc__)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("--again", action="store_true", help="after adding tests, try only what was missed last time")
    parser.add_argument("--files", nargs="+", help="change these files instead of the part's")
    parser.add_argument("--tests", nargs="+", help="run these tests instead of the part's")
    parser.add_argument("--jobs", type=int, default=1, help="how many mutants to try at once")
    return parser.parse_args()


def _copy_project(folder: Path, part: Part) -> None:
    """mutmut works on a copy, so the checkout may be edited while it runs."""
    for name in _FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True)
    shutil.copy2(ROOT / "cli.py", folder)
    for pattern in part.files:
        for path in folder.glob(pattern):
            path.write_text(_without_decorators(path.read_text(encoding="utf-8")), encoding="utf-8")
    settings = {
        "source_paths": ["greenkb"],
        "only_mutate": part.files,
        "do_not_mutate": part.left_out,
        "also_copy": [*(name for name in _FOLDERS if name != "greenkb"), "cli.py"],
        "pytest_add_cli_args_test_selection": part.tests,
        "pytest_add_cli_args": ["-p", "development.mutation_plugin", *_QUICK_PYTEST],
        "disable_mutation_types": _UNINFORMATIVE_CHANGES,
        # A change to durable.py can hang in C. The tests' own times, taken with cold caches, are already generous.
        "timeout_multiplier": 1.5,
        "timeout_constant": 10,
        "use_git_change_detection": False,
    }
    lines = [(ROOT / "pyproject.toml").read_text(encoding="utf-8"), "[tool.mutmut]"]
    lines += [f"{name} = {json.dumps(value)}" for name, value in settings.items()]
    (folder / "pyproject.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _without_decorators(source: str) -> str:
    """mutmut skips decorated functions, so `@property def share` becomes `def share` and `share = property(share)`."""
    lines = source.split("\n")
    for function in ast.walk(ast.parse(source)):
        if not isinstance(function, ast.FunctionDef) or len(function.decorator_list) != 1:
            continue
        decorator = function.decorator_list[0]
        written = ast.unparse(decorator)
        if written.partition("(")[0] in _HIDING_DECORATORS and function.end_lineno:
            indent = " " * function.col_offset
            lines[decorator.lineno - 1] = ""
            lines[function.end_lineno - 1] += f"\n{indent}{function.name} = {written}({function.name})"
    return "\n".join(lines)


def _results(folder: Path) -> dict[str, str]:
    """The status of each mutant, by its name."""
    command = [sys.executable, "-m", "mutmut", "results", "--all", "true"]
    listing = subprocess.check_output(command, cwd=folder, encoding="utf-8")
    results = {}
    for line in listing.splitlines():
        name, _, status = line.strip().partition(": ")
        results[name] = status
    return results


def _missed(results: dict[str, str]) -> list[str]:
    return [name for name, status in results.items() if status in _MISSED]


def _print_changes(names: list[str], folder: Path) -> None:
    os.chdir(folder)  # mutmut reads its settings from the current folder when it is imported
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    for name in names:
        print(name)
        for line in get_diff_for_mutant(name).splitlines():
            if line.startswith(("-", "+")) and not line.startswith(("---", "+++")):
                print(f"  {line[0]} {line[1:].strip()}")


if __name__ == "__main__":
    sys.exit(main())
