"""What can be wrong with a command line."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class OutputIsInput(Diagnostic):
    """The output file is one that the command reads, or would read in a folder that it is given."""

    code = "usage"
    message = Text("输出会覆盖输入文件。", "The output would replace an input.")
    mend = Text("请另取一个文件名。", "Give -o another name.")


class FileExists(Diagnostic):
    """`template` or `new` would replace a file, which someone may have filled in."""

    code = "exists"
    message = Text("文件已存在。", "The file exists.")
    mend = Text("请另取名字，或加 --force 覆盖。", "Choose another name, or add --force.")


class NoEqualsSign(Diagnostic):
    """A `--set` or `--param` is not of the form `name=value`."""

    code = "usage"
    message = Text("“{text}”缺少等号。", "'{text}' has no =.")
    mend = Text.of('{flag} "name=value"')
    text: str
    flag: str


class UnwritableSuffix(Diagnostic):
    """The name after `-o` is that of a format which the command does not write."""

    code = "usage"
    message = Text("不能写成 .{suffix} 文件。", "Cannot write a .{suffix} file.")
    mend = Text("请用 {suffixes}。", "Use {suffixes}.")
    suffix: str
    suffixes: str


class BinaryOnScreen(Diagnostic):
    """A workbook or a Word file would be written to a terminal."""

    code = "usage"
    message = Text("{form} 不能显示在终端上。", "{form} cannot be shown in a terminal.")
    mend = Text("请加上 -o 文件名。", "Add -o FILE.")
    form: str


class NoQuery(Diagnostic):
    """`query` is given neither a query nor `--list`."""

    code = "usage"
    message = Text("没有给出查询。", "No query is given.")
    mend = Text("--list 可列出内置查询。", "--list shows the named ones.")


class FormatUnsuitedToQuery(Diagnostic):
    """Rows are asked for as RDF, or a graph as CSV."""

    code = "usage"
    message = Text("这种查询不能输出为 {form}。", "This kind of query cannot be written as {form}.")
    mend = Text(
        "SELECT 和 ASK 用 table、csv 或 json；CONSTRUCT 和 DESCRIBE 用 turtle 等。",
        "SELECT and ASK give table, csv or json; CONSTRUCT and DESCRIBE give RDF.",
    )
    form: str


class NoRuleFile(Diagnostic):
    """`check` or `fmt` finds no rule file in the folders that it is given."""

    code = "usage"
    message = Text("没有找到规则文件。", "There is no rule file here.")
    mend = Text("规则文件以 .gkb 结尾。", "A rule file's name ends in .gkb.")


class IdIsBundled(Diagnostic):
    """`new` is asked for a standard with the id of a bundled one."""

    code = "exists"
    message = Text("“{name}”是内置标准的代码。", "'{name}' is the id of a bundled standard.")
    mend = Text("请另取一个。", "Choose another.")
    name: str


class LanguageServerNotInstalled(Diagnostic):
    """`lsp` needs an optional package that is not installed."""

    code = "not-installed"
    message = Text("语言服务器需要 pygls。", "The language server needs pygls.")
    mend = Text('请在项目文件夹中运行：pip install ".[lsp]"', 'In the project\'s folder, run: pip install ".[lsp]"')


class NoInventory(Diagnostic):
    """`lca` is given a dossier that has no inventory."""

    code = "no-inventory"
    message = Text("档案中没有生命周期清单。", "The dossier has no inventory.")
    mend = Text(
        "请填写 lca.inventory，或模板中的 LCA 工作表。", "Fill in lca.inventory, or the LCA sheets of a template."
    )


class NotAnOrigin(Diagnostic):
    """`--allow-origin` is given a wildcard, a path, or anything else that is not one origin."""

    code = "usage"
    message = Text("“{origin}”不是一个来源。", "'{origin}' is not an origin.")
    mend = Text(
        "请写协议、主机名和端口，如 http://localhost:3000。",
        "Give the scheme, the host and any port, such as http://localhost:3000.",
    )
    origin: str


class CannotListen(Diagnostic):
    """`serve` cannot have its address, usually because the port is in use."""

    code = "listen"
    message = Text("无法监听 {host}:{port}（{reason}）。", "Cannot listen on {host}:{port} ({reason}).")
    mend = Text("请用 --port 另选端口。", "Choose another with --port.")
    host: str
    port: int
    reason: str


class NoDossierWithId(Diagnostic):
    """`--id` names a dossier that the file does not hold."""

    code = "no-dossier"
    message = Text("没有编号为“{wanted}”的档案。", "No dossier has the id '{wanted}'.")
    mend = Text("greenkb assess 会列出各档案。", "`greenkb assess` lists them.")
    wanted: object


class ProductionsOfNoStandard(Diagnostic):
    """`--productions` is given without a standard."""

    code = "usage"
    message = Text("--productions 需要指明标准。", "--productions needs a standard.")
    mend = Text.of("greenkb standards ID --productions")


class StoreAndNoStore(Diagnostic):
    """`serve` is given both `--store` and `--no-store`."""

    code = "usage"
    message = Text("--store 和 --no-store 不能同时使用。", "--store and --no-store contradict each other.")
