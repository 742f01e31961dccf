"""What can go wrong with any file, whatever it holds."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text

_CHECK_THE_FILE = Text(
    "请检查路径、权限和磁盘空间，并关闭正在使用它的程序。",
    "Check the path, its permissions and the disk's space, and close any program that holds it.",
)


class CannotRead(Diagnostic):
    """The system will not open a file."""

    code = "file"
    message = Text("无法读取文件：{reason}。", "Cannot read the file: {reason}.")
    mend = _CHECK_THE_FILE
    reason: str


class CannotWrite(Diagnostic):
    """The system will not write a file. Any earlier file of that name is left whole."""

    code = "file"
    message = Text("无法写入文件：{reason}。", "Cannot write the file: {reason}.")
    mend = _CHECK_THE_FILE
    reason: str


class UnknownEncoding(Diagnostic):
    """A file that should be text is in none of the encodings that are read."""

    code = "encoding"
    message = Text("文件不是 UTF-8、GBK 或 UTF-16 编码的文本。", "The file is not text in UTF-8, GBK or UTF-16.")
    mend = Text("请另存为 UTF-8。", "Save it as UTF-8.")


class OverLimit(Diagnostic):
    """An input is beyond one of the stated limits."""

    code = "over-limit"
    message = Text("{what}超过上限 {limit}。", "{what} is over the limit of {limit}.")
    mend = Text("请核对，或将其拆分、简化。", "Check it, or split or simplify it.")
    what: Text
    limit: str
