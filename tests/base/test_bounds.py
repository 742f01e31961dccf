"""Input beyond a stated limit is refused by a process that has little memory and little time."""

import json
import subprocess
import zipfile

import openpyxl
import pytest

from tests.support import COMMAND, HEAD

resource = pytest.importorskip("resource")
MIB = 2**20
FACTS = "standard: soda_ash\nfacts:\n"
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 28))
FORMULA = HEAD + 'derive total "合计" "Total": t\n  value '
CASES = {
    "big.yaml": (lambda: "#" * (5 * MIB), "over-limit"),
    "big.gkb": (lambda: "#" * (5 * MIB), "over-limit"),
    "deep.yaml": (lambda: FACTS + "  output: " + "[" * 200 + "]" * 200, "over-limit"),
    "deep.json": (lambda: "[" * 500_000 + "]" * 500_000, "over-limit"),
    "aliases.yaml": (lambda: ALIASES + FACTS + "  output: *a27", "over-limit"),
    "exponent.yaml": (lambda: FACTS + "  output: 1e999999999 t", "over-limit"),
    "digits.yaml": (lambda: FACTS + "  output: " + "9" * MIB + " t", "over-limit"),
    "wide.csv": (lambda: "standard,id" + ",x" * 100_000 + "\nsoda_ash,a", "over-limit"),
    "deep.gkb": (lambda: FORMULA + "(output + " * 800 + "output" + ")" * 800 + " [A.1]\n", "over-limit"),
    "long.gkb": (lambda: FORMULA + "output + " * 900 + "output [A.1]\n", "over-limit"),
    "faults.json": (
        lambda: json.dumps({"standard": "soda_ash", "facts": {f"f{n}": "x" * 150 for n in range(20_000)}}),
        "over-limit",
    ),
    "faults.yaml": (lambda: FACTS + "".join(f"  fact_{n}: 1\n" for n in range(20_000)), "over-limit"),
    "unclosed.json": (lambda: '{"standard": "' + '\\"' * 500_000, "syntax"),
}


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (768 * MIB, 768 * MIB))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


def refusal_of(path):
    command = "check" if path.suffix == ".gkb" else "assess"
    done = subprocess.run([*COMMAND, command, path, "--format", "json"], capture_output=True, text=True, preexec_fn=cap)
    assert done.returncode > 0
    assert "Traceback" not in done.stderr
    return json.dumps(json.loads(done.stdout))


@pytest.mark.parametrize("name", CASES)
def test_a_file_beyond_a_limit(tmp_path, name):
    content, code = CASES[name]
    (path := tmp_path / name).write_text(content(), encoding="utf-8")
    assert f'"code": "{code}"' in refusal_of(path)


def test_a_small_workbook_that_unpacks_to_a_gibibyte(tmp_path):
    openpyxl.Workbook().save(path := tmp_path / "packed.xlsx")
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/more.xml", "w") as part,
    ):
        part.writelines(b" " * MIB for _ in range(1024))
    assert '"code": "over-limit"' in refusal_of(path)
