"""From a file as someone saved it to UTF-8 text."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from onehop.simulation.graphs.graph import GraphError

MAX_BYTES = 2**30
MAX_MARKUP_BYTES = 2**26
"""XML, GML and Pajek take many times their size to parse."""

_LARGE_BYTES = 2**27
_UNPACKING_ERRORS = (
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
    lzma.LZMAError,
    zipfile.BadZipFile,
    zlib.error,
)
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_MARKUP = re.compile(
    rb'[\x80-\xff]{0,3}\s*(<(\?xml|!|graphml|gexf)|graph\s*\[|creator "|\*vertices)', re.IGNORECASE
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1f]")


def read_text(path: Path, member_hint: str) -> bytes:
    """The file's text in UTF-8, with plain line ends.

    Among several files in a zip, take the one whose name matches the pattern `member_hint`.
    """
    try:
        with path.open("rb") as file:
            data = _read_limited(file)
    except (OSError, ValueError) as error:
        raise GraphError(f"cannot be read: {getattr(error, 'strerror', error)}") from error
    try:
        data = _unpack(_unpack(data, member_hint), member_hint)  # A zip may hold a .gz.
    except EOFError as error:
        raise GraphError("the compressed file is cut off; fetch it again") from error
    except _UNPACKING_ERRORS as error:
        raise GraphError("the compressed file is cut off, damaged or encrypted") from error
    if data[257:262] == b"ustar":
        raise GraphError("this is a tar archive; unpack it and name the file inside")
    data = _to_utf8(data).replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if control := _CONTROL.search(data):
        line = data.count(b"\n", 0, control.start()) + 1
        raise GraphError(f"line {line} holds binary data or a control character")
    return data


def _read_limited(stream: IO[bytes] | io.BufferedIOBase) -> bytes:
    data, limit = io.BytesIO(), MAX_BYTES
    while block := stream.read(2**20):
        if not data.tell() and _MARKUP.match(block[:1000].replace(b"\0", b"")):
            limit = MAX_MARKUP_BYTES
        data.write(block)
        is_getting_large = data.tell() - len(block) < _LARGE_BYTES <= data.tell()
        if data.tell() > limit or (is_getting_large and _runs_past(stream, limit)):
            raise GraphError(f"the text is larger than the limit of {limit:,} bytes")
    return data.getvalue()


def _runs_past(stream: IO[bytes] | io.BufferedIOBase, limit: int) -> bool:
    """Looking ahead keeps nothing, so an archive past the limit cannot fill the memory."""
    if not stream.seekable():
        return False
    place = stream.tell()
    stream.seek(limit)
    if stream.read(1):
        return True
    stream.seek(place)
    return False


def _unpack(data: bytes, member_hint: str) -> bytes:
    packed = io.BytesIO(data)
    if data.startswith(b"\x1f\x8b"):
        return _read_limited(gzip.GzipFile(fileobj=packed))
    if re.match(rb"BZh\d1AY", data):
        return _read_limited(bz2.BZ2File(packed))
    if data.startswith(b"\xfd7zXZ"):
        return _read_limited(lzma.LZMAFile(packed))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with zipfile.ZipFile(packed) as archive:
            return _read_limited(archive.open(_member(archive.namelist(), member_hint)))
    return data


def _member(names: list[str], hint: str) -> str:
    if "[Content_Types].xml" in names or "content.xml" in names:
        raise GraphError("this is a workbook; save the sheet as CSV")
    files = {name: PurePosixPath(name).name.lower() for name in names if not name.endswith("/")}
    useful = [name for name in files if not files[name].startswith((".", "readme", "licen"))]
    hinted = [name for name in useful if re.search(hint, files[name])]
    for candidates in useful, hinted:
        if len(candidates) == 1:
            return candidates[0]
    if not useful:
        raise GraphError("the zip holds no data file")
    raise GraphError(f"the zip holds several files, such as {useful[:3]}; unpack the one to read")


def _to_utf8(data: bytes) -> bytes:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:4].count(0) == 2:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    if encoding is None and data.isascii():
        return data
    try:
        return data.decode(encoding or "utf-8").encode()
    except UnicodeDecodeError as error:
        if encoding or error.reason == "unexpected end of data":
            raise GraphError(f"the text is cut off or damaged at byte {error.start:,}") from error
    # Any one-byte code page keeps different names apart, which is all that a graph needs.
    return data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252).encode()
