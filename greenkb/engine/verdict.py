"""Productions that reach the verdict from the statuses of the binding checks. None of them computes anything."""

from collections.abc import Iterator

from greenkb.engine.conclusions import VERDICT, Key, Step, Topic
from greenkb.engine.productions import Pattern, Production, asserting
from greenkb.engine.scrutiny.cross_check import ACCEPTED, FIGURES, HELD_BACK
from greenkb.model.standard import Standard

_FAILURES, _GAPS = Key(Topic.FAILURES), Key(Topic.GAPS)
_RULES, _UNFINISHED = Key(Topic.RULES), "unfinished"
_NONE, _SOME = "none", "some"
_MET = ("pass", "not_applicable")


def verdict_step(standard: Standard) -> Step:
    binding = [Key(Topic.CHECK, check.id) for check in standard.checks.values() if check.binding]
    return Step("verdict", tuple(binding))


def verdict_productions(standard: Standard) -> Iterator[Production]:
    binding = verdict_step(standard).premises
    for check in binding:
        yield asserting([Pattern(check, ("fail",))], VERDICT, "fail")
        yield asserting([Pattern(check, ("undetermined",))], _GAPS, _SOME)
    yield asserting([Pattern(check, (*_MET, "undetermined")) for check in binding], _FAILURES, _NONE)
    yield asserting([Pattern(check, _MET) for check in binding], _GAPS, _NONE)
    no_gaps = Pattern(_GAPS, (_NONE,))
    yield asserting([Pattern(_FAILURES, (_NONE,)), Pattern(_GAPS, (_SOME,))], VERDICT, "undetermined")
    yield asserting([no_gaps, Pattern(FIGURES, (HELD_BACK,))], VERDICT, "undetermined")
    if standard.todos:  # no production concludes a pass
        yield asserting([Pattern(FIGURES)], _RULES, _UNFINISHED)
        yield asserting([no_gaps, Pattern(_RULES, (_UNFINISHED,))], VERDICT, "undetermined")
    else:
        yield asserting([no_gaps, Pattern(FIGURES, (ACCEPTED,))], VERDICT, "pass")
