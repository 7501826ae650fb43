"""What a logged evaluation depends on, so that a log is never replayed for a problem that has changed."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from moebench.catalog.user_code.data_files import DataFile
from moebench.catalog.user_code.file_watch import FileRead, FileUse
from moebench.core.problem import Problem
from moebench.core.user_functions import is_users
from moebench.runner.costly.function_digests import digests_of, parts_of
from moebench.store.evaluation_logs import Attempt
from moebench.store.files_read import StoredFile
from moebench.text.paths import shown_path


class FileInputs:
    """The files that a run reads. In an experiment, the code and the listed data are in the log's key.

    use: the run's files, which grow as it goes.
    folder: the folder from which the files are found again after a move.
    keyed: the real paths of the files that are in the key.
    listed: the files under `data:`, which must stay as they are.
    before: the files that were read before the run, as its code was imported.
    """

    def __init__(
        self,
        use: FileUse,
        folder: Path,
        keyed: Collection[str] = (),
        listed: Sequence[DataFile] = (),
        before: FileUse | None = None,
    ) -> None:
        self._use = use
        self._folder = folder
        self._keyed = keyed
        self._listed = listed
        self._before = before.read if before else {}
        self._seen: set[str] = set()
        self._logged: set[str] = set()

    def changes_since(self, attempt: Attempt) -> list[str]:
        files = {file.location(self._folder): file for file in attempt.files.values()}
        changed = [path for path, file in files.items() if file.has_changed(self._folder)]
        if not changed:
            for path, file in files.items():
                self._use.read.setdefault(path, FileRead(path, file.digest, file.name))
        return list(map(shown_path, changed))

    def digests(self) -> dict[str, str]:
        return {}

    def new_entry(self) -> dict[str, Any]:
        for file in self._listed:
            file.require_unchanged()
        use = self._use
        new = [file for path, file in (use.read | self._before).items() if path not in self._seen]
        self._seen.update(file.path for file in new)
        read = [
            StoredFile.of(file, self._folder)
            for file in new
            if not (
                file.may_be_output or file.path in use.written or os.path.realpath(file.path) in self._keyed
            )
        ]
        written = self._logged & use.written
        self._logged = (self._logged - written) | {file.path for file in read}
        entry = {"read": [file._asdict() for file in read], "written": sorted(written)}
        return {name: items for name, items in entry.items() if items}


class FunctionInputs(FileInputs):
    """For `minimize`, whose problem is an object: also its function's code, and the values that it reads."""

    def __init__(self, use: FileUse, folder: Path, problem: Problem) -> None:
        super().__init__(use, folder)
        self._problem = problem
        for part in parts_of(problem):
            if hasattr(part, "cache_clear") and is_users(part):  # or the files behind it would not be seen
                part.cache_clear()
        self._digests = digests_of(problem)

    def changes_since(self, attempt: Attempt) -> list[str]:
        """Return the names of the parts, or else of the files, that have changed.

        A part that is gone shows in the digest of what held it, unless calls add parts there.
        """
        changed = [name for name, old in attempt.inputs.items() if self._digests.get(name, old) != old]
        return changed or super().changes_since(attempt)

    def digests(self) -> dict[str, str]:
        """Return the digests of the parts that the first call left unchanged.

        A value that a call changes, such as a counter, is not an input.
        """
        now = digests_of(self._problem)
        return {name: digest for name, digest in self._digests.items() if now.get(name) == digest}
