"""The words of cases, apart from errors and warnings."""

from greenkb.base.text import Text

EVIDENCE_SIZE = Text("附件的大小", "The attachment's size")
UNPACKED_CASE = Text("案卷解压后的大小", "The case's unpacked size")

PART_OF = Text("{whole}：{part}", "{whole}: {part}")
NOTES = {
    "evidence": Text("证明材料", "evidence"),
    "method": Text("检测方法", "method"),
    "confirmed": Text("核实说明", "confirmation"),
}
MARK = Text("审核标记", "mark")
RULING = Text("疑点处理", "ruling")
ATTACHMENTS = Text("附件", "attachments")
MARKS = {
    "verified": Text("已核验", "Verified"),
    "queried": Text("有疑问", "Queried"),
    "confirmed": Text("疑点已核实", "Confirmed as right"),
    "upheld": Text("疑点成立", "Doubt upheld"),
}
MARKED = Text("{kind}（{by}，{at}）", "{kind} ({by}, {at})")
WITH_NOTE = Text("{text}：{note}", "{text}: {note}")
FILE_AND_PAGE = Text("{name} 第 {page} 页", "{name}, page {page}")
LAPSED = Text("{attachment}（数据已改，不再计入）", "{attachment} (lapsed: the figure has changed)")
WITH_DIGEST = Text("{text}（SHA-256 {digest}）", "{text} (SHA-256 {digest})")
SIGNED_OFF = Text("本案卷由 {by} 于 {at} 签发。{note}", "This case was signed off by {by} on {at}. {note}")
JUDGED_STRICTLY = Text(
    "有疑点被认定成立，因此本案卷从严判定：有疑点或缺少证明材料的项目不判为符合。",
    "A doubt is upheld, so the case is judged strictly: nothing passes that is in doubt or lacks its evidence.",
)

ACTIONS = {
    "added": Text("建立案卷", "Added"),
    "edited": Text("修改数据", "Edited"),
    "reviewed": Text("审核", "Reviewed"),
    "configured": Text("修改选项", "Options changed"),
    "adopted": Text("采用试算", "What-if adopted"),
    "reverted": Text("恢复先前的数据", "Earlier figures restored"),
    "rejudged": Text("重新评价", "Judged again"),
    "signed": Text("签发", "Signed off"),
    "reopened": Text("重新打开", "Reopened"),
}
FATES = {
    "added": Text("已建案卷", "kept"),
    "known": Text("已有案卷", "already a case"),
    "imported": Text("已导入", "imported"),
    "picture": Text("作为报告图片保存", "kept as a report's picture"),
    "skipped": Text("未读取", "skipped"),
    "unread": Text("无法读取", "unreadable"),
}

INVENTORY_LINE = Text("清单（{name}）", "Inventory ({name})")
LCA_PARTS = {
    "grid": Text("电网或电源", "Grid or source of power"),
    "allocation": Text("分配方法", "Basis of allocation"),
    "background": Text("档案自带的背景数据", "The dossier's own background data"),
}
RULES = Text("规则文件", "Rule files")
FAULTS_OF_FILE = Text("上传文件中尚未核对的错误", "Faults of the upload that are not yet checked")
STRICT = Text(
    "有未核实疑点或缺少所要求证明材料的项目，不判为符合",
    "Pass nothing that has an open doubt or lacks the evidence asked for",
)
ALL_EVIDENCE = Text("每个约束性项目都须有证明材料", "Ask evidence of every binding check")
BASE = Text("基期", "Base period")
OFFICIAL_FACTORS = Text(
    "内置的官方因子（电力、运输、燃料）", "The bundled official factors (electricity, freight, fuels)"
)
BACKGROUNDS = Text("背景数据", "Background data")
FACTOR_TABLE = Text("特征化因子表", "Table of factors")
FACTOR_STANDARD = Text("采用此标准的因子", "The standard whose factors are used")
PICTURES = Text("档案所列的图片", "Pictures that the dossier names")
TEMPLATE = Text("评价机构的 Word 模板", "The issuing body's Word template")

FAR_FROM_PAST = Text(
    "{value} {unit}，与本企业 {period} 的 {before} 相差较大。",
    "{value} {unit} is far from its own {before} of {period}.",
)
FAR_FROM_PEERS = Text(
    "{value} {unit}，与 {plants} 家同类企业的中位数 {middle} 相差较大。",
    "{value} {unit} is far from {middle}, the median of {plants} like plants.",
)

LIST_HEADER = (
    Text("案卷号", "Case"),
    Text("申请单位", "Applicant"),
    Text("档案", "Dossier"),
    Text("产品", "Product"),
    Text("报告期", "Period"),
    Text("结论", "Verdict"),
    Text("疑点", "Doubts"),
    Text("签发人", "Signed by"),
)
WITH_UNIT = Text("{label}（{unit}）", "{label} ({unit})")
STATUS_OF = Text("{indicator}：结论", "{indicator}: status")
