"""The language server, over standard input and output."""

from importlib.metadata import version
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from greenkb.authoring.cursor import completions, symbol_at
from greenkb.authoring.formatter import formatted
from greenkb.authoring.lint import findings
from greenkb.authoring.project import RuleFile, open_rules
from greenkb.authoring.symbols import Symbol
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Lang

_ITEM_KINDS = {
    "variable": lsp.CompletionItemKind.Variable,
    "keyword": lsp.CompletionItemKind.Keyword,
    "unit": lsp.CompletionItemKind.Unit,
}
_SEVERITIES = {"error": lsp.DiagnosticSeverity.Error, "warning": lsp.DiagnosticSeverity.Warning}


def serve(lang: Lang) -> None:
    server = LanguageServer("greenkb", version("greenkb"))
    editor = _Editor(server, lang)

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: lsp.DidOpenTextDocumentParams) -> None:
        editor.publish_findings(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: lsp.DidChangeTextDocumentParams) -> None:
        editor.publish_findings(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: lsp.DidCloseTextDocumentParams) -> None:
        server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(params.text_document.uri, []))

    @server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[" "]))
    def complete(params: lsp.CompletionParams) -> list[lsp.CompletionItem]:
        return editor.complete(params.text_document.uri, params.position)

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def hover(params: lsp.HoverParams) -> lsp.Hover | None:
        return editor.hover(params.text_document.uri, params.position)

    @server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
    def definition(params: lsp.DefinitionParams) -> lsp.Location | None:
        return editor.definition(params.text_document.uri, params.position)

    @server.feature(lsp.TEXT_DOCUMENT_FORMATTING)
    def formatting(params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
        return editor.formatting_edits(params.text_document.uri)

    server.start_io()


class _Editor:
    """The open files, as one client sees them."""

    def __init__(self, server: LanguageServer, lang: Lang) -> None:
        self._server = server
        self._lang: Lang = lang

    def publish_findings(self, uri: str) -> None:
        try:
            problems = findings(self._file(uri))
        except Refusal as refusal:
            problems = list(refusal.problems)
        diagnostics = [self._diagnostic(problem, self._path(uri)) for problem in problems]
        self._server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, diagnostics))

    def complete(self, uri: str, position: lsp.Position) -> list[lsp.CompletionItem]:
        line, column = self._cursor(uri, position)
        items = []
        for symbol in completions(self._file(uri), before=line[:column]):
            kind = _ITEM_KINDS.get(symbol.kind, lsp.CompletionItemKind.EnumMember)
            label, _, _ = symbol.about[self._lang].partition("\n")
            items.append(lsp.CompletionItem(symbol.name, kind=kind, detail=label))
        return items

    def hover(self, uri: str, position: lsp.Position) -> lsp.Hover | None:
        symbol = self._symbol(uri, position)
        if symbol is None:
            return None
        return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, symbol.hover_text(self._lang)))

    def definition(self, uri: str, position: lsp.Position) -> lsp.Location | None:
        symbol = self._symbol(uri, position)
        if symbol is None or symbol.place is None:
            return None
        return self._location(symbol.place)

    def formatting_edits(self, uri: str) -> list[lsp.TextEdit]:
        """One edit of the whole file; none if it is tidy, or has a syntax error."""
        text = self._text(uri)
        try:
            tidy = formatted(text, "")
        except Refusal:
            return []
        if tidy == text:
            return []
        whole_file = lsp.Range(lsp.Position(0, 0), lsp.Position(text.count("\n") + 1, 0))
        return [lsp.TextEdit(whole_file, tidy)]

    def _path(self, uri: str) -> Path:
        return Path(self._server.workspace.get_text_document(uri).path)

    def _text(self, uri: str) -> str:
        return self._server.workspace.get_text_document(uri).source.replace("\r\n", "\n").lstrip("\ufeff")

    def _file(self, uri: str) -> RuleFile:
        return open_rules(self._path(uri), self._text(uri))

    def _cursor(self, uri: str, position: lsp.Position) -> tuple[str, int]:
        """The cursor's line, and its column in characters; the client counts in UTF-16."""
        lines = self._text(uri).split("\n")
        if position.line >= len(lines):
            return "", 0
        line = lines[position.line]
        for column in range(len(line)):
            if self._client_width(line[:column]) >= position.character:
                return line, column
        return line, len(line)

    def _symbol(self, uri: str, position: lsp.Position) -> Symbol | None:
        line, column = self._cursor(uri, position)
        return symbol_at(self._file(uri), line, column)

    def _location(self, place: Place) -> lsp.Location:
        line, first = max(place.line - 1, 0), max(place.column - 1, 0)
        last = first + max(place.length, 1)
        start = lsp.Position(line, self._client_width(place.excerpt[:first]))
        end = lsp.Position(line, self._client_width(place.excerpt[:last]))
        return lsp.Location(Path(place.file).absolute().as_uri(), lsp.Range(start, end))

    def _diagnostic(self, problem: Problem, here: Path) -> lsp.Diagnostic:
        """One in a file that this one uses is shown at the top, with a link."""
        shown_at = problem.place
        linked = []
        if Path(problem.place.file) != here:
            shown_at = Place(str(here))
            linked.append(problem.place)
        if problem.other:
            linked.append(problem.other)
        return lsp.Diagnostic(
            range=self._location(shown_at).range,
            message=problem.sentence()[self._lang],
            severity=_SEVERITIES[problem.severity],
            code=problem.code,
            source="greenkb",
            related_information=[self._link(place) for place in linked if place.file],
        )

    def _link(self, place: Place) -> lsp.DiagnosticRelatedInformation:
        return lsp.DiagnosticRelatedInformation(self._location(place), place.excerpt.strip())

    def _client_width(self, text: str) -> int:
        return int(self._server.workspace.position_codec.client_num_units(text))
