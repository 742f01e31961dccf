"""A fact as it is written, before its value is read."""

from typing import NamedTuple

from greenkb.reading.tree import Scalar, Tree

Setting = tuple[Scalar, Tree]  # a name, and what stands beside it


class Written(NamedTuple):
    """`unit` is one that stands in the fact's name, as in `output (万t)`."""

    tree: Tree
    unit: str = ""
