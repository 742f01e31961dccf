"""The knowledge base with the cases' triples, kept current while the cases change."""

from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import RdfFormat, Store, parse

from greenkb.cases.store import CaseStore
from greenkb.knowledge.triples import Reach


@dataclass(frozen=True, slots=True)
class _Loaded:
    """The N-Triples of one property or class, as of one edition of the store."""

    edition: str = ""
    document: bytes = b""


class CaseGraph:
    """Loading thousands of cases takes seconds, so after a change only the triples that differ are put in or out."""

    def __init__(self, public: Store, folder: Path) -> None:
        self._public = public
        self._store = CaseStore(folder)
        self._loaded: dict[str, _Loaded] = {}
        self._graph = Store()
        self._graph.extend(public)

    def current(self, reach: Reach) -> Store:
        """A graph in which all that is within `reach` is up to date."""
        with self._store.reading() as tables:
            edition = tables.edition()
            terms = {*self._loaded, *tables.terms()}
            documents = {term: tables.triples(term) for term in terms if self._is_due(term, reach, edition)}
        for term, document in documents.items():
            self._replace(self._loaded.get(term, _Loaded()).document, document)
            self._loaded[term] = _Loaded(edition, document)
        return self._graph

    def _is_due(self, term: str, reach: Reach, edition: str) -> bool:
        """The term of a class is two words, `rdf:type` and the class, and a query may name either."""
        is_current = self._loaded.get(term, _Loaded()).edition == edition
        return not is_current and any(map(reach.includes, term.split(" ")))

    def _replace(self, old: bytes, new: bytes) -> None:
        if old == new:
            return
        old_lines, new_lines = set(old.splitlines()), set(new.splitlines())
        for quad in parse(b"\n".join(old_lines - new_lines), RdfFormat.N_TRIPLES, lenient=True):
            if quad not in self._public:  # `serve --with` may have given the same dossier
                self._graph.remove(quad)
        self._graph.load(b"\n".join(new_lines - old_lines), RdfFormat.N_TRIPLES, lenient=True)
