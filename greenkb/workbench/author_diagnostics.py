"""What can go wrong on the page for authors."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class NoRulesSent(Diagnostic):
    """The page for authors was sent neither a text nor a file."""

    code = "request"
    message = Text("没有可检查的内容。", "There is nothing to check.")
    mend = Text("请粘贴或上传规则文件或指标表。", "Paste or upload a rule file or a table of indicators.")


class ReviewStopped(Diagnostic):
    """Checking a rule file in the workbench passed the limit on time or on memory."""

    code = "stopped"
    message = Text(
        "检查超过了 {seconds} 秒或内存的限制，已被终止；未完成的部分没有显示。",
        "The check passed the limit of {seconds} s, or that on memory, and was stopped. "
        "What it had not finished is not shown.",
    )
    mend = Text(
        "请下载规则文件，用 greenkb check 和 greenkb test 命令检查。",
        "Download the rule file, and use `greenkb check` and `greenkb test`.",
    )
    seconds: str


class TooManyReviews(Diagnostic):
    """The workbench is already checking as many rule files as it will at once."""

    code = "busy"
    message = Text("同时检查的规则文件太多。", "Too many rule files are being checked.")
    mend = Text("请稍后再试。", "Try again shortly.")


class DossierOfOtherStandard(Diagnostic):
    """A dossier that is tried on a rule file in the workbench names another standard."""

    code = "unknown-standard"
    message = Text(
        "档案写的标准是“{name}”，而此规则文件的标准是“{own}”。",
        "The dossier names the standard '{name}', but this rule file is for '{own}'.",
    )
    mend = Text("请在档案中把标准写作 {own}。", "Give the dossier's standard as {own}.")
    name: str
    own: str


class RulesHaveErrors(Diagnostic):
    """A dossier is to be tried in the workbench on a rule file that does not compile."""

    code = "request"
    message = Text("规则文件有错误，无法试评档案。", "The rule file has errors, so no dossier can be tried on it.")
    mend = Text("请先改正这些错误。", "Mend them first.")
