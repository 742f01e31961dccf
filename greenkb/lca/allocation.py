"""The product's share of each process's burdens, by mass or by economic value."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from greenkb.base.problems import Problem, refuse
from greenkb.base.text import Text, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.values import single
from greenkb.inventory.lines import Line
from greenkb.inventory.records import section
from greenkb.model.lca import BASES, KINDS
from greenkb.reading.names import Names

_SHARING = ("byproduct", "coproduct")


@dataclass(frozen=True, slots=True)
class Split:
    """One division of burdens. Each part has its label and its weight, in t or CNY; the first is ours."""

    basis: str
    clause: str
    parts: tuple[tuple[Text, Fraction], ...]

    def share(self, index: int = 0) -> Fraction:
        return self.parts[index][1] / sum(weight for _, weight in self.parts)


@dataclass(frozen=True, slots=True)
class Allocation:
    processes: tuple[str, ...]
    splits: tuple[Split, ...]

    @property
    def share(self) -> Fraction:
        share = Fraction(1)
        for split in self.splits:
            share *= split.share()
        return share


def allocate(
    lines: Sequence[Line], output: Fraction, dossier: Dossier, findings: list[Problem]
) -> tuple[Allocation, ...]:
    """One Allocation for each group of processes that the same other products share."""
    others = [line for line in lines if line.kind in _SHARING and line.amount]
    processes = list(dict.fromkeys(line.process for line in lines))
    for line, name in ((each, word) for each in others for word in each.shares if word not in processes):
        raise refuse(
            "unknown-name",
            Text("未知的单元过程“{}”。", "Unknown process '{}'.").format(name),
            suggest(name, processes),
            line.place,
        )
    groups: dict[tuple[Line, ...], list[str]] = {}
    for process in processes:
        groups.setdefault(tuple(line for line in others if not line.shares or process in line.shares), []).append(
            process
        )
    bases = {kind: _basis(kind, line, dossier, findings) for kind, line in {line.kind: line for line in others}.items()}
    weigher = _Weigher(dossier, output, next((line for line in lines if line.kind == "product" and line.price), None))
    return tuple(
        Allocation(tuple(names), _splits(sharing, bases, weigher)) for sharing, names in groups.items() if sharing
    )


def _basis(kind: str, line: Line, dossier: Dossier, findings: list[Problem]) -> tuple[str, str]:
    stated = section(dossier).get("allocation")
    asked = (
        Names(Text("分配方法", "basis"), (each.spellings for each in BASES.values())).id(single(stated))
        if stated
        else None
    )
    prescribed = dossier.standard.lca.allocation.get(kind)
    if prescribed and asked not in (None, prescribed[0]):
        message = Text(
            "标准规定{}按{}分配，已按此计算 [{}]。",
            "The standard allocates to a {} by {}, which is what was done [{}].",
        )
        findings.append(
            Problem(
                "allocation",
                message.format(KINDS[kind].label, BASES[prescribed[0]].label, prescribed[1]),
                place=line.place,
                severity="warning",
            )
        )
    if prescribed or asked:
        return prescribed or (str(asked), "")
    message = Text("标准没有规定分配方法。", "The standard prescribes no way to allocate.")
    raise refuse(
        "incomplete",
        message,
        Text("请写明 lca.allocation：mass 或 value。", "State lca.allocation: mass or value."),
        line.place,
    )


@dataclass(frozen=True, slots=True)
class _Weigher:
    dossier: Dossier
    output: Fraction
    priced: Line | None  # the line that gives our own product's price

    def ours(self, basis: str, near: Line) -> tuple[Text, Fraction]:
        standard = self.dossier.standard
        assert standard.heading.functional_unit is not None
        return standard.heading.product, self._weight(
            self.output, standard.heading.functional_unit.unit.symbol, basis, self.priced, near
        )

    def other(self, line: Line, basis: str) -> tuple[Text, Fraction]:
        assert line.amount is not None
        return line.flow.term.label, self._weight(line.amount.figure, line.amount.unit.symbol, basis, line, line)

    def _weight(self, amount: Fraction, unit: str, basis: str, priced: Line | None, near: Line) -> Fraction:
        units = self.dossier.standard.units
        if basis == "mass":
            if not units.parse(unit).fits(units.parse("t")):
                message = Text("按质量分配需要各产品的质量。", "Allocation by mass needs the mass of each product.")
                raise refuse("wrong-unit", message, Text("请以 t 计。", "Give it in t."), near.place)
            return amount
        if (
            not priced
            or not priced.price
            or not priced.price.figure
            or not priced.price.unit.fits(units.parse(f"CNY/{unit}"))
        ):
            message = Text(
                "按价值分配需要各产品的单价。", "Allocation by value needs a price above zero for each product."
            )
            mend = Text(
                "请给每个联产品、副产品，以及一条 kind: product 的记录写上 price（如 CNY/{}）。",
                "Give a `price`, in CNY/{} or the like, for each co-product and by-product, and on a record of `kind: product`.",
            )
            raise refuse("incomplete", message, mend.format(unit), (priced or near).place)
        return amount * priced.price.figure


def _splits(sharing: Sequence[Line], bases: dict[str, tuple[str, str]], weigher: _Weigher) -> tuple[Split, ...]:
    rules = list(dict.fromkeys(bases[line.kind] for line in sharing))
    if len({basis for basis, _ in rules}) == 1:
        basis, clause = rules[0]
        return (
            Split(basis, clause, (weigher.ours(basis, sharing[0]), *(weigher.other(line, basis) for line in sharing))),
        )
    # By-products are split from all the products first, and then the products from each other.
    byproducts, coproducts = ([line for line in sharing if line.kind == kind] for kind in _SHARING)
    basis, clause = bases["byproduct"]
    products = sum((weigher.other(line, basis)[1] for line in coproducts), weigher.ours(basis, byproducts[0])[1])
    first = Split(
        basis,
        clause,
        ((Text("各产品合计", "All products"), products), *(weigher.other(line, basis) for line in byproducts)),
    )
    return first, *_splits(coproducts, bases, weigher)
