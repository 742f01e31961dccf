"""Varied dossiers: the examples with facts dropped, scaled, negated or turned into intervals."""

from decimal import Decimal

from hypothesis import strategies as st

from tests.support import NAMES, dossier

SOUND = ["1", "1", "0.5", "0.99", "1.01", "3", "0.0001"]
CHOICES = {
    "yes": ["yes", "no"],
    "no": ["yes", "no"],
    "ammonia_soda": ["combined_soda", "natural_soda"],
    "rkef": ["scrap", "iron_ore"],
    "lysine": ["glutamate", "threonine"],
    "glass": ["other"],
}


@st.composite
def dossiers(draw, faulty=False):
    data = dossier(draw(st.sampled_from(NAMES)))
    facts = data["facts"]
    for name in draw(st.lists(st.sampled_from(sorted(facts)), max_size=8, unique=True)):
        written = facts[name]
        if not isinstance(written, str) or draw(st.integers(0, 3)) == 0:
            del facts[name]
        elif written[0].isdigit():
            figure, unit = written.split(" ")
            factor = Decimal(draw(st.sampled_from(SOUND + ["0", "-1", "1000"] * faulty)))
            sign = draw(st.sampled_from(["", "", "", "<", ">"])) if factor > 0 else ""
            facts[name] = f"{sign}{Decimal(figure) * factor:f} {unit}"
        else:
            facts[name] = draw(st.sampled_from(CHOICES.get(written, [written])))
    return data
