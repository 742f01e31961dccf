"""Compile a standard to productions, and run them on a dossier's facts."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Literal, Protocol

from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given
from greenkb.engine.deriving import value_productions
from greenkb.engine.judging import check_productions
from greenkb.engine.memory import ABSENT, GIVEN, Memory, Unknown, fact_key
from greenkb.engine.portable import PortableAgenda
from greenkb.engine.selecting import case_productions
from greenkb.model.standard import Standard

Engine = Literal["durable", "portable"]
ENGINES: tuple[Engine, ...] = ("durable", "portable")


class Agenda(Protocol):
    def run(self, memory: Memory) -> None: ...


class Program:
    def __init__(self, standard: Standard, engine: Engine) -> None:
        productions = [*value_productions(standard), *case_productions(standard), *check_productions(standard)]
        self._fact_keys = {variable.id: fact_key(variable.id) for variable in standard.facts}
        self._unknown = {key: Unknown((name,)) for name, key in self._fact_keys.items()}
        # Every key is there from the start, so that the proof's order does not depend on the agenda's.
        self._steps = dict.fromkeys([*self._unknown, *(production.key for production in productions)], ABSENT)
        self._agenda: Agenda
        if engine == "durable":
            from greenkb.engine.durable import DurableAgenda

            self._agenda = DurableAgenda(productions, self._unknown)
        else:
            self._agenda = PortableAgenda(productions, self._unknown)

    def run(self, facts: Mapping[str, Given], strict: bool = False) -> Memory:
        memory = Memory(facts, strict, dict(self._unknown), self._steps.copy(), False)
        keys, values, steps = self._fact_keys, memory.values, memory.steps
        for name, given in facts.items():
            key = keys[name]
            values[key], steps[key] = given.value, GIVEN
            if given.method:
                memory.cites_methods = True
        self._agenda.run(memory)
        return memory


@lru_cache(maxsize=64)
def program(standard: Standard, engine: Engine) -> Program:
    return Program(standard, engine)


@cache
def available_engines() -> tuple[Engine, ...]:
    """The default first."""
    try:
        import greenkb.engine.durable  # noqa: F401
    except ImportError:
        return ("portable",)
    return ENGINES


def choose_engine(wanted: str | None) -> Engine:
    for engine in available_engines():
        if wanted in (None, engine):
            return engine
    message = Text("这里不能使用“{}”引擎。", "The engine '{}' is not available here.").format(wanted)
    mend = Text(
        "请用 portable，结论相同。durable 需要 durable-rules，它不支持 Python 3.13 和 Windows。",
        "Use portable, which gives the same verdicts. durable needs durable-rules, which does not run on Python 3.13 or Windows.",
    )
    raise refuse("engine", message, mend)
