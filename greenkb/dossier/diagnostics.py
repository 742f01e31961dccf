"""What can be wrong with the facts of a dossier."""

from greenkb.base.diagnostic import Caution
from greenkb.base.text import Text


class NoReason(Caution):
    """`confirmed` holds a bare yes or a placeholder, where it needs a reason."""

    code = "no-reason"
    message = Text("核实说明“{text}”不是理由，不算核实。", "'{text}' is no reason, so it confirms nothing.")
    mend = Text("请写明此数为何无误。", "Say why the figure is right.")
    text: str
