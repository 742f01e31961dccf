"""The pytest plugin of a mutation run: no cache hides a change, and no failure is shrunk."""

import os
import sys
from collections import Counter
from fnmatch import fnmatch
from functools import cache
from typing import Any

import pytest
from hypothesis import HealthCheck, Phase, settings
from mutmut.configuration import config
from mutmut.mutation.trampoline import get_mutant_under_test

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


def pytest_sessionstart() -> None:
    """Each mutant is tried in a fork of a process that has run the unchanged code, and has cached its answers."""
    _clear_all_caches()


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """One case of every test comes before the second of any, since unlike tests notice a change soonest."""
    cases: Counter[str] = Counter()
    turns = {}
    for item in items:
        test = item.nodeid.partition("[")[0]
        cases[test] += 1
        turns[item] = cases[test]
    items.sort(key=turns.__getitem__)


def pytest_runtest_setup() -> None:
    """While mutmut notes which functions each test reaches, no test may be spared a call by an earlier one."""
    if get_mutant_under_test() == "stats":
        _clear_all_caches()


def _clear_all_caches() -> None:
    """The engine's are always among them: its programs hold what any changed constructor has made."""
    for name, module in list(sys.modules.items()):
        if name.startswith("greenkb.engine.") or _is_mutated(name):
            _clear_caches(module)


@cache
def _is_mutated(module_name: str) -> bool:
    path = module_name.replace(".", "/") + ".py"
    return any(fnmatch(path, pattern) for pattern in config().only_mutate)


def _clear_caches(module: Any) -> None:
    for member in vars(module).values():
        if hasattr(member, "cache_clear") and member.__module__ == module.__name__:
            member.cache_clear()
