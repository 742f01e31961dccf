"""The words of the pages of cases, apart from those in their templates."""

from greenkb.base.text import Text

CASES = Text("案卷", "Cases")
GRID = Text("企业与指标对照表", "Plants by indicators")
RECEIVED = Text("收到的文件", "Files received")
CASE_TITLE = Text("{name} {period}", "{name} {period}")

INVENTORY_LINES = Text("清单的行数", "The number of the inventory's lines")
AMOUNT_FROM_FACT = Text("数量取自“数据与结论”", "The amount is taken from the figures")
INVENTORY_HINTS = {
    "distance": Text("如 40 km", "such as 40 km"),
    "price": Text("如 1200 元/t", "such as 1200 CNY/t"),
    "heating_value": Text("如 20.9 GJ/t", "such as 20.9 GJ/t"),
    "density": Text("如 0.72 kg/m3", "such as 0.72 kg/m3"),
    "carbon": Text("tC/TJ 或 %", "in tC/TJ or %"),
}
REPORT_SECTIONS = {
    "issuing": Text("评价机构填写", "From the issuing body"),
    "basic": Text("申请者和产品", "The applicant and the product"),
    "object": Text("评价对象", "What is assessed"),
    "improvement": Text("改进方案", "Improvement plan"),
    "attachments": Text("附件", "Attachments"),
}
UNKNOWN_ENTRIES = Text("本标准的报告没有的项目", "Entries that this standard's report does not have")
