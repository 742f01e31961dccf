"""Keep the dossiers of files as cases, and account for every file."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from io import BytesIO
from itertools import chain, islice
from pathlib import Path, PurePath, PurePosixPath
from typing import Literal

from msgspec.structs import replace

from greenkb.assessment.result_json import json_bytes
from greenkb.base import limits
from greenkb.base.files import digest, read_bytes
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import printable
from greenkb.cases.archive import import_case, is_case_zip
from greenkb.cases.casework import FIRST, Casework, PreparedRevision
from greenkb.cases.options import base_from_file
from greenkb.cases.records import CaseOptions, CaseState, CaseSummary, Original, RuleSet, StoredFile, StoredForm
from greenkb.cases.rule_sets import keep_rules
from greenkb.cases.store import new_case_id
from greenkb.cases.stored_forms import boxes, read_form
from greenkb.forms.box_keys import by_written_key
from greenkb.intake import kinds
from greenkb.intake.diagnostics import NoDossierInZip, SkippedFile
from greenkb.intake.files import Unreadable, read_stream
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.zips import DossierZip, is_office_document
from greenkb.lca.user_tables import Upload
from greenkb.reading.tree import Raw
from greenkb.report.answers import picture_names
from greenkb.report.pictures import PictureFolder, UploadedPictures, file_name

Fate = Literal["added", "known", "imported", "picture", "skipped", "unread"]
_CASES_A_COMMIT = 100


@dataclass(frozen=True, slots=True)
class Receipt:
    """What became of a file, or of one of its dossiers. A `known` one was a case already."""

    file: str
    fate: Fate
    case: CaseSummary | None = None
    problems: Sequence[Problem] = ()


@dataclass(frozen=True, slots=True)
class _DroppedPictures:
    """Those of a dossier that was dropped in `folder`. Another plant's folder may have a picture of the same name."""

    uploads: Mapping[PurePosixPath, bytes]
    folder: PurePosixPath

    def content(self, name: str) -> bytes | None:
        """Where the dossier says, or else beside it, since files that are chosen one by one lose their folders."""
        for path in (self.folder / name.replace("\\", "/"), self.folder / file_name(name)):
            if path in self.uploads:
                return self.uploads[path]
        return None


_Pictures = PictureFolder | UploadedPictures | _DroppedPictures


@dataclass
class CaseAdder:
    """One delivery of files. Each new case gets `options`, and `base_file` as its base period."""

    work: Casework
    options: CaseOptions = field(default_factory=CaseOptions)
    base_file: Upload | None = None
    _rules: dict[str, RuleSet] = field(default_factory=dict)
    _kept_pictures: set[str] = field(default_factory=set)

    def add_paths(self, paths: Iterable[Path]) -> Iterator[Receipt]:
        found = find_dossier_files(paths)
        for path in found.files:
            try:
                content = read_bytes(path, limits.TABLE_FILE_BYTES)
            except Refusal as refusal:
                yield Receipt(str(path), "unread", problems=refusal.problems)
                continue
            yield from self._add_file(content, str(path), PictureFolder(path.parent))
        yield from map(self._skipped, found.skipped)

    def add_uploads(self, uploads: Sequence[Upload]) -> Iterator[Receipt]:
        """A name may have folders in it. A file that is uploaded alone is read whatever its name."""
        by_path = {PurePosixPath(name): content for content, name in uploads}
        skipped = []
        for content, name in uploads:
            path = PurePosixPath(name)
            reason = kinds.reason_to_skip(path)
            if len(uploads) > 1 and kinds.is_litter(path):
                continue
            if len(uploads) > 1 and reason:
                skipped.append(SkippedFile(name=path.name, reason=reason).problem(Place(name)))
            else:
                yield from self._add_file(content, name, _DroppedPictures(by_path, path.parent))
        yield from map(self._skipped, skipped)

    def _skipped(self, warning: Problem) -> Receipt:
        file = warning.place.file
        if file_name(file) in self._kept_pictures:
            return Receipt(file, "picture")
        return Receipt(file, "skipped", problems=[warning])

    def _add_file(self, content: bytes, file: str, pictures: _Pictures) -> Iterator[Receipt]:
        try:
            if is_case_zip(content):
                imported = import_case(content, file, self.work)
                yield Receipt(file, "imported", self.work.store.summary(imported.case_id), imported.problems)
            elif PurePath(file).suffix.lower() == kinds.ZIP and not is_office_document(BytesIO(content)):
                yield from self._add_zip(content, file)
            else:
                yield from self._add_dossiers(content, file, pictures)
        except Refusal as refusal:
            yield Receipt(file, "unread", problems=refusal.problems)

    def _add_zip(self, content: bytes, file: str) -> Iterator[Receipt]:
        """Each case keeps its own file of the zip, and not those of the other plants."""
        archive = DossierZip(BytesIO(content), file)
        if not archive.members:
            suffixes = " ".join(each for each in kinds.SUFFIXES if each != kinds.ZIP)
            yield Receipt(file, "unread", problems=[NoDossierInZip(suffixes=suffixes).problem(Place(file))])
        for name, member in archive.members:
            try:
                yield from self._add_dossiers(archive.content(name, member), name, UploadedPictures({}))
            except Refusal as refusal:
                yield Receipt(name, "unread", problems=refusal.problems)
        for warning in archive.skipped:
            yield Receipt(warning.place.file, "skipped", problems=[warning])

    def _add_dossiers(self, content: bytes, file: str, pictures: _Pictures) -> Iterator[Receipt]:
        name = printable(file_name(file))  # the folders of this disk are no part of a case
        raws = self._read(content, name)
        first_two = list(islice(raws, 2))
        original = Original(name=name, digest=digest(content), is_shared=len(first_two) > 1)
        remaining = chain(first_two, raws)
        occurrences: Counter[str] = Counter()
        for batch in iter(lambda: list(islice(remaining, _CASES_A_COMMIT)), []):
            prepared = []
            for raw in batch:
                try:
                    prepared.append(self._prepared(raw, original, pictures))
                except Refusal as refusal:
                    yield Receipt(file, "unread", problems=refusal.problems)
            if prepared:
                yield from self._written(prepared, content, file, occurrences)

    def _read(self, content: bytes, name: str) -> Iterator[Raw | Unreadable]:
        try:
            yield from read_stream(BytesIO(content), name, self.work.installed)
        except Refusal as refusal:
            yield Unreadable(name, refusal)

    def _prepared(self, raw: Raw | Unreadable, original: Original, pictures: _Pictures) -> PreparedRevision:
        if isinstance(raw, Unreadable):
            raise raw.refusal
        form = read_form(raw, self.work.installed)
        rules = {name: self._rule_set(name) for name in (form.standard, self.options.factor_standard) if name}
        options = replace(self.options, pictures=tuple(self._named_pictures(form, pictures)))
        state = CaseState(form=form, rules=rules, original=original, options=options)
        if self.base_file:
            base = base_from_file(self.base_file, self.work.judged(state))
            state = replace(state, options=replace(options, base=base))
        return self.work.prepare(new_case_id(), FIRST, state, "added")

    def _rule_set(self, standard_id: str) -> RuleSet:
        if standard_id not in self._rules:
            self._rules[standard_id] = keep_rules(self.work.installed.get(standard_id), self.work.store)
        return self._rules[standard_id]

    def _named_pictures(self, form: StoredForm, pictures: _Pictures) -> Iterator[StoredFile]:
        for name in picture_names(form.sections.get("report")):
            content = pictures.content(name)
            if content is not None:
                self._kept_pictures.add(file_name(name))
                yield self.work.store.keep_file(content, file_name(name))

    def _written(
        self, prepared: Sequence[PreparedRevision], original: bytes, file: str, occurrences: Counter[str]
    ) -> list[Receipt]:
        """The receipts come only once the cases are on the disk. Equal rows of one table are each a case."""
        receipts = []
        with self.work.store.writing() as tables:
            for each in prepared:
                stated = _fingerprint(each.revision.state)
                occurrences[stated] += 1
                fingerprint = f"{stated}-{occurrences[stated]}"
                known = tables.case_with(fingerprint)
                if known:
                    receipts.append(Receipt(file, "known", tables.summary(known)))
                    continue
                tables.add_case(each.case_id, fingerprint)
                each.write(tables)
                receipts.append(Receipt(file, "added", each.index.summary))
            if any(receipt.fate == "added" for receipt in receipts):
                tables.add_file(original)
        return receipts


def _fingerprint(state: CaseState) -> str:
    """Of all that a dossier says and is judged by, and not of where its file lay."""
    form = state.form
    findings = [problem.message for problem in (*form.unsettled, *form.warnings)]
    texts = by_written_key(boxes(form))
    return digest(json_bytes([form.standard, texts, form.sections, findings, state.rules, state.options]))
