"""A rule file with a to-do compiles, and passes no plant."""

import json

import pytest

from tests.support import flat, judge, rules, run, saved

TODO = 'todo "待查" "Look it up"'
LOAD = 'indicator load "负荷" "Load": t\n  always: <= 5 [1]\n'
ROUTE = 'choice route "工艺" "Route"\n  wet "湿法" "Wet"\n  dry "干法" "Dry"\n'


@pytest.mark.parametrize(
    "body",
    [
        f"{TODO}\n{LOAD}",
        f"{LOAD}  {TODO}\n",
        f"{LOAD}    {TODO}  # under the case\n",
        f"{ROUTE}    {TODO}\n{LOAD}",
        f"use standard_coal\n  {TODO}\n{LOAD}",
        f'list parts "部件" "Parts"\n  {TODO}\n  mass "质量" "Mass": t\n{LOAD}',
    ],
)
def test_a_todo_anywhere_keeps_a_plant_from_passing(tmp_path, engine, body):
    path = rules(tmp_path, body)
    assert [judge(tmp_path, engine, load=load).status for load in ("4 t", "6 t")] == ["undetermined", "fail"]
    findings = json.loads(run("check", path, "--format", "json").stdout)["findings"]
    assert [each["message"] for each in findings if each["code"] == "todo"] == ["To do: Look it up"]
    assert run("fmt", "--check", path).exit_code == 0


def test_limits_that_are_still_to_do(tmp_path, engine):
    rules(
        tmp_path,
        f'{ROUTE}indicator load "负荷" "Load": t\n  when route is wet: <= 5 [1]\n  {TODO}\nindicator dust "粉尘" "Dust": t\n  {TODO}\n',
    )
    result = judge(tmp_path, engine, route="dry", load="4 t", dust="1 t")
    assert [check.status for check in result.checks.values()] == ["undetermined", "undetermined"]
    assert "does not have this limit yet" in flat(result.why("load"))
    assert judge(tmp_path, engine, route="wet", load="6 t").status == "fail"


@pytest.mark.parametrize(
    "command", [["assess"], ["assess", "--format", "csv"], ["assess", "--format", "json"], ["why"]]
)
def test_every_output_says_why(tmp_path, command):
    rules(tmp_path, f"{TODO}\n{LOAD}")
    plant = saved(tmp_path, {"standard": "demo", "facts": {"load": "4 t"}})
    assert "to-dos" in run(*command, plant, "--rules", tmp_path).stdout


def test_the_report_does_not_blame_the_figures(tmp_path):
    rules(tmp_path, f"{TODO}\n{LOAD}")
    plant = saved(tmp_path, {"standard": "demo", "facts": {"load": "4 t"}})
    run("report", plant, "--rules", tmp_path, "--lang", "en", "-o", tmp_path / "report.html")
    assert "Open: the to-dos of the rule file." in (tmp_path / "report.html").read_text(encoding="utf-8")
