"""The limits of docs/limits.md hold at their very edges, and what is written stays within what others can read."""

import os
import subprocess

import openpyxl
import pytest

from tests.support import COMMAND, HEAD, result_of, rules, run, saved


def codes_of(path):
    return [each["code"] for each in result_of(path).get("errors", [])]


@pytest.mark.parametrize(("digits", "expected"), [(40, []), (41, ["over-limit"])])
def test_a_figure_may_have_forty_digits(tmp_path, digits, expected):
    text = f"standard: soda_ash\nfacts:\n  arsenic: +1.{'1' * (digits - 1)} mg/kg"
    assert codes_of(saved(tmp_path, text)) == expected


@pytest.mark.parametrize(("length", "expected"), [(131_072, []), (131_073, ["over-limit"])])
def test_the_length_of_a_csv_cell(tmp_path, length, expected):
    text = f"fact,value,evidence\nstandard,soda_ash,\noutput,600000 t,{'x' * length}\n"
    assert codes_of(saved(tmp_path, text, "a.csv")) == expected


def test_no_more_faults_are_printed_than_the_limit(tmp_path):
    unknown = "".join(f"  fact_{number}: 1\n" for number in range(150))
    records = "".join("    - {item: raw_coal, amount: much}\n" for _ in range(300))
    done = run("assess", saved(tmp_path, f"standard: soda_ash\nfacts:\n{unknown}  energy_carriers:\n{records}"))
    faults = [line for line in done.stderr.splitlines() if ": error[" in line]
    assert len(faults) == 200
    assert "The number of faults is over the limit of 200" in faults[-1]


def test_no_more_mistakes_of_a_rule_file_are_printed_than_the_limit(tmp_path):
    for mistake in ("nonsense {n}\n", 'derive d{n} "值{n}" "Value {n}": t\n  value missing{n} [A.1]\n'):
        path = saved(tmp_path, HEAD + "".join(mistake.format(n=n) for n in range(450)), "demo.gkb")
        assert run("check", path).output.count("error[") == 200


def test_output_and_messages_are_both_utf8(tmp_path):
    saved(tmp_path, "standard: soda_ash\nid: 甲厂", "a.yaml")
    saved(tmp_path, "standard: 没有的标准", "b.yaml")
    environment = {**os.environ, "PYTHONIOENCODING": "gbk"}
    done = subprocess.run([*COMMAND, "assess", tmp_path, "--lang", "zh"], capture_output=True, env=environment)
    assert ("甲厂" in done.stdout.decode(), "没有的标准" in done.stderr.decode()) == (True, True)


def test_lists_with_long_and_like_labels_get_sheets_that_are_read_back(tmp_path):
    label = "Parts of the packaging of a case, made of"
    body = "".join(
        f'list {name} "{name}表" "{label} {name}"\n  mass "质量" "Mass": kg\n'
        f'indicator {name}_mass "{name}量" "Mass of {name}": kg\n  value sum(mass over {name}) [A.1]\n  always: <= 5 [A.1]\n'
        for name in ("glass", "paper")
    )
    path, rule_file = tmp_path / "a.xlsx", rules(tmp_path, body)
    done = run("template", "demo", "--rules", rule_file, "-o", path)
    assert done.exit_code == 0, done.stderr
    book = openpyxl.load_workbook(path)
    assert max(map(len, book.sheetnames)) <= 31
    for mass, sheet in enumerate(book.worksheets[1:3], 1):
        sheet["A4"] = mass
    book.save(path)
    facts = result_of(path, "--rules", rule_file)["input"]["facts"]
    assert facts == {"glass": [{"mass": "1 kg"}], "paper": [{"mass": "2 kg"}]}
