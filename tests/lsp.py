"""A client of the language server protocol, over pipes: enough to edit files in clangd."""

import json
import os
import re
import select
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Mapping, Sequence

PATIENCE = 120  # seconds without a byte, after which the server counts as hung

Message = dict[str, Any]


def ours(diagnostics: list[Message]) -> list[Message]:
    return [each for each in diagnostics if "heapproof" in each["message"].lower()]


class Server:
    def __init__(self, command: Sequence[str | Path], folder: Path,
                 environment: Mapping[str, str] | None = None) -> None:
        self.errors = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.errors,
            env={**os.environ, **(environment or {})})
        self.unread = b""
        self.serial = 0  # numbers both requests and versions
        self.version = 0
        self.log_read = 0
        self.request("initialize", rootUri=folder.as_uri(), capabilities={
            "textDocument": {"publishDiagnostics": {"relatedInformation": True}},
            "window": {"workDoneProgress": True, "implicitWorkDoneProgressCreate": True}})
        self.notify("initialized")

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()
        self.errors.close()

    def log(self) -> str:
        return os.pread(self.errors.fileno(), 1 << 24, 0).decode(errors="replace")

    def send(self, **message: Any) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Message:
        assert self.process.stdout
        while True:
            header, found, rest = self.unread.partition(b"\r\n\r\n")
            if found and len(rest) >= (length := int(header.split(b":")[1])):
                self.unread = rest[length:]
                return dict(json.loads(rest[:length]))
            ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
            more = os.read(self.process.stdout.fileno(), 1 << 16) if ready else b""
            if not more:
                raise EOFError("the server has stopped answering:\n" + self.log())
            self.unread += more

    def wait_for(self, wanted: Callable[[Message], bool]) -> Message:
        while not wanted(message := self.receive()):
            pass
        return message

    def notify(self, method: str, **parameters: Any) -> None:
        self.send(method=method, params=parameters)

    def request(self, method: str, **parameters: Any) -> Any:
        self.serial += 1
        self.send(id=self.serial, method=method, params=parameters)
        return self.wait_for(lambda m: m.get("id") == self.serial and "method" not in m)["result"]

    def diagnostics(self) -> list[Message]:
        """The next that are published for the version that was sent last."""
        return list(self.wait_for(
            lambda m: m.get("method") == "textDocument/publishDiagnostics"
            and m["params"].get("version") == self.version)["params"]["diagnostics"])

    def edit(self, method: str, document: Message, **parameters: Any) -> list[Message]:
        self.version = self.serial = self.serial + 1
        self.log_read = len(self.log())
        self.notify(method, textDocument={**document, "version": self.version}, **parameters)
        return self.diagnostics()

    def open(self, path: Path, text: str) -> list[Message]:
        return self.edit("textDocument/didOpen",
                         {"uri": path.as_uri(), "languageId": "c", "text": text})

    def change(self, path: Path, text: str) -> list[Message]:
        return self.edit("textDocument/didChange", {"uri": path.as_uri()},
                         contentChanges=[{"text": text}])

    def close(self, path: Path) -> None:
        self.notify("textDocument/didClose", textDocument={"uri": path.as_uri()})

    def after_full_check(self, path: Path, shown: list[Message]) -> list[Message]:
        """Waits for the analysis in the background, and returns what then replaces `shown`."""
        line = re.compile(f"heapproof: full check of '{re.escape(str(path))}': (.*)\n")
        start = time.monotonic()
        while not (found := line.search(self.log(), self.log_read)):
            if time.monotonic() - start > PATIENCE:
                raise TimeoutError("no full check has ended:\n" + self.log())
            time.sleep(0.01)
        self.log_read = found.end()
        while found[1] == "new diagnostics" and (fresh := self.diagnostics()) == shown:
            pass
        return fresh if found[1] == "new diagnostics" else shown
