"""Dated editions of one standard."""

import re
from dataclasses import dataclass
from datetime import date

SEPARATOR = "@"


@dataclass(frozen=True, slots=True)
class Edition:
    """It is in force from `since` until the next edition is."""

    name: str
    since: date


def reference_to(standard: str, edition: str) -> str:
    """`board@2026`, or for a standard with no editions its id alone."""
    if not edition:
        return standard
    return f"{standard}{SEPARATOR}{edition}"


def read_edition(name: str, since: str) -> Edition | None:
    """None unless `name` can stand in an address, and `since` is a day such as 2026-07-01."""
    if not re.fullmatch(r"\w[\w.-]{0,39}", name):
        return None
    try:
        year, month, day = map(int, re.split("[-/]", since))
        return Edition(name, date(year, month, day))
    except (ValueError, OverflowError):
        return None
