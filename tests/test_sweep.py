"""How many slips in a period's total get by in silence. All figures are invented."""

import random
from decimal import Decimal
from fractions import Fraction

import greenkb
from tests.support import MENDED, NAMES, dossier, passing


def period_totals(name):
    """The totals of an example: its amounts of mass, volume and energy, as written."""
    facts = {**dossier(name)["facts"], **MENDED.get(name, {})}
    for fact, written in facts.items():
        if isinstance(written, str) and written.partition(" ")[2] in ("t", "kg", "g", "m3", "kgce", "tce"):
            yield fact, written


def is_flattered(before, after):
    """Whether a check that passes has moved further inside its limit."""
    for name, check in after.checks.items():
        was = before.checks[name]
        if check.status == "pass" and check.margin is not None and check.margin > was.margin:
            return True
    return False


def test_a_sweep_of_slips_leaves_at_most_two_in_a_hundred_silent():
    """Scale one total of a passing plant by a 万, a thousand or twelve, either way, with the plant itself jittered."""
    chance = random.Random(11)
    tried, silent = 0, []
    for name in NAMES:
        scale = Decimal(chance.randint(30, 300)) / 100
        plant = {fact: f"{Decimal(text.split()[0]) * scale:f} {text.split()[1]}" for fact, text in period_totals(name)}
        if name == "soy_glass":  # its draws would have to grow with it
            plant = dict(period_totals(name))
        before = passing(name, "portable", **plant)
        assert (before.status, before.doubts) == ("pass", ())
        for fact, text in plant.items():
            figure, unit = text.split()
            for factor in (Fraction(each) ** power for each in (10_000, 1000, 12) for power in (1, -1)):
                slipped = Decimal(figure) * factor.numerator / factor.denominator
                tried += 1
                try:
                    after = passing(name, "portable", **{**plant, fact: f"{slipped:.6f} {unit}"})
                except greenkb.Refusal:
                    continue
                if after.status == "pass" and not after.doubts and is_flattered(before, after):
                    silent.append((name, fact, factor))
    assert tried > 525
    assert len(silent) <= tried * 2 // 100, silent
