"""The language server, over its real protocol."""

import json
import subprocess

import pytest

from tests.support import COMMAND, run


class Client:
    def __init__(self, process):
        self.process, self.count = process, 0

    def notify(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self, wanted):
        while True:
            headers = dict(line.decode().split(": ") for line in iter(self.process.stdout.readline, b"\r\n"))
            if wanted(message := json.loads(self.process.stdout.read(int(headers["Content-Length"])))):
                return message

    def request(self, method, params):
        self.count += 1
        self.notify(method, params, id=self.count)
        return self.receive(lambda message: message.get("id") == self.count)["result"]

    def diagnostics(self):
        return self.receive(lambda message: message.get("method") == "textDocument/publishDiagnostics")["params"][
            "diagnostics"
        ]


@pytest.fixture
def client():
    with subprocess.Popen([*COMMAND, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        connected = Client(process)
        connected.request("initialize", {"processId": None, "rootUri": None, "capabilities": {}})
        connected.notify("initialized", {})
        yield connected
        process.kill()


def test_an_editing_session(client, tmp_path):
    run("new", path := tmp_path / "tile.gkb")
    text, document = path.read_text(encoding="utf-8"), {"uri": path.as_uri()}

    def at(words, offset=0):
        before = text[: text.index(words) + offset].split("\n")
        return {"textDocument": document, "position": {"line": len(before) - 1, "character": len(before[-1])}}

    client.notify(
        "textDocument/didOpen", {"textDocument": {**document, "languageId": "gkb", "version": 1, "text": text}}
    )
    assert client.diagnostics() == []
    assert (
        "Fresh water / 取水量 (m3)"
        in client.request("textDocument/hover", at("fresh_water / output", 3))["contents"]["value"]
    )
    assert (
        client.request("textDocument/definition", at("fresh_water / output", 3))["range"]["start"]
        == at("input fresh_water", 6)["position"]
    )
    assert client.request("textDocument/definition", at("shall quality_system", 8))["uri"].endswith(
        "basic_requirements.gkb"
    )
    for words, offset, expected in (
        ("is wet:", 3, {"wet", "dry"}),
        ("attribute resource", 10, {"resource", "energy", "environment", "product"}),
    ):
        assert {each["label"] for each in client.request("textDocument/completion", at(words, offset))} == expected

    # 𠮷 is two units of UTF-16, in which the protocol counts.
    faulty = text.replace('input fresh_water "取水量" "Fresh water": m3', 'input  fresh_water "𠮷" "Fresh water": mm3')
    client.notify(
        "textDocument/didChange", {"textDocument": {**document, "version": 2}, "contentChanges": [{"text": faulty}]}
    )
    [found] = client.diagnostics()
    assert (found["code"], found["range"]["start"]["character"], found["range"]["end"]["character"]) == (
        "unknown-unit",
        39,
        42,
    )
    [edit] = client.request(
        "textDocument/formatting", {"textDocument": document, "options": {"tabSize": 2, "insertSpaces": True}}
    )
    assert edit["newText"] == faulty.replace("input  ", "input ")
