import csv
import json
import os
import signal
import subprocess
import time

import openpyxl
import pytest

from tests.support import COMMAND, DOSSIERS, NAMES, dossier, fact_rows, path_of, run, saved, saved_table, wide_rows

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture
def many(tmp_path):
    """Row 8 is faulty; the others pass up to row 100 and fail beyond."""
    plants = [
        fact_rows(
            "soda_combined",
            fresh_water=f"{-1 if n == 8 else 3445200 + 1000 * (n - 100)} m3",
            reused_water="99000000 m3",
        )
        for n in range(1, 131)
    ]
    for n, rows in enumerate(plants, 1):
        rows[2][1] = f"plant-{n}"
    return saved_table(tmp_path, wide_rows(*plants), "many.csv")


def test_a_bad_row_is_reported_and_the_rest_go_on(many):
    done = run("assess", many, "--format", "jsonl")
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert [each["dossier"] for each in records] == [f"plant-{n}" for n in range(1, 131)]
    assert [each["status"] for each in records] == ["pass"] * 7 + ["invalid"] + ["pass"] * 92 + ["fail"] * 30
    assert (done.exit_code, records[7]["errors"][0]["cell"]) == (2, "AN9")
    assert "130 dossiers: 99 pass, 30 fail, 1 refused" in done.stderr


def test_jobs_give_the_same_output_in_the_same_order(many):
    for inputs in ([many], [DOSSIERS, many, "nowhere.yaml"]):
        one, two = (
            subprocess.run([*COMMAND, "assess", *inputs, "--format", "jsonl", "--jobs", n], capture_output=True)
            for n in "12"
        )
        assert (one.stdout, one.stderr, one.returncode) == (two.stdout, two.stderr, 2)


def test_exit_status_over_several(tmp_path):
    passing, failing, open_ = path_of("soda_combined"), path_of("soda_ammonia"), saved(tmp_path, "standard: soda_ash")
    groups = [(passing,), (passing, open_), (open_, failing), (failing, tmp_path / "none.yaml")]
    assert [run("assess", *each).exit_code for each in groups] == [0, 3, 1, 2]


def test_a_folder_as_json_and_the_output_is_not_taken_for_input(tmp_path):
    assert [each["dossier"] for each in json.loads(run("assess", DOSSIERS, "--format", "json").stdout)] == NAMES
    path = saved(tmp_path, dossier("soda_combined"))
    assert [run("assess", tmp_path, "-o", tmp_path / "out.csv").exit_code for _ in range(2)] == [0, 0]
    assert (run("assess", path, "-o", path).exit_code, run("assess", path).exit_code) == (2, 0)


def test_no_users_text_becomes_a_formula(tmp_path):
    sly = [
        saved(tmp_path, dossier("steel_rkef", **bad) | {"id": "=1+1", "applicant": "@SUM(A1)\x07"}, f"{n}.yaml")
        for n, bad in enumerate(({}, {"=cmd": "1"}))
    ]
    run("assess", *sly, "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    assert {row["dossier"] for row in rows} == {"'=1+1"}
    assert next(row["value"] for row in rows if row["check"] == "converter_energy_per_tonne") == "-8"
    run("assess", *sly, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [row[4].value for row in book["Summary"].iter_rows(min_row=2)] == ["✓ pass", "! refused"]
    assert book["Summary"]["A2"].value == "=1+1"
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


@posix
def test_a_closed_pipe_gives_no_traceback(many):
    process = subprocess.Popen(
        [*COMMAND, "assess", many, "--format", "jsonl"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    process.stdout.read(10)
    process.stdout.close()
    assert (b"Traceback" not in process.stderr.read(), process.wait()) == (True, 141)


@posix
@pytest.mark.parametrize("name", ["out.jsonl", "out.xlsx"])
def test_a_full_disk_leaves_the_old_file(many, tmp_path, name):
    import resource

    (out := tmp_path / name).write_text("old")
    done = subprocess.run(
        [*COMMAND, "assess", many, "-o", out],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
    )
    assert (done.returncode, out.read_text(), sorted(each.name for each in tmp_path.iterdir())) == (
        2,
        "old",
        ["many.csv", name],
    )
    assert "Cannot write" in done.stderr
    assert "Traceback" not in done.stderr


@posix
@pytest.mark.parametrize(("stop", "jobs"), [(signal.SIGINT, "1"), (signal.SIGTERM, "2")])
def test_an_interrupt_leaves_the_old_file(many, tmp_path, stop, jobs):
    header, *rows = many.read_text().splitlines(keepends=True)
    many.write_text(header + rows[0] * 30_000)
    (out := tmp_path / "out.jsonl").write_text("old")
    process = subprocess.Popen(
        [*COMMAND, "assess", many, "-o", out, "--jobs", jobs],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not any(each.stat().st_size for each in tmp_path.glob(".*.part")):
        time.sleep(0.02)
    process.send_signal(stop)
    assert (process.stderr.read(), process.wait(), out.read_text(), list(tmp_path.glob(".*"))) == (b"", 130, "old", [])


def test_half_a_surrogate_pair_does_not_stop_the_output(tmp_path):
    path = saved(tmp_path, json.dumps({**dossier("soda_combined"), "applicant": "厂\ud800"}), "plant.json")
    assert json.loads(run("assess", path, "--format", "jsonl").stdout)["input"]["applicant"].startswith("厂")
