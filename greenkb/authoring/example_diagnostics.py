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


class UnpinnedDetectionLimit(Caution):
    """The detection limit that is asked could move, and no example would fail."""

    code = "unpinned"
    message = _NOT_PINNED
    mend = Text(
        "请给出一个检出限恰好满足的结果（如 <5 mg/kg，passes）和一个略高的（is undetermined）。",
        "Give a result whose limit just meets it (such as <5 mg/kg, which passes), and one a little higher.",
    )
    check: str
    limit: str


class UnpinnedThreshold(Caution):
    """A figure or a date in the condition of a case could move, and no example would fail."""

    code = "unpinned"
    message = Text(
        "{name} 的条件 {condition} 没有被示例从两侧固定。",
        "No example pins the condition {condition} of {name} from both sides.",
    )
    mend = Text(
        "请在界限上和紧挨着它的另一侧各写一个 given，并各写一个关于 {name} 的 expect。",
        "Add a `given` on the threshold and one just past it, each with an `expect` of {name}.",
    )
    name: str
    condition: Text


class UnreachedCase(Caution):
    """No example reaches a case, or none does with one of the options that the case names."""

    code = "unpinned"
    message = Text(
        "没有示例在此情形（{variant}）下用到 {name} 的这一行。",
        "No example reaches this case of {name} where {variant}.",
    )
    mend = Text(
        "请用 given 给出此情形，再写一个关于 {name} 的 expect。",
        "Add a `given` for that variant, and an `expect` of {name}.",
    )
    name: str
    variant: Text


class UntriedLevel(Caution):
    """No example reaches a level of the score, or none falls short of it."""

    code = "unpinned"
    message = Text("没有示例固定 {level} 级的条件。", "No examples pin what level {level} asks.")
    mend = Text(
        "请加一个 reaches {level} 的示例，再加一个达不到它的。",
        "Add one that `reaches {level}`, and one that reaches less.",
    )
    level: str
