"""Whether to believe the figures: plausibility, contradictions, doubts, evidence, and the slip behind them."""
