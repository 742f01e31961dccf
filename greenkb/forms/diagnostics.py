"""What can go wrong with a dossier's form."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class DamagedForm(Diagnostic):
    """The hidden part of a posted dossier's form cannot be read."""

    code = "request"
    message = Text("表单已损坏。", "The form is damaged.")
    mend = Text("请重新打开档案。", "Open the dossier again.")


class UnsettledFault(Diagnostic):
    """An uploaded file had a fault that no box of the form can show, and the form has not been checked since."""

    code = "unsettled"
    message = Text("{fault}", "{fault}")
    mend = Text("请核对表单，再勾选其顶部的确认框。", "Check the form, then tick the box at its top.")
    fault: Text
