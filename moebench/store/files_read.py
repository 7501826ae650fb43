"""The files that a run read, recorded in the run's file so that they are found again after a move."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from moebench.catalog.user_code.file_watch import FileRead, FileUse, current_digest
from moebench.text.paths import route_to_file

MOST_WRITTEN = 100  # a simulator may leave a file for every point


class StoredFile(NamedTuple):
    route: str  # the path relative to the results folder
    path: str  # absolute, for a file that stays where it is when the project moves
    digest: str
    name: str  # as it was opened, if that was relative to the working folder
    may_be_output: bool

    @classmethod
    def of(cls, file: FileRead, results: Path) -> "StoredFile":
        return cls(route_to_file(file.path, results), file.path, file.digest, file.name, file.may_be_output)

    def location(self, results: Path) -> str:
        """Return where the run would find the file now, or where it is missing."""
        beside = _from_results(self.route, results)
        places = (self.name, beside, self.path)
        return os.path.realpath(next(filter(os.path.isfile, places), beside))

    def has_changed(self, results: Path) -> bool:
        """Format 6 has the digest of a Python file's text, and later formats that of its code."""
        path = self.location(results)
        return self.digest not in (current_digest(path), current_digest(path, of_text=True))


class StoredFiles(NamedTuple):
    read: list[StoredFile]
    written: list[str]  # paths relative to the results folder

    @property
    def inputs(self) -> list[StoredFile]:
        """The files that were read, except those that a simulator may have written."""
        return [file for file in self.read if not file.may_be_output]

    @classmethod
    def of(cls, use: FileUse, keyed: Iterable[str], results: Path) -> "StoredFiles":
        """Record the files that a run read and wrote.

        `keyed` has the real paths of the files that are part of the run's key, and so need no record.
        """
        left_out = {*keyed, *map(os.path.realpath, use.written)}
        read = [
            StoredFile.of(file, results)
            for path, file in sorted(use.read.items())
            if os.path.realpath(path) not in left_out
        ]
        written = sorted(filter(os.path.isfile, use.written), key=lambda path: (len(path), path))
        return cls(read, sorted(route_to_file(path, results) for path in written[:MOST_WRITTEN]))

    @classmethod
    def from_json(cls, stored: Any) -> "StoredFiles":
        return cls([StoredFile(**file) for file in stored["read"]], list(stored["written"]))

    def as_json(self) -> dict[str, Any]:
        return {"read": [file._asdict() for file in self.read], "written": self.written}

    def outputs(self, results: Path) -> set[str]:
        return {os.path.realpath(_from_results(each, results)) for each in self.written}


def _from_results(relative_path: str, results: Path) -> str:
    return os.path.normpath(results.resolve() / relative_path)
