"""The words of the notice of what is lacking."""

from greenkb.base.text import Text

TITLE = Text("绿色设计产品评价补正通知", "Notice of what is lacking")
ADDRESSEE = Text("{applicant}：", "To {applicant}:")
OPENING = Text(
    "我机构依据{standard}，对你单位提交的{product}评价资料（报告期：{period}）进行了审查。",
    "We have examined your dossier (product: {product}; period: {period}) under {standard}.",
)
SO_MANY = Text(
    "现有 {count} 项需要补正，请逐项办理。", " Items to supply, explain or correct: {count}. Please deal with each."
)
NOTHING_LACKING = Text("资料齐全，没有需要补正的事项。", " Nothing is lacking.")
ORDINALS = tuple(Text(f"{chinese}、", f"{number}. ") for number, chinese in enumerate("一二三四五六", 1))
HEADER = (
    Text("序号", "No."),
    Text("事项", "Item"),
    Text("补正要求", "What is asked"),
    Text("申请者答复", "Your reply"),
)

# The kinds of lack.
FACTS = Text("缺少的数据", "Missing facts")
UNUSABLE = Text("不能据以判定的数据", "Figures on which no verdict can rest")
EVIDENCE = Text("缺少的证明材料", "Missing evidence")
DOUBTS = Text("需要核实的疑点", "Open doubts")
INVENTORY = Text("生命周期清单", "The life-cycle inventory")
FOR_THE_REPORT = Text("编制报告所需的资料", "Needed for the report")

# Subjects.
APPLICANTS_NAME = Text("申请者的名称", "The applicant's name")
PERIOD = Text("报告期", "Period")
BASE_FIGURES = Text("基期数据", "Figures of the base period")
INVENTORY_DATA = Text("清单数据", "Inventory data")
AS_STATED = Text("{label}（填报：{value}）", "{label} (stated: {value})")

# Requests.
GIVE_DATE = Text("请填报日期（如 2026-07-01）。", "Please give the date, such as 2026-07-01.")
STATE_IT = Text("请填报。", "Please state it.")
STATE_YES_OR_NO = Text("请答复“是”或“否”。", "Please answer yes or no.")
CHOOSE_ONE = Text("请从中选择一项：{options}。", "Please choose one of: {options}.")
CHOOSE_ALL = Text("请选出所有适用的：{options}。", "Please name all that apply: {options}.")
GIVE_FIGURE = Text("请填报数值并写明单位（如 {unit}）。", "Please give the figure with its unit, such as {unit}.")
GIVE_ITEMS = Text("请逐项填报种类、数量和单位。", "Please give each kind, with its amount and unit.")
GIVE_RECORDS = Text("请逐条填报{fields}。", "Please give each record's: {fields}.")
ASKED_BY = Text("依据为标准 {clause}。", "The standard asks for it in {clause}.")
NEEDED_FOR = Text("用于判定{checks}。", "It is needed to judge: {checks}.")
NEEDED_FOR_MANY = Text("用于判定{first}等 {count} 项。", "It is needed for {count} checks, such as '{first}'.")
ANY_EVIDENCE = Text("证明材料", "a document")
GIVE_EVIDENCE = Text(
    "请提供{kind}，并写明其名称和编号{clause}。", "Please supply evidence ({kind}), with its title and number{clause}."
)
CORRECT_OR_EXPLAIN = Text(
    "如有误，请更正；如无误，请书面说明理由。", "If it is wrong, please correct it; if it is right, please say why."
)
GIVE_INVENTORY = Text(
    "请按{stages}各阶段，提供每个单元过程的消耗和排放数据，并写明来源和年份。",
    "Please give what each unit process consumes and releases, with source and year, for these stages: {stages}.",
)
GIVE_BASE = Text(
    "请提供基期（一般为报告期的上一年）各项指标的数据。",
    "Please give each indicator's figures for the base period, which is usually the year before.",
)
SEND_PICTURES = Text(
    "未收到所列的图片 {names}，请补交。", "The picture {names} is named but did not arrive. Please send it."
)
SUPPLY_IT = Text("请提供{clause}。", "Please supply it{clause}.")

FAILURES = Text("另行告知：不符合的项目", "Also: what is not met")
FAILURES_INTRODUCTION = Text(
    "按现有数据，下列项目不符合标准的要求，仅补充资料不能改变这一结果。",
    "On the figures given, the following do not meet the standard. Further papers alone will not change that.",
)
REPLY_BY = Text(
    "请于＿＿＿＿年＿＿月＿＿日前将补正资料送交我机构。本通知不是评价结论。",
    "Please reply by ____________. This notice is not a verdict.",
)
SEAL_AND_DATE = Text("（盖章）\n＿＿＿＿年＿＿月＿＿日", "(seal)\nDate: ____________")
