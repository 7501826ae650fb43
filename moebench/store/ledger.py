"""Which files in an experiment's folder moebench wrote, and whether they are still as it wrote them."""

import hashlib
import os
import re
from collections.abc import Iterable
from pathlib import Path

from moebench.errors import InputError, WriteError
from moebench.store.writing import append, read_file, remove, write_atomically

LEDGER = ".written"
_NO_DIGEST = "-"


class Ledger:
    """A file with a line for each content that was written: its digest, and its path from the folder.

    Lines are only ever appended, so that two commands in one folder lose none of each other's.
    `inherited` names the files that an earlier release wrote. It kept no digests, so they may have changed.
    """

    def __init__(self, folder: Path, inherited: Iterable[str] = ()) -> None:
        self.folder = folder
        self._unsaved = [(_NO_DIGEST, name) for name in inherited]
        self._digests = self._read()

    def __contains__(self, name: str) -> bool:
        return name in self._digests

    def names(self, pattern: str) -> list[str]:
        """Return the names that match a regular expression, and that still have a file."""
        matching = (name for name in self._digests if re.fullmatch(pattern, name))
        return sorted(name for name in matching if (self.folder / name).is_file())

    def has_digest(self, name: str) -> bool:
        return bool(self._digests.get(name, set()) - {_NO_DIGEST})

    def is_unchanged(self, name: str) -> bool:
        """Whether the file holds exactly what moebench once wrote under this name."""
        try:
            content = read_file(self.folder / name)
        except OSError:
            return False
        return _digest(content) in self._digests.get(name, ())

    def refuse_foreign(self, names: Iterable[str], remedy: str = "Move or rename it") -> None:
        """Raise an error if one of these names belongs to a file that moebench never wrote."""
        unknown = [name for name in names if name not in self and os.path.lexists(self.folder / name)]
        if unknown:
            self._digests = self._read()  # another command may have written them meanwhile
        for name in unknown:
            if name not in self:
                raise InputError(
                    f"{self.folder / name} was not written by moebench, which needs that name. The file was "
                    f"left as it is. {remedy}, and run the command again"
                )

    def regenerate(self, name: str, content: bytes) -> None:
        """Write a table or a figure. It replaces the earlier one, even if the user has edited that."""
        self.refuse_foreign([name])
        self.add(name, content)  # first, so that a command that is stopped leaves no file unlisted
        write_atomically(self.folder / name, content)

    def write_beside_changes(self, name: str, content: bytes) -> Path:
        """Write `a.csv`; or `a.2.csv` and so on, if that would overwrite what a user wrote or changed."""
        stem, ending = os.path.splitext(name)
        chosen = name
        number = 1
        while not self._is_free(chosen, content):
            number += 1
            chosen = f"{stem}.{number}{ending}"
        self.add(chosen, content)
        write_atomically(self.folder / chosen, content)
        self.remove_unchanged(other for other in self.numbered(name) if other != chosen)
        return self.folder / chosen

    def numbered(self, name: str) -> list[str]:
        """Return all the files that `write_beside_changes` has written for this name."""
        stem, ending = map(re.escape, os.path.splitext(name))
        return self.names(rf"{stem}(\.\d+)?{ending}")

    def remove_unchanged(self, names: Iterable[str]) -> list[Path]:
        """Remove the named files that are still as moebench wrote them.

        Return the files that moebench wrote and that stay, since the user may have changed them.
        """
        kept = []
        for name in names:
            if self.is_unchanged(name):
                remove(self.folder / name)
            elif name in self and (self.folder / name).exists():
                kept.append(self.folder / name)
        return kept

    def add(self, name: str, content: bytes) -> None:
        digest = _digest(content)
        if digest not in self._digests.get(name, ()):
            self._unsaved.append((digest, name))
            self._digests.setdefault(name, set()).add(digest)
            self.save()

    def save(self) -> None:
        # Each line starts with its line break, so that one that a full disk cut short spoils no other.
        lines = "".join(f"\n{digest} {name}" for digest, name in self._unsaved)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            append(self.folder / LEDGER, lines.encode())
        except OSError as error:
            raise WriteError(f"cannot write {self.folder / LEDGER}: {error.strerror}") from None
        self._unsaved = []

    def _is_free(self, name: str, content: bytes) -> bool:
        path = self.folder / name
        if not os.path.lexists(path) or self.is_unchanged(name):
            return True
        return name in self and path.is_file() and read_file(path) == content

    def _read(self) -> dict[str, set[str]]:
        try:
            text = read_file(self.folder / LEDGER).decode(errors="replace")
        except (FileNotFoundError, NotADirectoryError):
            text = ""
        digests: dict[str, set[str]] = {}
        for digest, name in (*re.findall(r"(?m)^(\S+) ([^\r\n]+)", text), *self._unsaved):
            digests.setdefault(name, set()).add(digest)
        return digests


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:24]
