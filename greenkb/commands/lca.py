"""`greenkb lca`."""

import json
from collections.abc import Iterator
from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.problems import Place, refuse
from greenkb.base.text import COMMA, Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.explain.why import reading_text
from greenkb.lca import summary
from greenkb.lca.options import LcaOptions
from greenkb.lca.study import Study
from greenkb.lca.study_json import study_to_json
from greenkb.pages.plain import to_text
from greenkb.terminal.terminal import Terminal

_FORMATS = ("text", "json", "turtle")


@click.command()
@click.argument("file", type=common.PATH)
@common.format_option(*_FORMATS)
@common.output_option
@common.option("--proof", is_flag=True, zh="列出每个合计的全部计算项。", en="Show every term of each total.")
@common.option(
    "--strict",
    is_flag=True,
    zh="违反取舍或数据质量规则时以状态 1 退出。",
    en="Exit with 1 on a breach of the cut-off or data rules.",
)
@common.lca_options
@common.standard_options
def lca(
    file: Path,
    form: str | None,
    output: Path | None,
    proof: bool,
    strict: bool,
    background: Path | None,
    factors: str | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    result = LcaOptions.named(background, factors, catalog).study(Assessor(catalog).one(file).dossier)
    if result is None:
        mend = Text(
            "请填写 lca.inventory，或模板中的 LCA 工作表。", "Fill in lca.inventory, or the LCA sheets of a template."
        )
        raise refuse(
            "no-inventory", Text("档案中没有生命周期清单。", "The dossier has no inventory."), mend, Place(str(file))
        )
    form = common.chosen_format(form, output, _FORMATS)
    if form == "turtle":
        from greenkb.knowledge.impacts import study_graph

        content = study_graph(result).serialize(format="turtle")
    elif form == "json":
        content = json.dumps(study_to_json(result, lang), ensure_ascii=False, indent=1) + "\n"
    else:
        content = "\n".join(filter(None, _sections(result, common.terminal(lang, output), proof)))
    common.emit(content, output, [file, background])
    common.finish(["fail"] if strict and any(each.severity == "error" for each in result.findings) else [])


def _sections(result: Study, terminal: Terminal, proof: bool) -> Iterator[str]:
    def listed(title: Text, lines: list[Text]) -> str:
        return terminal.wrap(title) + "".join(terminal.wrap(line, "  • ") for line in lines) if lines else ""

    standard = result.dossier.standard
    title = Text("{} · {} · 每 {} 的生命周期评价", "{} · {} · life-cycle assessment per {}")
    yield terminal.wrap(
        title.format(result.dossier.id, standard.name, summary.functional_unit(result))
    ) + terminal.wrap(summary.factor_source(result))
    for grid in (summary.impact_grid(result), summary.totals_grid(result)):
        yield to_text([grid], terminal)
    for each in result.impacts if proof else ():
        terms = [summary.working(term, result) + f" — {term.exchange.line.place}" for term in each.contributions]
        yield listed(each.impact.label + f" = {summary.figure(each.total)} {each.impact.unit}", terms)
    spots = [
        Text("{}：{}", "{}: {}").format(each.impact.label, summary.hot_spots(each))
        for each in result.impacts
        if each.contributions
    ]
    yield listed(Text("主要贡献", "Largest contributors"), spots)
    yield listed(Text("分配", "Allocation"), list(summary.allocation_lines(result)))
    yield listed(
        Text("按规则舍去", "Left out within the rules"),
        [COMMA.join(map(summary.line_name, result.left_out))] if result.left_out else [],
    )
    yield listed(Text("未覆盖（不按零计）", "Not covered (which does not mean zero)"), list(summary.gap_lines(result)))
    yield listed(
        Text("发现的问题", "Findings"),
        [Text.of(f"{each.place}: " if each.place.file else "") + each.sentence() for each in result.findings],
    )
    yield listed(Text("解读", "Readings"), [reading_text(each) for each in standard.lca.readings])
