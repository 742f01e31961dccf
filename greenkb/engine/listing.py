"""Productions for people to read: all of a standard's, or those that one dossier matched."""

from collections.abc import Iterator

from greenkb.base.text import EMPTY, Text, cited
from greenkb.engine import wording
from greenkb.engine.conclusions import Key, Topic
from greenkb.engine.productions import Pattern, Production
from greenkb.engine.program import program
from greenkb.engine.reasoning import Reasoning
from greenkb.model.standard import Standard


def production_lines(standard: Standard) -> Iterator[tuple[Text, Text]]:
    """The patterns and the action of each production."""
    for production in program(standard, "portable").productions:
        yield _patterns(production), _action(production, production.does)


def asserted(reasoning: Reasoning, standard: Standard) -> list[str]:
    """The symbols that the dossier's facts became."""
    keys: dict[Key, None] = {}
    for production in program(standard, "portable").productions:
        keys.update(dict.fromkeys(key for key, _ in production.patterns))
    choices = [key for key in keys if key.topic is Topic.CHOICE]
    facts = [key for key in reasoning.steps if key.topic is Topic.FACT]
    return [f"{key} = {reasoning.state(key)}" for key in (*choices, *facts)]


def firing_lines(reasoning: Reasoning, standard: Standard) -> Iterator[tuple[Text, Text]]:
    """For each key, the first production that matched, with the state that was concluded."""
    concluded = set()
    for production in program(standard, "portable").productions:
        matches = all(_matches(pattern, reasoning) for pattern in production.patterns)
        if matches and production.concludes not in concluded:
            concluded.add(production.concludes)
            yield _patterns(production), _action(production, Text.of(reasoning.state(production.concludes)))


def _matches(pattern: Pattern, reasoning: Reasoning) -> bool:
    state = reasoning.state(pattern.key)
    return state is not None and (not pattern.states or state in pattern.states)


def _patterns(production: Production) -> Text:
    if not production.patterns:
        return wording.ALWAYS
    return Text.of(", ".join(map(_pattern, production.patterns)))


def _pattern(pattern: Pattern) -> str:
    if not pattern.states:
        return str(pattern.key)
    return f"{pattern.key} = {'|'.join(pattern.states)}"


def _action(production: Production, outcome: Text) -> Text:
    return EMPTY.join((production.concludes, " = ", outcome, cited(production.clause)))
