"""A digest inside each file that people go on editing, by which a later run knows that nobody has changed it."""

import hashlib
import io
import zipfile
import zlib

DXF_COMMENT = b"999\nkinedraft sha256 "
PROPERTIES = "docProps/core.xml"


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


def sealed_dxf(dxf: bytes) -> bytes:
    return DXF_COMMENT + _digest(dxf) + b"\n" + dxf


def _dxf_is_untouched(dxf: bytes) -> bool:
    digest, _, rest = dxf.replace(b"\r\n", b"\n").removeprefix(DXF_COMMENT).partition(b"\n")
    return digest == _digest(rest)


def docx_seal(docx: zipfile.ZipFile) -> bytes:
    """Of every part but the properties, which hold it."""
    return _digest(
        repr([(p.filename, p.file_size, p.CRC) for p in docx.infolist() if p.filename != PROPERTIES]).encode()
    )


def _docx_is_untouched(content: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as docx:
            return docx_seal(docx) in docx.read(PROPERTIES)
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError):
        return False  # damaged, or under a password: not as it was written


IS_UNTOUCHED = {".dxf": _dxf_is_untouched, ".docx": _docx_is_untouched}
