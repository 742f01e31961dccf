"""What a fact's property has as its objects in RDF, whichever way they are then written."""

from dataclasses import dataclass
from fractions import Fraction

from greenkb.base.numbers import plain, rounded
from greenkb.dossier.dossier import Given
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_MOST_DIGITS = 200


@dataclass(frozen=True, slots=True)
class NamedOption:
    path: tuple[str, ...]  # the standard, any list, the fact and the option


@dataclass(frozen=True, slots=True)
class Days:
    """A day, a month or a year, in ISO form."""

    text: str

    @property
    def datatype(self) -> str:
        return ("gYear", "gYearMonth", "date")[self.text.count("-")]


RdfValue = Fraction | bool | str | NamedOption | Days


def rdf_values(variable: Variable, given: Given, standard: Standard, path: tuple[str, ...]) -> list[RdfValue]:
    """For `<0.5` it is 0.5, and for samples each of them. `path` names the list, if the fact is a field of one."""
    if variable.kind == "quantity":
        return [sample.figure / variable.unit.factor for sample in given.samples]
    if variable.kind == "measure":
        return [sample.figure / sample.unit.factor for sample in given.samples]
    if variable.kind == "text":
        return [str(given.written)]
    if variable.kind == "date":
        return [Days(variable.value_label(given.value).en)]
    if isinstance(given.value, frozenset):
        return [option_value(variable, value, standard, path) for value in sorted(given.value)]
    return [option_value(variable, str(given.value), standard, path)]


def option_value(variable: Variable, value: str, standard: Standard, path: tuple[str, ...]) -> RdfValue:
    if variable.kind == "yes_no":
        return value == "yes"
    return NamedOption((standard.id, *path, variable.id, value))


def decimal_digits(value: Fraction) -> str:
    """An xsd:decimal with a point, exact if it ends within 200 digits."""
    text = plain(rounded(value, _MOST_DIGITS))
    if "." not in text:
        text += ".0"
    return text
