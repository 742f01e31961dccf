"""What can go wrong with a case or its store."""

from greenkb.base.diagnostic import Caution, Diagnostic, Doubt
from greenkb.base.text import Text


class StoreFailure(Diagnostic):
    """The case store cannot be read or written."""

    code = "store"
    message = Text("无法使用案卷库（{reason}）。", "Cannot use the case store ({reason}).")
    mend = Text(
        "请检查该文件夹的权限和磁盘空间，或用 --store 另选一个。",
        "Check the folder's permissions and free space, or choose another with --store.",
    )
    reason: str


class NotAStore(Diagnostic):
    """The store's file is a database of some other program."""

    code = "store"
    message = Text("这不是 greenkb 的案卷库。", "This is not a case store of greenkb.")
    mend = Text("请用 --store 另选一个文件夹。", "Choose another folder with --store.")


class NewerStore(Diagnostic):
    """The store is of a later version than this greenkb knows."""

    code = "store"
    message = Text(
        "案卷库的版本（{version}）较新，未作改动。",
        "The store's version, {version}, is a later one. It was left as it is.",
    )
    mend = Text("请升级 greenkb。", "Upgrade greenkb.")
    version: int


class UnknownCase(Diagnostic):
    """The store has no such case, revision or what-if."""

    code = "unknown-case"
    message = Text("案卷库中没有“{name}”。", "The store has no '{name}'.")
    mend = Text("greenkb cases list 可列出全部案卷。", "`greenkb cases list` lists the cases.")
    name: str


class FileNotKept(Diagnostic):
    """A case names a file that the store lacks, such as a table of many plants that was not exported with it."""

    code = "unknown-case"
    message = Text("案卷库中没有这个文件。", "The store does not hold this file.")
    mend = Text(
        "含有多家企业的原始文件不随案卷导出。", "An upload that holds several plants is not exported with a case."
    )


class AmbiguousCase(Diagnostic):
    """Several cases have the dossier id by which one was asked for."""

    code = "unknown-case"
    message = Text("有多个案卷的档案叫“{name}”。", "Several cases have the dossier '{name}'.")
    mend = Text("请用案卷号：{ids}。", "Give a case's id: {ids}.")
    name: str
    ids: Text


class ChangedElsewhere(Diagnostic):
    """A case or a what-if was changed from another tab since this one showed it."""

    code = "conflict"
    message = Text("没有保存：{by} 已于 {at} 在别处作了修改。", "Not saved: {by} changed this elsewhere at {at}.")
    mend = Text("请重新载入后再改。", "Load it again, and then make the change.")
    by: str
    at: str


class CaseIsSigned(Diagnostic):
    """A case that is signed off is to be changed."""

    code = "conflict"
    message = Text("没有保存：案卷已由 {by} 签发。", "Not saved: {by} has signed the case off.")
    mend = Text("如需修改，请写明原因并重新打开。", "To change it, reopen it with a reason.")
    by: str


class CaseIsDeleted(Diagnostic):
    """A case that is deleted is to be changed."""

    code = "conflict"
    message = Text("没有保存：案卷已删除。", "Not saved: the case is deleted.")
    mend = Text("请先恢复。", "Restore it first.")


class WhatIfIsClosed(Diagnostic):
    """A what-if that was adopted or discarded is to be changed."""

    code = "conflict"
    message = Text("没有保存：此试算已被采用或放弃。", "Not saved: this what-if has been adopted or discarded.")
    mend = Text("请另建一个试算。", "Start another.")


class WhatIfClashes(Diagnostic):
    """A what-if is to be adopted, but the case has since changed a fact that it changes too."""

    code = "conflict"
    message = Text(
        "没有采用：试算开始后，案卷中的{facts}也已修改。",
        "Not adopted: since the what-if began, the case has also changed {facts}.",
    )
    mend = Text("请从案卷的当前数据另建试算。", "Start a what-if from the case as it is now.")
    facts: Text


class ReasonIsFixed(Diagnostic):
    """A reason is given for a revision that has one, is another's, or is covered by a signature."""

    code = "conflict"
    message = Text(
        "只有修改人可以补写原因，且须在签发之前，只写一次。",
        "Only who made a revision can add its reason, once, and before a sign-off.",
    )


class ReasonNeeded(Diagnostic):
    """A query, a ruling on a doubt or a reopening has no reason."""

    code = "review"
    message = Text("请写明理由。", "Say why.")


class FactNotStated(Diagnostic):
    """Evidence or a mark is for a fact that the case does not state."""

    code = "review"
    message = Text("案卷中没有填写“{name}”。", "The case does not state '{name}'.")
    mend = Text("请先填写数据。", "Fill in its value first.")
    name: str


class QueriedFact(Doubt):
    """An auditor has marked a fact of a case as queried."""

    code = "queried"
    message = Text("{by} 对“{label}”有疑问：{note}", "{by} has queried '{label}': {note}")
    label: Text
    by: str
    note: str


class NotEvidence(Diagnostic):
    """An attachment is neither a PDF nor a picture."""

    code = "attachment"
    message = Text("附件须是 PDF 或图片。", "An attachment must be a PDF or a picture.")
    mend = Text("请另存为 PDF、PNG 或 JPEG。", "Save it as PDF, PNG or JPEG.")


class NoSuchEvidencePage(Diagnostic):
    """An attachment lacks the page that is named."""

    code = "attachment"
    message = Text("没有第 {page} 页。", "There is no page {page}.")
    mend = Text("请填 1 至 {pages}。", "Give one from 1 to {pages}.")
    page: int
    pages: int


class UnshownPdf(Diagnostic):
    """A page of an attached PDF cannot be drawn, as when the file has a password."""

    code = "attachment"
    message = Text("无法显示这一页。", "This page cannot be shown.")
    mend = Text("请下载后查看。", "Download the file to see it.")


class FormDiffersFromFile(Diagnostic):
    """The form of a new case would not get the verdicts that its file gets."""

    code = "unsettled"
    message = Text(
        "表单未能完整表达此文件，两者的结论不同。",
        "The form does not hold all that this file says, and their verdicts differ.",
    )
    mend = Text(
        "请对照原件核对表单，再勾选其顶部的确认框。", "Check the form against the file, then tick the box at its top."
    )


class BaseHasNoVerdict(Diagnostic):
    """What is chosen as a case's base period is refused."""

    code = "base"
    message = Text("此档案有错误，不能作为基期。", "This dossier has faults, and cannot be the base period.")


class BaseRefused(Caution):
    """The rules that a case has now refuse the base period that it was given before."""

    code = "base"
    message = Text(
        "现用规则不受理基期档案，因此没有与基期比较。",
        "The case's rules refuse its base period, so nothing is compared with it.",
    )
    mend = Text("请重新选择基期。", "Choose the base period again.")


class KeptRulesDiffer(Caution):
    """A case is judged by the rule files kept with it, which are not those that are installed."""

    code = "kept-rules"
    message = Text(
        "本案卷按其自带的规则文件评价，这些文件与本机现有的不同。",
        "This case is judged by its own copy of the rule files, which is not what is installed here.",
    )


class RulesChangedOnDisk(Diagnostic):
    """A rule file was edited after it was compiled, so the text that judges a new case cannot be kept."""

    code = "kept-rules"
    message = Text("此规则文件在载入后已被修改。", "This rule file has changed since it was loaded.")
    mend = Text("请重新启动 greenkb。", "Start greenkb again.")


class RuleFileNameClash(Diagnostic):
    """Two of a standard's rule files have one name, or a link leads to a file of another name."""

    code = "kept-rules"
    message = Text("无法以“{name}”为名随案卷保存此规则文件。", "This rule file cannot be kept with a case as '{name}'.")
    mend = Text("请让该标准用到的每个文件各有其名。", "Give each file that the standard uses a name of its own.")
    name: str


class RulesDoNotMatch(Diagnostic):
    """The rule files kept with a case are not those that its results name."""

    code = "kept-rules"
    message = Text(
        "案卷自带的 {standard} 规则文件与其记录不符。",
        "The case's rule files for {standard} are not those of its record.",
    )
    mend = Text("请重新导出该案卷。", "Export the case again.")
    standard: str


class NotACaseZip(Diagnostic):
    """A file to import is not the zip of a case."""

    code = "case-zip"
    message = Text("这不是导出的案卷，或文件不完整。", "This is not an exported case, or not all of one.")
    mend = Text("档案请用 greenkb cases add 加入。", "Dossiers are added with `greenkb cases add`.")


class NewerCaseZip(Diagnostic):
    """The zip of a case is of a later format than this greenkb knows."""

    code = "case-zip"
    message = Text("无法识别案卷的格式 {number}。", "The case's format, {number}, is unknown.")
    mend = Text("请升级 greenkb。", "Upgrade greenkb.")
    number: int


class DamagedCaseZip(Diagnostic):
    """A part of a case's zip is missing, or is not as it was exported."""

    code = "case-zip"
    message = Text(
        "案卷已损坏或被改动（{part}），没有导入。", "The case is damaged or altered ({part}), and was not imported."
    )
    mend = Text("请对方重新导出。", "Ask for it to be exported again.")
    part: str


class CaseDoesNotVerify(Caution):
    """The recorded result of an imported case does not follow from its figures and its rule files."""

    code = "unverified"
    message = Text(
        "第 {revision} 版记录的结果与其数据和规则不符。案卷已重新评价，且不再是已签发状态。",
        "The result recorded for revision {revision} does not follow from its figures and rules. The case was judged again, and is not signed.",
    )
    revision: int
