"""Which edition of its standard a dossier gets: the one that it names, or else the one in force for its period."""

from collections.abc import Iterator, Sequence
from datetime import date

from greenkb.base.problems import Place, Problem
from greenkb.base.text import COMMA
from greenkb.catalog.catalog import Catalog
from greenkb.dossier import edition_diagnostics as diagnostics
from greenkb.dossier.period import read_period
from greenkb.model.editions import Edition, reference_to
from greenkb.model.standard import Standard


def edition_for(name: str, period: str, catalog: Catalog, place: Place) -> Standard:
    """Where `name` leaves several editions open, the last day of the period decides. Nothing is guessed."""
    editions = catalog.editions(name, place)
    if len(editions) < 2:
        return catalog.get(name, place)
    known = COMMA.join(f"{each.name} ({each.since})" for each in editions)
    days = read_period(period.strip())
    if days is None:
        raise diagnostics.EditionUnsettled(name=name, known=known).refusal(place)
    edition = _in_force(editions, days.end)
    if edition is None:
        raise diagnostics.NoEditionInForce(name=name, period=period, known=known).refusal(place)
    return catalog.get(reference_to(name, edition.name), place)


def edition_warnings(standard: Standard, period: str, catalog: Catalog, place: Place) -> Iterator[Problem]:
    """A warning unless the edition was in force throughout the period."""
    edition = standard.heading.edition
    if edition is None:
        return
    days, editions = read_period(period.strip()), catalog.editions(standard.id) or [edition]
    if days is None:
        return
    if _in_force(editions, days.end) != edition:
        yield diagnostics.EditionNotInForce(edition=edition.name, period=period).problem(place)
    elif edition.since > days.start:
        yield diagnostics.EditionBeganInPeriod(edition=edition.name, since=str(edition.since)).problem(place)


def _in_force(editions: Sequence[Edition], day: date) -> Edition | None:
    return next((edition for edition in reversed(editions) if edition.since <= day), None)
