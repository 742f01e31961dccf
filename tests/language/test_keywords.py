"""A word that the language has gained still serves as a name, a field, an option and a unit."""

import pytest

from tests.support import judge, rules, run

WORDS = "todo rounded place places significant digit digits for each detected detection limit columns per point weighted by at least no value count round sqrt root date pH Pa kPa MPa dB score level weight shared limiting rows left out met meets refuted edition force standard"  # fmt: skip

AS_NAMES = """
    input {word} "甲" "A": t
    choice kind "种类" "Kind"
      {word} "乙" "B"
      other "丙" "C"
    list runs "批次" "Runs"
      {word} "丁" "D": t
      twice "戊" "E": t
        value {word} * 2 [1]
    derive doubled "己" "F": t
      value {word} + {word} [1]
    indicator load "负荷" "Load": t
      value doubled + sum({word} over runs where {word} > 0) + sum(twice over runs) [1]
      when kind is {word} and {word} > 0: <= 5 * {word} [1]
      otherwise: <= 1 [1]
"""
AS_A_UNIT = """
    unit {word} "甲" "a" = 10 piece
    list runs "批次" "Runs"
      made "乙" "B": {word}
    indicator load "负荷" "Load": {word}
      value sum(made over runs) + 1 {word} [1]
      always: <= 3 {word} [1]
"""


@pytest.mark.parametrize("word", WORDS.split())
def test_a_keyword_as_a_name_and_as_a_unit(tmp_path, word):
    path = rules(tmp_path, AS_NAMES.format(word=word))
    result = judge(tmp_path, "portable", kind=word, runs=[{word: {"value": "1 t"}}], **{word: "1 t"})
    assert (result.status, result.checks["load"].value) == ("pass", 5)
    assert run("fmt", "--check", path).exit_code == 0
    rules(tmp_path, AS_A_UNIT.format(word=word))
    result = judge(tmp_path, "portable", runs=[{"made": "20 piece"}])
    assert (result.status, result.checks["load"].value) == ("pass", 3)
