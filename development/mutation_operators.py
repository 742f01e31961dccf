"""mutmut's command, with four more kinds of change. Its own never leave out a guard or a step."""

from collections.abc import Iterator

import libcst as cst
from mutmut.__main__ import cli
from mutmut.mutation.mutators import mutation_operators

_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


def opposite_function(call: cst.Call) -> Iterator[cst.Call]:
    if isinstance(call.func, cst.Name) and call.func.value in _OPPOSITES:
        yield call.with_changes(func=cst.Name(_OPPOSITES[call.func.value]))


def forgotten_guard(statement: cst.If) -> Iterator[cst.If]:
    yield statement.with_changes(test=cst.Name("False"))


def forgotten_call(statement: cst.Expr) -> Iterator[cst.Pass]:
    """A call that is made for its effect."""
    if isinstance(statement.value, cst.Call):
        yield cst.Pass()


def forgotten_keyword(call: cst.Call) -> Iterator[cst.Call]:
    """The fields of a message are left alone, since dropping one only crashes."""
    function = cst.Module([]).code_for_node(call.func)
    if function.endswith(".format") or (function.startswith("diagnostics.") and not function.endswith(".problem")):
        return
    for dropped in call.args:
        if dropped.keyword:
            yield call.with_changes(args=[argument for argument in call.args if argument is not dropped])


if __name__ == "__main__":
    mutation_operators.extend(
        [
            (cst.Call, "name", opposite_function),
            (cst.If, "keyword", forgotten_guard),
            (cst.Expr, "keyword", forgotten_call),
            (cst.Call, "keyword", forgotten_keyword),
        ]
    )
    cli()
