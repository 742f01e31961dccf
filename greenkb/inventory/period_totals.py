"""Amounts per tonne, and amounts of several years, as totals of the dossier's period."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.numbers import decimal_text
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import exact_quantity
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.reference_flow import reference_flow
from greenkb.inventory.years import years_spanned


@dataclass(frozen=True, slots=True)
class TypedLine:
    """A line before its amount is the period's. `output` is what was made while that amount arose, where known."""

    line: InventoryLine
    output: Quantity | None
    is_per_unit: bool  # its amount was written per unit of product, and has been multiplied by the period's output


def total_of_per_unit(amount: Quantity, dossier: Dossier) -> Quantity | None:
    """`1.2 t/t` times the period's output; None for an amount that is not per unit of the product."""
    functional, units = dossier.standard.heading.functional_unit, dossier.standard.units
    parts = amount.unit.parts
    if not parts.divisors or functional is None:
        return None
    numerator, denominator = units.find(parts.without_denominator), units.find(parts.denominator)
    if numerator is None or denominator is None or not denominator.fits(functional.unit):
        return None
    reference = reference_flow(dossier)
    return exact_quantity(amount.figure * reference.output, numerator, f"{amount.written} × {reference.output_written}")


def period_totals(typed: Sequence[TypedLine], dossier: Dossier) -> list[InventoryLine]:
    """The same lines. Those of one flow and process that give it year by year are averaged, and not added."""
    series: dict[object, list[TypedLine]] = defaultdict(list)
    for each in typed:
        if _is_of_one_named_year(each.line):
            series[_subject(each.line)].append(each)
    lines = []
    for each in typed:
        if _is_of_one_named_year(each.line):
            lines.append(_averaged(each, series[_subject(each.line)], dossier))
        else:
            lines.append(_averaged(each, [each], dossier))
    return lines


def _is_of_one_named_year(line: InventoryLine) -> bool:
    return line.amount is not None and line.year is not None and line.years_spanned == 1 and not line.fact


def _subject(line: InventoryLine) -> object:
    return line.stage, line.process, line.kind, line.flow


def _averaged(typed: TypedLine, series: Sequence[TypedLine], dossier: Dossier) -> InventoryLine:
    line = typed.line
    if line.amount is None or line.fact:
        return line
    years = len({each.line.year for each in series})
    if typed.is_per_unit:
        return replace(_scaled(line, times=Fraction(1), over=Fraction(years)), is_by_output=True)
    outputs = _outputs_by_year(series)
    if outputs:
        return _by_output(line, line.amount, outputs, dossier)
    covered = line.years_spanned * years
    if covered == 1:
        return line
    period = years_spanned(dossier.period)
    if covered == period:
        return line
    return replace(_scaled(line, times=period, over=covered), averaged_over=covered)


def _outputs_by_year(series: Iterable[TypedLine]) -> list[Quantity]:
    """Empty unless every line states its output."""
    outputs = {}
    for each in series:
        if each.output is None:
            return []
        outputs[each.line.year] = each.output
    return list(outputs.values())


def _by_output(line: InventoryLine, amount: Quantity, outputs: Sequence[Quantity], dossier: Dossier) -> InventoryLine:
    reference = reference_flow(dossier)
    figure = amount.figure / sum(output.figure for output in outputs) * reference.output
    made = " + ".join(output.written for output in outputs)
    written = f"{amount.written} ÷ ({made}) × {reference.output_written}"
    return replace(line, amount=exact_quantity(figure, amount.unit, written), is_by_output=True)


def _scaled(line: InventoryLine, times: Fraction, over: Fraction) -> InventoryLine:
    assert line.amount is not None
    written = line.amount.written
    if over != 1:
        written += f" ÷ {decimal_text(over, 4)}"
    if times != 1:
        written += f" × {decimal_text(times, 4)}"
    return replace(line, amount=exact_quantity(line.amount.figure * times / over, line.amount.unit, written))
