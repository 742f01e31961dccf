"""Productions that give each check its status, once its row is selected and the figures are cross-checked."""

from collections.abc import Iterator

from greenkb.base.text import Text
from greenkb.engine import wording
from greenkb.engine.comparing import judge_of, undetermined
from greenkb.engine.conclusions import Judgement, Key, Step, Topic, value_key
from greenkb.engine.consulting import Consultant, Runner
from greenkb.engine.memory import Memory
from greenkb.engine.productions import IS_ABSENT, IS_GIVEN, UNKNOWN, Action, Pattern, Production
from greenkb.engine.scrutiny.cross_check import FIGURES
from greenkb.engine.scrutiny.review import Review
from greenkb.engine.scrutiny.scored_rows import ScoredReview
from greenkb.model.phrases import demand_text
from greenkb.model.standard import Case, Check, Standard


def check_productions(standard: Standard, run: Runner) -> Iterator[Production]:
    """`run` gives the verdict of any other standard that a check rests on."""
    for check in standard.checks.values():
        if check.scoring:
            continue
        for number, case in enumerate(check.cases, 1):
            yield from _RowJudge(check, case, number, standard, run).productions()
        if check.variants:
            yield _variant_unknown(check)


def _variant_unknown(check: Check) -> Production:
    key, case_key = Key(Topic.CHECK, check.id), Key(Topic.CASE, check.id)
    step = Step("variant_unknown", (case_key,))

    def act(memory: Memory) -> str:
        unknown = memory.selections[check.id].unknown
        assert unknown is not None
        memory.steps[key] = step
        memory.judgements[check.id] = undetermined(unknown)
        return "undetermined"

    return Production((Pattern(case_key, (UNKNOWN,)),), key, act, Text.of("undetermined"))


def _review_of(check: Check, number: int, standard: Standard) -> Review | ScoredReview:
    if check.weight is None:
        return Review(check, number, standard)
    return ScoredReview(check, number, standard)


class _RowJudge:
    """The productions that judge a check by one row of its table, and their actions."""

    def __init__(self, check: Check, case: Case, number: int, standard: Standard, run: Runner) -> None:
        self._check, self._case, self._standard = check, case, standard
        self._key = Key(Topic.CHECK, check.id)
        self._judged = tuple(value_key(standard.variables[name]) for name in check.judged_on(case))
        self._selected: tuple[Pattern, ...] = ()
        if check.variants:
            self._selected = (Pattern(Key(Topic.CASE, check.id), (str(number),)),)
        self._chosen = tuple(pattern.key for pattern in self._selected)
        self._step = Step(case.kind, self._chosen + self._judged, case.clause)
        self._judge = judge_of(case, check, standard)
        self._review = _review_of(check, number, standard)
        self._consultant = None
        if case.reliance:
            self._consultant = Consultant(case.reliance, check, standard, run)

    def productions(self) -> Iterator[Production]:
        demand = demand_text(self._case, self._check, self._standard)
        if self._case.kind not in ("not_applicable", "no_limit"):
            demand = wording.JUDGE.format(demand=demand)
        if not self._check.waiver or self._case.kind == "not_applicable":
            yield self._production((), self._act, demand)
            return
        waiver = Key(Topic.FACT, self._check.waiver)
        yield self._production((Pattern(waiver, (IS_ABSENT,)),), self._act, demand)
        yield self._production((Pattern(waiver, (IS_GIVEN,)),), self._waive, wording.WAIVE)

    def _production(self, more: tuple[Pattern, ...], act: Action, does: Text) -> Production:
        judged = map(Pattern, dict.fromkeys(self._judged))
        patterns = (*self._selected, *more, *judged, Pattern(FIGURES))
        return Production(patterns, self._key, act, does, self._case.clause)

    def _act(self, memory: Memory) -> str:
        judgement = self._judge(memory.values)
        if self._consultant:
            judgement = self._consultant.judgement(judgement, memory)
        return self._conclude(memory, self._step, judgement)

    def _waive(self, memory: Memory) -> str:
        """A measurement shows that there is something to measure, so it is judged whatever the waiver says."""
        if memory.facts_behind(self._judged):
            return self._act(memory)
        step = Step("waived", (*self._chosen, Key(Topic.FACT, self._check.waiver)), self._case.clause)
        return self._conclude(memory, step, Judgement("not_applicable", waived=True))

    def _conclude(self, memory: Memory, step: Step, judgement: Judgement) -> str:
        if self._selected:
            selection = memory.selections[self._check.id]
            if len(selection.cases) > 1:
                step = step._replace(clause=selection.clause)
        memory.steps[self._key] = step
        judgement = self._review.reviewed(judgement, memory)
        memory.judgements[self._check.id] = judgement
        return judgement.status
