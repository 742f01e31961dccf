"""Bind a tree to its standard: resolve names, read values, and collect every fault."""

from collections.abc import Mapping, Sequence

from greenkb.base.problems import Place, Problem, Refusal, Severity
from greenkb.base.text import fold
from greenkb.catalog.catalog import Catalog
from greenkb.dossier import diagnostics, wording
from greenkb.dossier.carried_doubts import carried_doubts
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.editions import edition_for, edition_warnings
from greenkb.dossier.gathering import gathered, notes_of, value_of, with_notes
from greenkb.dossier.plain_cells import plain_given
from greenkb.dossier.scalars import text_of
from greenkb.dossier.tables.unread import unread_problems
from greenkb.dossier.tables.workbook import with_table_facts
from greenkb.dossier.values import Binder, confirmation, parts_of
from greenkb.dossier.written import Setting as Setting
from greenkb.dossier.written import Written
from greenkb.model.editions import reference_to
from greenkb.model.standard import Standard
from greenkb.reading.names import HEADING, PARTS, REMARKS, Names
from greenkb.reading.tree import Entries, Raw, Scalar, Tree, is_blank, moved, spellings

SECTIONS = spellings(lca="生命周期评价", report="报告信息")
_TOP = Names.of(
    wording.KEY,
    {**HEADING, **spellings(facts="数据|填报数据|事实", doubts="疑点", edition="版次"), **SECTIONS, **REMARKS},
)
_STANDARDS_LISTED = 10


def bind(raw: Raw, catalog: Catalog, settings: Sequence[Setting] = ()) -> Dossier:
    """The dossier in `raw`, with `settings` in place of its own facts. Faulty facts are left out, in `errors`."""
    if not isinstance(raw.tree, Entries):
        raise diagnostics.NotADossier().refusal(raw.tree.place)
    problems = list(raw.problems)
    top = _top_level(raw, problems)
    try:
        given_id = text_of(top.get("id"))
        applicant = text_of(top.get("applicant"))
        period, period_confirmed = _period(top.get("period"), problems)
        problems.extend(carried_doubts(top.get("doubts")))
        standard = _standard(top, period, raw.tree.place, catalog)
        problems.extend(edition_warnings(standard, period, catalog, top["standard"].place))
    except Refusal as refusal:
        raise Refusal([*problems, *refusal.problems]) from None
    if catalog.replaces_bundled(standard.id):
        problems.append(diagnostics.OwnRules(path=str(catalog.path(standard.id))).problem())
    stated = _stated(top.get("facts"), raw, standard, problems)
    if settings:
        stated = _with_settings(stated, gathered(Entries(settings, raw.tree.place), standard, problems))
    facts = _bound(stated, standard, problems)
    return Dossier(
        standard=standard,
        id=given_id or raw.default_id,
        place=raw.tree.place,
        facts=facts,
        applicant=applicant,
        period=period,
        errors=_of_severity(problems, "error"),
        warnings=_of_severity(problems, "warning"),
        sections={name: top[name] for name in ("lca", "report") if name in top},
        sheets=raw.sheets,
        period_place=top.get("period", raw.tree).place,
        period_confirmed=period_confirmed,
    )


def setting(name: str, written: str, place: Place) -> Setting:
    """One fact given apart from any file. Lists and records are written as in YAML."""
    text = written.strip()
    if not text.startswith(("[", "{", '"')):
        return Scalar(name.strip(), place), Scalar(text, place)
    from greenkb.reading.yaml_reader import read_yaml

    return Scalar(name.strip(), place), moved(read_yaml(text, place.file)[0], place)


def stated_facts(raw: Raw, standard: Standard) -> dict[str, Written]:
    """Each fact that a dossier states, sound or not."""
    return _stated(_top_level(raw, []).get("facts"), raw, standard, [])


def bind_settings(settings: Sequence[Setting], standard: Standard) -> dict[str, Given]:
    """Facts given apart from any dossier, such as a variant."""
    problems: list[Problem] = []
    facts = _bound(gathered(Entries(settings, Place()), standard, problems), standard, problems)
    errors = _of_severity(problems, "error")
    if errors:
        raise Refusal(errors)
    return facts


def stated_heading(raw: Raw, name: str) -> str:
    """The `id` or `standard` that a dossier states, for reporting one that is refused."""
    if isinstance(raw.tree, Entries):
        for word, value in raw.tree.pairs:
            if HEADING.get(fold(word.text)) == name and isinstance(value, Scalar):
                return value.text
    return ""


def _of_severity(problems: Sequence[Problem], severity: Severity) -> tuple[Problem, ...]:
    return tuple(each for each in problems if each.severity == severity)


def _top_level(raw: Raw, problems: list[Problem]) -> dict[str, Tree]:
    if not isinstance(raw.tree, Entries):
        return {}
    return {key.name: value for key, _, value in _TOP.entries(raw.tree, problems)}


def _standard(top: Mapping[str, Tree], period: str, dossier_place: Place, catalog: Catalog) -> Standard:
    name = top.get("standard")
    if name is not None and text_of(name):
        return edition_for(reference_to(text_of(name), text_of(top.get("edition"))), period, catalog, name.place)
    known = ", ".join(catalog.ids()[:_STANDARDS_LISTED])
    if dossier_place.cell:
        raise diagnostics.TableWithoutStandard(known=known).refusal(dossier_place)
    raise diagnostics.NoStandard(known=known).refusal(dossier_place)


def _period(tree: Tree | None, problems: list[Problem]) -> tuple[str, str]:
    """The period as written, and the reason that confirms it. Like a fact, it may be `{value: …, confirmed: …}`."""
    if not isinstance(tree, Entries):
        return text_of(tree), ""
    parts = parts_of(tree, problems)
    return text_of(parts.get("value")), confirmation(parts.get("confirmed"), problems)


def _stated(facts: Tree | None, raw: Raw, standard: Standard, problems: list[Problem]) -> dict[str, Written]:
    """Those under `facts`, and those of the dossier's sheets."""
    stated = {}
    if isinstance(facts, Entries):
        stated = gathered(facts, standard, problems)
    elif facts is not None and not is_blank(facts):
        problems.append(diagnostics.FactsNotAMapping().problem(facts.place))
    if raw.tables:
        stated = with_table_facts(stated, raw, standard, problems)
    problems.extend(unread_problems(raw.unread, standard))
    return stated


def _with_settings(stated: Mapping[str, Written], settings: Mapping[str, Written]) -> dict[str, Written]:
    """A what-if changes the figure, not the method by which it would be measured. It drops a confirmation."""
    changed = {**stated, **settings}
    for name, (tree, unit) in settings.items():
        if name not in stated:
            continue
        if not isinstance(tree, Entries):
            changed[name] = Written(with_notes(tree, notes_of(stated[name].tree, ("evidence", "method"))), unit)
        elif value_of(tree) is None:
            changed[name] = _annotated(stated[name], tree)
    return changed


def _annotated(fact: Written, notes: Entries) -> Written:
    """Notes with no figure, as in `--set output.confirmed=…`, are about the figure that is stated."""
    if not isinstance(fact.tree, Entries):
        return Written(with_notes(fact.tree, notes.pairs), fact.unit)
    replaced = {PARTS.get(fold(word.text)) for word, _ in notes.pairs}
    kept = [(word, value) for word, value in fact.tree.pairs if PARTS.get(fold(word.text)) not in replaced]
    return Written(Entries([*kept, *notes.pairs], fact.tree.place), fact.unit)


def _bound(stated: Mapping[str, Written], standard: Standard, problems: list[Problem]) -> dict[str, Given]:
    """The facts in declaration order, so that the order of a file changes nothing."""
    binder = Binder(standard)
    facts = {}
    for name in sorted(stated, key=standard.positions.__getitem__):
        written, variable = stated[name], standard.variables[name]
        given = plain_given(written, variable, standard) or binder.fact(variable, written.tree, written.unit)
        if given:
            facts[name] = given
    problems.extend(binder.problems)
    return facts
