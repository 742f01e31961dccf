"""What Windows does otherwise, brought about on any system."""

import mimetypes
import multiprocessing
import socket
import stat
import sys
from pathlib import Path

import pytest

from greenkb.base.files import write
from greenkb.base.problems import Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, windows
from greenkb.workbench.app import create_app
from greenkb.workbench.context import Settings
from greenkb.workbench.query_pool import QueryPool
from tests.support import DOSSIERS, run


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("*.xlsx", ["一厂1.xlsx", "一厂[1].xlsx"]),
        ("一厂[1].xlsx", ["一厂[1].xlsx"]),
        ("一厂[1].*", ["一厂[1].xlsx"]),
        ("*.csv", ["*.csv"]),
        ("~$一厂1.xlsx", ["~$一厂1.xlsx"]),
        ("SELECT * { ?s $PATH ?o }", ["SELECT * { ?s $PATH ?o }"]),
    ],
)
def test_only_stars_and_question_marks_are_wildcards(typed, meant, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("一厂1.xlsx", "一厂[1].xlsx"):
        Path(name).touch()
    assert windows.expand_wildcards(["assess", typed]) == ["assess", *meant]


@pytest.mark.parametrize("is_legacy", [True, False])
def test_the_older_console_gets_no_colour(is_legacy, monkeypatch):
    monkeypatch.setattr(windows, "IS_WINDOWS", True)
    monkeypatch.setattr("rich.console.detect_legacy_windows", lambda: is_legacy)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert common.terminal("zh").colour is not is_legacy


def test_a_port_in_use_is_found_before_waitress_shares_it(monkeypatch):
    monkeypatch.setattr(windows, "IS_WINDOWS", True)
    with socket.create_server(("127.0.0.1", 0)) as first:
        port = first.getsockname()[1]
        with pytest.raises(OSError):
            windows.check_port_is_free("127.0.0.1", port)
    windows.check_port_is_free("127.0.0.1", port)


def test_scripts_keep_their_type_whatever_the_registry_says():
    mimetypes.add_type("text/plain", ".js")
    app = create_app(Settings(Catalog(), QueryPool(), frozenset({"localhost"}), "en"))
    with app.test_client().get("/static/workbench.js") as response:
        assert response.mimetype == "text/javascript"


@pytest.mark.parametrize("form", ["text", "turtle"])
def test_workers_that_are_spawned_give_the_same_results(form, monkeypatch):
    monkeypatch.setattr(multiprocessing, "Process", multiprocessing.get_context("spawn").Process)
    arguments = ("assess", DOSSIERS / "soda_ammonia.yaml", DOSSIERS / "soy_glass.yaml", "--format", form)
    spawned = run(*arguments, "--jobs", "2")
    assert (spawned.exit_code, spawned.stdout) == (1, run(*arguments).stdout)


def test_a_read_only_file_stays_whole_and_no_draft_is_left(tmp_path, monkeypatch):
    def unless_read_only(action):
        def guarded(path, *arguments, **options):
            if not path.stat().st_mode & stat.S_IWRITE:
                raise PermissionError(13, "Access is denied")
            return action(path, *arguments, **options)

        return guarded

    target = tmp_path / "结果.json"
    target.write_bytes(b"earlier")
    target.chmod(0o444)
    monkeypatch.setattr(Path, "replace", unless_read_only(Path.replace))
    monkeypatch.setattr(Path, "unlink", unless_read_only(Path.unlink))
    with pytest.raises(Refusal):
        write(target, "later")
    assert (list(tmp_path.iterdir()), target.read_bytes()) == ([target], b"earlier")
