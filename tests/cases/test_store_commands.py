"""`greenkb cases`, the store's file, and the zip of a case."""

import hashlib
import json
import re
import shutil
import sqlite3
import subprocess
import zipfile
from contextlib import closing

import pytest

from greenkb.cases import schema
from tests.cases.auditor import Auditor, listed, pdf, plant
from tests.support import COMMAND, DOSSIERS, NAMES, ROOT, changed_rules, result_of, run, saved, verdicts

KEPT = ROOT / "tests" / "data" / "cases-1"
SIGNED = "SELECT ?id ?by { [] gkb:caseId ?id ; gkb:signedBy ?by ; gkb:status 'pass' }"


def added(store, folder, *options, **changes):
    assert run("cases", "add", saved(folder, plant(**changes).decode()), "--store", store, *options).exit_code == 0
    return listed(store)[-1]["id"]


def exported(store, case, folder):
    assert run("cases", "export", case, "-o", folder / "case.zip", "--store", store).exit_code == 0
    return folder / "case.zip"


def repacked(path, change, with_digests=False):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    if with_digests:
        digests = {name: hashlib.sha256(each).hexdigest() for name, each in members.items() if "greenkb-" not in name}
        members["greenkb-case.json"] = json.dumps({"format": 1, "members": digests}).encode()
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def replacing(member, old, new):
    def change(members):
        assert old in members[member]
        members[member] = members[member].replace(old, new)

    return change


def answer(query, *options):
    return run("query", query, "--format", "csv", *options).stdout.splitlines()


def test_cases_have_the_verdicts_and_the_triples_of_their_files(store, auditor):
    assert run("cases", "add", DOSSIERS, "--store", store).exit_code == 0
    assert run("cases", "add", DOSSIERS, "--store", store).stdout.count("already a case") == len(NAMES)
    cases = listed(store)
    assert [each["dossier"] for each in cases] == NAMES
    assert cases[1].items() >= {"applicant": "Example plant", "standard": "soda_ash", "period": "2025"}.items()
    for case in cases:
        expected = result_of(DOSSIERS / f"{case['dossier']}.yaml")
        assert verdicts(auditor.open(f"/cases/{case['id']}").result()) == verdicts(expected)
    for query in ("most-failed", "SELECT (COUNT(*) AS ?n) { ?v a gkb:Verdict }"):
        assert answer(query, "--store", store) == answer(query, "--with", DOSSIERS) != answer(query)


def test_an_unreadable_file_is_refused_and_the_rest_are_kept(store, tmp_path):
    files = [tmp_path / "absent.yaml", saved(tmp_path, plant(output="-1 t").decode())]
    done = run("cases", "add", *files, "--store", store)
    assert (done.exit_code, "absent.yaml" in done.stderr, listed(store)[0]["status"]) == (2, True, "invalid")


def test_a_deleted_case_leaves_the_queries_until_it_is_restored(store, tmp_path):
    case = added(store, tmp_path)
    run("cases", "delete", case, "--store", store)
    assert (len(answer("most-failed", "--store", store)), listed(store, "--deleted")[0]["id"]) == (1, case)
    run("cases", "restore", case, "--store", store)
    assert len(answer("most-failed", "--store", store)) == 2


def test_no_output_replaces_the_store(store, tmp_path):
    case, file = added(store, tmp_path), store / "cases.sqlite"
    for command in (("cases", "export", case), ("cases", "list"), ("query", "most-failed")):
        assert run(*command, "-o", file, "--store", store).exit_code == 2
    assert len(listed(store)) == 1


def test_a_case_verifies_elsewhere_by_rules_that_are_not_installed_there(store, tmp_path):
    (rules := tmp_path / "rules").mkdir()
    changed_rules(rules, "soda_ash", "<= 6 ", "<= 7 ")
    case = added(store, tmp_path, "--rules", rules)
    page = Auditor(store, [rules]).open(f"/cases/{case}").attach("output", pdf("red"))
    report = page.tab("/history").submit("/sign").tab().download("docx")
    shutil.rmtree(rules)
    done = run("cases", "import", exported(store, case, tmp_path), "--store", tmp_path / "other")
    assert (done.exit_code, listed(tmp_path / "other")) == (0, listed(store))
    there = Auditor(tmp_path / "other").open(f"/cases/{case}")
    assert (there.result()["status"], there.download("docx")) == ("pass", report)
    assert "not what is installed" in there.text("result")
    shutil.unpack_archive(tmp_path / "case.zip", tmp_path / "unpacked")
    assert run("verify", tmp_path / "unpacked/result.json", "--rules", tmp_path / "unpacked/rules").exit_code == 0


def test_a_case_that_comes_back_is_continued_and_never_overwritten(store, tmp_path, auditor):
    case, other = added(store, tmp_path), tmp_path / "other"
    run("cases", "import", exported(store, case, tmp_path), "--store", other)
    theirs = Auditor(other).open(f"/cases/{case}").edit(salt="780000")
    for _ in range(2):
        run("cases", "import", exported(other, case, tmp_path), "--store", store)
    assert [each["revision"] for each in listed(store)] == [2]
    theirs.edit(salt="781000")
    auditor.open(f"/cases/{case}").edit(salt="782000")
    auditor.drop({"case.zip": exported(other, case, tmp_path).read_bytes()})
    assert [auditor.open(f"/cases/{each['id']}").value("salt") for each in listed(store)] == ["782000", "781000"]


def test_an_export_holds_no_other_plant(store, tmp_path):
    run("cases", "add", saved(tmp_path, (plant("Plant A") + b"---\n" + plant("Rival")).decode()), "--store", store)
    with zipfile.ZipFile(exported(store, "Plant A", tmp_path)) as archive:
        assert [name for name in archive.namelist() if b"Rival" in archive.read(name)] == []
    assert run("cases", "import", tmp_path / "case.zip", "--store", tmp_path / "other").exit_code == 0


@pytest.mark.parametrize(
    ("change", "with_digests"),
    [
        (replacing("case.json", b"4062720", b"3745000"), False),
        (replacing("result.json", b'"fail"', b'"pass"'), True),
        (replacing("rules/soda_ash/the-standard.gkb", b"<= 6 ", b"<= 7 "), True),
        (replacing("case.json", b'"basic_requirements.gkb"', b'"../../../escaped.gkb"'), True),
        (replacing("greenkb-case.json", b'"format": 1', b'"format": 2'), False),
        (lambda members: members.pop("result.json"), False),
    ],
)
def test_a_damaged_zip_is_refused_and_changes_nothing(store, tmp_path, change, with_digests):
    path = repacked(exported(store, added(store, tmp_path), tmp_path), change, with_digests)
    done = run("cases", "import", path, "--store", tmp_path / "a" / "b")
    assert (done.exit_code, "[case-zip]" in done.stderr, listed(tmp_path / "a" / "b")) == (2, True, [])


@pytest.mark.parametrize(("old", "new"), [(b'"status": "fail"', b'"status": "pass"'), (b"4062720", b"4062721")])
def test_a_record_that_does_not_follow_is_judged_again(store, tmp_path, old, new):
    path = repacked(exported(store, added(store, tmp_path), tmp_path), replacing("case.json", old, new), True)
    done = run("cases", "import", path, "--store", tmp_path / "other")
    assert (done.exit_code, listed(tmp_path / "other")[0]["status"]) == (1, "fail")


@pytest.mark.parametrize(
    ("old", "new"),
    [(b'"applicant": "Plant A"', b'"applicant": "Plant B"'), (b'"period": "2025"', b'"period": "2024"')],
)
def test_a_sign_off_does_not_pass_to_another_plant_or_period(store, tmp_path, auditor, old, new):
    auditor.add().tab("/history").submit("/sign")
    path = repacked(exported(store, "Plant A", tmp_path), replacing("case.json", old, new), with_digests=True)
    done = run("cases", "import", path, "--store", tmp_path / "other")
    assert (done.exit_code, listed(tmp_path / "other")[0]["signed_by"]) == (1, None)


def test_a_zip_writes_nothing_outside_the_store(store, tmp_path):
    names = ("../escaped.yaml", str(tmp_path / "escaped.yaml"), "..\\escaped.yaml")
    case = exported(store, added(store, tmp_path), tmp_path)
    repacked(case, lambda members: members.update(dict.fromkeys(names, plant())), with_digests=True)
    plants = repacked(shutil.copy(case, tmp_path / "plants.zip"), lambda members: members.pop("greenkb-case.json"))
    for command, path in (("import", case), ("add", plants)):
        run("cases", command, path, "--store", tmp_path / "other")
    assert (len(listed(tmp_path / "other")) > 1, list(tmp_path.rglob("*escaped*"))) == (True, [])


def test_a_kill_loses_no_case_that_was_acknowledged(store, tmp_path):
    files = [saved(tmp_path, plant(f"Plant {n}").decode(), f"{n}.yaml") for n in range(60)]
    with subprocess.Popen([*COMMAND, "cases", "add", *files, "--store", store], stdout=subprocess.PIPE) as process:
        lines = [process.stdout.readline() for _ in range(3)]
        process.kill()
        lines += process.stdout.readlines()
    acknowledged = set(re.findall(r"kept  (c\w{10})", b"".join(lines).decode()))
    assert len(acknowledged) >= 3
    assert acknowledged <= {each["id"] for each in listed(store)}


def sql(file, statement):
    with closing(sqlite3.connect(file)) as connection, connection:
        return connection.execute(statement).fetchall()


def test_a_migration_keeps_the_cases_and_a_copy_or_changes_nothing(store, tmp_path, monkeypatch):
    case, today, file = added(store, tmp_path), schema.MIGRATIONS, store / "cases.sqlite"
    monkeypatch.setattr(schema, "MIGRATIONS", [*today, ("CREATE TABLE later (x)", "NOT SQL")])
    assert run("cases", "list", "--store", store).exit_code == 2
    assert sql(file, "SELECT 1 FROM sqlite_master WHERE name = 'later'") == []
    monkeypatch.setattr(schema, "MIGRATIONS", [*today, ("CREATE TABLE later (x)",)])
    assert (listed(store)[0]["id"], sql(file, "PRAGMA user_version")) == (case, [(len(today) + 1,)])
    assert sql(store / f"cases.version-{len(today)}.sqlite", "SELECT id FROM cases") == [(case,)]
    monkeypatch.undo()
    before = file.read_bytes()
    assert ("Upgrade" in run("cases", "list", "--store", store).stderr, file.read_bytes()) == (True, before)


@pytest.mark.parametrize("is_database", [True, False])
def test_another_file_in_the_stores_place_is_left_alone(tmp_path, is_database):
    file = tmp_path / "cases.sqlite"
    if is_database:
        sql(file, "CREATE TABLE theirs (x)")
    else:
        file.write_text("Not a database at all. " * 20)
    before = file.read_bytes()
    done = run("cases", "add", DOSSIERS / "soy_glass.yaml", "--store", tmp_path)
    assert (done.exit_code, "[store]" in done.stderr, file.read_bytes()) == (2, True, before)


@pytest.mark.parametrize("source", ["store", "zip"])
def test_what_the_first_version_stored_opens_whole(store, source):
    expected = json.loads((KEPT / "expected.json").read_text(encoding="utf-8"))
    if source == "store":
        shutil.copytree(KEPT / "store", store)
    else:
        assert run("cases", "import", KEPT / "case.zip", "--store", store).exit_code == 0
    assert listed(store)[0] == expected["listed"]
    assert answer(SIGNED, "--store", store)[1:] == [expected["listed"]["id"] + ",审核员乙"]
    case = Auditor(store).open("/cases/" + expected["listed"]["id"])
    assert hashlib.sha256(case.download("docx")).hexdigest() == expected["report"]
    assert "台账复核" in case.tab("/history").text("revisions")
    report = case.tab("/history").submit("/reopen", {"reason": "to write the report again"}).report()
    assert [each for each in expected["in_report"] if each not in report] == []
    if source == "store":
        assert case.tab("/what-ifs/1").value("salt") == "700000"
        assert [each["status"] for each in listed(store, "--deleted")] == ["invalid"]
