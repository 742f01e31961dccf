"""A scored row on each record of a list, whose weight the records may share in proportion to an amount."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from greenkb.engine.conclusions import JudgedRecord, Judgement, Unknown
from greenkb.engine.productions import NO, UNKNOWN, YES
from greenkb.model.standard import Check, Standard


def state_at(grade: str, judgement: Judgement, standard: Standard) -> str:
    """Whether a row, or one record of it, reaches that grade or a better one."""
    if judgement.grade in standard.grades_down_to(grade):
        return YES
    if grade in judgement.missed:
        return NO
    return UNKNOWN


def applicable_records(judgement: Judgement) -> list[JudgedRecord]:
    return [record for record in judgement.records if record.judgement.status != "not_applicable"]


def shares_at(grade: str, row: Check, judgement: Judgement, standard: Standard) -> dict[str, Fraction]:
    """The shares of the row's weight that reach the grade, miss it or are unsettled. Empty if it is not shared."""
    records = applicable_records(judgement)
    if row.shared_by is None or not records:
        return {}
    states = [state_at(grade, record.judgement, standard) for record in records]
    if len(set(states)) == 1:  # then the mix does not matter
        return {states[0]: Fraction(1)}
    amounts = [record.values[row.shared_by.id] for record in records]
    if not _is_a_mix(amounts):
        return {UNKNOWN: Fraction(1)}
    whole = sum(amounts)
    shares: dict[str, Fraction] = defaultdict(Fraction)
    for state, amount in zip(states, amounts, strict=True):
        shares[state] += amount / whole
    return dict(shares)


def _is_a_mix(amounts: Sequence[object]) -> bool:
    """Shares can be taken only of exact amounts, with none below zero and some above it."""
    return all(isinstance(amount, Fraction) and amount >= 0 for amount in amounts) and any(amounts)


def unknowns_in_the_mix(row: Check, judgement: Judgement) -> list[Unknown | Judgement]:
    """What says which figures and amounts of the records are lacking. A row that one record fails names none."""
    found: list[Unknown | Judgement] = []
    if row.shared_by is None:
        return found
    for record in applicable_records(judgement):
        amount = record.values[row.shared_by.id]
        if isinstance(amount, Unknown):
            found.append(amount)
        if record.judgement.status == "undetermined":
            found.append(record.judgement)
    return found
