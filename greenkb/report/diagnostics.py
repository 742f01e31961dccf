"""What can be wrong with a dossier's `report` section, its pictures, or the way a report is asked for."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class ReportNotEntries(Diagnostic):
    """The `report` section is not a mapping of names to text."""

    code = "wrong-kind"
    message = Text("report 之下应逐行写“名称: 内容”。", "Under `report`, each line must be `name: text`.")


class NotAPicture(Diagnostic):
    """A file that the `report` section names as a picture is damaged, or is of another kind."""

    code = "bad-picture"
    message = Text("无法把“{name}”作为图片打开。", "'{name}' cannot be opened as a picture.")
    mend = Text("请把它另存为 PNG 或 JPEG 文件。", "Save it again as a PNG or JPEG file.")
    name: str


class PictureNotAtHand(Caution):
    """A picture that the `report` section names is not in or under the dossier's folder, or was not uploaded."""

    code = "no-picture"
    message = Text(
        "档案旁没有图片“{name}”，报告中标为待补充。",
        "The picture '{name}' is not beside the dossier, so the report marks it as missing.",
    )
    mend = Text(
        "请把它放入档案所在的文件夹或其子文件夹，并写相对路径；别处的文件不予读取。",
        "Put it in or under the dossier's folder, and give its path from there. No other place is read.",
    )
    name: str


class TemplateNeedsWord(Diagnostic):
    """A Word template is given for a report in HTML."""

    code = "bad-template"
    message = Text("Word 模板只能用于 Word 报告。", "A Word template serves only a report in Word.")
    mend = Text("请写入 .docx 文件，或不用模板。", "Write a .docx file, or leave the template out.")
