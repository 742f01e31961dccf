"""What can be wrong with a Word template."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class NotAWordTemplate(Diagnostic):
    """The file given as a report's template is damaged, encrypted, or not a .docx file."""

    code = "bad-template"
    message = Text("无法把它作为 Word 模板打开。", "This cannot be opened as a Word template.")
    mend = Text(
        "请在 Word 或 WPS 中另存为不加密、不含宏的 .docx 文件。",
        "Save it from Word or WPS as a .docx file, with no password and no macros.",
    )


class UnknownPlaceholder(Diagnostic):
    """A Word template has a placeholder in double braces that names nothing in the report."""

    code = "bad-template"
    message = Text(
        "模板中的占位符“{name}”不是报告的条目。", "The template's placeholder '{name}' names nothing in the report."
    )
    mend = Text("{suggestion}", "{suggestion}")
    name: str
    suggestion: Text
