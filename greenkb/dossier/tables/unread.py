"""The warnings for figures that were not read. One that stands by the name of a fact is a doubt."""

from collections.abc import Iterable, Iterator

from greenkb.base.problems import Problem
from greenkb.dossier.tables import diagnostics
from greenkb.dossier.tables.row_names import fact_mentioned
from greenkb.model.standard import Standard
from greenkb.reading.coverage import UnreadPlace


def unread_problems(places: Iterable[UnreadPlace], standard: Standard) -> Iterator[Problem]:
    """A place that names several facts is a doubt about none alone, so that confirming one does not settle it."""
    for unread in places:
        mentioned = filter(None, (fact_mentioned(word, standard) for word in unread.words))
        facts = {variable.id: variable for variable in mentioned}
        if not facts:
            yield diagnostics.Unread(where=unread.where, advice=unread.mend).problem(unread.place)
            continue
        first = next(iter(facts.values()))
        doubt = diagnostics.UnreadFact(where=unread.where, label=first.label, advice=unread.mend)
        if len(facts) == 1:
            yield doubt.problem(unread.place, fact=first.id)
        else:
            yield doubt.problem(unread.place)
