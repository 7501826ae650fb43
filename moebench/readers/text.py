"""The one place where a user's file becomes text: unpacked, decoded, and with plain line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import warnings
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from moebench.errors import InputError

LARGEST_FILE = 64 * 2**20  # bytes, once unpacked
LARGEST_UNPACKED = 4 * LARGEST_FILE  # of a workbook, or of an .npz or .mat file
LONGEST_LINE = 2**20

_PACKED: dict[bytes, Callable[[Path], Any]] = {
    b"\xfd7zXZ\x00": lzma.open,
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path, limit: int = LARGEST_FILE) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
        for magic, unpack in _PACKED.items():
            if content.startswith(magic):
                with unpack(path) as file:
                    content = file.read(limit + 1)
                break
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except (OSError, EOFError, ValueError, lzma.LZMAError, zlib.error) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > limit:
        raise too_large(path, limit)
    return content


def too_large(path: Path, limit: int) -> InputError:
    return InputError(f"{path}: larger than the limit of {limit / 2**20:g} MB, once unpacked")


def read_text(path: Path, limit: int = LARGEST_FILE) -> str:
    return decoded(path, read_bytes(path, limit))


def require_small_archive(path: Path, content: bytes) -> None:
    """Before a zip file's members are read, since that would unpack any amount."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise too_large(path, LARGEST_UNPACKED)


def decoded(path: Path, content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"{path}: an archive, or a kind of spreadsheet that is not read; save it as CSV or text"
        )
    try:
        text = content.decode(encoding := _encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: not text in UTF-8, UTF-16 or Windows-1252 throughout"
        ) from None
    # Western words have a few accents; a run of them is another script, in another code page.
    if encoding == "cp1252" and (garbled := re.search(r"[^\x00-\x7f]{4,20}", text)):
        warnings.warn(
            f"{path}: read as Windows-1252, which gives {garbled[0]!r}; save it as UTF-8", stacklevel=2
        )
    text = re.sub(r"\r{1,2}\n|\r", "\n", text.replace("\ufeff", "").removesuffix("\x1a"))
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{path}, line {line}: a control character; this is not a text file")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:1000]
    if start.count(0) > len(start) // 3:  # UTF-16 with no mark: every other byte of Latin text is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode()
    except UnicodeDecodeError:
        # With accents in UTF-8 elsewhere in it, this is a damaged UTF-8 file, which cp1252 would garble.
        return "cp1252" if content.decode(errors="ignore").isascii() else "utf-8"
    return "utf-8"
