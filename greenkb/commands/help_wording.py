"""What `--help` says of greenkb, of each command and of each option."""

from greenkb.base.text import Text

GREENKB = Text(
    "绿色设计产品标准的规则引擎。退出状态：0 符合，1 不符合，2 输入或用法有误，3 无法判定。",
    "A rule engine for green-design product standards. Exit status: 0 pass, 1 fail, 2 refused, 3 undetermined.",
)
COMMANDS_HEADING = Text("命令", "Commands")

# Commands
ASSESS = Text("评价档案，给出结论。", "Give the verdicts on dossiers.")
WHY = Text("说明某一项或所有未通过项的依据。", "Show the proof of one check, or of all that did not pass.")
TEMPLATE = Text("生成空白档案。", "Write an empty dossier.")
VERIFY = Text("复核已保存的结果。", "Replay a stored result.")
LCA = Text("生命周期评价。", "Assess a dossier's life cycle.")
BACKGROUND_COMMAND = Text("从 ILCD 或 openLCA 数据库导入背景数据。", "Import background data from ILCD or openLCA.")
REPORT = Text("生成评价报告（HTML 或 Word）。", "Write the assessment report, as HTML or Word.")
NOTICE = Text("生成给申请者的补正通知。", "Write the applicant a notice of what is lacking.")
CASES = Text("保存、列出和移交案卷。", "Keep, list and hand over cases.")
SERVE = Text("启动浏览器工作台。", "Start the workbench for a browser.")
STANDARDS = Text("列出标准，或显示某一标准的表格。", "List the standards, or show one as its table.")
QUERY = Text("用 SPARQL 查询。", "Ask a question in SPARQL.")
EXPORT = Text("导出本体、标准和形状。", "Export the ontology, standards and shapes as RDF.")
NEW = Text("新建一个可运行的标准。", "Write a small working standard to start from.")
DRAFT = Text("从标准的表格生成规则文件草稿。", "Draft a rule file from the tables of a standard.")
CHECK = Text("检查规则文件。", "Find mistakes in rule files.")
TEST = Text("运行规则文件的示例。", "Run the examples of rule files.")
FMT = Text("统一规则文件的格式。", "Lay out rule files.")
DIFF = Text("比较标准的两个版本。", "Compare two versions of a standard.")
LSP = Text("为编辑器启动语言服务器。", "Run the language server, for an editor.")

# Options that several commands have
RULES = Text("加入此文件夹中自己的标准。", "Add your own standards from this folder.")
LANG = Text("语言（默认随系统）。", "Language (default: the locale's).")
OUTPUT = Text("写入此文件。", "Write to this file.")
FORMAT = Text(
    "输出格式（默认按 -o 的扩展名，否则 {default}）。", "The format (default: by the name of -o, else {default})."
)
FORCE = Text("覆盖已有的文件。", "Replace an existing file.")
BASE = Text("与此基期档案比较。", "Compare with this dossier of the base period.")
WITH = Text("加入档案或结果，供查询。", "Add dossiers or results to the knowledge base.")
STRICT = Text(
    "有疑点未核实的，或缺少标准所要求的证明材料的，不判为符合。",
    "Pass nothing with an open doubt, and no row that lacks the evidence that it asks for.",
)
ALL_EVIDENCE = Text("每一项基本要求和指标都须有证明材料。", "Ask evidence of every binding check.")
WHY_FIRINGS = Text("改为列出断言的事实和触发的规则。", "Show the facts asserted and the rules fired instead.")
PRODUCTIONS = Text("改为列出引擎所用的产生式规则。", "Print the compiled rules instead, as the engine gets them.")
ENGINE = Text("推理引擎（默认 durable，若可用）。", "The engine (default: durable, where it runs).")
SET_TO_TRY = Text("试算：用此值代替档案中的值。", "Try this value in place of the dossier's.")
BACKGROUND = Text(
    "背景数据：一张表（CSV 或 Excel），或 official（内置的官方因子）。可重复，后者优先。",
    "Background data: a table in CSV or Excel, or `official` for the bundled factors. Repeat it; the later wins.",
)
FACTORS = Text("特征化因子：一张表，或另一个标准。", "Characterisation factors: a table, or another standard's.")

# Options of one command
ASSESS_JOBS = Text("同时使用的进程数。", "Processes to use.")
WHY_ID = Text("文件中有多份档案时，只看这一份。", "Of a file with several dossiers, only this one.")
TEMPLATE_SET = Text("只保留此情形需要的行。", "Keep only the rows that this variant needs.")
STANDARDS_SET = Text("只显示此情形。", "Show only this variant.")
LCA_PROOF = Text("列出每个合计的全部计算项。", "Show every term of each total.")
LCA_STRICT = Text("违反取舍或数据质量规则时以状态 1 退出。", "Exit with 1 on a breach of the cut-off or data rules.")
SERVE_PORT = Text("端口（默认 8000；0 表示任选）。", "The port (default 8000; 0 for any free one).")
SERVE_HOST = Text(
    "监听地址（默认仅本机）。对外监听时，案卷需要访问令牌。",
    "The address (default: this machine only). On any other, cases need the access token.",
)
SERVE_ALLOW_HOST = Text("另外允许的主机名。", "Another name by which the server may be reached.")
SERVE_NO_STORE = Text("不保存任何内容。", "Keep nothing.")
STORE = Text(
    "案卷库的文件夹（默认为 GREENKB_STORE 或用户数据文件夹）。",
    "The case store's folder (default: GREENKB_STORE, or the user's data folder).",
)
QUERY_STORE = Text("同时查询此案卷库中的案卷。", "Also query the cases of this store.")
SERVE_ALLOW_ORIGIN = Text("允许其网页查询 /sparql 的来源。", "An origin whose pages may query /sparql.")
SERVE_QUERY_SECONDS = Text("查询的时间上限。", "The time limit of a query.")
QUERY_PARAM = Text("查询的参数。", "A parameter of the query.")
QUERY_LIST = Text("列出内置查询。", "List the named queries.")
QUERY_SHOW = Text("只输出查询文本，供其他 SPARQL 服务使用。", "Print the query instead, for another SPARQL store.")
EXPORT_SHAPES = Text("只导出 SHACL 形状。", "The SHACL shapes alone.")
FMT_CHECK = Text("只列出需要整理的文件，不修改。", "Change nothing; list the files that would change.")
DIFF_DOSSIERS = Text("看这些档案的结论会怎样变化。", "Show which of these dossiers' verdicts would change.")
WORD_TEMPLATE = Text(
    "使用此 Word 文件的样式、页眉页脚和封面。", "Use this Word file's styles, header, footer and cover."
)
