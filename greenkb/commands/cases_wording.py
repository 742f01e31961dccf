"""The words of `greenkb cases`."""

from greenkb.base.text import Text

SUBCOMMANDS = {
    "add": Text("把文件、文件夹或 zip 中的档案存为案卷。", "Keep the dossiers of files, folders or zips as cases."),
    "list": Text("列出案卷。", "List the cases."),
    "export": Text("把一个案卷导出为 zip。", "Write one case as a zip."),
    "import": Text(
        "导入案卷的 zip，并按其中的规则文件核验。", "Take in a case's zip, and verify it by the rule files inside."
    ),
    "delete": Text("删除案卷（可以恢复）。", "Delete a case, which can be undone."),
    "restore": Text("恢复已删除的案卷。", "Restore a deleted case."),
}
BY = Text("记入修订记录的姓名（默认为登录名）。", "The name to record (default: the login name).")
SEARCH = Text("只列出名称或报告期含有这些词的案卷。", "Only cases that have these words in their names or period.")
DELETED = Text("列出已删除的案卷。", "List the deleted cases instead.")

RECEIPT = Text("{file}：{fate}", "{file}: {fate}")
CASE_LINE = Text("{id}  {name} {period}  {status}{doubts}", "{id}  {name} {period}  {status}{doubts}")
CASE_COUNT = Text("共 {count} 个案卷\n", "Cases: {count}\n")
VERIFIED = Text(
    "✓ 已导入 {id}，并按其自带的规则文件核验无误。\n", "✓ Imported {id}. It verifies by its own rule files.\n"
)
NOT_VERIFIED = Text("✗ 已导入 {id}，但核验不符。\n", "✗ Imported {id}, but it does not verify.\n")
WAS_DELETED = Text(
    "已删除 {id}。greenkb cases restore 可以恢复。\n", "Deleted {id}. `greenkb cases restore` undoes that.\n"
)
WAS_RESTORED = Text("已恢复 {id}。\n", "Restored {id}.\n")
