"""What a standard says apart from its limits, as wording that two versions can be compared by."""

from collections.abc import Iterable, Iterator, Mapping

from greenkb.base.text import COMMA, Text
from greenkb.model.documents import Citation
from greenkb.model.phrases import Phraser, by_id, limit_text
from greenkb.model.standard import Standard


def named(name: str, label: Text) -> Text:
    return Text("{}（{}）", "{} ({})").format(label, name)


def traits(standard: Standard) -> Iterator[tuple[tuple[str, str], tuple[Text, Text]]]:
    """Everything but the limits that can bear on a result: a key, what it is called, and its wording."""

    def of(
        name: str, label: Text, listed: Mapping[Text, Text | str]
    ) -> Iterator[tuple[tuple[str, str], tuple[Text, Text]]]:
        return (
            ((name, what.en), (named(name, label) + Text("的{}", ", {}").format(what), Text.of(value)))
            for what, value in listed.items()
        )

    def cited(citations: Iterable[Citation]) -> Text:
        return COMMA.join(dict.fromkeys(each.label for each in citations))

    for owner in standard.variables.values():
        for each in (owner, *owner.fields):
            words = Phraser(standard.variables, by_id, owner)
            flags = [
                flag
                for flag in ("measured", "averaged", "signed", "nonzero", "unbounded", "whole")
                if getattr(each, flag)
            ]
            flags += [f"part of {each.part_of}"] * bool(each.part_of) + [
                f"accept {a.symbol} as {b.symbol}" for a, b in each.accepts
            ]
            yield from of(
                each.id if each is owner else f"{owner.id}.{each.id}",
                each.label,
                {
                    Text("输入", "input"): (each.unit.symbol or each.kind)
                    if each.role == "input" and each.id not in standard.checks
                    else "",
                    Text("选项", "options"): ", ".join(option.id for option in each.options),
                    Text("公式", "formula"): Text("；", "; ").join(map(words, each.derivation.expressions))
                    if each.derivation
                    else "",
                    Text("合理范围", "plausible range"): limit_text(each.plausible[0].bounds, each.unit)
                    if each.plausible
                    else "",
                    Text("填报规则", "rules for stating it"): ", ".join(
                        [*flags, *([f"{each.count[0]} to {each.count[1]}"] if each.count else [])]
                    ),
                    Text("方法", "method"): cited(each.citations) if each.id not in standard.checks else "",
                    **{
                        Text("系数：{}", "factor for {}").format(f.item.label): f.constant.text
                        if f.constant
                        else f.unit.symbol
                        for f in each.factors
                    },
                },
            )
    for check in standard.checks.values():
        yield from of(
            check.id,
            check.label,
            {
                Text("名称", "wording"): check.label,
                Text("条款", "clause"): ", ".join(
                    dict.fromkeys(case.clause for case in check.cases if case.kind != "not_applicable")
                ),
                Text("引用文件", "documents"): cited(
                    (*check.citations, *(each for case in check.cases for each in case.citations))
                ),
                Text("证明材料", "evidence"): check.evidence.label if check.evidence else "",
            },
        )
    for reading in standard.readings:
        yield from of(reading.id, Text("解读", "Reading"), {Text("内容", "text"): reading.applied or reading.because})
    method = standard.lca
    for impact in method.impacts:
        yield from of(
            impact.id,
            impact.label,
            {
                Text("因子：{}", "factor for {}").format(flow): each.text if each else "—"
                for flow, each in impact.factors.items()
            },
        )
    yield from of(
        "standard",
        Text("标准", "Standard"),
        {
            Text("编号", "designation"): standard.heading.designation,
            Text("分配方法", "allocation"): ", ".join(
                f"{kind} by {basis}" for kind, (basis, _) in method.allocation.items()
            ),
            Text("取舍规则", "cut-off"): ", ".join(
                f"{each.kind} < {each.share.text} of {each.of}" + (f" ({each.in_all.text})" if each.in_all else "")
                for each in method.cut_offs
            ),
            Text("数据年限", "age of data"): str(method.most_years or ""),
            **{Text("引用 {}", "reference {}").format(each.key): each.text for each in standard.references},
        },
    )
