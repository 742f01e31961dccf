"""What can go wrong in choosing the edition of a dossier's standard."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text

_NAME_AN_EDITION = Text(
    "请写明报告期，或写作 {name}@版次。各版次及实施日期：{known}。",
    "State the period, or write {name}@EDITION. The editions, with their first days, are: {known}.",
)


class EditionUnsettled(Diagnostic):
    """A standard has several editions, and the dossier names none and has no period that can be read."""

    code = "unknown-edition"
    message = Text("无法确定采用“{name}”的哪一版。", "Nothing says which edition of '{name}' applies.")
    mend = _NAME_AN_EDITION
    name: str
    known: Text


class NoEditionInForce(Diagnostic):
    """A dossier's period ends before the first edition of its standard came into force."""

    code = "unknown-edition"
    message = Text("“{name}”在报告期 {period} 尚未实施。", "No edition of '{name}' was in force in {period}.")
    mend = _NAME_AN_EDITION
    name: str
    period: str
    known: Text


class EditionNotInForce(Caution):
    """The edition that is applied was not the one in force at the end of the dossier's period."""

    code = "edition"
    message = Text(
        "采用的是 {edition} 版，它不是报告期 {period} 末有效的版次。",
        "Edition {edition} is applied, though it was not in force at the end of {period}.",
    )
    edition: str
    period: str


class EditionBeganInPeriod(Caution):
    """The edition that is applied came into force during the dossier's period."""

    code = "edition"
    message = Text(
        "采用的是 {edition} 版，它在报告期内（{since}）才实施。",
        "Edition {edition} is applied, which came into force during the period, on {since}.",
    )
    edition: str
    since: str
