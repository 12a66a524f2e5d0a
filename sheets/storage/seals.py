"""A digest inside each file, by which a later run knows that nobody has changed it, and a stamp of its origin."""

import hashlib
import io
import re
import zipfile
import zlib
from typing import NamedTuple

DXF_COMMENT = b"999\nkinedraft sha256 "
PROPERTIES = "docProps/core.xml"
OFFICE = (".docx", ".xlsx")
STAMP = re.compile(rb"kinedraft stamp (\w{12}) (\w{12}) (\w{12})")
SEAL = re.compile(STAMP.pattern + rb" sha256 \w{64}")
SVG_SEAL = re.compile(rb"<!-- kinedraft sha256 (\w{64}) -->\n")
# The last of these in a file is where a remark may go without moving anything that is found by its offset.
ENDINGS = {".svg": b"</svg>", ".pdf": b"startxref", ".png": b"\0\0\0\0IEND"}


class Stamp(NamedTuple):
    """Short digests."""

    task: str  # of the task's name
    edition: str  # of its data and options
    place: str  # of the folder and name that `batch` gave the file


class Origin(NamedTuple):
    untouched: bool
    stamp: Stamp | None = None


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


def short_digest(text: str) -> str:
    return _digest(text.encode(errors="backslashreplace"))[:12].decode()


def sealed_dxf(dxf: bytes) -> bytes:
    return DXF_COMMENT + _digest(dxf) + b"\n" + dxf


def sealed_svg(svg: str) -> str:
    """A sheet's SVG gets no stamp: people compare these files, so the same picture must be the same bytes."""
    body, ending, tail = svg.rpartition("</svg>")
    return f"{body}<!-- kinedraft sha256 {_digest(svg.encode()).decode()} -->\n{ending}{tail}"


def _split_dxf(dxf: bytes) -> tuple[bytes, bytes]:
    digest, _, rest = dxf.replace(b"\r\n", b"\n").removeprefix(DXF_COMMENT).partition(b"\n")
    return digest, rest


def docx_seal(docx: zipfile.ZipFile) -> bytes:
    """Of every part but the properties, which hold it."""
    return _digest(
        repr([(p.filename, p.file_size, p.CRC) for p in docx.infolist() if p.filename != PROPERTIES]).encode()
    )


def _stamped_office(content: bytes, mark: bytes) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w") as target:
        identifier = docx_seal(source) + b" " + mark
        for entry in source.infolist():
            part = source.read(entry)
            if entry.filename == PROPERTIES:
                part = re.sub(rb"(<dc:identifier[^>]*>)[^<]*", rb"\g<1>" + identifier, part)
            target.writestr(entry, part)
    return stream.getvalue()


def _remark(suffix: str, text: bytes) -> bytes:
    if suffix == ".svg":
        return b"<!-- " + text + b" -->"
    if suffix == ".pdf":
        return b"% " + text + b"\n"
    kind, data = b"tEXt", b"Comment\0" + text
    return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)


def stamped(content: bytes, suffix: str, stamp: Stamp) -> bytes:
    mark = f"kinedraft stamp {' '.join(stamp)}".encode()
    if suffix == ".dxf":
        return sealed_dxf(b"999\n" + mark + b"\n" + _split_dxf(content)[1])
    if suffix in OFFICE:
        return _stamped_office(content, mark)
    if suffix == ".svg" and SVG_SEAL.search(content):
        return content
    body, ending, tail = content.rpartition(ENDINGS[suffix])
    return body + _remark(suffix, mark + b" sha256 " + _digest(content)) + ending + tail


def _stamp_in(content: bytes) -> Stamp | None:
    found = STAMP.search(content)
    return Stamp(*(part.decode() for part in found.groups())) if found else None


def _office_origin(content: bytes) -> Origin:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            properties = package.read(PROPERTIES)
            return Origin(docx_seal(package) in properties, _stamp_in(properties))
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError):
        return Origin(False)  # damaged, or under a password: not as it was written


def origin(content: bytes, suffix: str) -> Origin:
    if suffix in OFFICE:
        return _office_origin(content)
    if suffix == ".dxf":
        digest, rest = _split_dxf(content)
        return Origin(digest == _digest(rest), _stamp_in(rest))
    if suffix == ".svg" and (seal := SVG_SEAL.search(content)):
        return Origin(seal[1] == _digest(content.replace(seal[0], b"", 1)))
    seal = SEAL.search(content)
    if not seal:
        return Origin(False)
    bare = content.replace(_remark(suffix, seal[0]), b"", 1)
    return Origin(seal[0].endswith(_digest(bare)), _stamp_in(seal[0]))
