"""The phrases of an import and an export."""

from greenkb.base.text import Text

NUMBER_OF_FILES = Text("数据库的文件数", "The number of files in a database")
UNPACKED_SIZE = Text("数据库解压后的大小", "The unpacked size of a database")
LINKED_PROCESSES = Text("相连过程的个数", "The number of linked processes")

LINKED = Text("含 {count} 个上游过程", "suppliers linked: {count}")
UNLINKED_COUNT = Text("{count} 项输入没有上游过程", "inputs with no supplier: {count}")
OTHER_OUTPUTS_COUNT = Text("{count} 项其他产出不分担负荷", "other outputs that share no burdens: {count}")
REPEATS_COUNT = {
    "sum": Text("{count} 项重复的流已相加", "repeated flows summed: {count}"),
    "largest": Text("{count} 项重复的流只计一次", "repeated flows counted once: {count}"),
    "by-outlet": Text("{count} 项重复的流按排放口各计一次", "repeated flows counted once for each outlet: {count}"),
}
TREATMENTS = {
    "sum": Text("视为各自独立，已相加", "taken as separate, and summed"),
    "largest": Text("视为几种可选方案，只计最大的一个", "taken as alternatives, and only the largest is counted"),
    "by-outlet": Text(
        "按其备注，同一排放口的几种治理技术只计最大的一个，不同排放口相加",
        "by their comments, only the largest of an outlet's alternative treatments is counted, and outlets are summed",
    ),
}
EXPORTED = Text(
    "由 greenkb 导出：{dossier}，{standard}，每 {unit}；已按标准分配和取舍。",
    "Exported by greenkb: {dossier}, {standard}, per {unit}, allocated and cut off as the standard says.",
)
