import csv
import io

import pytest

from tests.support import run


@pytest.fixture
def imported():
    """The rows of an import as {flow: amount}, with `per`; and all that it said."""

    def rows_and_messages(path, process, *options):
        done = run("background", "import", path, "--process", process, "--as", "thing", *options)
        rows = list(csv.DictReader(io.StringIO(done.stdout.lstrip("\ufeff"))))
        amounts = {row["flow"]: row["amount"] for row in rows}
        if rows:
            amounts["per"] = rows[0]["per"]
        return amounts, done.stderr

    return rows_and_messages
