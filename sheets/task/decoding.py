"""Bytes to text, for files as Windows programs save them."""

import codecs
from pathlib import Path

from sheets.errors import TaskError

MOST_BYTES = 1_000_000
DOCUMENTS = (b"PK\3\4", b"{\\rtf", b"%PDF")  # how DOCX, RTF and PDF files begin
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


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" not in data:
        return ["utf-8", "cp1251"]
    # UTF-16 with no mark: the zero is the high byte of a Latin letter.
    little_endian = data[1::2].count(0) > data[::2].count(0)
    return ["utf-16-le" if little_endian else "utf-16-be"]


def decode(data: bytes) -> str:
    """Line ends come out as LF. Eight-bit text that is not UTF-8 is taken as cp1251."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not data.startswith(DOCUMENTS):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise TaskError(
        "this is not plain text. Save it from Notepad, in UTF-8",
        "это не простой текст. Сохраните файл из Блокнота в кодировке UTF-8",
    )
