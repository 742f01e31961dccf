"""What a dossier's form carries unseen from one request to the next, since the server keeps nothing."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text
from greenkb.workbench.boxes import Origin
from greenkb.workbench.diagnostics import CarriedDoubt, DamagedForm, UnsettledFault
from greenkb.workbench.vouching import Vouching

_SECTIONS = ("lca", "report")


@dataclass(frozen=True, slots=True)
class Kept:
    origins: Mapping[str, Origin] = field(default_factory=dict)
    sections: Mapping[str, object] = field(default_factory=dict)
    unsettled: tuple[Problem, ...] = ()
    vouchings: Mapping[str, Vouching] = field(default_factory=dict)
    doubts: tuple[Problem, ...] = ()

    @staticmethod
    def from_json(text: str) -> "Kept":
        try:
            data = json.loads(text or "{}")
            return Kept(
                origins={key: _origin(*each) for key, each in data.get("origins", {}).items()},
                sections={name: data[name] for name in _SECTIONS if name in data},
                unsettled=tuple(_unsettled(*each) for each in data.get("unsettled", [])),
                vouchings={name: _vouching(each) for name, each in data.get("vouchings", {}).items()},
                doubts=tuple(_doubt(*each) for each in data.get("doubts", [])),
            )
        except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
            raise DamagedForm().refusal() from None

    def to_json(self) -> str:
        origins = {}
        for key, (text, place) in self.origins.items():
            origins[key] = (text, place.file, place.line, place.sheet, place.cell)
        data = {
            "origins": origins,
            "unsettled": [(each.message.zh, each.message.en, str(each.place)) for each in self.unsettled],
            "vouchings": {name: asdict(each) for name, each in self.vouchings.items()},
            "doubts": [(each.message.zh, each.message.en, str(each.place), each.fact) for each in self.doubts],
            **self.sections,
        }
        return json.dumps(data, ensure_ascii=False)


def _origin(text: object, file: object, line: int, sheet: object, cell: object) -> Origin:
    return Origin(str(text), Place(str(file), int(line), sheet=str(sheet), cell=str(cell)))


def _unsettled(chinese: object, english: object, place: object) -> Problem:
    return UnsettledFault(fault=Text(str(chinese), str(english))).problem(Place(str(place)))


def _doubt(chinese: object, english: object, place: object, fact: object) -> Problem:
    return CarriedDoubt(doubt=Text(str(chinese), str(english))).problem(Place(str(place)), fact=str(fact))


def _vouching(parts: Mapping[str, object]) -> Vouching:
    return Vouching(**{name: str(text) for name, text in parts.items()})
