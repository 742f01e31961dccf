"""Where a dossier keeps its life-cycle tables: under `lca`, or in sheets of their own."""

from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Dossier
from greenkb.inventory import wording
from greenkb.inventory.diagnostics import LcaSectionNotAMapping
from greenkb.inventory.lca_tables import LcaTable
from greenkb.reading.names import REMARKS, Names
from greenkb.reading.tree import Entries, Items, Tree, is_blank

PARTS = Names(
    wording.A_KEY,
    [
        ("inventory", "清单"),
        ("background", "背景数据"),
        ("allocation", "分配方法"),
        ("grid", "电网"),
        ("remarks", *REMARKS),
    ],
)


def lca_parts(dossier: Dossier, problems: list[Problem]) -> dict[str, Tree]:
    """The parts of the dossier's `lca` section, by name. What is no such part goes to `problems`."""
    tree = dossier.sections.get("lca")
    if tree is None or is_blank(tree):
        return {}
    if not isinstance(tree, Entries):
        problems.append(LcaSectionNotAMapping().problem(tree.place))
        return {}
    return {key.name: value for key, _, value in PARTS.entries(tree, problems)}


def record_trees(dossier: Dossier, table: LcaTable) -> list[Tree]:
    """The records of one table, wherever in the dossier they stand. A fault elsewhere in `lca` hides none."""
    listed = lca_parts(dossier, problems=[]).get(table.name)
    trees: list[Tree] = []
    if isinstance(listed, Items):
        trees.extend(listed.items)
    elif listed is not None:
        trees.append(listed)
    trees.extend(table.in_sheets(dossier.sheets.values()))
    return [tree for tree in trees if not is_blank(tree)]
