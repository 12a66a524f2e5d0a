"""Bytes to text, for files as Windows programs save them."""

import codecs
from pathlib import Path

from sheets.errors import TaskError

MOST_BYTES = 1_000_000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int = MOST_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise TaskError(
            f"cannot read the file: {error.strerror}. Check the path",
            f"не удаётся прочитать файл: {error.strerror}. Проверьте путь",
            file=str(path),
        ) from None
    check_size(len(data), limit, str(path))
    return data


def check_size(size: int, limit: int, file: str) -> None:
    if size > limit:
        raise TaskError(
            f"the file is larger than the limit of {limit / 1e6:g} MB",
            f"файл больше предела в {limit / 1e6:g} МБ",
            file=file,
        )


def decode(data: bytes) -> str:
    """Line ends come out as LF. Eight-bit text that is not UTF-8 is taken as cp1251."""
    encodings = [name for mark, name in MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1251"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not data.startswith((b"PK\3\4", b"{\\rtf", b"%PDF")):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise TaskError(
        "this is not plain text. Save it from Notepad, in UTF-8",
        "это не простой текст. Сохраните файл из Блокнота в кодировке UTF-8",
    )
