"""Facts that the chosen variant ignores, and on which another variant would fail."""

from collections.abc import Iterator

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text
from greenkb.engine import diagnostics, wording
from greenkb.engine.comparing import judge_of
from greenkb.engine.memory import Memory
from greenkb.engine.scrutiny.figures import value_words
from greenkb.model.phrases import demand_text, variant_text
from greenkb.model.standard import Case, Check, Standard


def would_fail(check: Check, applied: Case, standard: Standard, memory: Memory) -> Iterator[Problem]:
    """A doubt for the first other row of `check` that an ignored fact fails, unless that fact is confirmed."""
    for case in check.cases:
        behind = standard.behind(*check.judged_on(case))
        ignored = [variable for variable in behind if variable.id in memory.ignored]
        if case is applied or not ignored or judge_of(case, check, standard)(memory.values).status != "fail":
            continue
        first = ignored[0].id
        doubt = diagnostics.IgnoredWouldFail(
            facts=COMMA.join(map(wording.named, ignored)),
            variant=variant_text(case, standard),
            label=Text(check.label.zh, check.id),
            figure=value_words(memory.values[behind[0].id], behind[0]),
            demand=demand_text(case, check, standard),
        ).problem(memory.facts[first].place, fact=first)
        if not memory.is_lifted(doubt, by=[variable.id for variable in ignored]):
            yield doubt
        return
