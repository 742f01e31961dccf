"""Bind a tree to its standard: resolve names, read values, and collect every fault."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

from greenkb.base import limits
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text, fold
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.record_sheets import sheet_lists
from greenkb.dossier.values import Binder, confirmation, parts_of, text_of
from greenkb.model.standard import Standard
from greenkb.reading.names import HEADING, PARTS, REMARKS, Key, Names, repeated
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, is_blank, moved, spellings

SECTIONS = spellings(lca="生命周期评价", report="报告信息")
_TOP = Names.of(Text("条目", "key"), {**HEADING, **spellings(facts="数据|填报数据|事实"), **SECTIONS, **REMARKS})
Setting = tuple[Scalar, Tree]


def bind(raw: Raw, catalog: Catalog, settings: Sequence[Setting] = ()) -> Dossier:
    """The dossier in `raw`, with `settings` in place of its own facts. Faulty facts are left out, in `errors`."""
    problems = list(raw.problems)
    if not isinstance(raw.tree, Entries):
        mend = Text("可用 greenkb template 生成空白档案。", "`greenkb template` writes an empty one.")
        raise refuse("wrong-kind", Text("这不是一份档案。", "This is not a dossier."), mend, raw.tree.place)
    top = {key.name: value for key, _, value in _TOP.entries(raw.tree, problems)}
    try:
        standard_name, given_id, applicant = (text_of(top.get(k)) for k in ("standard", "id", "applicant"))
        period, period_confirmed = _period(top.get("period"), problems)
        if not standard_name:
            mend = Text("请加上 standard：{}。", "Add `standard`: {}.").format(", ".join(catalog.ids()[:10]))
            raise refuse(
                "no-standard", Text("档案没有写明标准。", "The dossier names no standard."), mend, raw.tree.place
            )
        standard = catalog.get(standard_name, top["standard"].place)
    except Refusal as refusal:
        raise Refusal([*problems, *refusal.problems]) from None
    binder = Binder(standard)
    binder.problems += [*problems, *_miscaptioned(raw, standard)]
    if catalog.replaces_bundled(standard.id):
        message = Text(
            "使用的是 {}，而不是内置的同名标准。", "The rules are those of {}, not the bundled ones of that id."
        )
        binder.problems.append(Problem("own-rules", message.format(catalog.path(standard.id)), severity="warning"))
    stated = _gathered(_fact_entries(top.get("facts"), raw, binder), binder)
    facts = _bound(_with_settings(stated, Entries(settings, raw.tree.place), binder), binder)
    return Dossier(
        standard,
        given_id or raw.default_id,
        raw.tree.place,
        facts,
        applicant,
        period,
        tuple(each for each in binder.problems if each.severity == "error"),
        tuple(each for each in binder.problems if each.severity == "warning"),
        {name: top[name] for name in ("lca", "report") if name in top},
        raw.sheets,
        top.get("period", raw.tree).place,
        period_confirmed,
    )


def _period(tree: Tree | None, problems: list[Problem]) -> tuple[str, str]:
    """The period as written, and the reason that confirms it. Like a fact, it may be `{value: …, confirmed: …}`."""
    if not isinstance(tree, Entries):
        return text_of(tree), ""
    parts = parts_of(tree, problems)
    return text_of(parts.get("value")), confirmation(parts.get("confirmed"), problems)


def setting(name: str, written: str, place: Place) -> Setting:
    """One fact given apart from any file. Lists and records are written as in YAML."""
    text = written.strip()
    if text[:1] not in ("[", "{", '"'):
        return Scalar(name.strip(), place), Scalar(text, place)
    from greenkb.reading.yaml_reader import read_yaml

    return Scalar(name.strip(), place), moved(read_yaml(text, place.file)[0], place)


def stated_facts(raw: Raw, standard: Standard) -> dict[str, tuple[Tree, str]]:
    """The tree and unit of each fact that a dossier states, sound or not."""
    top = {key.name: value for key, _, value in _TOP.entries(raw.tree, [])} if isinstance(raw.tree, Entries) else {}
    return _gathered(_fact_entries(top.get("facts"), raw, Binder(standard)), Binder(standard))


def bind_settings(settings: Sequence[Setting], standard: Standard) -> dict[str, Given]:
    """Facts given apart from any dossier, such as a variant."""
    binder = Binder(standard)
    facts = _bound(_gathered(Entries(settings, Place()), binder), binder)
    if errors := [each for each in binder.problems if each.severity == "error"]:
        raise Refusal(errors)
    return facts


def stated_heading(raw: Raw, name: str) -> str:
    """The `id` or `standard` that a dossier states, for reporting one that is refused."""
    pairs = raw.tree.pairs if isinstance(raw.tree, Entries) else ()
    return next((v.text for word, v in pairs if HEADING.get(fold(word.text)) == name and isinstance(v, Scalar)), "")


def _fact_entries(tree: Tree | None, raw: Raw, binder: Binder) -> Entries:
    """Those under `facts`, and the lists that have sheets of their own."""
    if tree is not None and not isinstance(tree, Entries) and not is_blank(tree):
        message = Text("facts 之下应逐行写“名称: 值”。", "Under `facts`, each line must be `name: value`.")
        binder.problems.append(
            Problem("wrong-kind", message, Text("请检查冒号和缩进。", "Check colons and indentation."), tree.place)
        )
    entries = tree if isinstance(tree, Entries) else Entries((), raw.tree.place)
    return Entries([*entries.pairs, *sheet_lists(raw, binder.standard)], entries.place) if raw.sheets else entries


def _bound(stated: dict[str, tuple[Tree, str]], binder: Binder) -> dict[str, Given]:
    """The facts in declaration order, so that the order of a file changes nothing."""
    facts = {}
    for name, variable in binder.standard.variables.items():
        if name in stated and (given := binder.fact(variable, *stated[name])):
            facts[name] = given
    return facts


@lru_cache(maxsize=64)
def fact_names(standard: Standard) -> Names:
    return Names(Text("项目", "fact"), (variable.spellings for variable in standard.facts))


def _gathered(entries: Entries, binder: Binder) -> dict[str, tuple[Tree, str]]:
    """Each fact's tree and unit. Keys with a path (`draws.1.mass`, `output.evidence`) are put together again."""
    stated: dict[str, tuple[Tree, str]] = {}
    pieces: dict[str, list[tuple[Key, Scalar, Tree]]] = {}
    for key, word, value in fact_names(binder.standard).entries(entries, binder.problems):
        if key.path:
            pieces.setdefault(key.name, []).append((key, word, value))
        else:
            stated[key.name] = value, key.unit
    for name, found in pieces.items():
        try:
            whole, unit = stated.get(name, (None, ""))
            stated[name] = _assembled(whole, found), unit
        except Refusal as refusal:
            binder.problems.extend(refusal.problems)
    return stated


def _assembled(whole: Tree | None, pieces: list[tuple[Key, Scalar, Tree]]) -> Tree:
    place = pieces[0][2].place
    parts: list[Setting] = []
    records: dict[int, list[Setting]] = {}
    for key, word, value in pieces:
        first, *rest = key.path
        if len(rest) == 1 and first.isascii() and first.isdigit() and 0 < int(first) <= limits.RECORDS:
            field = f"{rest[0]} ({key.unit})" if key.unit else rest[0]
            records.setdefault(int(first), []).append((word._replace(text=field), value))
        elif not rest and fold(first) in PARTS:
            parts.append((word._replace(text=first), value))
        else:
            mend = Text("请写成 列表.1.字段 或 项目.evidence。", "Write list.1.field or fact.evidence.")
            raise refuse(
                "unknown-name", Text("未知的项目“{}”。", "Unknown fact '{}'.").format(word.text), mend, word.place
            )
    if records and whole is not None:
        raise Refusal([repeated(pieces[0][1], Scalar("", whole.place), pieces[0][0].name)])
    if records:
        whole = Items([Entries(records.get(number, ()), place) for number in range(1, max(records) + 1)], place)
    own = whole.pairs if isinstance(whole, Entries) else [] if whole is None else [(Scalar("value", place), whole)]
    return Entries([*own, *parts], place)


def _miscaptioned(raw: Raw, standard: Standard) -> Iterator[Problem]:
    """People read a row's label and we read its name, so the two must not mean different facts."""
    names = fact_names(standard)
    for name, label in raw.captions:
        with suppress(Refusal):
            ours, theirs = names.find(name), names.find(label)
            if ours and theirs and ours.name != theirs.name:
                message = Text("代码 {} 与项目“{}”不是同一项。", "The name {} and the label '{}' are different facts.")
                yield Problem(
                    "ambiguous", message.format(name.text, label.text), Text("请改正其一。", "Mend one."), label.place
                )


def _with_settings(
    stated: dict[str, tuple[Tree, str]], settings: Entries, binder: Binder
) -> dict[str, tuple[Tree, str]]:
    """A what-if changes the figure, not the method by which it would be measured. It drops a confirmation."""
    for name, (tree, unit) in _gathered(settings, binder).items():
        old = stated.get(name, (tree, unit))[0]
        if isinstance(old, Entries) and not isinstance(tree, Entries):
            notes = [pair for pair in old.pairs if PARTS.get(fold(pair[0].text)) in ("evidence", "method")]
            tree = Entries([(Scalar("value", tree.place), tree), *notes], tree.place)
        stated[name] = tree, unit
    return stated
