"""Finds Java, and says how to start the command with it."""

from __future__ import annotations

import hashlib
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ._errors import DriftboundError

FOLDER = Path(__file__).resolve().parent / "java"
JAR = FOLDER / "driftbound.jar"
ENTRY = ["-cp", str(JAR), "io.driftbound.cli.internal.Client"]
OLDEST = 17
ADVICE = (
    f"Driftbound needs Java {OLDEST} or later. Install it, as with"
    " 'conda install -c conda-forge openjdk' or from adoptium.net, or set JAVA_HOME."
)


def command() -> list[str]:
    """The words that start the JVM, with the vector kernel on."""
    java = _find()
    words = [java, *_defaults(), "-Ddriftbound.terminal=true", "-Xlog:disable"]
    with suppress(OSError):
        if "[madvise]" in Path("/sys/kernel/mm/transparent_hugepage/enabled").read_text():
            words.append("-XX:+UseTransparentHugePages")
    archive = _archive(java)
    if archive.exists() and archive.stat().st_size > 0:
        words.append(f"-XX:SharedArchiveFile={archive}")
    own = shlex.split(os.environ.get("DRIFTBOUND_OPTS", ""), posix=os.name != "nt")
    return [*words, *own, *ENTRY]


@contextmanager
def started(words: list[str], **streams: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process that has ended once the block is left, however that happens."""
    process = subprocess.Popen(words, **streams)
    try:
        yield process
    finally:
        # Asked to stop, the JVM first ends what it started and deletes its temporary files.
        process.terminate()
        try:
            process.wait(10)
        except BaseException:
            process.kill()
            process.wait()


def _defaults() -> list[str]:
    """The options in jvm.options, less each one whose "# unless PATTERN" matches the user's own."""
    names = ("DRIFTBOUND_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    theirs = " ".join(os.environ.get(name, "") for name in names)
    lines = re.findall(r"(?m)^(-\S+)(?: +# unless (\S+))?", (FOLDER / "jvm.options").read_text())
    return [option for option, unless in lines if not (unless and re.search(unless, theirs))]


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        where = f"JAVA_HOME is {home}, which has no bin/java." if home else "No Java was found."
        raise DriftboundError(f"{where} {ADVICE}")
    return java


def _archive(java: str) -> Path:
    """The classes that a run loads, ready parsed. Each Java's first use checks and makes it."""
    files = (Path(java).resolve(), JAR)
    key = hashlib.sha256(repr([(file, file.stat().st_mtime_ns) for file in files]).encode())
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "driftbound")
    archive = cache / f"classes-{key.hexdigest()[:16]}.jsa"
    if not archive.exists():
        _require_recent(java)
        with suppress(OSError):
            cache.mkdir(parents=True, exist_ok=True)
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            with started([java, *ENTRY, "prepare", str(FOLDER), str(archive)], **quiet) as process:
                process.wait()
    return archive


def _require_recent(java: str) -> None:
    said = subprocess.run([java, "-version"], capture_output=True, errors="replace").stderr
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version is None:
        raise DriftboundError(f"{java} does not run: {said.strip()} {ADVICE}")
    if int(version[1]) < OLDEST:
        raise DriftboundError(f"{java} is Java {version[1]}. {ADVICE}")
