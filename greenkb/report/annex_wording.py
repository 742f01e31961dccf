"""The words of the report's annexes."""

from greenkb.base.text import Text
from greenkb.report.wording import CLAUSE, EVIDENCE, STATUS

_ITEM = Text("项目", "Item")

NUMBER = Text("附件 {number}", "Annex {number}")
DATA_SHEETS = Text("各单元过程的数据收集表", "Data tables of each unit process")
EVIDENCE_LIST = Text("证明材料清单", "List of evidence")
PROOFS = Text("各项的判定依据", "Proof of each check")
WORKINGS = Text("影响评价的计算过程", "Workings of the impacts")
READINGS = Text("对标准文本的解读", "Readings of the standard's text")
CHECKLIST = Text("报告内容对照表", "Checklist of the report's contents")

MATERIALS_TABLE = Text("原料、辅助材料和包装材料", "Raw, auxiliary and packaging materials")
BEFORE_ALLOCATION = Text("每 {unit} 产品（分配前）", "Per {unit}, before allocation")
PROCESSES_TABLE = Text("各单元过程的输入和输出", "The inputs and outputs of each unit process")
DATA_SHEET = Text("数据收集表：{process}（{stage}阶段）", "Data sheet: {process} ({stage})")
WORKINGS_TABLE = Text("{impact}的计算（合计 {total} {unit}）", "{impact}, in all {total} {unit}")
WORKINGS_HEADER = (Text("计算式", "Term"), Text("占比", "Share"))

EVIDENCE_TABLE = Text("申报数据的证明材料", "The evidence for the dossier's facts")
EVIDENCE_HEADER = (_ITEM, EVIDENCE, Text("检测方法", "Method"))
REVIEW_TABLE = Text("附件和审核记录", "Attachments and the auditor's review")
REVIEW_HEADER = (_ITEM, Text("申报值", "Value"), Text("附件", "Attachments"), Text("审核", "Review"))
NO_EVIDENCE_NAMED = Text("申请者未写明任何证明材料。", "The applicant names no evidence.")

PROOFS_TABLE = Text("判定依据", "Proofs")
PROOFS_HEADER = (_ITEM, Text("判定过程", "How it was judged"), STATUS)
NO_PROOFS = Text("各项均直接依据申请者的填报判定。", "Each check was judged directly on the applicant's statement.")
INDENT = Text("　　　", "\u2003\u2003")
AT_LINE = Text("，见档案第 {line} 行", ", at line {line} of the dossier")
AT_CELL = Text("，见档案的单元格 {cell}", ", in cell {cell} of the dossier")

READINGS_INTRODUCTION = Text(
    "标准文本有误、未作规定或不够明确之处，本报告的处理见{table}。",
    "Where the standard's text is wrong, silent or unclear, {table} says how this report reads it.",
)
READINGS_TABLE = Text("本报告采用的解读", "The readings applied")
READINGS_HEADER = (Text("涉及", "Bears on"), Text("原文", "Printed"), Text("采用", "Applied"), Text("理由", "Why"))

CHECKLIST_TABLE = Text("标准对报告内容的要求", "What the standard asks of the report")
CHECKLIST_HEADER = (CLAUSE, Text("要求的内容", "Asked for"), Text("所在章节", "Where"), Text("情况", "State"))
CHECKLIST_COUNTS = Text(
    "标准对报告内容的要求共 {entries} 项，{complete} 项齐全，{lacking} 项尚待补充，逐项对照见{table}。",
    "The standard asks {entries} things of the report. Complete: {complete}; still lacking something: {lacking}. {table} goes through them.",
)
INCLUDED = Text("已列入", "Included")
NONE_GIVEN = Text("无", "None")
STILL_LACKS = Text("待补充：{what}", "Missing: {what}")
APPLICANTS_NAME = Text("申请者的名称", "the applicant's name")
FIGURES_TO_JUDGE = Text("无法判定各项所需的数据", "figures for the undetermined checks")
A_COMPARABLE_BASE = Text("可比的基期数据", "figures of a comparable base period")
REST_OF_THE_BASE = Text("部分指标的基期数据", "the base period's figures for some indicators")
A_FUNCTIONAL_UNIT = Text("功能单位", "a functional unit")
AN_INVENTORY = Text("生命周期清单", "an inventory")
A_SOUND_INVENTORY = Text("满足数据要求的清单", "an inventory that meets the rules for data")
BACKGROUND_DATA = Text("背景数据", "background data")
IMPACT_RESULTS = Text("影响评价的结果", "results for the impacts")
EVIDENCE_ASKED_FOR = Text("所要求的证明材料", "the evidence that is asked for")

DIGESTS = Text(
    "追溯信息：档案 {name}，档案摘要 {dossier}，规则摘要 {rules}（SHA-256 的前 16 位）。",
    "For tracing: dossier {name}, with the digest {dossier}; rules {rules} (the first 16 digits of SHA-256).",
)
