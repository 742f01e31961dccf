"""What a standard asks of its report: the items that people supply, and the checklist of its clause."""

from dataclasses import dataclass
from enum import StrEnum

from greenkb.base.text import Text
from greenkb.model.variables import Term

REPORT_SECTIONS = ("issuing", "basic", "object", "improvement", "attachments")


class ReportPart(StrEnum):
    """A part that the report writes by itself, from the dossier's facts and inventory."""

    APPLICANT = "applicant"
    STANDARD = "standard"
    REQUIREMENTS = "requirements"
    INDICATORS = "indicators"
    BASE_PERIOD = "base_period"
    PRODUCT = "product"
    FUNCTIONAL_UNIT = "functional_unit"
    BOUNDARY = "boundary"
    SOFTWARE = "software"
    INVENTORY = "inventory"
    BACKGROUND = "background"
    ALLOCATION = "allocation"
    IMPACTS = "impacts"
    DISTRIBUTION = "distribution"
    IMPROVEMENT = "improvement"
    CONCLUSION = "conclusion"
    EVIDENCE = "evidence"


@dataclass(frozen=True, slots=True)
class ReportItem:
    """The issuing body supplies those of the section `issuing`, and the applicant the others."""

    term: Term
    section: str
    clause: str
    is_optional: bool = False


@dataclass(frozen=True, slots=True)
class ChecklistEntry:
    """One thing that the standard's clause on the report asks for, and what answers it."""

    label: Text
    clause: str
    answered_by: tuple[ReportItem | ReportPart, ...]
