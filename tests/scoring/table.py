"""The invented standard `coated_board`, calculated in plain Python from its printed table."""

from fractions import Fraction
from itertools import product

LEVELS = ("I", "II", "III")
WEIGHTS = {"electricity_use": 35, "water_use": 30, "water_reuse": 10, "voc_release": 15, "saving_measures": 10}
MEASURES = ("solar_power", "heat_recovery", "rainwater_use")
ANY = [*LEVELS, None]


def first_met(tests):
    return next((level for level, is_met in zip(LEVELS, tests, strict=True) if is_met), None)


def possible_grades(facts):
    """For each row, every grade that it could have. `facts` are fractions in the table's units."""
    rows = dict.fromkeys(WEIGHTS, ANY)
    if {"electricity", "output", "recycled_share"} <= facts.keys():
        use, rise = facts["electricity"] / facts["output"], Fraction(2, 100) * facts["recycled_share"]
        rows["electricity_use"] = [first_met(use <= limit + rise for limit in (5, 10, 25))]
    if {"fresh_water", "output"} <= facts.keys():
        hundredths = round(100 * facts["fresh_water"] / facts["output"])  # Python rounds a half to even
        rows["water_use"] = [first_met(hundredths <= limit for limit in (5, 7, 11))]
    if {"fresh_water", "reused_water"} <= facts.keys():
        rate = 100 * facts["reused_water"] / (facts["reused_water"] + facts["fresh_water"])
        rows["water_reuse"] = [first_met(rate >= limit for limit in (65, 55, 45))]
    if {"voc", "output", "commissioned"} <= facts.keys():
        limits = (10, 20, 30) if facts["commissioned"] >= "2026-07-01" else (15, 30, 45)
        rows["voc_release"] = [first_met(1000 * facts["voc"] / facts["output"] <= limit for limit in limits)]
    answers = [facts.get(name) for name in MEASURES]
    counts = range(answers.count("yes"), 4 - answers.count("no"))
    rows["saving_measures"] = [first_met(count >= limit for limit in (3, 2, 1)) for count in counts]
    return rows


def reaches(grade, level):
    return ANY.index(grade) <= ANY.index(level)


def score(grades, level):
    return sum(WEIGHTS[row] for row, grade in grades.items() if reaches(grade, level))


def level_of(grades):
    for level in ("I", "II"):
        if score(grades, level) >= 85 and reaches(grades["water_use"], level):
            return level
    return "III" if score(grades, "III") == 100 else None


def possible_levels(rows):
    return {level_of(dict(zip(rows, grades, strict=True))) for grades in product(*rows.values())}


def worst(grades):
    return max(grades, key=ANY.index)
