"""The column in which a form asks for an amount per unit of product, instead of the total or beside it."""

from fractions import Fraction

from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import exact_quantity
from greenkb.inventory.diagnostics import PerUnitDisagrees, WrongLcaUnit
from greenkb.inventory.lca_tables import LcaRecord
from greenkb.inventory.period_totals import TypedLine, total_of_per_unit
from greenkb.inventory.reference_flow import reference_flow
from greenkb.inventory.years import years_spanned

_ROUNDING = Fraction(5, 100)  # our own judgement of how far apart a rounded figure and its total may be


def total_of_column(record: LcaRecord, dossier: Dossier) -> Quantity:
    """The period's total. The column says what it is per, so `4 kg` there is `4 kg/t`."""
    written = record.quantity("per_unit")
    total = total_of_per_unit(written, dossier)
    if total:
        return total
    reference = reference_flow(dossier)
    if written.unit.parts.divisors:
        wrong = WrongLcaUnit(written=written.written, unit=f"kg/{reference.unit.symbol}")
        raise wrong.refusal(record.required("per_unit").place)
    working = f"{written.written} ÷ {reference.functional_unit.text} × {reference.output_written}"
    return exact_quantity(written.figure / reference.scale, written.unit, working)


def check_agreement(record: LcaRecord, typed: TypedLine, dossier: Dossier) -> None:
    """Refuse a record whose amount and whose figure per unit are not the same thing."""
    assert typed.line.amount is not None
    expected = total_of_column(record, dossier)
    apart = abs(typed.line.amount.figure / _periods_covered(typed, dossier) - expected.figure)
    if typed.line.amount.unit.fits(expected.unit) and apart <= expected.figure * _ROUNDING:
        return
    disagreement = PerUnitDisagrees(amount=record.quantity("amount").written, per_unit=expected.written)
    raise disagreement.refusal(record.required("per_unit").place)


def _periods_covered(typed: TypedLine, dossier: Dossier) -> Fraction:
    """How many times the period's output was made while the line's amount arose."""
    if typed.is_per_unit:
        return Fraction(1)
    if typed.output:
        return typed.output.figure / reference_flow(dossier).output
    if typed.line.years_spanned == 1:
        return Fraction(1)
    return typed.line.years_spanned / years_spanned(dossier.period)
