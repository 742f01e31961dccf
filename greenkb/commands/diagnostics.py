"""What can be wrong with a command line."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class OutputIsInput(Diagnostic):
    """The output file is one that the command reads, or would read in a folder that it is given."""

    code = "usage"
    message = Text("输出会覆盖输入文件。", "The output would replace an input.")
    mend = Text("请另取一个文件名。", "Give -o another name.")
