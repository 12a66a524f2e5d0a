"""The terminal: its language, and messages that survive any code page."""

import contextlib
import ctypes
import io
import os
import sys
from collections.abc import Iterable

from solver.errors import Message

WARNING, ERROR = Message("warning", "предупреждение"), Message("error", "ошибка")
RUSSIAN = 0x19  # Windows's primary language identifier


def system_language() -> str:
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return "ru" if value.lower().startswith("ru") else "en"
    if sys.platform == "win32":
        return "ru" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0xFF == RUSSIAN else "en"
    return "en"


def tolerate_encoding() -> None:
    """A character that the console lacks is escaped, not fatal."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not (
            stream is sys.stdout and stream.errors == "surrogateescape" and "utf" in stream.encoding.lower()
        ):
            stream.reconfigure(errors="backslashreplace")


def drop_output() -> None:
    """What could not be written must not fail again on the way out."""
    with contextlib.suppress(OSError):
        sys.stdout.close()


def printable(text: str) -> str:
    """A file's own control codes must not reach the terminal."""
    return "".join(char if char.isprintable() else " " for char in text)


def warn(warnings: Iterable[Message], language: str) -> None:
    for warning in warnings:
        print(f"{WARNING.text(language)}: {printable(warning.text(language))}", file=sys.stderr)


def fail(text: str, language: str) -> None:
    print(f"{ERROR.text(language)}: {printable(text)}", file=sys.stderr)
