"""Productions that find which case of a check applies."""

from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter
from typing import Any

from greenkb.engine.evaluate import Compiler, Values
from greenkb.engine.memory import Memory, Production, Selection, Step, case_key, merged, value_key
from greenkb.model.standard import Check, Standard


def case_productions(standard: Standard) -> Iterator[Production]:
    return (_production(check, standard) for check in standard.checks.values() if check.variants)


def clause_of(selection: Selection) -> str:
    return ", ".join(dict.fromkeys(case.clause for case in selection.cases if case.clause))


def _production(check: Check, standard: Standard) -> Production:
    variables = [standard.variables[name] for name in check.variants]
    needs = tuple(map(value_key, variables))
    tests = [Compiler(standard.variables, in_order=True)(case.when) for case in check.cases]

    def select(values: Values) -> tuple[Step, Selection]:
        results = [test(values, None) for test in tests]
        truths = tuple(result if isinstance(result, bool) else None for result in results)
        # The compiler has shown that exactly one case applies to any dossier.
        cases = tuple(case for case, truth in zip(check.cases, truths, strict=True) if truth is not False)
        if len({case.outcome for case in cases}) == 1:
            selection = Selection(cases, truths)
        else:
            asked = [result for case, result in zip(check.cases, results, strict=True) if not case.otherwise]
            selection = Selection((), truths, merged(asked))
        return Step("select", needs, clause_of(selection)), selection

    if not all(variable.options for variable in variables):
        return Production(case_key(check.id), needs, lambda memory: select(memory.values))
    variant = itemgetter(*needs)

    @lru_cache(maxsize=256)
    def remembered(answers: Any) -> tuple[Step, Selection]:
        return select(dict(zip(needs, answers if len(needs) > 1 else [answers], strict=True)))

    def fire(memory: Memory) -> tuple[Step, Selection]:
        return remembered(variant(memory.values))

    return Production(case_key(check.id), needs, fire)
