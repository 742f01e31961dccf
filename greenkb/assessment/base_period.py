"""Whether a dossier is fit to be another's base period: earlier, of the same applicant, and of the same variant."""

from collections.abc import Iterator

from greenkb.assessment import diagnostics, wording
from greenkb.assessment.assessment import Assessment
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.problems import Place, Problem
from greenkb.base.text import fold
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.period import read_period
from greenkb.model.relevance import deciding


def base_warnings(now: Assessment, base: Assessment) -> list[Problem]:
    found = [*_order(now.dossier, base.dossier), *_other_plant(now.dossier, base.dossier)]
    if base.doubts:
        found.append(diagnostics.BaseInDoubt(count=len(base.doubts)))
    return [each.problem(Place(base.dossier.place.file)) for each in found]


def _order(now: Dossier, base: Dossier) -> Iterator[Diagnostic]:
    current, earlier = read_period(now.period), read_period(base.period)
    if current is None or earlier is None:
        yield diagnostics.BaseOrderUnknown(base=base.period or wording.UNSTATED, now=now.period or wording.UNSTATED)
    elif earlier.end >= current.start:
        yield diagnostics.BaseNotEarlier(base=base.period, now=now.period)


def _other_plant(now: Dossier, base: Dossier) -> Iterator[Diagnostic]:
    if now.applicant and base.applicant and fold(now.applicant) != fold(base.applicant):
        yield diagnostics.BaseOfOtherApplicant(base=base.applicant, now=now.applicant)
    for name in deciding(now.standard):
        variable = now.standard.variables[name]
        if not variable.options or name not in now.facts or name not in base.facts:
            continue
        chosen, before = now.facts[name].value, base.facts[name].value
        if chosen != before:
            yield diagnostics.BaseOfOtherVariant(
                choice=variable.label, base=variable.value_label(before), now=variable.value_label(chosen)
            )
