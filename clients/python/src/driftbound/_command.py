"""Runs the command once, and answers it for a model that lives in this process."""

from __future__ import annotations

import codecs
import os
import re
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO

from . import _java, _protocol
from ._density import Density
from ._errors import DriftboundError


def run(arguments: list[str], folder: Path, density: Density | None, env: dict[str, str]) -> None:
    """Runs the command to its end, and raises its error if it has one."""
    if any("\0" in word for word in arguments):
        raise DriftboundError("An argument holds a NUL character.")
    (folder / "arguments").write_bytes("".join(word + "\0" for word in arguments).encode())
    words = [*_java.command(), "run", "python", str(folder / "arguments")]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with _java.started(words, env={**os.environ, **env}, **pipes) as process:
        assert process.stdin and process.stdout and process.stderr
        relay = _Relay(process.stderr)
        try:
            for line in process.stdout:
                if density is not None and line.startswith(b"{"):
                    _send(process.stdin, _protocol.answer(density, line, process.stdout))
                else:
                    relay.last_words += line.decode(errors="replace")
            code = process.wait()
        finally:
            process.terminate()
            # A run that is told to stop writes what it knows, unless it first loses its model.
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.5)
            for pipe in (process.stdin, process.stdout):
                with suppress(OSError):
                    pipe.close()
    relay.join()
    if code != 0:
        message = relay.last_words.strip().removeprefix("Error: ")
        raise DriftboundError(message or f"Java ended with exit code {code}.")


def _send(pipe: IO[bytes], reply: bytes) -> None:
    # If the command has ended, its own message says why.
    with suppress(BrokenPipeError):
        pipe.write(reply)
        pipe.flush()


class _Relay(threading.Thread):
    """Shows the command's progress and chatter, and keeps its error. Warnings come in its JSON."""

    def __init__(self, pipe: IO[bytes]) -> None:
        super().__init__(daemon=True)
        self.last_words = ""
        self._pipe = pipe
        self._holding = ""
        self._tasks = {""}
        self.start()

    def run(self) -> None:
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        rest = ""
        with self._pipe:
            while chunk := os.read(self._pipe.fileno(), 1 << 16):
                *pieces, rest = (rest + decoder.decode(chunk) + "\0").splitlines(keepends=True)
                rest = rest[:-1]
                for piece in pieces:
                    self._take(piece)

    def _take(self, piece: str) -> None:
        if piece.startswith(("Error", "Driftbound has hit", "Warning: ")):
            self._holding = "warning" if piece.startswith("Warning") else "error"
        if self._holding == "error":
            self.last_words += piece
        elif not self._holding and not piece.startswith("WARNING: Using incubator"):
            print(self._shown(piece), end="", file=sys.stderr, flush=True)

    def _shown(self, piece: str) -> str:
        """A log cannot redraw the progress bar, so it gets each task once."""
        if not piece.endswith("\r") or sys.stderr.isatty() or "ipykernel" in sys.modules:
            return piece
        task = re.sub(r"( \[.*|,.*| [-|/\\])?\s*$", "", piece)
        new = task not in self._tasks
        self._tasks.add(task)
        return f"{task}...\n" if new else ""
