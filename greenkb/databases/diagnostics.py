"""What stops an import from a life-cycle database, and what it could not carry over."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class NotADatabase(Diagnostic):
    """A path is no folder or zip with readable ILCD or openLCA processes."""

    code = "no-database"
    message = Text("这里没有 ILCD 或 openLCA 的过程数据。", "This holds no ILCD or openLCA processes.")
    mend = Text(
        "请给出含 processes 文件夹的文件夹或 zip。.zolca 文件请先在 openLCA 中导出为 JSON-LD。",
        "Name a folder or zip that has a `processes` folder. Export a .zolca file from openLCA as JSON-LD first.",
    )


class DamagedArchive(Diagnostic):
    """A database begins as a zip, and cannot be opened as one."""

    code = "no-database"
    message = Text("此 zip 文件已损坏或不完整。", "This zip is damaged or cut short.")
    mend = Text("请重新下载或导出。", "Download or export it again.")


class DamagedMember(Diagnostic):
    """A file in a database's zip cannot be unpacked."""

    code = "unreadable-dataset"
    message = Text("{name} 已损坏或已加密，无法解压。", "{name} is damaged or encrypted, and cannot be unpacked.")
    name: str


class MalformedDataset(Diagnostic):
    """A file of a database is not well-formed XML or JSON."""

    code = "unreadable-dataset"
    message = Text("{name} 在第 {line} 行损坏或中断。", "{name} is damaged or cut short at line {line}.")
    name: str
    line: int


class DatasetFault(Diagnostic):
    """Why a process cannot be read. `UnreadableDataset` quotes it."""

    code = "unreadable-dataset"
    mend = Text(
        "如需用到它，请在数据库中改正后重新导出。", "If it is needed, correct it in the database and export it again."
    )


class DatasetNotOpened(DatasetFault):
    """The system will not open a file of a database."""

    message = Text("系统不允许打开文件。", "The system will not open the file.")
    mend = Text("请检查文件的权限，以及它是否正被占用。", "Check its permissions, and that no other program holds it.")


class DatasetWithEntities(DatasetFault):
    """An ILCD file declares XML entities, which could make it read other files."""

    message = Text("{name} 声明了 XML 实体，不予读取。", "{name} declares XML entities, which are not read.")
    mend = Text("请删去其中的 DOCTYPE 声明，或重新导出。", "Remove its DOCTYPE declaration, or export it again.")
    name: str


class DatasetNotAnObject(DatasetFault):
    """An openLCA file holds a list or a single value."""

    message = Text("{name} 的内容不是 JSON 对象。", "{name} does not hold a JSON object.")
    mend = Text("请从 openLCA 重新导出为 JSON-LD。", "Export it from openLCA as JSON-LD again.")
    name: str


class MisshapenDataset(DatasetFault):
    """A process, or a dataset that it refers to, lacks a part that its format requires, or has one of the wrong kind."""

    message = Text(
        "它或它引用的数据集不符合 ILCD 或 openLCA 的结构。",
        "It, or a dataset that it refers to, is not laid out as ILCD or openLCA requires.",
    )


class ProcessWithoutUuid(DatasetFault):
    """A process has no id."""

    message = Text("它没有 UUID。", "It has no UUID.")


class ExchangeWithoutFlow(DatasetFault):
    """An exchange of a process refers to no flow."""

    message = Text("有一项输入或输出没有写明是哪个流。", "An exchange names no flow.")


class ExchangeWithoutDirection(DatasetFault):
    """An exchange of an ILCD process does not say which way its flow goes."""

    message = Text("流“{flow}”没有写明是输入还是输出。", "The flow '{flow}' is neither an input nor an output.")
    flow: str


class UndefinedDatasetVariable(DatasetFault):
    """An amount of an ILCD process is a multiple of a variable that the process does not define."""

    message = Text("它用到了变量“{name}”，但没有定义。", "It uses the variable '{name}', and does not define it.")
    name: str


class DatasetFigureMissing(DatasetFault):
    """A dataset has no figure for an amount or a conversion factor."""

    message = Text("字段 {field} 没有数值。", "The field {field} has no figure.")
    field: str


class DatasetFigureNotANumber(DatasetFault):
    """An amount or a conversion factor of a dataset is other text."""

    message = Text("字段 {field} 的值“{text}”不是数字。", "The field {field} has '{text}', which is not a number.")
    field: str
    text: str


class DatasetFigureUnusable(DatasetFault):
    """An amount or a conversion factor of a dataset is infinite, undefined or absurdly large."""

    message = Text(
        "字段 {field} 的值“{text}”过大，或不是确定的数。",
        "The field {field} has '{text}', which is too large or is no definite number.",
    )
    field: str
    text: str


class ZeroPropertyFactor(DatasetFault):
    """An openLCA amount is in a property whose conversion factor, for that flow, is zero."""

    message = Text("流“{flow}”的换算系数为零。", "The flow '{flow}' has a conversion factor of zero.")
    flow: str


class UnreadableDataset(Caution):
    """A process, or a dataset that it refers to, cannot be read. It is left out, with the mend of its reason if any."""

    code = "unreadable-dataset"
    message = Text("此过程无法读取，已略过：{reason}", "This process cannot be read, and is left out: {reason}")
    mend = Text("如需用到它，请重新导出。", "Export it again if it is needed.")
    reason: Text


class UnknownProcess(Diagnostic):
    """`--process` or `--supplier` names no process of the database."""

    code = "unknown-name"
    message = Text("数据库中没有过程“{uuid}”。", "The database has no process '{uuid}'.")
    mend = Text(
        "{suggestion}greenkb background list 列出全部过程。", "{suggestion} `greenkb background list` shows them all."
    )
    uuid: str
    suggestion: Text


class ProcessIdAmbiguous(Diagnostic):
    """The beginning of a UUID is that of several processes."""

    code = "ambiguous"
    message = Text("有 {count} 个过程的 UUID 以“{uuid}”开头。", "The UUIDs of {count} processes begin with '{uuid}'.")
    mend = Text("请写全。", "Give all of it.")
    uuid: str
    count: int


class BlankActivity(Diagnostic):
    """`--as` is empty."""

    code = "incomplete"
    message = Text("--as 不能为空。", "--as cannot be empty.")
    mend = Text("请写清单中的名称，如 electricity。", "Give the flow's name in the inventory, such as electricity.")


class NoReferenceFlow(Diagnostic):
    """The process to import does not say what its amounts are per."""

    code = "incomplete"
    message = Text(
        "“{process}”没有数量大于零的基准流。", "'{process}' has no reference flow with an amount above zero."
    )
    mend = Text("请在数据库中补上，或另选一个过程。", "Give it one in the database, or choose another process.")
    process: str


class ReferenceUnitUnknown(Diagnostic):
    """The reference flow of the process to import has no file, or a unit that an inventory cannot have."""

    code = "unknown-unit"
    message = Text(
        "基准流“{flow}”的单位（{unit}）无法确定：数据库缺少它的文件，或该单位不受支持。",
        "The unit ({unit}) of the reference flow '{flow}' is unknown: its file is missing, or we have no such unit.",
    )
    mend = Text("如果知道，请用 --unit 写明，如 --unit kg。", "If you know it, state it, as in --unit kg.")
    flow: str
    unit: str


class EndlessLoop(Diagnostic):
    """Processes that supply each other use at least as much as they make."""

    code = "endless-loop"
    message = Text(
        "“{process}”经由供应链消耗的自身产品不少于其产量，无解。",
        "Through its suppliers, '{process}' uses at least as much of its product as it makes.",
    )
    mend = Text("请核对其数量，或用 --supplier 另选供应方。", "Check its amounts, or choose another with --supplier.")
    process: str


class NothingToImport(Diagnostic):
    """No flow of a process or its suppliers is one that greenkb knows."""

    code = "no-data"
    message = Text(
        "“{process}”没有可写入背景数据表的流。", "'{process}' has no flow that could go into a background table."
    )
    mend = Text("请另选一个过程。", "Choose another process.")
    process: str


class RepeatedFlow(Caution):
    """A process lists one flow several times, for separate outlets or for alternative treatments."""

    code = "repeated"
    message = Text(
        "{flow} 重复了 {count} 次（{amounts}）：{treatment}。",
        "{flow} is repeated {count} times ({amounts}): {treatment}.",
    )
    mend = Text(
        "请核对原数据。是不同排放口的，用 --repeats sum；是可选的治理技术的，用 --repeats largest。",
        "Check the dataset. For separate outlets use --repeats sum, and for alternative treatments --repeats largest.",
    )
    flow: str
    count: int
    amounts: str
    treatment: Text


class OwnProductAsResource(Caution):
    """A process takes in exactly as much of its own product as it makes."""

    code = "own-product"
    message = Text(
        "此过程输入的 {flow} 与其产量相等，已视为所开采的资源，而不是自用。",
        "This process takes in as much {flow} as it makes. That is taken as the resource extracted, not as its own use.",
    )
    flow: str


class FormulasNotEvaluated(Caution):
    """Amounts of an imported process or of a supplier are given by formulas."""

    code = "formula"
    message = Text(
        "这些流的数量由公式给出，已取文件中保存的值，未重新计算：{flows}。",
        "These amounts have formulas, which are not evaluated; their stored values are used: {flows}.",
    )
    mend = Text("如改过参数，请重新计算后再导出。", "If a parameter was changed, calculate and export it again.")
    flows: str


class AllocationNotApplied(Caution):
    """An imported process or a supplier has allocation factors for its co-products."""

    code = "allocation"
    message = Text(
        "此过程带有分配系数，但未采用：全部负荷计入 {flow}，结果可能偏大。",
        "This process's allocation factors are not applied: {flow} bears all its burdens, which may overstate them.",
    )
    mend = Text("如需分配，请导出分配后的过程。", "To allocate, export the process as allocated.")
    flow: str


class SeveralSuppliers(Caution):
    """Several processes supply a flow, and location does not choose among them, so none is linked."""

    code = "unlinked"
    message = Text(
        "{flow} 有 {count} 个同样合适的供应方，因此未连接。",
        "{flow} has {count} equally good suppliers, so it is unlinked.",
    )
    mend = Text("请用 --supplier 选一个：{choices}。", "Choose one with --supplier: {choices}.")
    flow: str
    count: int
    choices: str


class SupplierOfSameName(Caution):
    """No process supplies a flow, but one supplies another flow of the same name."""

    code = "unlinked"
    message = Text(
        "{flow} 没有供应方，但有过程产出同名而 UUID 不同的流。",
        "{flow} has no supplier, but a process makes a flow of that name with another UUID.",
    )
    mend = Text(
        "若是同一种，请用 --supplier 连接：{choices}。", "If it is the same, link it with --supplier: {choices}."
    )
    flow: str
    choices: str


class SupplierElsewhere(Caution):
    """The supplier that is linked is of another place than the process that it supplies."""

    code = "supplier-location"
    message = Text(
        "{flow} 的供应方在 {there}，而此过程在 {here}。",
        "{flow} is supplied from {there}, and this process is in {here}.",
    )
    flow: str
    there: str
    here: str


class FlowsLeftOver(Caution):
    """Flows that an import lists and cannot follow."""

    code = "unlinked"
    message = Text("{count} 项：{flows}。", "{count} flows: {flows}.")
    count: int
    flows: str


class UnlinkedInputs(FlowsLeftOver):
    """Inputs of an imported process or its suppliers have no supplier in the database."""

    message = Text(
        "未连接的输入（{count} 项），其上游负荷未计：{flows}。",
        "Unlinked inputs ({count}), whose upstream burdens are not counted: {flows}.",
    )


class OtherOutputs(FlowsLeftOver):
    """An imported process or its suppliers give out other products or wastes, which bear none of the burdens."""

    message = Text(
        "未连接的其他产出（{count} 项），不分担负荷，也不计其处置：{flows}。",
        "Unlinked outputs ({count}), which share no burdens and whose treatment is not counted: {flows}.",
    )


class AvoidedProducts(FlowsLeftOver):
    """An imported process or its suppliers claim credit for products that they displace."""

    message = Text(
        "替代的产品（{count} 项），未予抵扣：{flows}。", "Avoided products ({count}), which earn no credit: {flows}."
    )


class FlowsWithoutUnit(FlowsLeftOver):
    """The database has no file for a flow, so its unit is unknown."""

    code = "unmapped"
    message = Text(
        "数据库缺少这些流的文件（{count} 项），单位不明，未计入：{flows}。",
        "Flows with no file in the database ({count}), and so no unit, are not counted: {flows}.",
    )


class UnmappedFlows(FlowsLeftOver):
    """Flows of nature are none that greenkb knows, in that compartment and direction."""

    code = "unmapped"
    message = Text(
        "未对应的基本流（{count} 项），未计入：{flows}。", "Unmapped flows ({count}), which are not counted: {flows}."
    )


class NegativeTotals(Caution):
    """The total of a flow is below zero, as where a dataset credits recycling."""

    code = "unmapped"
    message = Text("合计为负的流未写入：{flows}。", "Totals below zero are not written: {flows}.")
    flows: str
