"""greenkb: assess products against China's green-design standards, with a proof for every verdict.

The names in `__all__` are the public API, described in docs/python.md. Every submodule is private.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from greenkb.api import Assessment, Check, Problem, Refusal, assess, query, standards

__all__ = ["Assessment", "Check", "Problem", "Refusal", "assess", "query", "standards"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `greenkb --help` imports none of it.
    if name not in __all__:
        raise AttributeError(f"module 'greenkb' has no attribute {name!r}")
    from greenkb import api

    return getattr(api, name)
