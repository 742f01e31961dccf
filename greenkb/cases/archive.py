"""A case as one zip, to hand over. On import it is judged again, by the rule files that it brings.

A member's name is only for people who unpack it. We find each by its digest, and write none to the disk.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

import msgspec

from greenkb.assessment.result import Result
from greenkb.assessment.result_json import json_bytes
from greenkb.assessment.verify import verify_result
from greenkb.base import limits
from greenkb.base.files import digest
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.cases import diagnostics, wording
from greenkb.cases.casework import Casework
from greenkb.cases.indexing import case_index, recorded_result
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import CaseId, Digest, Revision
from greenkb.cases.rule_sets import MAIN_FILE
from greenkb.cases.store import CaseStore, CaseTables, new_case_id
from greenkb.catalog.catalog import Catalog

FORMAT = 1
_MANIFEST = "greenkb-case.json"
_HISTORY = "case.json"
_NAME_LENGTH = 80
_JUDGED_PARTS = ("applicant", "period", "facts")


class _Format(msgspec.Struct, frozen=True):
    format: int


class _Manifest(_Format, frozen=True):
    members: dict[str, Digest]


class _History(msgspec.Struct, frozen=True):
    id: CaseId
    revisions: list[Revision]


@dataclass(frozen=True, slots=True)
class ImportedCase:
    """`problems` say where its records do not follow from its figures and rules. It verifies if there are none."""

    case_id: str
    problems: Sequence[Problem]


def export_case(case_id: str, store: CaseStore, stream: BinaryIO) -> None:
    with store.reading() as tables:
        tables.latest(case_id)  # refuses a case that is not there
        revisions = tables.revisions(case_id)
    history = json_bytes(_History(case_id, revisions), indented=True)
    members = _members(revisions)
    manifest = _Manifest(FORMAT, {_HISTORY: digest(history), **members})
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(_MANIFEST, json_bytes(manifest, indented=True))
        archive.writestr(_HISTORY, history)
        for name, file_digest in members.items():
            archive.writestr(name, store.content(file_digest))


def _members(revisions: Sequence[Revision]) -> dict[str, str]:
    """The digest of each file that the revisions need, by a name that any system can unpack."""
    latest = revisions[-1]
    members = {"result.json": latest.result}
    for standard, kept in latest.state.rules.items():
        members.update({f"rules/{_plain(standard)}/{path}": each for path, each in kept.files.items()})
    others = {}
    for revision in revisions:
        others[revision.result] = f"earlier/result-{revision.number}.json"
        for kept in revision.state.rules.values():
            others.update({each: f"earlier/rules-{each[:12]}.txt" for each in kept.files.values()})
        for file in revision.state.files():
            others[file.digest] = f"files/{file.digest[:12]}-{_plain(file.name)}"
    named = set(members.values())
    return members | {name: file_digest for file_digest, name in others.items() if file_digest not in named}


def _plain(name: str) -> str:
    return re.sub(r"[^\w.-]", "_", name)[-_NAME_LENGTH:].strip(".")


def is_case_zip(content: bytes) -> bool:
    try:
        return _MANIFEST in zipfile.ZipFile(BytesIO(content)).namelist()
    except Exception:  # zipfile raises many kinds
        return False


def import_case(content: bytes, file: str, work: Casework) -> ImportedCase:
    """A zip that is damaged changes nothing. A verdict that does not follow is never taken over as the latest."""
    place = Place(file)
    history, files = _unpacked(content, place)
    # It is tried in a store of its own, so that ours gets all of it or none.
    with TemporaryDirectory() as folder:
        trial = Casework(CaseStore(Path(folder)), work.installed, work.by)
        with trial.store.writing() as tables:
            for each in files.values():
                tables.add_file(each)
        problems = list(_verified(history.revisions, trial.store, work.installed, place))
        revisions = list(history.revisions)
        if problems:
            state = msgspec.structs.replace(revisions[-1].state, signature=None)
            again = trial.prepare(history.id, len(revisions) + 1, state, "rejudged")
            revisions.append(again.revision)
            files[again.revision.result] = again.result
            trial.store.keep_file(again.result, "")
        latest = revisions[-1]
        judged, result = trial.judged(latest.state), recorded_result(latest, trial.store)
        with work.store.writing() as tables:
            case_id, lacking = _destination(history.id, revisions, tables)
            for each in files.values():
                tables.add_file(each)
            for revision in lacking:
                tables.add_revision(case_id, revision)
            if lacking:
                tables.put_index(case_index(case_id, latest, result, judged))
    return ImportedCase(case_id, problems)


def _destination(case_id: str, revisions: list[Revision], tables: CaseTables) -> tuple[str, list[Revision]]:
    """The case to add to, and the revisions that it lacks. If both sides have changed, theirs becomes a new case."""
    ours = tables.revisions(case_id)
    shared = zip(map(_unexplained, ours), map(_unexplained, revisions), strict=False)
    if any(own != theirs for own, theirs in shared):
        case_id, ours = new_case_id(), []
    if ours:
        tables.restore(case_id)
    else:
        tables.add_case(case_id)
    return case_id, revisions[len(ours) :]


def _unexplained(revision: Revision) -> Revision:
    return msgspec.structs.replace(revision, reason="")


def _unpacked(content: bytes, place: Place) -> tuple[_History, dict[str, bytes]]:
    """The history, and the files that it needs by their digests."""
    if not is_case_zip(content):
        raise diagnostics.NotACaseZip().refusal(place)
    archive = zipfile.ZipFile(BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > limits.CASE_ZIP_BYTES:
        raise limits.exceeded(wording.UNPACKED_CASE, limits.CASE_ZIP_BYTES, place)
    try:
        files = _listed_files(archive, place)
        written = _member(archive, _HISTORY, place)
        history = msgspec.json.decode(written, type=_History)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise diagnostics.DamagedCaseZip(part=str(error)).refusal(place) from None
    if digest(written) not in files or not _is_whole(history.revisions, files):
        raise diagnostics.DamagedCaseZip(part=_HISTORY).refusal(place)
    return history, {each: files[each] for each in _members(history.revisions).values()}


def _listed_files(archive: zipfile.ZipFile, place: Place) -> dict[str, bytes]:
    listed = _member(archive, _MANIFEST, place)
    number = msgspec.json.decode(listed, type=_Format).format
    if number != FORMAT:
        raise diagnostics.NewerCaseZip(number=number).refusal(place)
    files = {}
    for name, expected in msgspec.json.decode(listed, type=_Manifest).members.items():
        files[expected] = _member(archive, name, place)
        if digest(files[expected]) != expected:
            raise diagnostics.DamagedCaseZip(part=name).refusal(place)
    return files


def _member(archive: zipfile.ZipFile, name: str, place: Place) -> bytes:
    try:
        with archive.open(name) as stream:
            return stream.read(archive.getinfo(name).file_size + 1)  # no more than it declares, whatever it holds
    except Exception:
        raise diagnostics.DamagedCaseZip(part=name).refusal(place) from None


def _is_whole(revisions: Sequence[Revision], files: Mapping[str, bytes]) -> bool:
    if not revisions or [each.number for each in revisions] != list(range(1, len(revisions) + 1)):
        return False
    for revision in revisions:
        state = revision.state
        if state.form.standard not in state.rules or any(MAIN_FILE not in each.files for each in state.rules.values()):
            return False
    return files.keys() >= set(_members(revisions).values())


def _verified(revisions: Sequence[Revision], store: CaseStore, installed: Catalog, place: Place) -> Iterator[Problem]:
    """Judge the latest revision and each signed one again."""
    for revision in revisions:
        if revision is revisions[-1] or revision.state.signature:
            try:
                follows = _follows(revision, JudgedCase(revision.state, store, installed), place)
            except msgspec.DecodeError as error:
                raise diagnostics.DamagedCaseZip(part=str(error)).refusal(place) from None
            if not follows:
                yield diagnostics.CaseDoesNotVerify(revision=revision.number).problem(place)


def _follows(revision: Revision, judged: JudgedCase, place: Place) -> bool:
    """Whether the result is of this applicant, period, figures and options, and these rules give it."""
    recorded, replayed = recorded_result(revision, judged.store), judged.result
    if not isinstance(recorded, Result) or not isinstance(replayed, Result):
        return recorded.status == replayed.status
    if (revision.status, revision.doubts) != (recorded.status, len(recorded.doubts)):
        return False
    if (recorded.status, recorded.strict) != (replayed.status, replayed.strict):
        return False
    if any(recorded.input.get(part) != replayed.input.get(part) for part in _JUDGED_PARTS):
        return False
    try:
        return verify_result(recorded, judged.catalog, place).holds
    except Refusal:
        return False
