"""The words of a dossier's form."""

from greenkb.base.text import Text

FORM = Text("表单", "form")
