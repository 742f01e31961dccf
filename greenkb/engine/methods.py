"""What can keep a figure within its limit from passing: its test method, and under `strict` its evidence."""

import re
from collections.abc import Iterator, Sequence

from greenkb.base.problems import Problem
from greenkb.base.text import OR, Text, fold
from greenkb.engine.memory import Memory
from greenkb.model.documents import Citation, designations
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Term

_BINDING = ("method", "calculation")


def method_problems(
    check: Check, case: Case, facts: Sequence[str], memory: Memory, standard: Standard
) -> Iterator[Problem]:
    """Errors where a method is prescribed, and warnings where it is only suggested."""
    judged = standard.variables.get(check.id)
    # The figures of a determination, such as titrations, were made by the method of the value that they give.
    own = [check.id, *(judged.uses if judged and judged.derivation and judged.derivation.optional else ())]
    for name in facts:
        given, variable = memory.given[name], standard.variables[name]
        cited = [*variable.citations, *((*check.citations, *case.citations) if name in own else ())]
        methods = [each for each in cited if each.role in _BINDING] or [
            each for each in cited if each.role == "suggested_method"
        ]
        if given.method and methods and not _follows(given.method, methods, standard):
            binding = methods[0].role in _BINDING
            message = Text(
                "{0}用的方法是“{2}”，而标准{3} {4}。", "{1} was measured by '{2}', but the standard {3} {4}."
            ).format(
                variable.label,
                name,
                given.method,
                Text("规定用", "prescribes") if binding else Text("建议参考", "suggests"),
                OR.join(dict.fromkeys(each.label for each in methods)),
            )
            mend = Text("请按规定的方法重新测定。", "Measure it again by that method.") if binding else Text("", "")
            yield Problem("method", message, mend, given.place, name, severity="error" if binding else "warning")


def lacks_evidence(check: Check, facts: Sequence[str], memory: Memory) -> bool:
    return bool(check.evidence and facts) and not any(memory.given[name].evidence for name in facts)


def evidence_problem(asked: Term) -> Problem:
    message = Text(
        "标准要求提供{}，而各项输入都没有写证明材料。", "The standard asks for evidence ({}), and no input has any."
    )
    return Problem("no-evidence", message.format(asked.label), Text("请补上 evidence。", "Add `evidence` to an input."))


def _follows(method: str, prescribed: Sequence[Citation], standard: Standard) -> bool:
    """It is a prescribed method's title, or it names one and no other document but the standard itself."""
    if re.search(r"未(采用|按|使用|依据)|\b(not|instead of)\b", method, re.I):
        return False
    titles = [
        standard.documents[each.key].title for each in prescribed if each.key in standard.documents and not each.part
    ]
    if any(fold(method.strip("《》")) in (fold(title.zh), fold(title.en)) for title in titles):
        return True
    allowed = {each.key for each in prescribed} | {key for key, _ in designations(standard.heading.designation)}
    return any(each.is_named_in(method) for each in prescribed) and all(
        key in allowed for key, _ in designations(method)
    )
