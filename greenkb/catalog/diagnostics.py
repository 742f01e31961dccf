"""What can go wrong in finding a standard."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class AmbiguousStandard(Diagnostic):
    """A product name or designation belongs to several standards."""

    code = "ambiguous"
    message = Text("“{name}”可指多个标准。", "'{name}' names several standards.")
    mend = Text("请写 {ids} 之一。", "Write one of {ids}.")
    name: str
    ids: Text


class UnknownStandard(Diagnostic):
    """No bundled standard, and none under `--rules`, has this id, designation or product name."""

    code = "unknown-standard"
    message = Text("未知的标准“{name}”。", "Unknown standard '{name}'.")
    mend = Text("{suggestion}自己的标准请用 --rules 指定。", "{suggestion} Add your own standards with --rules.")
    name: str
    suggestion: Text


class StandardDeclaredTwice(Diagnostic):
    """Two files under `--rules` declare a standard with the same id."""

    code = "duplicate"
    message = Text("两个文件都声明了标准“{name}”。", "Two files declare the standard '{name}'.")
    mend = Text("请改名或移走其一。", "Rename or move one.")
    name: str
