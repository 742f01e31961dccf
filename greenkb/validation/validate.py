"""Validate a dossier against its standard's shapes, once for each class of dossiers that they cannot tell apart."""

from collections.abc import Hashable, Mapping
from functools import lru_cache

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.values import about
from greenkb.model.expressions import names
from greenkb.model.relevance import needs
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.validation.shacl import Finding, run_shapes

_MOST_CLASSES = 10_000
_CHECK = Text("请核对数值和单位。", "Check the figure and its unit.")
_NEGATIVE = ("negative", Text("“{}”是负数。", "'{}' is negative."))
_ZERO = ("zero", Text("“{}”：此项应大于零。", "'{}': this must be above zero."))
_FAULTS = {
    "MinInclusive": _NEGATIVE,
    "MinExclusive": _ZERO,
    "Pattern": ("not-whole", Text("“{}”不是整数。", "'{}' is not a whole number.")),
    "Not": ("zero", Text("“{}”：此项不能为零。", "'{}': this cannot be zero.")),
    "MaxInclusive": ("above-100-percent", Text("“{}”超过了 100 %。", "'{}' is above 100 %.")),
}


def validate(dossier: Dossier) -> tuple[str, ...]:
    """The facts that the variant needs and the dossier lacks. Raises a Refusal with every fault of the file."""
    found = findings_of(dossier)
    if not found and not dossier.errors:
        return ()
    errors = [*dossier.errors, *(_problem(each, dossier) for each in found if each.constraint != "missing")]
    if errors:
        raise Refusal(sorted(errors, key=lambda problem: problem.place[:3]))
    return tuple(each.fact for each in found)


def findings_of(dossier: Dossier) -> tuple[Finding, ...]:
    known, watched = _classes(dossier.standard)
    key = _class_of(dossier.facts, dossier.standard.variables, watched)
    if (found := known.get(key)) is None:
        if len(known) >= _MOST_CLASSES:
            known.clear()
        found = known[key] = run_shapes(dossier)
    return found


@lru_cache(maxsize=64)
def _classes(standard: Standard) -> tuple[dict[Hashable, tuple[Finding, ...]], frozenset[str]]:
    """The findings of each class so far, and the choices whose values the shapes look at."""
    conditions = [each for ways in needs(standard).values() for need in ways for each in (need.when, *need.unless)]
    return {}, frozenset(names(*conditions))


def _class_of(facts: Mapping[str, Given], variables: Mapping[str, Variable], watched: frozenset[str]) -> Hashable:
    """All that the shapes can see: what is given, the choices they branch on, and each figure's side of each bound."""
    traits: list[Hashable] = []
    for name, given in facts.items():
        variable = variables[name]
        traits.append(name)
        for sample in given.samples:
            figure = sample.figure
            if figure.numerator <= 0 or (figure.numerator > figure.denominator and variable.is_share):
                traits.append((figure.numerator > 0) - (figure.numerator < 0))
            if variable.whole:
                traits.append((variable.unit.measure(figure).denominator == 1, "whole"))
        if variable.part_of in facts:
            traits.append(
                (max(s.figure for s in given.samples) > min(s.figure for s in facts[variable.part_of].samples),)
            )
        elif variable.kind == "list":
            fields = {each.id: each for each in variable.fields}
            traits.append(tuple(_class_of(record, fields, frozenset()) for record in given.records))
        elif name in watched and not given.samples:
            traits.append((given.value,))
    return tuple(traits)


def _problem(finding: Finding, dossier: Dossier) -> Problem:
    variables, facts, name = dossier.standard.variables, dossier.facts, finding.fact
    if finding.field:
        variables, facts = {each.id: each for each in variables[name].fields}, facts[name].records[finding.record - 1]
        name = f"{name}.{finding.record}.{finding.field}"
    variable, given = variables[finding.field or finding.fact], facts[finding.field or finding.fact]
    if finding.constraint == "LessThanOrEquals":
        whole = facts[variable.part_of]
        message = Text("“{0}”大于其整体“{1}”（{3}）。", "'{0}' is more than its whole, {2} ({3}).")
        message = message.format(given.written, variables[variable.part_of].label, variable.part_of, whole.written)
        return about(Problem("part-above-whole", message, _CHECK, given.place, other=whole.place), variable, name)
    if variable.count:
        least, most = variable.count
        message = Text("有 {} 条记录。", "There are {} records.").format(len(given.records))
        mend = Text("应为 {} 条。", "Give {}.").format(
            least if least == most else Text("{}～{}", "{} to {}").format(least, most)
        )
        return about(Problem("record-count", message, mend, given.place), variable, name)
    code, message = _FAULTS[finding.constraint]
    return about(Problem(code, message.format(given.written), _CHECK, given.place), variable, name)
