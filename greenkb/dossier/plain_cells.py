"""A shortcut for the cells of a long table: an option's name, or bare digits under a column's unit.

It decides nothing for itself. `Binder` reads each name and each column's unit once, and the answer is used again.
"""

import re
from functools import lru_cache

from greenkb.base.numbers import exact
from greenkb.base.problems import NOWHERE
from greenkb.dossier.dossier import Given
from greenkb.dossier.quantities import Quantity
from greenkb.dossier.values import Binder
from greenkb.dossier.written import Written
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar

_BARE_DIGITS = re.compile(r"[0-9]{1,20}(?:\.([0-9]{1,20}))?")
_LONGEST_REMEMBERED = 200


def plain_given(written: Written, variable: Variable, standard: Standard) -> Given | None:
    """What `Binder` would make of a plain cell; None for any other, which it must read itself."""
    cell, unit = written
    if type(cell) is not Scalar or cell.fault or cell.is_date:
        return None
    if variable.kind == "quantity":
        return _figure(cell, unit, variable, standard)
    if variable.kind not in ("yes_no", "choice") or len(cell.text) > _LONGEST_REMEMBERED:
        return None
    option = _bound_without_remark(cell.text, "", variable.id, standard)
    if option is None:
        return None
    return Given(option.value, option.written, cell.place)


def _figure(cell: Scalar, title_unit: str, variable: Variable, standard: Standard) -> Given | None:
    digits = _BARE_DIGITS.fullmatch(cell.text)
    has_one_unit = bool(title_unit) != bool(cell.unit)
    if not digits or not has_one_unit or cell.decimals == "comma":
        return None
    unit = title_unit or cell.unit
    one = _bound_without_remark("1", unit, variable.id, standard)
    if one is None:
        return None
    model = one.samples[0]
    figure = exact(cell.text)
    if not model.unit.is_base:
        figure *= model.unit.factor
    text = f"{cell.text} {unit}"
    places = len(digits[1] or "")
    sample = Quantity(amount=figure, figure=figure, unit=model.unit, written=text, last_place=-places, note=model.note)
    return Given(value=figure, written=text, place=cell.place, samples=(sample,))


@lru_cache(maxsize=8192)
def _bound_without_remark(text: str, unit: str, name: str, standard: Standard) -> Given | None:
    binder = Binder(standard)
    given = binder.fact(standard.variables[name], Scalar(text, NOWHERE), unit)
    if binder.problems:
        return None
    return given
