"""The geometry of the charts. Floats are only ever positions here."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from greenkb.assessment.results import CheckResult
from greenkb.base.intervals import spanned
from greenkb.base.text import Text
from greenkb.explain.figures import limit_of, value_text
from greenkb.pages.blocks import Bar

ALLOWED = "#dcebe1"
STATUS_COLOURS = {"pass": "#2e7d4f", "fail": "#b3261e", "undetermined": "#9a6700"}
# From dark to light, so that they stay apart in black and white.
SERIES = ("#17456b", "#e08a1e", "#6fb3a0", "#8a5fa8", "#d9cf7a", "#9aa5ad", "#c9584c", "#cfe3f3")


def limit_bar(result: CheckResult) -> Bar | None:
    """The value as a bar, over the range that the limit allows, with a mark at each bound."""
    if result.amount is None or not result.limits:
        return None
    span = spanned(result.amount)
    value = next((end.at for end in (span.high, span.low) if isinstance(end.at, Fraction)), Fraction(0))
    figures = [figure for _, figure in result.limits]
    low, high = (
        min([Fraction(0), value, *figures]) * Fraction(6, 5),
        max(Fraction(0), value, max(figures) * Fraction(5, 4)),
    )

    def at(figure: Fraction | int) -> float:
        return float((figure - low) / (high - low)) if high != low else 0.0

    start = max((at(figure) for sign, figure in result.limits if sign[0] in ">="), default=0.0)
    end = min((at(figure) for sign, figure in result.limits if sign[0] in "<="), default=1.0)
    spans = [(start, end, ALLOWED), (min(at(0), at(value)), max(at(0), at(value)), STATUS_COLOURS[result.status])]
    return Bar(
        spans,
        [at(figure) for figure in figures],
        Text("{}，限值 {}", "{} against {}").format(value_text(result), limit_of(result)),
    )


def stacked_bar(parts: Mapping[str, Fraction], order: Sequence[str], description: Text) -> Bar:
    """Each part's share of the whole, coloured by its place in `order`."""
    whole, start, spans = sum(map(abs, parts.values())), 0.0, []
    for index, key in enumerate(order):
        if parts.get(key):
            spans.append((start, start := start + float(abs(parts[key]) / whole), SERIES[index % len(SERIES)]))
    return Bar(spans, (), description)
