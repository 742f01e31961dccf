"""What an auditor would ask about a dossier's period."""

from greenkb.base.diagnostic import Doubt
from greenkb.base.text import Text


class UnreadablePeriod(Doubt):
    """The period is in no form that names a span of days."""

    code = "period"
    message = Text("无法读出报告期“{period}”的起止时间。", "Cannot tell what dates the period '{period}' covers.")
    mend = Text(
        "请写成 2025、2024.07-2025.06 或 2024/25榨季 的形式。",
        "Write it like 2025, 2024.07-2025.06 or 2024/25 season.",
    )
    period: str


class OtherPeriod(Doubt):
    """The period is not of the length that the standard asks for."""

    code = "period"
    message = Text(
        "报告期为“{period}”，而标准要求{asked}。", "The period is '{period}', but the standard asks for {asked}."
    )
    mend = Text("请按标准要求的期间填报数据。", "Give the figures for the period that the standard asks for.")
    period: str
    asked: Text


class UnfinishedPeriod(Doubt):
    """The period ends after the day of the assessment."""

    code = "period"
    message = Text("报告期“{period}”尚未结束。", "The period '{period}' ends in the future.")
    mend = Text(
        "请核对年份；计划数或预测数不能作为评价依据。",
        "Check the year. A plan or a forecast is no ground for a verdict.",
    )
    period: str
