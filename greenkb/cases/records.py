"""What a store and an exported zip hold. These types are the schema of their JSON.

A field may be added with a default, and none may go or change its meaning. A file is named by its SHA-256 digest.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from greenkb.base.problems import Problem
from greenkb.base.text import Lang, Text
from greenkb.forms.boxes import Origin
from greenkb.forms.vouching import Vouching

CaseId = Annotated[str, Meta(pattern=r"\Ac[0-9a-f]{10}\Z")]
Digest = Annotated[str, Meta(pattern=r"\A[0-9a-f]{64}\Z")]
Time = Annotated[datetime, Meta(tz=True)]
# The pattern keeps a rule file inside its folder when it is written out to be compiled.
RULE_FILE_NAME = r"\A(the-standard|\w{1,200})\.gkb\Z"
RuleFileName = Annotated[str, Meta(pattern=RULE_FILE_NAME)]
Action = Literal["added", "edited", "reviewed", "configured", "adopted", "reverted", "rejudged", "signed", "reopened"]
MarkKind = Literal["verified", "queried", "confirmed", "upheld"]
Measure = tuple[str, str]  # an indicator and its unit, which other rules may have changed
Verdict = Literal["pass", "fail", "undetermined", "not_applicable", "invalid"]


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


class StoredFile(Struct, frozen=True, kw_only=True):
    name: str
    digest: Digest


class Original(StoredFile, frozen=True, kw_only=True):
    """The file that a case was read from. One that `is_shared` holds other plants too, and is never exported."""

    is_shared: bool = False


class RuleSet(Struct, frozen=True, kw_only=True):
    """The files that one standard was compiled from. `digest` is the standard's, as results record it."""

    digest: Digest
    files: dict[RuleFileName, Digest]


class StoredForm(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A `Draft`, with its standard as `id` or `id@edition`. It holds what was typed, even where that is refused."""

    standard: str
    heading: dict[str, str]
    cells: dict[str, str] = {}
    units: dict[str, str] = {}
    origins: dict[str, Origin] = {}
    sections: dict[str, Any] = {}
    unsettled: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    vouchings: dict[str, Vouching] = {}


class Base(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A copy of the base period's figures, from another case or from a file. Later changes there do not reach it."""

    form: StoredForm
    case: str = ""
    original: Original | None = None


class CaseOptions(Struct, frozen=True, kw_only=True, omit_defaults=True):
    strict: bool = False
    all_evidence: bool = False
    base: Base | None = None
    backgrounds: tuple[StoredFile | Literal["official"], ...] = ()  # the later wins
    factor_table: StoredFile | None = None
    factor_standard: str = ""
    pictures: tuple[StoredFile, ...] = ()
    template: StoredFile | None = None


class Attachment(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """Evidence for a fact. It `is_lapsed` once the figure has changed."""

    fact: str
    file: StoredFile
    page: Annotated[int, Meta(ge=1)] = 1
    is_lapsed: bool = False


class Mark(Struct, frozen=True, kw_only=True):
    kind: MarkKind
    note: str
    by: str
    at: Time


class Signature(Struct, frozen=True, kw_only=True):
    """`reports` has the frozen report by its format."""

    by: str
    at: Time
    note: str
    lang: Lang
    reports: dict[Literal["html", "docx"], StoredFile] = {}


class CaseState(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """All of a case at one revision.

    `rules` are by standard, named as a form names it. `marks` (verified, queried) are by fact. `rulings` (confirmed, upheld) are by the subject
    of a doubt: a fact, `period`, or the key of a doubt about the uploaded file.
    """

    form: StoredForm
    rules: dict[str, RuleSet]
    original: Original | None = None
    options: CaseOptions = CaseOptions()
    attachments: tuple[Attachment, ...] = ()
    marks: dict[str, Mark] = {}
    rulings: dict[str, Mark] = {}
    signature: Signature | None = None

    @property
    def has_upheld_doubt(self) -> bool:
        return any(ruling.kind == "upheld" for ruling in self.rulings.values())

    def originals(self) -> list[Original]:
        originals = [self.original]
        if self.options.base:
            originals.append(self.options.base.original)
        return list(filter(None, originals))

    def files(self) -> Iterator[StoredFile]:
        """All but the rule files, and originals that hold other plants too."""
        options = self.options
        yield from (original for original in self.originals() if not original.is_shared)
        yield from (source for source in options.backgrounds if isinstance(source, StoredFile))
        yield from options.pictures
        yield from filter(None, (options.factor_table, options.template))
        yield from (attachment.file for attachment in self.attachments)
        if self.signature:
            yield from self.signature.reports.values()


class Revision(Struct, frozen=True, kw_only=True):
    """One saved state, numbered from 1. `result` is the file of the JSON result that it had when it was saved."""

    number: int
    at: Time
    by: str
    reason: str
    action: Action
    status: Verdict
    doubts: int
    result: Digest
    state: CaseState


class WhatIf(Struct, frozen=True, kw_only=True):
    """Figures that are tried apart from a case, starting from its `revision`. `version` counts the saves."""

    number: int
    name: str
    by: str
    at: Time
    revision: int
    form: StoredForm
    version: int = 1
    fate: Literal["open", "adopted", "discarded"] = "open"


class IndicatorFigure(Struct, frozen=True, array_like=True):
    """`value` is a decimal in `unit`, or None if there is no single figure. `shown` is what a table prints."""

    status: Verdict
    value: str | None
    unit: str
    shown: Text
    doubts: int
    is_attested: bool = False


class CaseSummary(Struct, frozen=True, kw_only=True):
    """What lists need of a case's latest revision. It is derived, so it is no part of the promise."""

    id: str
    revision: int
    updated: Time
    standard: str
    reference: str  # with the edition
    product: Text
    rules: str
    dossier: str
    applicant: str
    period: str
    status: Verdict
    doubts: int
    signed_by: str
    variant: str
    indicators: dict[str, IndicatorFigure]

    @property
    def name(self) -> str:
        return self.applicant or self.dossier

    def measures(self) -> dict[Measure, IndicatorFigure]:
        return {(name, figure.unit): figure for name, figure in self.indicators.items()}
