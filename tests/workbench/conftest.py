import re
import subprocess

import pytest

from tests.support import COMMAND, DOSSIERS


def serving(*options):
    """The address of a real `greenkb serve`, on a free loopback port."""
    with subprocess.Popen([*COMMAND, "serve", "--port", "0", *options], stdout=subprocess.PIPE, text=True) as process:
        yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
        process.terminate()


@pytest.fixture(scope="session")
def server():
    """Its time limit is one that a busy machine does not reach."""
    origins = ("--allow-origin", "http://localhost:3000/", "--allow-origin", "HTTPS://Editor.example:443")
    yield from serving("--no-store", "--query-seconds", "50", *origins, "--with", DOSSIERS / "soda_ammonia.yaml")


@pytest.fixture
def impatient_server():
    yield from serving("--query-seconds", "8")
