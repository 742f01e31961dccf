"""Evidence and a confirmation vouch for one value. When that value is changed, they do not pass to the new one."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Vouching:
    """The `value` of a fact, a list or the period, with what is said for it now and what has lapsed."""

    value: str = ""
    evidence: str = ""
    confirmed: str = ""
    lapsed_evidence: str = ""
    lapsed_confirmation: str = ""

    def after(self, shown: "Vouching", evidence_holds: bool) -> "Vouching":
        """What stands of this posted state, given the state that the form was `shown` with.

        A note that was rewritten together with the value is meant for the new value, and stands.
        """
        now = replace(self, lapsed_evidence=shown.lapsed_evidence, lapsed_confirmation=shown.lapsed_confirmation)
        if shown.value and self.value != shown.value:
            now = now._without_notes_of(shown)
        if evidence_holds and not now.evidence:
            now = replace(now, evidence=now.lapsed_evidence)
        if now.evidence:
            now = replace(now, lapsed_evidence="")
        if now.confirmed:
            now = replace(now, lapsed_confirmation="")
        return now

    def _without_notes_of(self, shown: "Vouching") -> "Vouching":
        now = self
        if shown.evidence and _is_same(self.evidence, shown.evidence):
            now = replace(now, evidence="", lapsed_evidence=shown.evidence)
        if shown.confirmed and (not self.confirmed or _is_same(self.confirmed, shown.confirmed)):
            now = replace(now, confirmed="", lapsed_confirmation=shown.confirmed)
        return now


def _is_same(posted: str, shown: str) -> bool:
    """Spacing does not count: a browser drops the line breaks of an uploaded text."""
    return "".join(posted.split()) == "".join(shown.split())
