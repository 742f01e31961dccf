import re
import subprocess

import pytest

from tests.support import COMMAND, DOSSIERS


@pytest.fixture(scope="session")
def server():
    """The address of a real `greenkb serve`, on a free loopback port."""
    command = [*COMMAND, "serve", "--port", "0", "--query-seconds", "5", "--with", DOSSIERS / "soda_ammonia.yaml"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
        process.terminate()
