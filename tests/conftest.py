import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from greenkb.engine.program import available_engines

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=1000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

CACHE = tempfile.TemporaryDirectory()
STORE = tempfile.TemporaryDirectory()  # no test may touch the cases of whoever runs it
os.environ.update(GREENKB_CACHE=CACHE.name, GREENKB_STORE=STORE.name, GREENKB_DEBUG="1", LC_ALL="C.UTF-8")


@pytest.fixture(params=available_engines())
def engine(request):
    return request.param
