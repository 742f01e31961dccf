"""What can be wrong with a file, a folder or a zip of dossiers, and with a dossier in RDF."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class NoDossierInTable(Diagnostic):
    """No sheet of a workbook or a CSV file has a header that is understood."""

    code = "no-dossier"
    message = Text("文件中没有找到档案。", "The file holds no dossier.")
    mend = Text(
        "表格需要表头“项目、数值、单位”或“standard、id、…”；可用 greenkb template 生成空白档案。",
        "A table needs the header `fact, value, unit` or `standard, id, …`. `greenkb template` writes an empty dossier.",
    )


class NoDossierInText(Diagnostic):
    """A YAML or JSON file is empty, or an RDF file has no gkb:Dossier."""

    code = "no-dossier"
    message = Text("文件中没有找到档案。", "The file holds no dossier.")
    mend = Text("可用 greenkb template 生成空白档案。", "`greenkb template` writes an empty dossier.")


class NoDossierInZip(Diagnostic):
    """No file of a zip has a dossier's extension."""

    code = "no-dossier"
    message = Text("压缩包中没有档案。", "The zip holds no dossier.")
    mend = Text("档案的扩展名应为 {suffixes}。", "A dossier's name ends in {suffixes}.")
    suffixes: str


class NoDossierInFolder(Diagnostic):
    """No file of a folder has a dossier's extension."""

    code = "no-dossier"
    message = Text("文件夹中没有档案。", "The folder holds no dossier.")
    mend = Text("档案的扩展名应为 {suffixes}。", "A dossier's name ends in {suffixes}.")
    suffixes: str


class DamagedZip(Diagnostic):
    """A zip, or a file in it, is damaged or encrypted."""

    code = "file"
    message = Text("无法解压：压缩包已损坏或已加密。", "Cannot unpack it: the zip is damaged or encrypted.")
    mend = Text("请重新压缩，不要设密码。", "Pack it again, with no password.")


class SkippedFile(Caution):
    """Something in a folder or a zip is not read."""

    code = "skipped"
    message = Text("没有读取“{name}”：{reason}。", "'{name}' is not read: {reason}.")
    mend = Text("若它是档案，请单独指定。", "If it is a dossier, give it by itself.")
    name: str
    reason: Text


class RepeatedId(Caution):
    """Two dossiers of one run have the same id, so that their results cannot be told apart."""

    code = "duplicate-id"
    message = Text("前面已有一份编号为“{id}”的档案。", "An earlier dossier has the same id, '{id}'.")
    mend = Text("请给每份档案各自的编号，或删去重复的一份。", "Give each its own id, or remove the copy.")
    id: str


class WasStrict(Caution):
    """A result that was made with --strict is assessed again as a dossier."""

    code = "was-strict"
    message = Text(
        "这份结果当时用了 --strict；重新评价时须再次指定。",
        "This result was made with --strict, which a new assessment must be given again.",
    )


class InvalidRdf(Diagnostic):
    """A Turtle or JSON-LD file cannot be parsed."""

    code = "syntax"
    message = Text("不是有效的 {syntax}（{reason}）。", "This is not valid {syntax} ({reason}).")
    mend = Text("请检查前缀、引号和标点。", "Check its prefixes, quotes and punctuation.")
    syntax: str
    reason: str


class MisshapenRdf(Diagnostic):
    """A Turtle or JSON-LD file cannot be parsed, and the parser does not say why."""

    code = "syntax"
    message = Text("不是有效的 {syntax}。", "This is not valid {syntax}.")
    mend = Text(
        "请检查文件是否完整，以及前缀、引号和标点。",
        "Check that it is whole, and its prefixes, quotes and punctuation.",
    )
    syntax: str


class RemoteContext(Diagnostic):
    """A JSON-LD file names a context that would have to be fetched."""

    code = "remote"
    message = Text(
        "JSON-LD 引用了外部上下文 {address}，greenkb 不会去获取。",
        "The JSON-LD names the remote context {address}, which greenkb will not fetch.",
    )
    mend = Text("请把上下文写在文件里。", "Put the context in the file.")
    address: str


class DossierWithoutClass(Diagnostic):
    """A gkb:Dossier lacks its one gkb:standard, or the class by which that standard's shapes find it."""

    code = "no-standard"
    message = Text(
        "gkb:Dossier 需要一个 gkb:standard，以及该标准的档案类。",
        "A gkb:Dossier needs one gkb:standard, and that standard's class of dossier.",
    )
    mend = Text(
        "请写 a <urn:greenkb:dossier-class:ID> ; gkb:standard <urn:greenkb:standard:ID>。",
        "Write a <urn:greenkb:dossier-class:ID> ; gkb:standard <urn:greenkb:standard:ID>.",
    )


class MalformedEntry(Diagnostic):
    """A gkb:entry is not about exactly one fact, or has several texts."""

    code = "ambiguous"
    message = Text(
        "每条 gkb:entry 应有一个 gkb:fact，至多一个 gkb:written。",
        "Each gkb:entry must have one gkb:fact, and at most one gkb:written.",
    )
    mend = Text("请为每项数据单写一条。", "Write one entry for each fact.")


class UnknownProperty(Diagnostic):
    """A dossier in RDF has a property that its standard does not declare."""

    code = "unknown-name"
    message = Text("未知的属性 <{property}>。", "Unknown property <{property}>.")
    mend = Text("{suggestion}", "{suggestion}")
    property: str
    suggestion: Text


class WrittenDisagrees(Diagnostic):
    """A fact's value in RDF is not what its gkb:written says."""

    code = "ambiguous"
    message = Text(
        "{fact} 的数值与 gkb:written“{written}”不一致。",
        "The value of {fact} disagrees with its gkb:written, '{written}'.",
    )
    mend = Text("请改正或删去其一。", "Mend or remove one.")
    fact: str
    written: str


class RecordWithoutPosition(Diagnostic):
    """A record in RDF has no gkb:position, or shares one."""

    code = "incomplete"
    message = Text("{fact} 的每条记录都需要各自的 gkb:position。", "Each record of {fact} needs its own gkb:position.")
    mend = Text("请从 1 起编号。", "Number them from 1.")
    fact: str


class BinaryFloat(Diagnostic):
    """A figure in RDF is an xsd:double or an xsd:float."""

    code = "not-a-figure"
    message = Text("{fact} 的值是二进制浮点数，不精确。", "The value of {fact} is a binary float, which is not exact.")
    mend = Text("请用 xsd:decimal。", "Use xsd:decimal.")
    fact: str


class IllTypedLiteral(Diagnostic):
    """A literal in RDF is not a value of its own datatype, as "yes" is no xsd:boolean."""

    code = "wrong-kind"
    message = Text("{fact} 的值不是有效的 xsd:{datatype}。", "The value of {fact} is not a valid xsd:{datatype}.")
    mend = Text(
        "数字请写成 6400.5，是否请写成 true 或 false。", "Write a figure as 6400.5, and yes or no as true or false."
    )
    fact: str
    datatype: str


class NotADecimal(Diagnostic):
    """A figure in RDF is a string or a resource, which the shapes do not allow."""

    code = "not-a-figure"
    message = Text("{fact} 的值 {term} 不是 xsd:decimal。", "The value of {fact}, {term}, is not an xsd:decimal.")
    mend = Text(
        "请按标准声明的单位写数字；带单位的文字写在 gkb:written 中。",
        "Write the number in the unit that the standard declares. Text with a unit goes in gkb:written.",
    )
    fact: str
    term: str


class NotAnOption(Diagnostic):
    """A choice in RDF is not one of the terms that the shapes allow."""

    code = "unknown-name"
    message = Text("{term} 不是 {fact} 的选项。", "{term} is not an option of {fact}.")
    mend = Text("可用的有：{options}。", "Choose from: {options}.")
    fact: str
    term: str
    options: str
