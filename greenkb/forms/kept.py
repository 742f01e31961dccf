"""What a dossier's form carries unseen from one request to the next, since the server keeps nothing."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

import msgspec

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text
from greenkb.forms.box_keys import BoxKey
from greenkb.forms.boxes import Origin
from greenkb.forms.diagnostics import DamagedForm, UnsettledFault
from greenkb.forms.vouching import Vouching

_SECTIONS = ("lca", "report")


@dataclass(frozen=True, slots=True)
class Kept:
    origins: Mapping[BoxKey, Origin] = field(default_factory=dict)
    sections: Mapping[str, object] = field(default_factory=dict)
    unsettled: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    vouchings: Mapping[str, Vouching] = field(default_factory=dict)

    @staticmethod
    def from_json(text: str) -> "Kept":
        try:
            data = json.loads(text or "{}")
            return Kept(
                origins={BoxKey.parse(key): _origin(*each) for key, each in data.get("origins", {}).items()},
                sections={name: data[name] for name in _SECTIONS if name in data},
                unsettled=tuple(_unsettled(*each) for each in data.get("unsettled", [])),
                warnings=tuple(msgspec.convert(data.get("warnings", []), list[Problem])),
                vouchings={name: _vouching(each) for name, each in data.get("vouchings", {}).items()},
            )
        except (msgspec.ValidationError, ValueError, TypeError, AttributeError, OverflowError, RecursionError):
            raise DamagedForm().refusal() from None

    def to_json(self) -> str:
        origins = {}
        for key, (text, place) in self.origins.items():
            origins[str(key)] = (text, place.file, place.line, place.sheet, place.cell)
        data = {
            "origins": origins,
            "unsettled": [(each.message.zh, each.message.en, str(each.place)) for each in self.unsettled],
            "warnings": msgspec.to_builtins(self.warnings),
            "vouchings": {name: asdict(each) for name, each in self.vouchings.items()},
            **self.sections,
        }
        return json.dumps(data, ensure_ascii=False)


def _origin(text: object, file: object, line: int, sheet: object, cell: object) -> Origin:
    return Origin(str(text), Place(str(file), int(line), sheet=str(sheet), cell=str(cell)))


def _unsettled(chinese: object, english: object, place: object) -> Problem:
    return UnsettledFault(fault=Text(str(chinese), str(english))).problem(Place(str(place)))


def _vouching(parts: Mapping[str, object]) -> Vouching:
    return Vouching(**{name: str(text) for name, text in parts.items()})
