"""The language server, over standard input and output."""

from importlib.metadata import version
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from greenkb.authoring.formatter import formatted
from greenkb.authoring.lint import findings
from greenkb.authoring.project import RuleFile, open_rules
from greenkb.authoring.symbols import Symbol, completions, hover_text, symbol_at
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Lang

_KINDS = {
    "variable": lsp.CompletionItemKind.Variable,
    "keyword": lsp.CompletionItemKind.Keyword,
    "unit": lsp.CompletionItemKind.Unit,
}
_SEVERITIES = {"error": lsp.DiagnosticSeverity.Error, "warning": lsp.DiagnosticSeverity.Warning}


class _Editor:
    """The open files, as one client sees them."""

    def __init__(self, server: LanguageServer, lang: Lang) -> None:
        self._server = server
        self._lang: Lang = lang

    def text(self, uri: str) -> str:
        return self._server.workspace.get_text_document(uri).source.replace("\r\n", "\n").lstrip("\ufeff")

    def file(self, uri: str) -> RuleFile:
        return open_rules(Path(self._server.workspace.get_text_document(uri).path), self.text(uri))

    def cursor(self, uri: str, position: lsp.Position) -> tuple[str, int]:
        """The cursor's line, and its column in characters; the client counts in UTF-16."""
        line = [*self.text(uri).split("\n")[position.line :], ""][0]
        widths = (self._width(line[:column]) for column in range(len(line) + 1))
        return line, next((column for column, each in enumerate(widths) if each >= position.character), len(line))

    def symbol(self, params: lsp.HoverParams | lsp.DefinitionParams) -> Symbol | None:
        return symbol_at(self.file(params.text_document.uri), *self.cursor(params.text_document.uri, params.position))

    def location(self, place: Place) -> lsp.Location:
        start, line = max(place.column - 1, 0), max(place.line - 1, 0)
        ends = (
            lsp.Position(line, self._width(place.excerpt[:column])) for column in (start, start + max(place.length, 1))
        )
        return lsp.Location(Path(place.file).absolute().as_uri(), lsp.Range(*ends))

    def publish(self, uri: str) -> None:
        try:
            problems = findings(self.file(uri))
        except Refusal as refusal:
            problems = list(refusal.problems)
        here = Path(self._server.workspace.get_text_document(uri).path)
        self._server.text_document_publish_diagnostics(
            lsp.PublishDiagnosticsParams(uri, [self._diagnostic(each, here) for each in problems])
        )

    def _diagnostic(self, problem: Problem, here: Path) -> lsp.Diagnostic:
        """One in a file that this one uses is shown at the top, with a link."""
        is_here = Path(problem.place.file) == here
        others = [each for each in (None if is_here else problem.place, problem.other) if each and each.file]
        return lsp.Diagnostic(
            self.location(problem.place if is_here else Place(str(here))).range,
            problem.sentence()[self._lang],
            _SEVERITIES[problem.severity],
            code=problem.code,
            source="greenkb",
            related_information=[
                lsp.DiagnosticRelatedInformation(self.location(each), each.excerpt.strip()) for each in others
            ],
        )

    def _width(self, text: str) -> int:
        return int(self._server.workspace.position_codec.client_num_units(text))


def serve(lang: Lang) -> None:
    server = LanguageServer("greenkb", version("greenkb"))
    editor = _Editor(server, lang)

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: lsp.DidOpenTextDocumentParams) -> None:
        editor.publish(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: lsp.DidChangeTextDocumentParams) -> None:
        editor.publish(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: lsp.DidCloseTextDocumentParams) -> None:
        server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(params.text_document.uri, []))

    @server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[" "]))
    def complete(params: lsp.CompletionParams) -> list[lsp.CompletionItem]:
        line, column = editor.cursor(params.text_document.uri, params.position)
        offered = {
            each.name: each for each in reversed(completions(editor.file(params.text_document.uri), line[:column]))
        }
        kinds = {name: _KINDS.get(each.kind, lsp.CompletionItemKind.EnumMember) for name, each in offered.items()}
        return [
            lsp.CompletionItem(name, kind=kinds[name], detail=each.about[lang].partition("\n")[0])
            for name, each in offered.items()
        ]

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def hover(params: lsp.HoverParams) -> lsp.Hover | None:
        symbol = editor.symbol(params)
        return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, hover_text(symbol, lang))) if symbol else None

    @server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
    def definition(params: lsp.DefinitionParams) -> lsp.Location | None:
        symbol = editor.symbol(params)
        return editor.location(symbol.place) if symbol and symbol.place else None

    @server.feature(lsp.TEXT_DOCUMENT_FORMATTING)
    def formatting(params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
        text = editor.text(params.text_document.uri)
        try:
            tidy = formatted(text, "")
        except Refusal:
            return []
        return [lsp.TextEdit(lsp.Range(lsp.Position(0, 0), lsp.Position(text.count("\n") + 1, 0)), tidy)] * (
            tidy != text
        )

    server.start_io()
