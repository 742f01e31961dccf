#!/usr/bin/env python3
"""Set up `.venv` beside this file if need be, then run something in it.

python3 run.py demo            assess an example and explain its failure
python3 run.py test [ARG...]   run the tests
python3 run.py lint            run ruff, mypy and the import contract
python3 run.py benchmark       measure speed against the peer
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
    if run(
        "python", "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", f".[{extras}]" if extras else "."
    ):
        sys.exit("The install failed. If there is no C compiler, see 'Install' in README.md.")
    done.touch()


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
        install("lint,test")
        return max(run("ruff", "check"), run("ruff", "format", "--check"), run("mypy"), run("lint-imports"))
    if command == "benchmark":
        install("benchmark")
        return run("python", "-m", "benchmarks", *arguments)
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
