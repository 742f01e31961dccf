"""From a tree to the single cells that a value is read from."""

from greenkb.base.problems import Place, Refusal
from greenkb.base.text import fold
from greenkb.dossier import diagnostics
from greenkb.reading.tree import Scalar, Tree, is_blank


def single(tree: Tree) -> Scalar:
    """The one readable cell that `tree` must be."""
    if not isinstance(tree, Scalar):
        raise diagnostics.NotOneValue().refusal(tree.place)
    if tree.fault and tree.fault.severity == "error":
        raise Refusal([tree.fault])
    return tree


def text_of(tree: Tree | None) -> str:
    if tree is None or is_blank(tree):
        return ""
    return single(tree).text


def one_unit(first: str, second: str, place: Place) -> str:
    """The unit, where a name or a header may have one and a unit cell another."""
    if first and second and _spelling(first) != _spelling(second):
        raise diagnostics.TwoUnits(first=first, second=second).refusal(place)
    return first or second


def with_unit(cell: Scalar, unit: str) -> Scalar:
    if not unit:
        return cell
    return cell._replace(unit=one_unit(cell.unit, unit, cell.place))


def _spelling(unit: str) -> str:
    return fold(unit).replace("吨", "t").replace("立方米", "m3")
