"""Why a place in a table is not read, and what to do if it should be."""

from greenkb.base.text import Text

NOT_A_FACT = Text(
    "标准中没有这个项目。若应计入，请改用 greenkb template 中的名称。",
    "The standard has no such fact. If it should count, give it the name that `greenkb template` has.",
)
NOT_A_FIELD = Text(
    "记录中没有这一栏。若应计入，请改用模板中的表头。",
    "A record has no such field. If it should count, head it as the template does.",
)
ONE_COLUMN_OF_VALUES = Text(
    "每行只读一个本期数值。若这一列才是，请把它的表头改为“数值”。",
    "One value is read from each row. If this column has the period's actual figures, head it `value`.",
)
PLANNED_ROW = Text("计划、目标和限值不是实际值。", "A plan, a target or a limit is no actual figure.")
ROW_WITHOUT_NAME = Text(
    "这一行没有项目名称。若它属于上一行的项目，请把两行合为一行，只写实际的总数。",
    "The row has no name. If it belongs to the row above, make one row of them, with the actual total.",
)
REMARK_IN_NAME = Text(
    "“{remark}”不是单位，可能改变这个数的含义。请另起一行，填写全厂在整个报告期的实际值。",
    "'{remark}' is no unit, and may change what the figure means. Give the whole plant's actual figure for the period.",
)
IN_A_SENTENCE = Text(
    "文字中的数不会被读取。若应计入，请把它写进表格。",
    "A figure in a sentence is not read. If it should count, put it in a table.",
)
REMARK = Text("备注不参与评价。", "A remark is not judged.")
SUBTOTAL = Text("小计和平均值不是记录。", "A subtotal or an average is no record.")
TOTAL_OF_UNLIKE_ROWS = Text("不同项目的合计没有意义。", "A total of different facts means nothing.")
NOT_ADDED = Text(
    "浓度和比率不能按月相加，只读整个报告期的数值（“全年”或“平均”一列）。",
    "A concentration or a rate is not added over months: only its figure for the period is read, under `annual` or `mean`.",
)
AVERAGE_IS_NO_TOTAL = Text("请填写各月的数量或全年合计。", "Give each month's amount, or the year's total.")
PART_OF_THE_ROW_ABOVE = Text(
    "“其中”各行已含在上一行之内，不另行相加。",
    "A row headed 'of which' is part of the one above, and is not added again.",
)
SUPPLY_NOT_TAKEN_OFF = Text(
    "消费量本不含外供量，故不扣除。若其中含有，请另起一行，在种类前写“外供”。",
    "A consumption leaves out what is supplied outside. If this one includes it, add a row with `exported` before the item.",
)
OTHER_YEAR = Text(
    "它是 {year} 年的。较早的年度可作基期：把同一文件交给 --base。",
    "It is of {year}. An earlier year can be the base: give the same file to --base.",
)
WHICH_LIST = Text(
    "请把工作表改名为它所属的列表：{lists}。", "Name the sheet after the list that it belongs to: {lists}."
)
