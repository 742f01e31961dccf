"""Random well-typed rule files, each with a plain evaluation that shares no code with the engine.

Every piece is its text together with a function of a complete plant. Masses are reckoned in tonnes, and shares in
percentage points.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_HALF_EVEN, Decimal, localcontext
from fractions import Fraction

from hypothesis import strategies as st

HEAD = """standard demo "示例" "Demo"
input output "产量" "Output": t
  never zero
input coal "煤" "Coal": t
input salt "盐" "Salt": kg
input credit "抵扣" "Credit": t
  may be negative
input share "比例" "Share": %
input built "投产" "Built": date
input solar "光伏" "Solar": yes/no
input rain "雨水" "Rain": yes/no
choice route "工艺" "Route"
  wet "湿法" "Wet"
  dry "干法" "Dry"
  mixed "混合" "Mixed"
list parts "部件" "Parts"
  kind "种类" "Kind": route
  mass "质量" "Mass": t
    never zero
  waste "废料" "Waste": kg
"""
ROUTES = ("wet", "dry", "mixed")
COMPARISONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}
PAIRS = {"({} + {})": operator.add, "({} - {})": operator.sub, "min({}, {})": min, "max({}, {})": max}
DAYS = st.integers(-2, 2).map(lambda shift: date(2026, 7, 1) + timedelta(shift))


@dataclass(frozen=True)
class Piece:
    text: str
    on: Callable

    def __repr__(self):
        return self.text


def halves(least, most):
    """Few values, so that figures often fall exactly on a limit."""
    return st.integers(2 * least, 2 * most).map(lambda count: Fraction(count, 2))


def digits(figure):
    return f"{Decimal(figure.numerator) / figure.denominator:f}"


def named(name):
    return Piece(name, lambda plant: plant[name])


def combined(form, function, *pieces):
    texts = [piece.text for piece in pieces]
    return Piece(form.format(*texts), lambda plant: function(*(piece.on(plant) for piece in pieces)))


def constant(text, value):
    return Piece(text, lambda plant: value)


def to_places(figure, places):
    with localcontext(prec=60):
        exact = Decimal(figure.numerator) / figure.denominator
        return Fraction(exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_EVEN))


def weighted_waste(parts):
    return sum(part["waste"] * part["mass"] for part in parts) / sum(part["mass"] for part in parts)


def wet_waste(parts):
    return sum((part["waste"] for part in parts if part["kind"] == "wet"), Fraction(0))


OVER_PARTS = [
    combined("sum(waste over {} where kind is wet)", wet_waste, named("parts")),
    combined("max(mass over {})", lambda parts: max(part["mass"] for part in parts), named("parts")),
    combined("mean(mass over {})", lambda parts: sum(part["mass"] for part in parts) / len(parts), named("parts")),
    combined("mean(waste over {} weighted by mass)", weighted_waste, named("parts")),
]


@st.composite
def masses(draw, names, depth):
    """`names` has the masses and the yes/no values that are declared so far."""
    shape = draw(st.sampled_from(["name", "figure", "list"] + ["pair", "pair", "if", "point", "other"] * depth))
    if shape == "name":
        return named(draw(st.sampled_from(names["mass"])))
    if shape == "list":
        return draw(st.sampled_from(OVER_PARTS))
    if shape == "figure":
        tonnes = draw(halves(0, 4))
        return constant(draw(st.sampled_from([f"{digits(tonnes)} t", f"{digits(tonnes * 1000)} kg"])), tonnes)
    first, second = draw(masses(names, depth - 1)), draw(masses(names, depth - 1))
    if shape == "pair":
        return combined(*draw(st.sampled_from(list(PAIRS.items()))), first, second)
    if shape == "point":
        return combined("({} per point of {})", operator.mul, first, named("share"))
    if shape == "if":
        return combined("(if {} then {} else {})", chosen, draw(conditions(names, depth - 1)), first, second)
    others = [
        combined("({} * {} / {})", lambda a, b, output: a * b / output, first, second, named("output")),
        combined("({} * {})", lambda mass, points: mass * points / 100, first, named("share")),
        combined("round({}, 1 t)", lambda mass: to_places(mass, 0), first),
        combined("sqrt(({}) ^ 2)", abs, first),
        combined("({} * count({}, {}))", lambda mass, *yeses: mass * sum(yeses), first, named("solar"), named("rain")),
    ]
    return draw(st.sampled_from(others))


def chosen(holds, then, otherwise):
    if holds:
        return then
    return otherwise


@st.composite
def conditions(draw, names, depth):
    shape = draw(st.sampled_from(["name", "route", "date", "compare"] + ["compare", "both", "not", "two"] * depth))
    sign = draw(st.sampled_from(list(COMPARISONS)))
    if shape == "name":
        return named(draw(st.sampled_from(names["yes_no"])))
    if shape == "route":
        routes = draw(st.lists(st.sampled_from(ROUTES), min_size=1, max_size=2, unique=True))
        return Piece(f"route in ({', '.join(routes)})", lambda plant: plant["route"] in routes)
    if shape == "date":
        day = draw(DAYS)
        return combined(f"{{}} {sign} {{}}", COMPARISONS[sign], named("built"), constant(str(day), day))
    if shape == "compare":
        return combined(f"{{}} {sign} {{}}", COMPARISONS[sign], draw(masses(names, depth)), draw(masses(names, 0)))
    a, b, c = (draw(conditions(names, depth - 1)) for _ in range(3))
    if shape == "not":
        return combined("not ({})", operator.not_, a)
    if shape == "two":
        return combined("at least 2 of ({}, {}, {})", lambda *truths: sum(truths) >= 2, a, b, c)
    return combined(*draw(st.sampled_from([("({} and {})", operator.and_), ("({} or {})", operator.or_)])), a, b)


@dataclass(frozen=True)
class RuleFile:
    text: str
    derived: dict
    checks: dict

    def __repr__(self):
        return self.text.removeprefix(HEAD)

    def statuses(self, plant):
        plant = dict(plant)
        for name, piece in self.derived.items():
            plant[name] = piece.on(plant)
        return {name: chosen(is_met(plant), "pass", "fail") for name, is_met in self.checks.items()}


@st.composite
def rule_files(draw):
    names = {"mass": ["output", "coal", "salt", "credit"], "yes_no": ["solar", "rain"]}
    big = draw(conditions(names, 1))
    names = {**names, "yes_no": ["big", "solar", "rain"]}
    cells = [draw(masses(names, 0)) for _ in range(4)]
    row = draw(conditions(names, 0))
    base = combined("", lambda first, wet, *values: values[2 * (not first) + (not wet)], row, is_wet(), *cells)
    names = {**names, "mass": ["base", *names["mass"]]}
    value, asked, case = draw(masses(names, 2)), draw(conditions(names, 2)), draw(conditions(names, 1))
    limits, places = [draw(masses(names, 1)) for _ in range(2)], draw(st.integers(0, 2))
    sign, wet_most, others_most = draw(st.sampled_from(list(COMPARISONS))), draw(halves(0, 3)), draw(halves(0, 3))
    text = f"""{HEAD}derive big "大" "Big": yes/no
  value {big}
derive base "基准" "Base": t
  may be negative
  columns route is wet | otherwise
  when {row}: {cells[0]} | {cells[1]}
  otherwise: {cells[2]} | {cells[3]}
shall asked "要求" "Asked"
  require {asked}
indicator load "负荷" "Load": t
  may be negative
  value {value}
  rounded to {places} places
  when {case}: {sign} {limits[0]}
  otherwise: <= {limits[1]}
indicator part_waste "部件废料" "Waste of parts": t
  for each of parts
  value waste
  when kind is wet: <= {digits(wet_most)}
  otherwise: <= {digits(others_most)}
"""

    def load_is_met(plant):
        rounded = to_places(value.on(plant), places)
        if case.on(plant):
            return COMPARISONS[sign](rounded, limits[0].on(plant))
        return rounded <= limits[1].on(plant)

    def parts_are_met(plant):
        return all(part["waste"] <= chosen(part["kind"] == "wet", wet_most, others_most) for part in plant["parts"])

    checks = {"asked": asked.on, "load": load_is_met, "part_waste": parts_are_met}
    return RuleFile(text, {"big": big, "base": base}, checks)


def is_wet():
    return Piece("route is wet", lambda plant: plant["route"] == "wet")


PARTS = st.fixed_dictionaries({"kind": st.sampled_from(ROUTES), "mass": halves(1, 3), "waste": halves(0, 3)})
PLANTS = st.fixed_dictionaries(
    {
        "output": halves(1, 4),
        "coal": halves(0, 4),
        "salt": halves(0, 4),
        "credit": halves(-3, 3),
        "share": st.sampled_from([0, 1, 2, 50, 100]).map(Fraction),
        "built": DAYS,
        "solar": st.booleans(),
        "rain": st.booleans(),
        "route": st.sampled_from(ROUTES),
        "parts": st.lists(PARTS, min_size=1, max_size=3),
    }
)


def written(name, value):
    """A fact as a dossier has it."""
    if name == "parts":
        return [{field: written(field, each) for field, each in part.items()} for part in value]
    if isinstance(value, bool):
        return chosen(value, "yes", "no")
    if isinstance(value, Fraction):
        return digits(value) + chosen(name == "share", " %", " t")
    return str(value)
