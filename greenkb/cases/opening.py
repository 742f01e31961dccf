"""Open a store for use."""

from contextlib import suppress
from pathlib import Path

from greenkb.base.problems import Refusal
from greenkb.cases.store import CaseStore
from greenkb.cases.triples import index_stamp
from greenkb.catalog.catalog import Catalog


def open_store(folder: Path, installed: Catalog) -> CaseStore:
    """With its summaries and triples up to date, which takes a while once after greenkb is upgraded."""
    store = CaseStore(folder)
    with store.reading() as tables:
        outdated = tables.cases_not_indexed_by(index_stamp())
    if outdated:
        from greenkb.cases.indexing import index_again  # the engine is slow to import, and seldom needed

        for case_id in outdated:
            with suppress(Refusal):  # it keeps its old entry, and its own page says what is wrong
                index_again(case_id, store, installed)
    return store
