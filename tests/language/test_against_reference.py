"""Random rule files, judged by each engine and by a plain evaluation."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from greenkb import Refusal
from greenkb.engine.program import available_engines
from tests.language.reference import PLANTS, rule_files, written
from tests.support import codes, examples, judge, saved

# A random condition may be one that always holds, or never does, which the compiler rightly refuses.
POINTLESS = {"unreachable", "empty-range"}


def statuses(folder, engine, facts):
    try:
        result = judge(folder, engine, **facts)
    except Refusal as refusal:
        assume(not set(codes(refusal)) <= POINTLESS)
        raise
    assert result.why() and result.to_json()
    return {name: check.status for name, check in result.checks.items()}


@settings(max_examples=examples(20))
@given(rule_files(), st.lists(PLANTS, min_size=2, max_size=2), st.data())
def test_the_engines_agree_with_a_plain_evaluation(tmp_path_factory, rules, plants, data):
    folder = tmp_path_factory.mktemp("random")
    saved(folder, rules.text, "demo.gkb")
    plant, other = plants
    complete = {name: written(name, value) for name, value in plant.items()}
    left_out = data.draw(st.sets(st.sampled_from(sorted(plant)), min_size=1, max_size=3))
    partial = {name: fact for name, fact in complete.items() if name not in left_out}
    if "parts" in partial:
        gap = data.draw(st.sampled_from(["", "kind", "mass", "waste"]))
        first, *rest = partial["parts"]
        partial["parts"] = [{field: each for field, each in first.items() if field != gap}, *rest]
        other["parts"] = [
            {field: other["parts"][0][field] if field == gap else each for field, each in plant["parts"][0].items()},
            *plant["parts"][1:],
        ]
        left_out.add("parts")
    # What is judged with facts left out must hold however they are filled in.
    completions = [rules.statuses(plant), rules.statuses({**plant, **{name: other[name] for name in left_out}})]
    with_gaps = []
    for engine in available_engines():
        assert statuses(folder, engine, complete) == completions[0]
        with_gaps.append(statuses(folder, engine, partial))
        for name, status in with_gaps[-1].items():
            assert status == "undetermined" or status == completions[0][name] == completions[1][name]
    assert with_gaps[0] == with_gaps[-1]
