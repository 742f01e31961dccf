"""The findings of a study. An error is a breach of the standard's rules; the study is made all the same."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text

_COUNTED = Text("已将其计入。", "It has been counted.")
_USE_NEWER_DATA = Text("请更新数据，或在报告中具体说明。", "Use newer data, or explain it in the report.")


class ToxicFlowOmitted(Diagnostic):
    """A toxic or hazardous flow is marked as omitted."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：它是有毒有害物质。{clause}", "{flow} may not be left out: it is toxic or hazardous.{clause}"
    )
    mend = _COUNTED
    flow: Text
    clause: Text


class NotKnownToBeHarmless(Diagnostic):
    """A flow of the dossier's own is marked as omitted, and its line does not say whether it is toxic."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：不知道它是否有毒有害。{clause}",
        "{flow} may not be left out: it is not known to be harmless.{clause}",
    )
    mend = Text(
        "已将其计入。确属无害的，请在“有毒有害”（toxic）中填“否”。",
        "It has been counted. If it is harmless, say `toxic: no`.",
    )
    flow: Text
    clause: Text


class NoCutOffRule(Diagnostic):
    """A flow is marked as omitted, and the standard has no cut-off rule for its kind."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：标准没有允许舍去此类项目。{clause}",
        "{flow} may not be left out: no rule allows that for its kind.{clause}",
    )
    mend = _COUNTED
    flow: Text
    clause: Text


class OmittedShareUnknown(Diagnostic):
    """A flow is marked as omitted, and it, or what it is measured against, has no mass."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：无法按质量算出它的占比。{clause}",
        "{flow} may not be left out: its share by mass cannot be worked out.{clause}",
    )
    mend = _COUNTED
    flow: Text
    clause: Text


class OmittedFlowTooLarge(Diagnostic):
    """A flow that is marked as omitted is not below the share that the standard allows."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：它占{kind}总量的 {share} %，不小于 {limit}。{clause}",
        "{flow} may not be left out: against all of kind '{kind}' it is {share} %, not below {limit}.{clause}",
    )
    mend = _COUNTED
    flow: Text
    kind: Text
    share: str
    limit: str
    clause: Text


class TooMuchOmitted(Diagnostic):
    """The omitted flows of one kind together exceed the share that the standard allows."""

    code = "cut-off"
    message = Text(
        "{flow}不能舍去：舍去的合计占 {share} %，超过 {limit}。{clause}",
        "{flow} may not be left out: what is left out comes to {share} %, above {limit}.{clause}",
    )
    mend = _COUNTED
    flow: Text
    share: str
    limit: str
    clause: Text


class AgeUnchecked(Diagnostic):
    """The standard limits the age of data, and the dossier's period names no year."""

    code = "data-age"
    message = Text(
        "档案没有写报告期的年份，无法核对数据的年限。{clause}",
        "The dossier's period has no year, so the age of data is unchecked.{clause}",
    )
    mend = Text("请补上报告期（period）。", "Add `period`.")
    clause: Text


class UndatedBackground(Diagnostic):
    """The standard limits the age of data, and background data that were used have no year."""

    code = "data-age"
    message = Text("{name}没有写年份。{clause}", "{name} has no year.{clause}")
    mend = _USE_NEWER_DATA
    name: Text
    clause: Text


class DataTooOld(Diagnostic):
    """Inventory or background data are further from the dossier's period than the standard allows."""

    code = "data-age"
    message = Text(
        "{name}是 {year} 年的，不在 {period} 年的最近 {most} 年内。{clause}",
        "{name} is from {year}, not within {most} years of {period}.{clause}",
    )
    mend = _USE_NEWER_DATA
    name: Text
    year: int
    period: int
    most: int
    clause: Text


class OfficialFactorOld(Caution):
    """The latest official factor is older than the standard allows data to be."""

    code = "data-age"
    message = Text(
        "{name}是 {year} 年的，早于标准要求的年限；内置的官方因子中没有更新的。{clause}",
        "{name} is from {year}, older than the standard asks; the bundled official factors have none later.{clause}",
    )
    mend = _USE_NEWER_DATA
    name: Text
    year: int
    clause: Text


class LargeContributorUnsourced(Diagnostic):
    """A line has no source, and contributes more to a result than the standard allows without one."""

    code = "no-source"
    message = Text(
        "{flow}的贡献超过 {limit}（{shares}），却没有数据来源。{clause}",
        "{flow} contributes over {limit} ({shares}), but has no source.{clause}",
    )
    mend = Text("请补上数据来源（source）。", "Add its `source`.")
    flow: Text
    limit: str
    shares: Text
    clause: Text


class InventoryResultsLacking(Diagnostic):
    """The inventory lacks a flow, or a kind of flow, whose total the standard asks for."""

    code = "results"
    message = Text("缺少应给出的清单结果：{lacking}。{clause}", "Inventory results are lacking for: {lacking}.{clause}")
    mend = Text("请补上；没有排放的填 0。", "Add them, as 0 if there is none.")
    lacking: Text
    clause: Text


class StageOutsideBoundary(Caution):
    """The inventory has a stage that the standard's system boundary leaves out."""

    code = "boundary"
    message = Text(
        "阶段“{stage}”不在标准的系统边界内。{clause}", "The stage '{stage}' is outside the standard's boundary.{clause}"
    )
    mend = _COUNTED
    stage: Text
    clause: Text


class MisspeltFlow(Caution):
    """A flow of the inventory is not a known one, but is spelt nearly as one is."""

    code = "unknown-flow"
    message = Text("“{flow}”不是已知的物质流。", "'{flow}' is not a known flow.")
    mend = Text.of("{suggestion}")
    flow: str
    suggestion: Text


class ImpactWithoutData(Caution):
    """No flow of the inventory has a factor in an impact category."""

    code = "no-data"
    message = Text(
        "清单中没有任何物质计入“{impact}”，其结果为零只是因为没有数据。",
        "No flow of the inventory counts towards '{impact}': its total is zero only for want of data.",
    )
    impact: Text


class AllocationOverruled(Caution):
    """The dossier asks for one basis of allocation, and the standard prescribes the other."""

    code = "allocation"
    message = Text(
        "标准规定{kind}按{basis}分配，已按此计算 [{clause}]。",
        "The standard allocates to a {kind} by {basis}, which is what was done [{clause}].",
    )
    kind: Text
    basis: Text
    clause: str
