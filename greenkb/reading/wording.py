"""The phrases in which tables and their unread places are spoken of."""

from greenkb.base.text import Text

FIELD = Text("字段", "field")
ROW_COUNT = Text("行数", "The number of rows")
FAULT_COUNT = Text("错误数", "The number of faults")

DID_YOU_MEAN = Text("是否想写“{name}”？", "Did you mean '{name}'?")
CHOOSE_FROM = Text("可用的有：{names}。", "Choose from: {names}.")
DECLARE_IT = Text("请先声明它。", "Declare it first.")
TWO_SENTENCES = Text("{first}{second}", "{first} {second}")

TITLED_CELLS = Text("“{title}”（{cells}）", "'{title}' ({cells})")
SHEET = Text("工作表“{title}”", "the sheet '{title}'")
SENTENCE = Text("“{text}”中", "'{text}'")
TABLE = Text("这张表", "this table")
TABLE_AT = Text("{cells}所在的表格", "the table of {cells}")
ROW = Text("{cells}所在的行", "the row of {cells}")
FURTHER_ROWS = Text("第 {first}～{last} 行中的另外 {count} 处", "{count} more places, in rows {first} to {last}")
COLUMN = Text("{column}所在的列", "the column of {column}")
COLUMNS = Text("{columns}", "{columns}")

NOT_THE_PERIODS_OWN = Text(
    "只读本期的实际值，不读限值、库存、其他年度等。",
    "Only the period's own figures are read: not limits, stocks, other years and their like.",
)
OUTSIDE_TABLE = Text("若应计入，请把它写进表格。", "If it should count, put it in the table.")
NOT_A_DOSSIER = Text("合计行和脚注不是档案。", "A row of totals or a footnote is no dossier.")
NAME_THE_COLUMN = Text(
    "若应计入，请用项目名称作此列的表头。", "If it should count, head the column with a fact's name."
)
WHOSE_SHEET = Text(
    "工作簿中有多份档案，无法确定它属于哪一份。请写上申请单位，或把各份档案分别保存。",
    "The workbook holds several dossiers, and it could be of any. Name its applicant, or save each dossier on its own.",
)
NO_HEADER = Text(
    "若应计入，请在其上方加表头“项目、数值、单位”。", "If it should count, put the header `item, value, unit` above it."
)
CLOSEST_HEADER = Text("最接近表头的是第 {row} 行：{header}。", "The closest to a header is row {row}: {header}.")
RENAME_NAMES = Text("若{titles}是项目名称，请改名为“项目”。", " If {titles} holds the names, rename it `item`.")
ADD_NAMES = Text(
    "请加一列“项目”，或每行一份档案并加一列“标准”。", " Add a column `item`, or for a dossier a row, `standard`."
)
RENAME_VALUES = Text(
    "{titles}中若有本期的实际值，请把那一列改名为“数值”。",
    " If the period's actual figures are in {titles}, rename that one column `value`.",
)
ADD_VALUES = Text("请加一列“数值”，填写本期的实际值。", " Add a column `value`, with the period's actual figures.")
