"""Parse Turtle or JSON-LD. Parsing reaches neither the network nor the disk."""

import json
import logging
import warnings
from decimal import Decimal
from typing import Any

from rdflib import Graph

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.intake.diagnostics import InvalidRdf, MisshapenRdf, RemoteContext

_BASE = "file:///"
# rdflib logs a traceback for each ill-typed literal. The dossier's reader refuses those in its own words.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


class _NativeNumber(float):
    """A JSON number that keeps its digits, for a context that declares it an xsd:decimal."""

    def __init__(self, digits: str) -> None:
        self._number = Decimal(digits)

    def __str__(self) -> str:
        if abs(self._number.adjusted()) > 2 * limits.EXPONENT:
            return str(self._number)
        return format(self._number, "f")


def parse_graph(text: str, file: str, is_json: bool) -> Graph:
    graph = Graph(bind_namespaces="core")
    try:
        with warnings.catch_warnings(action="ignore"):
            if is_json:
                return graph.parse(data=_json_ld(text, file), format="json-ld", publicID=_BASE)
            return graph.parse(data=text, format="turtle", publicID=_BASE)
    except Refusal:
        raise
    except json.JSONDecodeError as error:
        raise InvalidRdf(syntax="JSON-LD", reason=error.msg).refusal(Place(file, error.lineno)) from None
    except Exception as error:  # rdflib's parsers raise many kinds
        raise _parser_refusal(error, file, is_json) from None


def _parser_refusal(error: Exception, file: str, is_json: bool) -> Refusal:
    """Only an error in Turtle's syntax has a line and a reason. Any other tells of rdflib, and not of the file."""
    syntax = "Turtle"
    if is_json:
        syntax = "JSON-LD"
    place = Place(file, getattr(error, "lines", -1) + 1)
    reason = getattr(error, "_why", "")
    if reason:
        return InvalidRdf(syntax=syntax, reason=reason).refusal(place)
    return MisshapenRdf(syntax=syntax).refusal(place)


def _json_ld(text: str, file: str) -> Any:
    data = json.loads(text, parse_float=_NativeNumber)
    _refuse_remote_contexts(data, file, is_context=False)
    if isinstance(data, dict):
        return data
    return {"@graph": data}


def _refuse_remote_contexts(data: object, file: str, *, is_context: bool) -> None:
    if isinstance(data, list):
        for each in data:
            _refuse_remote_contexts(each, file, is_context=is_context)
    elif isinstance(data, dict):
        for key, value in data.items():
            _refuse_remote_contexts(value, file, is_context=key in ("@context", "@import"))
    elif is_context and isinstance(data, str):
        raise RemoteContext(address=data).refusal(Place(file))
