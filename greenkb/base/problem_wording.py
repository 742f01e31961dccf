"""The words around a problem's own message."""

from greenkb.base.text import Text

SEVERITY = {"error": Text("错误", "error"), "warning": Text("警告", "warning")}
SEE_ALSO = Text("另见", "see also")
WITH_MEND = Text("{message}{mend}", "{message} {mend}")
