"""A diagnostic: one kind of error or warning, with its stable code and its wording in both languages."""

from typing import ClassVar, dataclass_transform

from greenkb.base.problems import NOWHERE, Place, Problem, Refusal, Severity
from greenkb.base.text import EMPTY, Text


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Diagnostic:
    """Each package declares its own in a `diagnostics` module, from which the reference is generated.

    The docstring says when it arises, and the annotated fields fill the wording::

        class UnknownUnit(Diagnostic):
            '''A unit is neither bundled nor declared in the rule file.'''

            code = "unknown-unit"
            message = Text("无法识别单位“{unit}”。", "Unknown unit '{unit}'.")
            mend = Text("请核对单位。", "Check the unit.")
            unit: str

        raise UnknownUnit(unit="tonz").refusal(place)

    mypy checks the fields as it would a dataclass's. They are not real dataclasses because making hundreds of those
    would double the time of a short command.
    """

    code: ClassVar[str]
    message: ClassVar[Text]
    mend: ClassVar[Text] = EMPTY
    severity: ClassVar[Severity] = "error"
    is_doubt: ClassVar[bool] = False

    def __init__(self, **fields: object) -> None:
        self._fields = fields

    def problem(self, place: Place = NOWHERE, *, fact: str = "", other: Place | None = None) -> Problem:
        """This diagnostic at a place. `other` is the second place where two are involved."""
        return Problem(
            code=self.code,
            message=self.message.format(**self._fields),
            mend=self.mend.format(**self._fields),
            place=place,
            fact=fact,
            other=other,
            severity=self.severity,
            doubt=self.is_doubt,
        )

    def refusal(self, place: Place = NOWHERE, *, fact: str = "", other: Place | None = None) -> Refusal:
        """A Refusal of this one problem, to raise."""
        return Refusal([self.problem(place, fact=fact, other=other)])


class Caution(Diagnostic):
    """A diagnostic that is a warning: the input is used all the same."""

    severity = "warning"


class Doubt(Caution):
    """A warning that an auditor would ask about. It stays open until the dossier confirms its fact."""

    is_doubt = True
