"""The run of another standard, as it is kept for the proof."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from greenkb.dossier.dossier import Given
from greenkb.model.standard import Standard

if TYPE_CHECKING:
    from greenkb.engine.reasoning import Reasoning


@dataclass(frozen=True, slots=True)
class Consultation:
    """A run of another standard that a check rests on. If a `grade` was asked for, `standard` requires it."""

    standard: Standard
    grade: str
    facts: Mapping[str, Given]
    reasoning: "Reasoning"
