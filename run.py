#!/usr/bin/env python3
"""Set up `.venv` beside this file if need be, then run something in it.

python3 run.py demo            assess an example and explain its failure
python3 run.py test [ARG...]   run the tests
python3 run.py lint            run ruff, mypy and the import contract
python3 run.py install EXTRAS  only set up, with extras such as `lsp,brightway`
python3 run.py benchmark       measure speed against the peer
python3 run.py docs            write the reference of diagnostics
python3 run.py mutate PART     find the small changes to a part that its tests miss
python3 run.py COMMAND ...     run any greenkb command, such as `serve`
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TOOLS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
EXAMPLE = "examples/dossiers/soda_ammonia.yaml"


def install(extras: str = "") -> None:
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()[:16]
    done = TOOLS.parent / f"installed-{project}-{extras}"
    if done.exists():
        return
    print("Installing into .venv, once...", file=sys.stderr)
    if not any(TOOLS.glob("pip*")):
        venv.create(TOOLS.parent, with_pip=True)
    if pip("-e", f".[{extras}]" if extras else "."):
        print("That failed. Trying without durable-rules, which needs a C compiler...", file=sys.stderr)
        if pip(*requirements(extras)) or pip("--no-deps", "-e", "."):
            sys.exit("The install failed: see pip's messages above.")
    done.touch()


def requirements(extras: str) -> list[str]:
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = [each for extra in extras.split(",") if extra for each in project["optional-dependencies"][extra]]
    return [each for each in (*project["dependencies"], *optional) if not each.startswith("durable-rules")]


def pip(*arguments: str) -> int:
    return run("python", "-m", "pip", "install", "-q", "--disable-pip-version-check", *arguments)


def run(tool: str, *arguments: str, folder: Path = ROOT) -> int:
    return subprocess.call([str(TOOLS / tool), *arguments], cwd=folder)


def main(command: str = "--help", *arguments: str) -> int:
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    if command == "test":
        install("test")
        return run("python", "-m", "pytest", "-q", "-n", "auto", *arguments)
    if command == "lint":
        install("lint,lsp")
        return max(run("ruff", "check"), run("ruff", "format", "--check"), run("mypy"), run("lint-imports"))
    if command == "install":
        install(",".join(arguments))
        return 0
    if command == "benchmark":
        install("benchmark")
        return run("python", "-m", "benchmarks", *arguments)
    if command == "docs":
        install("lsp")
        return run("python", "-m", "development.diagnostics_reference")
    if command == "mutate":
        install("test,mutate")
        return run("python", "-m", "development.mutate", *arguments)
    install()
    if command == "demo":  # the example plant fails, for which greenkb exits with 1
        assessed = run("greenkb", "assess", EXAMPLE, *arguments)
        print(flush=True)
        return 0 if assessed == run("greenkb", "why", EXAMPLE, *arguments) == 1 else 2
    return run("greenkb", command, *arguments, folder=Path.cwd())


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before anything checks the version)
        sys.exit("greenkb needs Python 3.11 or later.")
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
