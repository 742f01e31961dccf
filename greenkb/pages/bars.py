"""The geometry of the charts. Floats are only ever positions here."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from greenkb.assessment.result import number
from greenkb.base.intervals import spanned
from greenkb.base.text import Text
from greenkb.explain.rows import CheckRow
from greenkb.explain.wording import AGAINST
from greenkb.pages.blocks import Bar

ALLOWED = "#dcebe1"
STATUS_COLOURS = {"pass": "#2e7d4f", "fail": "#b3261e", "undetermined": "#9a6700"}
# From dark to light, so that they stay apart in black and white.
SERIES = ("#17456b", "#e08a1e", "#6fb3a0", "#8a5fa8", "#d9cf7a", "#9aa5ad", "#c9584c", "#cfe3f3")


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


def stacked_bar(parts: Mapping[str, Fraction], order: Sequence[str], description: Text) -> Bar:
    """Each part's share of the whole, coloured by its place in `order`."""
    whole = sum(map(abs, parts.values()))
    start = 0.0
    spans = []
    for index, key in enumerate(order):
        if parts.get(key):
            end = start + float(abs(parts[key]) / whole)
            spans.append((start, end, SERIES[index % len(SERIES)]))
            start = end
    return Bar(spans, (), description)
