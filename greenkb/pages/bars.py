"""The bar that shows a value against its limit. Floats are only ever positions here."""

from fractions import Fraction

from greenkb.assessment.result import number
from greenkb.base.intervals import spanned
from greenkb.explain.rows import CheckRow
from greenkb.explain.wording import AGAINST
from greenkb.pages.blocks import Bar

ALLOWED = "#dcebe1"
STATUS_COLOURS = {"pass": "#2e7d4f", "fail": "#b3261e", "undetermined": "#9a6700"}


def limit_bar(row: CheckRow) -> Bar | None:
    """The value as a bar, over the range that the limit allows, with a mark at each bound."""
    limit, amount = row.result.limit, row.amount
    if amount is None or limit is None:
        return None
    span = spanned(amount)
    value = next((end.at for end in (span.high, span.low) if isinstance(end.at, Fraction)), Fraction(0))
    figures = list(dict.fromkeys(limit.figures))
    low = min(Fraction(0), value, *figures) * Fraction(6, 5)
    high = max(Fraction(0), value, max(figures) * Fraction(5, 4))

    def at(figure: Fraction) -> float:
        if high == low:
            return 0.0
        return float((figure - low) / (high - low))

    start, end = 0.0, 1.0
    if limit.min is not None:
        start = at(number(limit.min))
    if limit.max is not None:
        end = at(number(limit.max))
    left, right = sorted((at(Fraction(0)), at(value)))
    spans = [(start, end, ALLOWED), (left, right, STATUS_COLOURS[row.status])]
    return Bar(spans, list(map(at, figures)), AGAINST.format(value=row.value(), limit=row.limit()))
