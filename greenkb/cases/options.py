"""A case's base period and tables. Each is checked as it is chosen, and not when the report is due."""

from io import BytesIO

from msgspec.structs import replace

from greenkb.assessment.assess import Refused, only
from greenkb.assessment.diagnostics import BaseOfOtherStandard
from greenkb.base.problems import Place, Refusal
from greenkb.cases.casework import Casework
from greenkb.cases.diagnostics import BaseHasNoVerdict
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import Base, CaseOptions, Original, StoredFile
from greenkb.cases.review import reviewed
from greenkb.cases.store import CaseStore
from greenkb.cases.stored_forms import read_form, stored_form
from greenkb.catalog.catalog import PinnedCatalog
from greenkb.intake.files import read_stream
from greenkb.lca.background import BACKGROUND
from greenkb.lca.diagnostics import StandardHasNoFactors
from greenkb.lca.factor_sets import prints_factors
from greenkb.lca.options import LcaOptions
from greenkb.lca.sources import OFFICIAL
from greenkb.lca.user_tables import Upload, records_in_file
from greenkb.model.editions import SEPARATOR
from greenkb.model.standard import Standard
from greenkb.reading.spans import first_year
from greenkb.reading.years import earlier_period
from greenkb.report.pictures import file_name


def base_from_case(other_id: str, case: JudgedCase, work: Casework) -> Base:
    """The other case's latest figures, with the doubts that its review has added."""
    other = work.judged(work.store.latest(other_id).state)
    return _checked(Base(form=stored_form(reviewed(other.draft, other.state)), case=other_id), case, Place(other_id))


def base_from_file(upload: Upload, case: JudgedCase) -> Base:
    """A file that is of the case's own period gives the earlier of its years."""
    content, name = upload
    raw = only(read_stream(BytesIO(content), name, case.catalog), name)
    if raw.year == first_year(case.draft.heading["period"]):
        raw = earlier_period(raw)
    form = read_form(raw, PinnedCatalog(case.catalog, [case.standard], case.standard))
    file = case.store.keep_file(content, name)
    return _checked(Base(form=form, original=Original(name=file.name, digest=file.digest)), case, Place(name))


def _checked(base: Base, case: JudgedCase, place: Place) -> Base:
    """A base of another edition is judged by the case's own, so that the figures compare."""
    standard_id = base.form.standard.partition(SEPARATOR)[0]
    if standard_id != case.standard.id:
        raise BaseOfOtherStandard(base=standard_id, now=case.standard.id).refusal(place)
    outcome = case.assessed_as_base(base)
    if isinstance(outcome, Refused):
        raise Refusal([BaseHasNoVerdict().problem(place), *outcome.refusal.problems])
    return base


def with_tables(options: CaseOptions, tables: LcaOptions, store: CaseStore) -> CaseOptions:
    """`options` with these background data after its own, and these factors if there are any."""
    for source in tables.background:
        if not isinstance(source, str):
            records_in_file(source, BACKGROUND, [])
            options = replace(options, backgrounds=(*options.backgrounds, _kept(source, store)))
        else:
            options = replace(options, backgrounds=(*options.backgrounds, OFFICIAL))
    if isinstance(tables.factors, Standard):
        if not prints_factors(tables.factors):
            raise StandardHasNoFactors(standard=tables.factors.id).refusal()
        return replace(options, factor_standard=tables.factors.reference, factor_table=None)
    if tables.factors:
        return replace(options, factor_standard="", factor_table=_kept(tables.factors, store))
    return options


def _kept(upload: Upload, store: CaseStore) -> StoredFile:
    content, name = upload
    return store.keep_file(content, file_name(name))
