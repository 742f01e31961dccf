"""What an author is told of a rule file: its findings, a dossier's verdicts, its tables and its examples.

All of it is as slow as the rule file makes it, so it is done in a worker, down to the HTML.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import PurePath

from greenkb.assessment.assess import Assessor
from greenkb.assessment.assessment import Assessment
from greenkb.authoring.diagnostics import TodoLeft
from greenkb.authoring.examples import Trial, run_examples
from greenkb.authoring.lint import findings
from greenkb.authoring.pins import unpinned
from greenkb.authoring.project import RuleFile, open_sent_rules
from greenkb.base import limits
from greenkb.base.file_wording import FILE_SIZE
from greenkb.base.files import decode
from greenkb.base.problems import NOWHERE, Place, Problem, Refusal, within_limit
from greenkb.base.text import Lang, fold
from greenkb.catalog.catalog import Catalog
from greenkb.drafting.draft import draft_rules
from greenkb.explain.view import ResultView
from greenkb.explain.why import Explanation, explain
from greenkb.lca.user_tables import Upload
from greenkb.model.documents import identify
from greenkb.model.editions import Edition
from greenkb.model.standard import Standard
from greenkb.pages.html import environment
from greenkb.pages.standard_page import StandardPage
from greenkb.reading.tree import Raw
from greenkb.sheets.templates import yaml_template
from greenkb.workbench.author_diagnostics import DossierOfOtherStandard, RulesHaveErrors
from greenkb.workbench.context import TEMPLATES
from greenkb.workbench.review_parts import BlankDossier, EditorText, ReviewPart, ReviewSection, Submission, file_name
from greenkb.workbench.uploads import read_dossiers

_DECLARATION = re.compile(r'^(standard|use|input|indicator|shall) +\w+ *("|$)|^examples +for ', re.M)


@dataclass(frozen=True, slots=True)
class _TriedDossier:
    """One that was refused has no view."""

    id: str
    problems: tuple[Problem, ...]
    view: ResultView | None = None
    proofs: tuple[Explanation, ...] = ()


@dataclass(frozen=True, slots=True)
class _FailedExample:
    problem: Problem
    proof: Explanation | None


class _SoleStandard(Catalog):
    """The catalog of a dossier that is tried: it must not be judged by a bundled standard unawares."""

    def __init__(self, standard: Standard) -> None:
        super().__init__()
        self._standard = standard

    def ids(self) -> list[str]:
        return [self._standard.id]

    def replaces_bundled(self, standard_id: str) -> bool:
        return False

    def editions(self, name: str, place: Place = NOWHERE) -> list[Edition]:
        """There are none to choose among."""
        return []

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        heading = self._standard.heading
        titles = [heading.product.zh, heading.product.en, heading.title.zh, heading.title.en]
        is_named = fold(name) in map(fold, [heading.id, self._standard.reference, *titles, *heading.aliases])
        key, year = identify(heading.designation)
        is_designated = identify(name) in ((key, year), (key, ""))
        if not is_named and not is_designated:
            raise DossierOfOtherStandard(name=name, own=heading.id).refusal(place)
        return self._standard


def review(submission: Submission) -> Iterator[ReviewPart]:
    """The quick parts first, so that they are shown even if a later one is stopped."""
    editor = _editor_text(*submission.rules)
    yield editor
    lang = submission.lang
    file = open_sent_rules(editor.text, file_name(editor.text))
    yield _findings(file, lang)
    standard = file.standard
    if standard is None or file.errors:
        if submission.dossier or submission.wants_blank_dossier:
            raise RulesHaveErrors().refusal()
        return
    yield _section("tables", file, lang, blocks=list(StandardPage(standard, {}).blocks()))
    if submission.wants_blank_dossier:
        yield BlankDossier(decode(yaml_template(standard, {}, lang), standard.id))
    elif submission.dossier:
        yield _section("verdicts", file, lang, dossiers=_tried_dossiers(submission.dossier, standard, lang))
    yield _examples(file, standard, lang)


def _editor_text(content: bytes, name: str) -> EditorText:
    """A rule file as it is, and anything else as the draft that is made of its tables."""
    suffix = PurePath(name).suffix.lower()
    if suffix in (".gkb", ".txt", ""):
        if len(content) > limits.TEXT_FILE_BYTES:
            raise limits.exceeded(FILE_SIZE, limits.TEXT_FILE_BYTES, Place(name))
        text = decode(content, name)
        if suffix == ".gkb" or _DECLARATION.search(text):
            return EditorText(text)
    return EditorText(draft_rules(content, name), is_drafted=True)


def _findings(file: RuleFile, lang: Lang) -> ReviewSection:
    errors, warnings, todos = [], [], []
    for finding in map(_without_folders, findings(file)):
        if finding.code == TodoLeft.code:
            todos.append(finding)
        elif finding.severity == "error":
            errors.append(finding)
        else:
            warnings.append(finding)
    return _section("findings", file, lang, errors=errors, warnings=warnings, todos=todos)


def _examples(file: RuleFile, standard: Standard, lang: Lang) -> ReviewSection:
    faults: list[Problem] = []
    trials = list(run_examples(file.source, standard, faults))
    failed = [trial for trial in trials if trial.failure]
    untested: tuple[Problem, ...] = ()
    if trials and file.is_main:
        untested = within_limit(unpinned(standard, trials))
    return _section(
        "examples",
        file,
        lang,
        met=len(trials) - len(failed),
        failed=len(failed),
        failures=[_failed_example(trial, lang) for trial in failed[: limits.PROBLEMS]],
        faults=list(map(_without_folders, within_limit(faults))),
        untested=list(map(_without_folders, untested)),
    )


def _failed_example(trial: Trial, lang: Lang) -> _FailedExample:
    assert trial.failure
    view = ResultView.of(trial.assessment, lang)
    if trial.check is None:
        return _FailedExample(trial.failure, None)
    return _FailedExample(trial.failure, explain(view, view.rows[trial.check.id]))


def _tried_dossiers(upload: Upload, standard: Standard, lang: Lang) -> list[_TriedDossier]:
    catalog = _SoleStandard(standard)
    try:
        return [_tried_dossier(raw, catalog, lang) for raw in read_dossiers(upload, catalog)]
    except Refusal as refusal:
        return [_TriedDossier(upload[1], refusal.problems)]


def _tried_dossier(raw: Raw, catalog: Catalog, lang: Lang) -> _TriedDossier:
    outcome = Assessor(catalog).outcome(raw)
    if not isinstance(outcome, Assessment):
        return _TriedDossier(outcome.id, tuple(map(_without_folders, outcome.refusal.problems)))
    view = ResultView.of(outcome, lang)
    proofs = tuple(explain(view, row) for row in view.by_urgency())
    return _TriedDossier(outcome.id, tuple(map(_without_folders, outcome.warnings)), view, proofs)


def _without_folders(problem: Problem) -> Problem:
    """A place in a bundled file would tell where greenkb is installed."""
    problem = replace(problem, place=_without_folder(problem.place))
    if problem.other:
        return replace(problem, other=_without_folder(problem.other))
    return problem


def _without_folder(place: Place) -> Place:
    return place._replace(file=PurePath(place.file).name)


def _section(name: str, file: RuleFile, lang: Lang, **values: object) -> ReviewSection:
    template = environment(TEMPLATES).get_template(f"author_{name}.html")
    return ReviewSection(name, template.render(lang=lang, rule_file=file.source.name, **values))
