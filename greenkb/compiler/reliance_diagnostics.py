"""What can be wrong where a check rests on another standard, and with an edition."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class UnknownCitedStandard(Diagnostic):
    """`meets standard` or `refuted by standard` names no rule file that can be found."""

    code = "unknown-standard"
    message = Text("找不到规则文件 {name}.gkb。", "There is no rule file {name}.gkb.")
    mend = Text("{suggestion}请把它放在本文件旁，或 cited/ 中。", "{suggestion} Put it beside this file, or in cited/.")
    name: str
    suggestion: Text


class StandardsInACircle(Diagnostic):
    """Standards rest on each other in a circle."""

    code = "cycle"
    message = Text("标准相互依据：{circle}", "These standards rest on each other: {circle}")
    mend = Text("请去掉其中一处。", "Remove one of the links.")
    circle: str


class SharedFactDiffers(Diagnostic):
    """A fact of a standard that this one rests on has the name of something else here."""

    code = "type"
    message = Text(
        "“{name}”在本标准和所依据的标准中不是同一种数据。",
        "'{name}' is not the same kind of fact here as in the standard that this one rests on.",
    )
    mend = Text("同名即同一数据：请使两处声明一致，或改名。", "One name is one fact. Declare it alike, or rename one.")
    name: str


class OptionsAreNotGrades(Diagnostic):
    """The choice after `at` has an option that is no grade of the other standard."""

    code = "type"
    message = Text(
        "“{name}”的选项不都是所依据标准的等级。", "The options of '{name}' are not all grades of that standard."
    )
    mend = Text("可用的有：{grades}。", "Its grades are: {grades}.")
    name: str
    grades: Text


class UnfitEdition(Diagnostic):
    """An edition's name is not a short word, or its date is no day of the calendar."""

    code = "edition"
    message = Text(
        "版次应是字母、数字或汉字，日期应完整。", "An edition needs a name of letters or digits, and a whole date."
    )
    mend = Text('请写如 edition "2026" in force from 2026-07-01', 'Write as in edition "2026" in force from 2026-07-01')
