"""The pytest plugin of a mutation run: no cache hides a change, and no failure is shrunk."""

import os
import sys
from fnmatch import fnmatch
from functools import cache
from typing import Any

from hypothesis import HealthCheck, Phase, settings
from mutmut.configuration import config

settings.register_profile(
    "mutation",
    phases=[Phase.explicit, Phase.generate],
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
os.environ["HYPOTHESIS_PROFILE"] = "mutation"


def pytest_runtest_setup() -> None:
    """Each mutant is tried in a fork of a process that has run the unchanged code, and has cached its answers."""
    for name, module in list(sys.modules.items()):
        if _is_mutated(name):
            _clear_caches(module)


@cache
def _is_mutated(module_name: str) -> bool:
    path = module_name.replace(".", "/") + ".py"
    return any(fnmatch(path, pattern) for pattern in config().only_mutate)


def _clear_caches(module: Any) -> None:
    for member in vars(module).values():
        if hasattr(member, "cache_clear") and member.__module__ == module.__name__:
            member.cache_clear()
