"""Findings that do not stop a standard from running, but that its author should mend or acknowledge."""

import re
from collections.abc import Iterator
from fractions import Fraction

from greenkb.authoring.examples import example_problems
from greenkb.authoring.project import RuleFile, declared
from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text, fold
from greenkb.compiler.coverage import cannot_fail, is_empty
from greenkb.compiler.scope import strings
from greenkb.language.syntax import Source
from greenkb.model.expressions import Number, Operation, walk
from greenkb.model.phrases import limit_text
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable

_FAR = 100
_ONE_LANGUAGE_WILL_DO = ("printed", "applied", "example", "unit_definition", "document")


def findings(file: RuleFile) -> list[Problem]:
    """Every error and warning of one file."""
    found, standard = [*file.errors, *_labels(file.source)], file.standard
    if standard and file.is_main:
        found += [
            *_clauses(file.source, standard),
            *_documents(standard),
            *_spellings(standard),
            *_slips(file.source, standard),
        ]
        found += [problem for check in standard.checks.values() for problem in _outliers(check, standard)]
    if standard and not file.errors:  # a line that failed may have been what used a name
        found += [*example_problems(file.source, standard), *(_unused(file.source, standard) if file.is_main else ())]
    return sorted(dict.fromkeys(found), key=lambda problem: problem.place[:3])


def _warning(code: str, message: Text, mend: Text, place: Place, other: Place | None = None) -> Problem:
    return Problem(code, message, mend, place, other=other, severity="warning")


def _labels(source: Source) -> Iterator[Problem]:
    for node in (each for declaration in source.declarations for each in declaration.walk()):
        label = node.find("label")
        texts = strings(label)
        if (
            label
            and node.kind not in _ONE_LANGUAGE_WILL_DO
            and (
                len(texts) < 2
                or not all(map(str.strip, texts))
                or (texts[0].isascii() and re.search("[\u4e00-\u9fff]", texts[1]))
            )
        ):
            message = Text(
                "缺少中文或英文名称，或两者写反了。", "The Chinese or the English is missing, or they are swapped."
            )
            yield _warning(
                "missing-label",
                message,
                Text('请写两个：先 "中文"，后 "English"。', 'Give both: "中文" and then "English".'),
                label.place,
            )


def _clauses(source: Source, standard: Standard) -> Iterator[Problem]:
    places = [
        case.place
        for check in standard.checks.values()
        for case in check.cases
        if not case.clause and case.kind != "not_applicable"
    ]
    lines = (each for declaration in source.declarations for each in declaration.walk())
    places += [node.place for node in lines if node.kind in ("value", "alternatively") and not node.find("CLAUSE")]
    for place in places:
        mend = Text("请在行尾注明，如 [Table 1]。", "Cite it at the end of the line, as in [Table 1].")
        yield _warning("missing-clause", Text("没有注明条款。", "No clause is cited."), mend, place)
    for node in declared(source, "indicator"):
        tags = {each.kind for each in node.walk()}
        if lacking := [kind for kind in ("attribute", "stage", "concept") if kind not in tags]:
            message = Text(
                "指标没有写 {}，跨标准的查询会漏掉它。",
                "The indicator has no {}, so queries across standards will miss it.",
            )
            mend = Text("例如：{}", "For example: {}").format(
                "attribute resource, stage production, concept water_intake"
            )
            yield _warning("unclassified", message.format(", ".join(lacking)), mend, node.one("NAME").place)


def _unused(source: Source, standard: Standard) -> Iterator[Problem]:
    roots = [each.id for each in standard.variables.values() if each.reported or each.role == "indicator"]
    roots += [
        name
        for check in standard.checks.values()
        for case in check.cases
        for name in (*check.variants, *check.judged_on(case))
    ]
    roots += [each.part_of for each in standard.variables.values() if each.part_of]
    roots += [unit.of] if (unit := standard.heading.functional_unit) else []
    used = {each.id for each in standard.behind(*roots)}
    words = [
        each for declaration in source.declarations for each in declaration.walk() if each.kind in ("NAME", "UNIT")
    ]
    idle = [
        node.one("NAME")
        for node in declared(source, "input", "derive", "choice", "list")
        if node.one("NAME").text not in used
    ]
    for name in (node.one("NAME", "UNIT") for node in declared(source, "term", "factors", "unit_definition")):
        if not any(each is not name and name.text in re.split(r"[/·^()]|\b\d+", each.text) for each in words):
            idle.append(name)
    graded = any(case.grades for check in standard.checks.values() for case in check.cases)
    idle += [node.one("NAME") for node in declared(source, "grades") if not graded]
    for name in idle:
        yield _warning(
            "unused-name",
            Text("“{}”没有被用到。", "'{}' is never used.").format(name.text),
            Text("请用上或删去它。", "Use it, or remove it."),
            name.place,
        )


def _documents(standard: Standard) -> Iterator[Problem]:
    acknowledged = {key for reading in standard.readings for key in reading.acknowledges}
    listed = {each.key for each in standard.references}
    first_mentions = {each.key: each for each in reversed([*standard.references, *standard.citations()]) if each.key}
    for key, citation in first_mentions.items():
        document = standard.documents.get(key)
        acknowledge = Text(
            '若原文如此，请加一条 reading acknowledges "{}"。',
            'If the text is so, add a reading that acknowledges "{}".',
        ).format(citation.text)
        if document is None:
            mend = Text(
                '请核对编号，或声明它：document "{}" "中文名称" "English title"',
                'Check the designation, or declare it: document "{}" "中文名称" "English title"',
            )
            yield _warning(
                "unknown-document",
                Text("未知的文件“{}”。", "Unknown document '{}'.").format(citation.text),
                mend.format(citation.text),
                citation.place,
            )
        if key not in listed and key not in acknowledged:
            message = Text(
                "用到了 {}，但 references 没有列出它。", "{} is used, but not listed among the references."
            ).format(citation.text)
            heading = standard.references[0].place if standard.references else None
            yield _warning(
                "unlisted-document", message, Text("请列入。", "List it. ") + acknowledge, citation.place, heading
            )
        is_replaced = (
            document
            and document.replacement
            and (not document.replaced_edition or citation.edition in ("", document.replaced_edition))
        )
        if document and is_replaced and key not in acknowledged:
            message = Text("{} 已被 {} 替代。", "{} has been replaced by {}.").format(
                citation.text, document.replacement
            )
            yield _warning("replaced-document", message, acknowledge, citation.place)


def _spellings(standard: Standard) -> Iterator[Problem]:
    first: dict[str, Variable] = {}
    for variable in standard.facts:
        for spelling in variable.spellings:
            if (other := first.setdefault(fold(spelling), variable)) is not variable:
                message = Text(
                    "“{}”既指 {} 又指 {}，档案不能用它。", "'{}' names both {} and {}, so a dossier cannot use it."
                )
                yield _warning(
                    "ambiguous-label",
                    message.format(spelling, other.id, variable.id),
                    Text("请改掉其一。", "Reword one."),
                    variable.place,
                    other.place,
                )


def _slips(source: Source, standard: Standard) -> Iterator[Problem]:
    for variable in (each for owner in standard.variables.values() for each in (owner, *owner.fields)):
        parts = walk(variable.derivation.formula) if variable.derivation and variable.unit.symbol == "%" else ()
        if any(
            isinstance(each, Operation) and each.operator == "*" and Number(Fraction(100), "") in each.operands
            for each in parts
        ):
            message = Text(
                "{} 的单位已是 %，再乘 100 会大一百倍。",
                "{} is in % already, so multiplying by 100 makes it a hundred times too large.",
            )
            yield _warning(
                "times-100", message.format(variable.id), Text("请删去 * 100。", "Remove the * 100."), variable.place
            )
    for check in (each for each in standard.checks.values() if each.numeric):
        for case in (
            each for each in check.cases if each.bounds and cannot_fail(each.bounds, standard.variables[check.id])
        ):
            message = Text("任何数值都满足这个限值。", "Every possible value meets this limit.")
            yield _warning(
                "always-met", message, Text("请核对数字和单位。", "Check the figure and its unit."), case.place
            )
    for node in declared(source, "lca") if not standard.heading.functional_unit else ():
        message = Text("生命周期评价需要功能单位。", "A life-cycle assessment needs a functional unit.")
        yield _warning(
            "incomplete",
            message,
            Text(
                "请在 standard 之下加上 functional unit 1 单位 of 产量。",
                "Add `functional unit 1 UNIT of INPUT` under `standard`.",
            ),
            node.place,
        )


def _outliers(check: Check, standard: Standard) -> Iterator[Problem]:
    if not check.numeric:
        return
    variable = standard.variables[check.id]
    mend = Text(
        "请核对数字和单位。若原文如此，请在该行下加一条 reading acknowledges outlier。",
        "Check the figure and its unit. If the text is so, add a reading under the case that acknowledges outlier.",
    )
    sized = [(case, size) for case in check.cases if (size := _size(case))]
    for case, size in sized:
        far = [other for other, theirs in sized if max(size / theirs, theirs / size) >= _FAR]
        printed = limit_text(case.bounds, variable.unit)
        if _acknowledged(case, check):
            continue
        if 2 * len(far) > len(sized) - 1 and not all(_acknowledged(other, check) for other in far):
            message = Text(
                "限值 {} 与其他情形的 {} 相差百倍以上。", "The limit {} is a hundred times or more off its sibling {}."
            )
            yield _warning(
                "outlier",
                message.format(printed, limit_text(far[0].bounds, variable.unit)),
                mend,
                case.place,
                far[0].place,
            )
        elif variable.plausible and is_empty((*case.bounds, *variable.plausible[0].bounds), variable):
            message = Text("没有合理的数值能满足限值 {}。", "No plausible value meets the limit {}.").format(printed)
            yield _warning("outlier", message, mend, case.place, variable.place)


def _size(case: Case) -> Fraction:
    return max(
        (abs(each.formula.value) for each in case.bounds if isinstance(each.formula, Number)), default=Fraction(0)
    )


def _acknowledged(case: Case, check: Check) -> bool:
    return any("outlier" in reading.acknowledges for reading in (*case.readings, *check.readings))
