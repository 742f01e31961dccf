"""Run the snippets of the README and of docs/."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.support import COMMAND, DOSSIERS, ROOT, flat, run, saved

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RULE_MISTAKES = ROOT / "docs" / "rule-mistakes.md"


def blocks(page):
    return re.findall(r"^```(\w+) ?([^\n]*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def output_of(command, stack, addresses):
    words = shlex.split(command)
    if words[:2] == ["greenkb", "serve"]:  # on a free port, which then stands for the one in the page
        server = stack.enter_context(
            subprocess.Popen([*COMMAND, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True)
        )
        stack.callback(server.terminate)
        addresses["127.0.0.1:8000"] = re.search(r"127\.0\.0\.1:\d+", server.stdout.readline())[0]
        return ""
    if words[0] == "greenkb":
        done = run(*words[1:])
        assert done.exit_code != 2, done.output
        return done.stdout + done.stderr
    if words[0] == "curl":
        if not shutil.which("curl"):
            pytest.skip("curl is not installed")
        words = [*(each.replace("127.0.0.1:8000", addresses["127.0.0.1:8000"]) for each in words), "--noproxy", "*"]
    path = os.pathsep.join((os.path.dirname(sys.executable), os.environ["PATH"]))  # noqa: PTH120
    return subprocess.run(words, capture_output=True, text=True, check=True, env={**os.environ, "PATH": path}).stdout


def add_to_file(folder, target, text):
    name, _, after = target.partition(" after ")
    (path := folder / name).parent.mkdir(exist_ok=True)
    old = path.read_text(encoding="utf-8") + "\n" if path.exists() else ""
    at = old.index("\n", old.index(after.strip('"'))) + 1 if after else len(old)
    path.write_text(old[:at] + text + old[at:], encoding="utf-8")


@pytest.mark.parametrize("page", [each for each in PAGES if each != RULE_MISTAKES], ids=lambda page: page.name)
def test_the_snippets_of_a_page(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    addresses = {}
    with ExitStack() as stack:
        for language, target, text in blocks(page):
            if target:
                add_to_file(tmp_path, target, text)
            elif language == "console":
                for command, *expected in (each.splitlines() for each in re.split(r"^\$ ", text, flags=re.M)[1:]):
                    output = flat(output_of(command, stack, addresses))
                    assert [line for line in expected if flat(line) not in output] == [], output
            elif language == "sparql":
                assert json.loads(run("query", text, "--with", DOSSIERS, "--format", "json").stdout)["results"][
                    "bindings"
                ]
            elif language == "python":
                exec(text, {})
            else:  # the set-up commands in `sh` blocks are run by .ci/run
                assert language in ("sh", "text", "mermaid")
    for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists()


@pytest.mark.parametrize(
    ("code", "snippet"), [each[1:] for each in blocks(RULE_MISTAKES)[1:]], ids=lambda each: each[:20]
)
def test_each_diagnostic_has_an_example_that_gives_it(code, snippet, tmp_path):
    prelude, command = blocks(RULE_MISTAKES)[0][2], "test" if code in ("example-failed", "unpinned") else "check"
    assert run("check", saved(tmp_path, prelude, "demo.gkb")).exit_code == 0
    heading, body = prelude.split("\n", 1)
    text = f"{heading}\n{snippet}{body}" if code == "edition" else prelude + snippet
    done = run(command, saved(tmp_path, text, "demo.gkb"))
    assert (done.exit_code, set(re.findall(r"(?:error|warning)\[([\w-]+)\]", done.stdout))) == (1, {code})


def test_every_code_of_a_rule_file_has_an_example():
    sources = [
        path.read_text(encoding="utf-8")
        for each in ("language", "compiler", "authoring")
        for path in (ROOT / "greenkb" / each).glob("*.py")
    ]
    raised = {
        code for text in sources for code in re.findall(r'(?:(?:refuse|Problem|_warning)\(\s*|code = )"([\w-]+)"', text)
    }
    assert raised - {"usage"} <= {code for _, code, _ in blocks(RULE_MISTAKES)}
