"""What can be wrong with a dossier's `report` section."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class ReportNotEntries(Diagnostic):
    """The `report` section is not a mapping of names to text."""

    code = "wrong-kind"
    message = Text("report 之下应逐行写“名称: 内容”。", "Under `report`, each line must be `name: text`.")
