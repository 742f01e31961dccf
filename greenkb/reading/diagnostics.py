"""What can be wrong with the layout of a table, and with the names in it."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class UnknownName(Diagnostic):
    """A fact, a field, a key or a choice is none that the standard knows."""

    code = "unknown-name"
    message = Text("未知的{what}“{word}”。", "Unknown {what} '{word}'.")
    mend = Text("{advice}", "{advice}")
    what: Text
    word: str
    advice: Text


class AmbiguousName(Diagnostic):
    """A label belongs to more than one fact or choice."""

    code = "ambiguous"
    message = Text("“{word}”可指多个{what}。", "'{word}' may mean more than one {what}.")
    mend = Text("请写 {ids} 之一。", "Write one of {ids}.")
    word: str
    what: Text
    ids: Text


class GivenTwice(Diagnostic):
    """One mapping or one of greenkb's own tables has a name or a column twice, or two sheets hold one list."""

    code = "duplicate"
    message = Text("“{word}”出现了两次。", "'{word}' is given twice.")
    mend = Text("请只保留一处。", "Keep one.")
    word: str


class RaggedRow(Diagnostic):
    """A row of a CSV file is longer than its header, as when a value has been split at a comma."""

    code = "ragged-row"
    message = Text("这一行的格数多于表头。", "This row has more cells than the header.")
    mend = Text("含逗号的值请加引号。", "Quote a value that holds a comma.")


class SheetWithoutStandard(Diagnostic):
    """A sheet has the columns of another that holds a dossier a row, but none for the standard."""

    code = "no-standard"
    message = Text(
        "这张表像是档案表，但没有“标准”一列。", "This sheet looks like dossiers, but has no `standard` column."
    )
    mend = Text("请补上这一列，或隐藏此表。", "Add the column, or hide the sheet.")


class TableNotUnderstood(Diagnostic):
    """A file holds a table of figures, but under no header that is known."""

    code = "no-dossier"
    message = Text(
        "文件中没有找到档案：没有“项目、数值、单位”这样的表头。",
        "The file holds no dossier: no header is like `fact, value, unit`.",
    )
    mend = Text("{advice}", "{advice}")
    advice: Text
