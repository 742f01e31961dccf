"""Why a value or a check is undetermined, what the engine doubts, and what it warns of."""

from greenkb.base.diagnostic import Caution, Diagnostic, Doubt
from greenkb.base.text import Text

# ---- Why there is no value or no judgement


class ZeroDenominator(Diagnostic):
    """A formula divides by zero."""

    code = "zero-denominator"
    message = Text("分母“{denominator}”为零。", "The denominator, {denominator}, is zero.")
    denominator: Text


class ProvisoUnmet(Diagnostic):
    """A grade asks for a condition beside its limit, and the plant does not meet it."""

    code = "condition-unmet"
    message = Text("该等级还要求：{condition}。", "The grade also asks for this: {condition}.")
    condition: Text


class LevelUnsettled(Diagnostic):
    """The scored rows that are known do not settle the overall level, and no fact can be named that would."""

    code = "level-unsettled"
    message = Text("已知的指标不足以确定等级。", "The rows that are known do not settle the level.")


class OtherStandardUnmet(Diagnostic):
    """A check rests on another standard, which the plant fails."""

    code = "standard-unmet"
    message = Text("不符合{standard}：{findings}。", "{standard} is not met: {findings}.")
    standard: Text
    findings: Text


class OtherStandardUnsettled(Diagnostic):
    """A check rests on another standard, which withholds its pass, as for an open doubt or a to-do."""

    code = "standard-unsettled"
    message = Text("按{standard}无法判定。", "The verdict under {standard} is undetermined.")
    standard: Text


class DenominatorMayBeZero(Diagnostic):
    """A formula divides by an interval that includes zero."""

    code = "zero-denominator"
    message = Text("分母“{denominator}”的范围包含零。", "The denominator, {denominator}, may be zero.")
    denominator: Text


class IntervalUnsettled(Diagnostic):
    """A condition holds for only part of an interval."""

    code = "interval"
    message = Text("所给的范围不足以判断 {condition}。", "The interval given does not settle {condition}.")
    condition: Text


class IntervalStraddles(Diagnostic):
    """A result such as `<3 mg/kg` is partly within its limit and partly outside."""

    code = "interval"
    message = Text("所给的范围跨过了限值。", "The interval given lies on both sides of the limit.")
    mend = Text(
        "请提供确切的数值，或检出限更低的结果。", "Give an exact figure, or a result with a lower detection limit."
    )


class NoRealValue(Diagnostic):
    """A formula takes a root of what may be below zero, or raises zero to a negative power."""

    code = "no-real-value"
    message = Text("{formula} 没有实数值。", "{formula} has no real value.")
    formula: Text


class NoValuePrinted(Diagnostic):
    """The standard's table has a blank for the dossier's variant."""

    code = "no-limit"
    message = Text("标准没有为此情形（{variant}）规定数值。", "The standard prints no value where {variant}.")
    variant: Text


class DetectionLimitUnstated(Diagnostic):
    """The standard asks for a detection limit, and a result is a bare "not detected" or a zero."""

    code = "detection-limit"
    message = Text(
        "结果没有写明检出限，而标准要求检出限 {asked}。",
        "No detection limit is stated, and the standard asks for one {asked}.",
    )
    mend = Text("请按检测报告写作“<检出限”。", "Write the result as < and the limit in the test report.")
    asked: str


class DetectionLimitTooHigh(Diagnostic):
    """Nothing was detected, but by a method less sensitive than the standard asks."""

    code = "detection-limit"
    message = Text(
        "结果的检出限不满足要求（{asked}）。", "The result's detection limit is not {asked}, as the standard asks."
    )
    mend = Text("请用检出限更低的方法重新测定。", "Measure it again, by a method with a lower limit.")
    asked: str


class DetectedInASample(Diagnostic):
    """The figure that counts shows nothing detected, but not every sample does, or not at the limit asked."""

    code = "detection-limit"
    message = Text("并非每个样品都满足“{asked}”。", "Not every sample meets '{asked}'.")
    mend = Text("请核对各样品的结果和检出限。", "Check each sample's result and detection limit.")
    asked: Text


class RecordFails(Diagnostic):
    """One record of a list does not meet a check on each record."""

    code = "record-fails"
    message = Text("{record}不符合：{finding}。", "{record} fails: {finding}.")
    record: Text
    finding: Text


class NoRecords(Diagnostic):
    """A mean, a minimum, a maximum or a first is taken over no records."""

    code = "no-records"
    message = Text("{aggregate} 没有符合条件的记录。", "No record counts towards {aggregate}.")
    aggregate: Text


class MissingField(Diagnostic):
    """A record lacks a field that a formula needs."""

    code = "missing-field"
    message = Text("{owner}第 {number} 条缺少“{field}”。", "Record {number} of {owner} has no {field}.")
    owner: Text
    number: int
    field: Text


class NoConstantFactor(Diagnostic):
    """An item has no factor in the table, and the dossier gives none."""

    code = "missing-field"
    message = Text("{item}没有固定的折算系数。", "There is no constant factor for {item}.")
    mend = Text("请给出企业自己的系数（如 {unit}）。", "Give the plant's own, in {unit} or the like.")
    item: Text
    unit: str


class GuardBroken(Diagnostic):
    """A `valid when` does not hold, or samples lie further apart than the rule file allows."""

    code = "invalid"
    message = Text.of("{because}")
    because: Text


class NoLimit(Diagnostic):
    """The standard prints no limit for the dossier's variant."""

    code = "no-limit"
    message = Text("标准没有为此情形（{variant}）规定限值。", "The standard prints no limit where {variant}.")
    variant: Text


class LimitToDo(Diagnostic):
    """The limit for the dossier's variant is still a to-do in the rule file."""

    code = "todo"
    message = Text("规则文件尚未写出此限值。", "The rule file does not have this limit yet.")


class UnfinishedRules(Caution):
    """The rule file has a to-do, so the verdict is at best undetermined."""

    code = "todo"
    message = Text(
        "规则文件尚有 {count} 项待办，不能判为符合。第一项：{first}",
        "No plant passes while the rule file has to-dos ({count} left). The first: {first}",
    )
    count: int
    first: Text


class EngineUnavailable(Diagnostic):
    """The engine asked for does not run here."""

    code = "engine"
    message = Text("这里不能使用“{engine}”引擎。", "The engine '{engine}' is not available here.")
    mend = Text(
        "请用 portable，结论相同。durable 需要 durable-rules，它不支持 Python 3.13 和 Windows。",
        "Use portable, which gives the same verdicts. durable needs durable-rules, which does not run on Python 3.13 or Windows.",
    )
    engine: str


# ---- Figures that are not believed


class Implausible(Diagnostic):
    """A value lies outside its plausible range, or is a computed amount below zero or a computed share above 100 %."""

    code = "implausible"
    message = Text(
        "{label}为 {figure}，不合常理，合理范围是 {bound}。{grounds}",
        "{label} of {figure} is implausible: it must be {bound}.{grounds}",
    )
    mend = Text("请核对数值和单位。", "Check the figures and their units.")
    label: Text
    figure: str
    bound: str
    grounds: Text


class FactorOutOfRange(Diagnostic):
    """A plant's own factor lies outside the range that the table allows for its item."""

    code = "implausible"
    message = Text(
        "{item}的折算系数 {factor} 不合常理，合理范围是 {bounds}。{grounds}",
        "The factor for {item} must be {bounds}, not {factor}.{grounds}",
    )
    mend = Text("请核对系数和它的单位。", "Check the factor and its unit.")
    item: Text
    factor: object
    bounds: str
    grounds: Text


class FactorFarOff(Diagnostic):
    """A plant's own factor is ten times or more off the table's constant."""

    code = "implausible"
    message = Text(
        "{item}的折算系数 {factor} 与通用值 {usual} 相差十倍或更多。",
        "The factor for {item}, {factor}, is ten times or more off the usual {usual}.",
    )
    mend = Text("请核对单位。", "Check its unit.")
    item: Text
    factor: object
    usual: str


class FactorLikeNoOther(Diagnostic):
    """A plant's own factor, in another kind of unit than its item's, is outside the range of every item in that kind."""

    code = "implausible"
    message = Text(
        "{item}的折算系数 {factor} 不合常理：同类单位的各种系数都与它相去甚远。",
        "The factor for {item}, {factor}, is implausible: no item has one like it in that kind of unit.",
    )
    mend = Text("请核对系数和它的单位。", "Check the factor and its unit.")
    item: Text
    factor: object


class RelationImplausible(Diagnostic):
    """The facts break a relation that the rule file says every plant meets."""

    code = "implausible"
    message = Text("“{label}”不成立（{figures}）。{grounds}", "'{label}' does not hold ({figures}).{grounds}")
    mend = Text("请核对数值和单位。", "Check the figures and their units.")
    label: Text
    figures: Text
    grounds: Text


class BoundForFigure(Diagnostic):
    """A total or a declared indicator is written as a bound, such as `≤1.2`, which only a laboratory result can be."""

    code = "not-a-measurement"
    message = Text(
        "{fact}填的是“{written}”，这是界限而不是数值；只有实验室测定值才有检出限。",
        "{fact} is given as '{written}', a bound and not a figure: only a laboratory result has a detection limit.",
    )
    mend = Text("请填写企业的实际数值，不要照抄限值。", "Give the plant's own figure, not the limit from the table.")
    fact: Text
    written: object


class Contradicted(Diagnostic):
    """The dossier gives two figures for one thing, and the check does not pass on the less favourable."""

    code = "contradiction"
    message = Text(
        "档案中{fact}的数据互相矛盾，按较不利的一个则不能判为符合。",
        "The dossier contradicts itself on {fact}, and this does not pass on the less favourable figure.",
    )
    mend = Text("请改正其中有误的一个。", "Mend the figure that is wrong.")
    fact: Text


# ---- What else keeps a figure within its limit from passing


class WrongMethod(Diagnostic):
    """A figure was measured by another method than the one prescribed."""

    code = "method"
    message = Text(
        "{fact}用的方法是“{method}”，而标准规定用 {cited}。",
        "{fact} was measured by '{method}', but the standard prescribes {cited}.",
    )
    mend = Text("请按规定的方法重新测定。", "Measure it again by that method.")
    fact: Text
    method: str
    cited: Text


class OtherMethod(Caution):
    """A figure was measured by another method than the one suggested."""

    code = "method"
    message = Text(
        "{fact}用的方法是“{method}”，而标准建议参考 {cited}。",
        "{fact} was measured by '{method}', but the standard suggests {cited}.",
    )
    fact: Text
    method: str
    cited: Text


class SuccessorMethod(Caution):
    """A figure was measured by the document that replaced an undated method, which is accepted."""

    code = "method-replaced"
    message = Text(
        "{fact}用的方法是“{method}”，它已代替标准所引的 {cited}（据公开网页），予以认可。",
        "{fact} was measured by '{method}', which is accepted: by secondary sources it has replaced {cited}.",
    )
    fact: Text
    method: str
    cited: Text


class NoRowEvidence(Diagnostic):
    """Under `--strict`, a row asks for evidence and its own figure has none."""

    code = "no-evidence"
    message = Text(
        "标准要求提供{asked}，而“{facts}”没有写证明材料。",
        "The standard asks for evidence ({asked}), and {facts} has none.",
    )
    mend = Text("请补上 evidence（证明材料）。", "Add `evidence` to it.")
    asked: Text
    facts: Text


class NoEvidence(Diagnostic):
    """Under `--all-evidence`, a binding check's own fact has no evidence."""

    code = "no-evidence"
    message = Text(
        "每一项都须有证明材料，而“{facts}”没有。", "Every binding check needs evidence, and {facts} has none."
    )
    mend = Text("请补上 evidence（证明材料）。", "Add `evidence` to it.")
    facts: Text


class OpenDoubt(Diagnostic):
    """Under `--strict`, a check rests on a doubt that is not confirmed."""

    code = "open-doubt"
    message = Text(
        "有疑点尚未核实，从严评价时不判为符合。", "A doubt is open, so a strict assessment does not pass this."
    )
    mend = Text("请改正数据，或写上核实说明。", "Mend the figure, or give a reason under `confirmed`.")


# ---- Doubts


class FarInsideLimit(Doubt):
    """An indicator that is computed from totals, or declared, lies five times or more inside its limit."""

    code = "too-good"
    message = Text(
        "{label}为 {figure}，远优于限值 {limit}，两者之比达到 {times} 倍或以上。",
        "{label} of {figure} is {times} times or more inside its limit of {limit}.",
    )
    mend = Text("请核对数值、单位和统计期。", "Check the figures, their units and their period.")
    label: Text
    figure: str
    limit: str
    times: str


class NearlyWhole(Doubt):
    """A rate's distance from 100 % is under a fifth of its limit's."""

    code = "too-good"
    message = Text(
        "{label}为 {figure}，过于接近 100 %：差距不到限值 {limit} 所允许的 1/{times}。",
        "{label} of {figure} is over {times} times nearer to 100 % than its limit of {limit}.",
    )
    mend = Text("请核对数值、单位和统计期。", "Check the figures, their units and their period.")
    label: Text
    figure: str
    limit: str
    times: str


class HelpfulZero(Doubt):
    """A total is given as zero, and a check passes because of that."""

    code = "zero-total"
    message = Text("“{fact}”填的是 0，相应指标因此符合。", "{fact} is given as 0, which makes an indicator pass.")
    mend = Text("不知道的请留空。", "If it is unknown, leave it empty.")
    fact: Text


class RelationDoubted(Doubt):
    """The facts break a relation that the rule file expects of a plant."""

    code = "relation"
    message = Text("“{label}”不成立（{figures}）。{grounds}", "'{label}' does not hold ({figures}).{grounds}")
    mend = Text("请核对这些数据。", "Check these facts.")
    label: Text
    figures: Text
    grounds: Text


class DeclaredDiffers(Doubt):
    """A declared value or a stated total is not what its inputs or its items give."""

    code = "declared-differs"
    message = Text(
        "{fact}申报为 {declared}，按输入算得 {computed}。",
        "{fact} is declared as {declared}, but its inputs give {computed}.",
    )
    mend = Text("两者都符合才算符合。", "A check passes only if it does on both.")
    fact: Text
    declared: object
    computed: str


class DeclaredDiffersSlightly(DeclaredDiffers):
    """A declared value is within 0.5 % of what its inputs give, but not to its last digit."""

    is_doubt = False


class DeclaredAgainstImplied(Doubt):
    """A declared value is not what the other facts and declared values imply."""

    code = "implied-differs"
    message = Text(
        "{fact}申报为 {declared}，而由{sources}和其他数据推算为 {implied}。",
        "{fact} is declared as {declared}, but {sources} and the other facts imply {implied}.",
    )
    mend = Text("请给出计算所需的原始数据。", "Give the totals that it is computed from.")
    fact: Text
    declared: object
    sources: Text
    implied: str


class InventoryDiffers(Doubt):
    """A fact and the same flow in the dossier's own inventory are more than 5 % apart."""

    code = "inventory-differs"
    message = Text(
        "{fact}所计的{flow}为 {stated}，而生命周期清单中为 {listed}。",
        "{fact} accounts for {stated} of {flow}, but the dossier's own inventory lists {listed}.",
    )
    mend = Text("请改正有误的一处。", "Mend the one that is wrong.")
    fact: Text
    flow: Text
    stated: str
    listed: str


class IgnoredWouldFail(Doubt):
    """The chosen variant ignores a fact, on which another variant would fail."""

    code = "would-fail"
    message = Text(
        "本情形不涉及{facts}；但若{variant}，则{label}不符合（{figure}，要求 {demand}）。",
        "This variant ignores {facts}, but where {variant}, {label} would fail: {figure} against {demand}.",
    )
    mend = Text("请核对所选的情形。", "Check the variant.")
    facts: Text
    variant: Text
    label: Text
    figure: Text
    demand: Text


class OneSlip(Doubt):
    """One wrong factor in one fact would explain several findings, or a failure by a factor of a hundred or more."""

    code = "likely-slip"
    message = Text(
        "可能是{slip}。仅此一处即可解释：{findings}。",
        "The likely slip is {slip}. That alone would explain: {findings}.",
    )
    mend = Text("请核对它的数值和单位。", "Check that figure and its unit.")
    slip: Text
    findings: Text


class UnusedFact(Caution):
    """The dossier gives a fact that its variant does not use."""

    code = "unused-fact"
    message = Text("本情形不涉及“{fact}”。", "This variant does not use {fact}.")
    mend = Text("请核对所选的情形，或删去它。", "Check the variant, or remove the fact.")
    fact: Text
