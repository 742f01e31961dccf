"""The titles of a workbook of results. Each column has its width."""

from greenkb.base.text import Text

SUMMARY = Text("汇总", "Summary")
SUMMARY_COLUMNS = {
    Text("档案", "Dossier"): 22,
    Text("申请单位", "Applicant"): 22,
    Text("报告期", "Period"): 9,
    Text("标准", "Standard"): 28,
    Text("结论", "Verdict"): 22,
    Text("不符合的项目", "Failed"): 34,
    Text("尚需提供", "Still needed"): 34,
    Text("警告与错误", "Warnings and errors"): 50,
    Text("疑点", "Doubts"): 60,
    Text("已核实", "Confirmed"): 40,
}
CHECKS = Text("明细", "Checks")
CHECK_COLUMNS = {
    Text("档案", "Dossier"): 22,
    Text("类别", "Kind"): 13,
    Text("代码", "Check"): 32,
    Text("名称", "Name"): 40,
    Text("结论", "Status"): 22,
    Text("数值", "Value"): 14,
    Text("单位", "Unit"): 9,
    Text("限值", "Limit"): 18,
    Text("条款", "Clause"): 12,
    Text("说明", "Remarks"): 60,
}
BASE_COLUMN = {Text("基期", "Base period"): 20}
ATTESTED = Text("据档案声明", "attested")
