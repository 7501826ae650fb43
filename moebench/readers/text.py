"""The one place where a user's file becomes text: unpacked, decoded, and with plain line ends."""

import bz2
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

import charset_normalizer

from moebench.errors import InputError

LARGEST_FILE = 64 * 2**20  # bytes, once unpacked
LARGEST_UNPACKED = 4 * LARGEST_FILE  # of a workbook, or of an .npz or .mat file
LONGEST_LINE = 2**20

_PACKED: dict[bytes, Callable[[Path], Any]] = {
    b"\xfd7zXZ\x00": lzma.open,
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
}
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252"]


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
    """Refuse a zip file that is too large once unpacked, since reading it would unpack any amount."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise too_large(path, LARGEST_UNPACKED)


def decoded(path: Path, content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"{path}: an archive, or a kind of spreadsheet that is not read; save it as CSV or text"
        )
    # The guess from the look of the text is switched off, since it garbles valid UTF-8 above numbers.
    best = charset_normalizer.from_bytes(
        content, steps=1, chunk_size=1, threshold=9, cp_isolation=_ENCODINGS
    ).best()
    if best is None:
        raise InputError(f"{path}: not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
    text = str(best)
    # Western words have a few accents; a run of them is another script, in another code page.
    if best.encoding == "cp1252" and (garbled := re.search(r"[^\x00-\x7f]{4,20}", text)):
        warnings.warn(
            f"{path}: read as Windows-1252, which gives {garbled[0]!r}; save it as UTF-8", stacklevel=2
        )
    text = re.sub(r"\r{1,2}\n|\r", "\n", text.replace("\ufeff", "").removesuffix("\x1a"))
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{path}, line {line}: a control character; if this is text, save it as UTF-8")
    return text
