"""The written names of boxes, which pages and stored cases hold."""

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from greenkb.forms.box_keys import INVENTORY_LINE, REPORT_SECTION, BoxKey

IDS = st.text("abf_水", min_size=1, max_size=6)
PIECES = st.sampled_from([".", "f.", "unit", "evidence", "1", "²"]) | st.text(max_size=3)
ANY_NAMES = st.lists(PIECES, max_size=8).map("".join)


@pytest.mark.parametrize(
    ("key", "written"),
    [
        (BoxKey("output"), "output"),
        (BoxKey("output").unit_key(), "output.unit"),
        (BoxKey("period").child("confirmed"), "period.confirmed"),
        (BoxKey("draws").at_record(1).child("mass"), "draws.1.mass"),
        (INVENTORY_LINE.at_record(3).child("amount.unit"), "line.3.amount.unit"),
        (REPORT_SECTION.child("no. 2"), "report.no. 2"),
    ],
)
def test_written_form(key, written):
    assert str(key) == written
    assert BoxKey.parse(written) == key


def test_only_a_facts_control_has_a_key():
    assert BoxKey("output").unit_key().control_name == "f.output.unit"
    assert BoxKey.of_control("f.output") == BoxKey("output")
    assert BoxKey.of_control("period") is None


def test_a_note_and_a_unit_are_known_by_their_place():
    assert BoxKey.parse("output.evidence").is_note
    assert not BoxKey.parse("evidence").is_note
    assert not BoxKey.parse("draws.1.evidence").is_note
    assert BoxKey.parse("unit").figure_key() is None
    assert BoxKey.parse("draws.unit.mass").figure_key() is None


@pytest.mark.parametrize(
    "written", ["draws", "draws.1", "draws..mass", "draws.-1.mass", "draws.².mass", "draws.1000.mass"]
)
def test_a_malformed_record_has_no_number(written):
    assert BoxKey.parse(written).record_number is None


@seed(1)
@given(IDS, st.integers(1, 999), IDS)
def test_a_built_key_reads_back(subject, number, field):
    key = BoxKey.parse(str(BoxKey(subject).at_record(number).child(field)))
    assert (key.subject, key.record_number, key.field) == (subject, number, field)


@seed(1)
@given(ANY_NAMES)
def test_any_name_is_written_back_unchanged(written):
    key = BoxKey.parse(written)
    assert str(key) == written
    assert BoxKey.of_control(key.control_name) == key
    assert key.unit_key().figure_key() == key
