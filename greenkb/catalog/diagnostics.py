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
    mend = Text(
        "请改名或移走其一；若是两个版次，请各写一行 edition。",
        "Rename or move one. If they are two editions, give each an `edition` line.",
    )
    name: str


class EditionDeclaredTwice(Diagnostic):
    """Two editions of one standard have the same name, or come into force on the same day."""

    code = "duplicate"
    message = Text("“{name}”有两个版次同名或同日实施。", "Two editions of '{name}' have one name or one date.")
    mend = Text("请核对两个文件的 edition 行。", "Check the `edition` line of each file.")
    name: str


class UnknownEdition(Diagnostic):
    """The edition that is named is not among the standard's."""

    code = "unknown-edition"
    message = Text("“{name}”没有“{edition}”版。", "'{name}' has no edition '{edition}'.")
    mend = Text("现有版次：{known}。", "Its editions are: {known}.")
    name: str
    edition: str
    known: Text


class NoEditions(Diagnostic):
    """An edition is named of a standard that has none."""

    code = "unknown-edition"
    message = Text("“{name}”不分版次。", "'{name}' has no editions.")
    mend = Text("请去掉版次，或用 --rules 加入该版。", "Leave the edition out, or add its file with --rules.")
    name: str
