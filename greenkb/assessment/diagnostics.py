"""What can be wrong with a request to assess, with a base period, or with a stored result."""

from greenkb.base.diagnostic import Caution, Diagnostic, Doubt
from greenkb.base.text import Text

_MAY_NOT_HOLD = Text("与基期的比较可能不成立。", "The comparison with it may not hold.")


class SeveralDossiers(Diagnostic):
    """A command that takes one dossier is given a file with several."""

    code = "several-dossiers"
    message = Text("文件中有多份档案，而这里只能处理一份。", "The file holds several dossiers, and this takes one.")
    mend = Text("请把要用的那份单独保存。", "Save that dossier in a file of its own.")


class UnknownCheck(Diagnostic):
    """The standard has no check of the name asked for."""

    code = "unknown-name"
    message = Text("没有“{name}”这一项。", "There is no check '{name}'.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class BaseOfOtherStandard(Diagnostic):
    """The base period's dossier is under another standard."""

    code = "other-standard"
    message = Text("基期档案的标准是 {base}，不是 {now}。", "The base period is under {base}, not {now}.")
    mend = Text("请给出同一产品的基期档案。", "Give the same product's dossier for the base period.")
    base: str
    now: str


class BaseNotEarlier(Caution):
    """The base period does not end before the period that is assessed."""

    code = "base"
    mend = _MAY_NOT_HOLD
    message = Text("基期（{base}）不早于报告期（{now}）。", "The base period, {base}, is not earlier than {now}.")
    base: str
    now: str


class BaseOrderUnknown(Caution):
    """One of the two periods is missing or cannot be read."""

    code = "base"
    mend = _MAY_NOT_HOLD
    message = Text(
        "无法确定基期（{base}）早于报告期（{now}）。",
        "The base period ({base}) cannot be shown to be earlier than the period assessed ({now}).",
    )
    base: object
    now: object


class BaseOfOtherApplicant(Caution):
    """The base period's dossier names another applicant."""

    code = "base"
    mend = _MAY_NOT_HOLD
    message = Text(
        "基期档案属于“{base}”，而不是“{now}”。", "The base period is of another applicant: '{base}', not '{now}'."
    )
    base: str
    now: str


class BaseOfOtherVariant(Caution):
    """The base period's dossier makes another choice, such as of route, so other limits applied to it."""

    code = "base"
    mend = _MAY_NOT_HOLD
    message = Text(
        "基期档案的情形不同：{choice}为{base}，而不是{now}。",
        "The base period is of another variant: {choice} is {base}, not {now}.",
    )
    choice: Text
    base: Text
    now: Text


class BaseInDoubt(Caution):
    """The base period's own figures have an open doubt."""

    code = "base"
    mend = _MAY_NOT_HOLD
    message = Text("基期档案本身有 {count} 个疑点。", "The base period has open doubts of its own: {count}.")
    count: int


class StoredDoubt(Doubt):
    """In a replay, a doubt of the stored result that its facts alone do not raise again."""

    code = "stored-doubt"
    message = Text.of("{text}")
    text: str


class NotAResult(Diagnostic):
    """A file is not a result that greenkb wrote as JSON."""

    code = "not-a-result"
    message = Text("这不是 greenkb 的 JSON 结果。", "This is not a JSON result of greenkb.")
    mend = Text("请用 greenkb assess --format json 生成。", "`greenkb assess --format json` writes one.")


class DamagedResult(Diagnostic):
    """A stored result lacks a key, or has one of the wrong type."""

    code = "not-a-result"
    message = Text("这不是完整的 greenkb 结果（{fault}）。", "This is not a whole result of greenkb ({fault}).")
    mend = Text("请用 greenkb assess --format json 重新生成。", "`greenkb assess --format json` writes one.")
    fault: str


class UnknownFormat(Diagnostic):
    """A stored result is of a later format than this greenkb knows."""

    code = "format"
    message = Text("无法识别结果的格式版本 {number}。", "The result's format, {number}, is unknown.")
    mend = Text("请升级 greenkb。", "Upgrade greenkb.")
    number: object
