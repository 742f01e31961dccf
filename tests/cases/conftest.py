import pytest

from tests.cases.auditor import Auditor


@pytest.fixture
def store(tmp_path):
    return tmp_path / "案卷 store"


@pytest.fixture
def auditor(store):
    return Auditor(store)
