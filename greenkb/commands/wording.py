"""What the commands print, apart from their help and their diagnostics."""

from greenkb.base.text import Text

# When a command stops
WRONG_USAGE = Text("用法有误：{error}\n加 --help 可查看用法。", "Wrong usage: {error}\nAdd --help to see the usage.")
CANNOT_READ_OR_WRITE = Text("greenkb：读写失败：{error}", "greenkb: cannot read or write: {error}")
FAILED_INSIDE = Text(
    "greenkb 内部错误（{error}）。请设置 GREENKB_DEBUG=1 重试，并报告输出。",
    "greenkb failed inside ({error}). Please run it again with GREENKB_DEBUG=1 and report the output.",
)

# assess, standards and serve
BATCH_SUMMARY = Text("共 {count} 份档案：{tally}\n", "{count} dossiers: {tally}\n")
STANDARDS_TITLE = Text("标准", "Standards")
WORKBENCH_STARTED = Text(
    "工作台已启动：{address} （按 Ctrl+C 停止）\n", "The workbench is at {address} (Ctrl+C stops it)\n"
)
ACCESS_TOKEN = Text("案卷需要访问令牌，请打开：{address}\n", "The cases need the access token. Open {address}\n")
CASES_KEPT_IN = Text("案卷保存在 {folder}\n", "Cases are kept in {folder}\n")
NOTHING_KEPT = Text("工作台照常启动，但不保存任何内容。", "The workbench starts all the same, and keeps nothing.")

# query
QUERY_LIST_HEADER = (Text("名称", "Name"), Text("内容", "Asks"), Text("参数", "Parameters"))
ROW_COUNT = Text("共 {count} 行\n", "{count} rows\n")

# new, check, test and fmt
WROTE_DRAFT = Text(
    "已写入 {path}。指标：{indicators}。待办：{todos}。列出待办：\n  greenkb check {path}\n",
    "Wrote {path}. Indicators: {indicators}. To-dos: {todos}. To list them:\n  greenkb check {path}\n",
)
WROTE_STARTER = Text(
    "已写入 {path}。接着可以运行：\n  greenkb test {path}\n  greenkb standards {name} --rules {folder}\n",
    "Wrote {path}. Next, try:\n  greenkb test {path}\n  greenkb standards {name} --rules {folder}\n",
)
CHECK_SUMMARY = Text(
    "检查了 {files} 个文件，发现 {findings} 个问题。\n", "Files checked: {files}. Findings: {findings}.\n"
)
TEST_SUMMARY = Text(
    "{met} 项预期成立，{failed} 项不成立，另有 {findings} 个问题。\n",
    "Expectations met: {met}. Not met: {failed}. Other findings: {findings}.\n",
)
NOTHING_TO_RUN = Text("没有可运行的示例。请写一个 example。\n", "There is nothing to run. Write an `example`.\n")
WOULD_FORMAT = Text("需要整理：{path}\n", "Would change {path}\n")
FORMATTED = Text("已整理：{path}\n", "Formatted {path}\n")

# diff
VERSIONS_AGREE = Text("两个版本的要求相同。", "The two versions ask the same.")
VERDICTS_CHANGED = Text(
    "{tried} 份档案中，{moved} 份的结论或某项判定有变化。",
    "Dossiers with a changed verdict or check: {moved} of {tried}.",
)
STATUS_CHANGE = Text("{name}：{before} → {after}", "{name}: {before} → {after}")

# lca
STUDY_TITLE = Text(
    "{dossier} · {standard} · 每 {unit} 的生命周期评价", "{dossier} · {standard} · life-cycle assessment per {unit}"
)
HOT_SPOTS = Text("{impact}：{contributors}", "{impact}: {contributors}")
LARGEST_CONTRIBUTORS = Text("主要贡献", "Largest contributors")
ALLOCATION = Text("分配", "Allocation")
LEFT_OUT = Text("按规则舍去", "Left out within the rules")
OFFICIAL_FACTORS = Text("采用的官方因子", "Official factors used")
NOT_COVERED = Text("未覆盖（不按零计）", "Not covered (which does not mean zero)")
FINDINGS = Text("发现的问题", "Findings")
READINGS = Text("解读", "Readings")

WROTE_NOTICE = Text("已写入 {file}。需要补正 {count} 项。", "Wrote {file}. Items lacking: {count}.")
WROTE = Text("已写入 {file}。结论：{status}{doubts}。", "Wrote {file}. Verdict: {status}{doubts}.")
WAS_REFUSED = Text(
    "{dossier}：当时未被受理，没有可复核的结论。", "{dossier}: it was refused, so there is no verdict to replay."
)
VERIFIED = Text("{dossier}：{finding}。", "{dossier}: {finding}.")
HOLDS = Text("结果依然成立", "the result holds")
BY_RELEASED_RULES = Text(
    "这是按作出该结果的早期版本规则重算的。要按现行规则评价，请对该文件运行 greenkb assess。",
    "It was replayed on the rules that made it, which are an earlier release's. For today's, give it to greenkb assess.",
)
SAME_VERDICTS = Text("，但按现行规则重算，各项结论不变", ", though today's rules give the same verdicts")
CAUSES = {
    "record": Text("记录已被改动，与重算不符", "the record differs from its replay"),
    "rules": Text("规则与当时不同", "the rules differ from those it was made with"),
    "release": Text(
        "它出自尚不核查疑点的早期版本，现在不能判为符合",
        "it is from a release that did not yet question figures, and today it would not pass",
    ),
}
DOUBTED = Text("；其中 {count} 份有疑点（{statuses}）", "; {count} with doubts ({statuses})")
