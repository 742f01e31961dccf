"""What `greenkb test` finds in a rule file's examples."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text

_NOT_PINNED = Text(
    "{check} 的限值 {limit} 没有被示例从两侧固定。", "No example pins the limit {limit} of {check} from both sides."
)


class UnknownSubject(Diagnostic):
    """An example expects something of a name that the standard does not have."""

    code = "unknown-name"
    message = Text("未知的名称“{name}”。", "Unknown name '{name}'.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class UnknownGrade(Diagnostic):
    """An example expects a grade that the standard does not have."""

    code = "unknown-name"
    message = Text("未知的等级“{name}”。", "Unknown grade '{name}'.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class SubjectHasNoFigure(Diagnostic):
    """An example gives a figure for something that is not a quantity."""

    code = "type"
    message = Text("“{name}”没有数值。", "'{name}' has no figure.")
    mend = Text("请写 passes 或 fails。", "Write passes or fails.")
    name: str


class ExampleFailed(Diagnostic):
    """An expectation of an example is not met."""

    code = "example-failed"
    message = Text("预期 {name} {expected}，实际为{got}。", "Expected {name} {expected}, but got: {got}.")
    name: str
    expected: str
    got: Text


class UnpinnedFigure(Caution):
    """A limit could move by one in its last printed digit, and no example would fail."""

    code = "unpinned"
    message = _NOT_PINNED
    mend = Text("请加上：{line}", "Add: {line}")
    check: str
    limit: str
    line: str


class UnpinnedGradeOrFormula(Caution):
    """A grade's limit, or one that is a formula, could move and no example would fail."""

    code = "unpinned"
    message = _NOT_PINNED
    mend = Text(
        "请在它上面和紧挨着它的另一侧各写一个 expect（passes、fails 或 reaches）。",
        "Add an `expect` on it and one just past it (passes, fails or reaches).",
    )
    check: str
    limit: str
