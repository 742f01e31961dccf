"""The help and messages of `greenkb background`."""

from greenkb.base.text import Text

SUBCOMMANDS = {
    "list": Text(
        "列出 ILCD 或 openLCA 文件夹或 zip 中的过程；写 official 则列出内置的官方因子。",
        "List the processes of an ILCD or openLCA folder or zip; or, for `official`, the bundled factors.",
    ),
    "import": Text(
        "把一个过程连同其上游写成背景数据表中的行。",
        "Write one process, with its suppliers, as rows of a background table.",
    ),
}
PROCESS = Text("过程的 UUID，或其开头几位。", "The process's UUID, or its beginning.")
ACTIVITY = Text("它在清单中的名称，如 electricity。", "Its name in the inventory, such as electricity.")
REPEATS = Text(
    "重复的流：相加（不同排放口），只计最大的（可选的治理技术），或按备注中的排放口各计最大的。",
    "For repeated flows: add them (separate outlets), count the largest (alternative treatments), "
    "or count the largest of each outlet that their comments name.",
)
SUPPLIER = Text(
    "有多个供应方时优先采用的过程。可重复。", "A process to prefer where several supply a flow. Repeatable."
)
UNIT = Text("数据库未写明时，基准流的单位。", "The reference flow's unit, where the database does not say.")

WHICH_TREATMENT = Text(
    "“{process}”多次列出 {flow}：{amounts}。相加（sum），只计最大的（largest），还是按排放口各计最大的（by-outlet）？",
    "'{process}' repeats {flow}: {amounts}. "
    "Are they separate (sum), alternatives (largest), or as their comments say (by-outlet)?",
)
IMPORTED = Text(
    "{activity}：已导入 {rows} 行，每 {per}（{boundary}）。",
    "{activity}, per {per}. Rows imported: {rows}; {boundary}.",
)
