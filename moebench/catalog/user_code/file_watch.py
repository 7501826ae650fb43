"""Watching which files a user's code reads. Only what Python itself opens is seen."""

import contextlib
import importlib.util
import os
import stat
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import platformdirs

from moebench.catalog.user_code.child_processes import is_stub
from moebench.catalog.user_code.data_files import file_digest, meaning_digest

_STARTS_A_PROGRAM = {"subprocess.Popen", "os.system", "os.posix_spawn", "os.spawn", "os.fork", "os.startfile"}
_LIBRARY_FOLDERS = ("site-packages", "dist-packages", ".dist-info", ".egg-info", "__pycache__")
_SYSTEM_FOLDERS = ("/dev", "/etc", "/proc", "/sys", "/System")
_FOLDER_IN_MEMORY = "/dev/shm/"  # a usual place for a simulator's files


class FileRead(NamedTuple):
    path: str  # absolute
    digest: str  # of its content when it was first opened
    name: str = ""  # as it was opened, if that was relative to the working folder
    may_be_output: bool = False  # it then changed, and a simulator may have done that


@dataclass
class FileUse:
    read: dict[str, FileRead] = field(default_factory=dict)  # by path
    written: set[str] = field(default_factory=set)
    since: int = 0  # when the watch began, by the clock of files
    started_a_program: bool = False
    appended: set[str] = field(default_factory=set)
    # What was written anew or removed, by Python or by a simulator; and the temporary folders that were made.
    overwritten: set[str] = field(default_factory=set)
    temporary_folders: set[str] = field(default_factory=set)

    def take_scratch_files(self) -> set[str]:
        """Return the files outside a temporary folder that were written anew since this was last called."""
        folders = tuple(folder + os.sep for folder in self.temporary_folders)
        files = {path for path in self.overwritten if not (path + os.sep).startswith(folders)}
        self.overwritten, self.temporary_folders = set(), set()
        return files

    def add_from_helper(self, other: "FileUse") -> None:
        """Add what another process used for this run."""
        self.add(other)
        self.started_a_program |= other.started_a_program
        self.overwritten |= other.overwritten
        self.temporary_folders |= other.temporary_folders

    def add(self, other: "FileUse") -> None:
        self.read = other.read | self.read
        self.written |= other.written

    def add_earlier(self, other: "FileUse") -> None:
        """Add what was read before this watch, which a program that it saw start may since have changed."""
        self.add(other)
        if not self.started_a_program:
            return
        for path, file in other.read.items():
            if self.read[path] is file and current_digest(path) != file.digest:
                self.read[path] = file._replace(may_be_output=True)


@dataclass(eq=False)
class _Watch:
    use: FileUse
    follows_another: bool
    folder: str = field(default_factory=os.getcwd)
    # The times of each file that was read. That of a file which another process read is not known.
    changes_seen: dict[str, set[int]] = field(default_factory=lambda: defaultdict(lambda: {0}))

    def notice_reading(self, name: str, path: str) -> None:
        status = os.stat(path)
        changed = _time_of_change(status)
        if path in self.use.read:
            self.changes_seen[path].add(changed)
        elif self._is_output(changed):
            if path not in self.use.appended:
                self.use.overwritten.add(path)
        elif stat.S_ISREG(status.st_mode):
            is_relative = not os.path.isabs(name) and os.getcwd() == self.folder
            self.changes_seen[path] = {changed}
            self.use.read[path] = FileRead(path, current_digest(path), name if is_relative else "")

    def _is_output(self, changed: int) -> bool:
        """Return whether a file changed after the watch began, which makes it a simulator's output."""
        if changed == self.use.since:  # within one tick of the clock, so it may have been just before
            return self.use.started_a_program or self.follows_another
        return self.use.since < changed <= time.time_ns() + 10**9  # one from the future is no output

    def finish(self) -> None:
        for path, file in list(self.use.read.items()):
            if path in self.use.written:
                del self.use.read[path]
            elif current_digest(path) != file.digest:
                # One change, in a run that started no program, is a user's edit.
                with contextlib.suppress(OSError):
                    self.changes_seen[path].add(_time_of_change(os.stat(path)))
                may_be_output = self.use.started_a_program or len(self.changes_seen[path]) != 2
                self.use.read[path] = file._replace(may_be_output=may_be_output)


_watches: list[_Watch] = []  # they see every thread, since a user's code may start some
_is_unwatched = ContextVar("is_unwatched", default=False)
_lock = threading.Lock()
# By top-level name: what was read while a user's module was imported that Python does not import again.
_read_by_modules: dict[str, FileUse] = {}


@contextlib.contextmanager
def watching(since: int | None = None) -> Iterator[FileUse]:
    """Yield the files that are used meanwhile. They are complete at the end.

    A file that has changed `since` an earlier watch began, or by default this one, counts as an output.
    """
    _install_hook()
    watch = _Watch(FileUse(since=since or _time_of_files()), follows_another=since is not None)
    modules = set(sys.modules)
    with _lock:
        _watches.append(watch)
    try:
        yield watch.use
    finally:
        with _lock:
            _watches.remove(watch)
        watch.finish()
        for name in set(sys.modules) - modules:
            module = sys.modules.get(name)
            spec = getattr(module, "__spec__", None)
            if spec and spec.loader and spec.origin and os.path.abspath(spec.origin) in watch.use.read:
                _read_by_modules.setdefault(name.partition(".")[0], FileUse()).add(watch.use)


def read_by_modules(names: set[str]) -> FileUse:
    """Return what these top-level modules read when Python imported them, perhaps for an earlier run."""
    use = FileUse()
    for name in names & set(_read_by_modules):
        use.add(_read_by_modules[name])
    return use


def forget_changed_modules() -> None:
    """Make Python import a user's module again, if a file that its import read has changed."""
    for top, use in list(_read_by_modules.items()):
        if any(
            current_digest(file.path) != file.digest for file in use.read.values() if not file.may_be_output
        ):
            del _read_by_modules[top]
            for name in [name for name in sys.modules if name.partition(".")[0] == top]:
                if str(getattr(sys.modules[name], "__file__", None) or ".py").endswith(".py"):
                    del sys.modules[name]


@contextlib.contextmanager
def unwatched() -> Iterator[None]:
    """What this thread opens or starts within this context is our own work, and not the user's code's."""
    token = _is_unwatched.set(True)
    try:
        yield
    finally:
        _is_unwatched.reset(token)


def current_digest(path: str | Path, of_text: bool = False) -> str:
    """Return the digest of a file's content; or an empty string, if it cannot be read.

    That of a Python file leaves out comments and layout, unless it is `of_text`.
    """
    try:
        with unwatched():
            status = os.stat(path)
            stamp = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
            return _digest(os.path.abspath(path), stamp, of_text) if stat.S_ISREG(status.st_mode) else ""
    except OSError:
        return ""


@lru_cache(maxsize=2**16)
def _digest(path: str, _stamp: tuple[int, ...], of_text: bool) -> str:
    return (file_digest if of_text else meaning_digest)(Path(path))[:24]


def _time_of_change(status: os.stat_result) -> int:
    """Return when a file last changed.

    A copy may keep the modification time of its original, but not the time of its last change of status.
    """
    return status.st_mtime_ns if sys.platform == "win32" else status.st_ctime_ns


def _time_of_files() -> int:
    """Return the time by the clock that stamps files, which trails `time.time` by some milliseconds."""
    with tempfile.TemporaryFile() as file:
        return _time_of_change(os.fstat(file.fileno()))


@cache
def _install_hook() -> None:
    _library_and_system_folders()
    sys.addaudithook(_notice)


def _notice(event: str, arguments: tuple[Any, ...]) -> None:
    if not _watches or _is_unwatched.get():
        return
    if event in _STARTS_A_PROGRAM:
        for watch in list(_watches):
            watch.use.started_a_program = True
    elif event == "tempfile.mkdtemp":
        for watch in list(_watches):
            watch.use.temporary_folders.add(os.path.abspath(os.fsdecode(arguments[0])))
    elif event in ("open", "os.rename", "os.remove", "shutil.rmtree"):
        # These errors mean that there is no such file, or that it was given as a descriptor.
        with unwatched(), contextlib.suppress(OSError, TypeError, ValueError):
            _notice_file(event, arguments)


def _notice_file(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not arguments[2] & (os.O_WRONLY | os.O_RDWR):
        name = _source_of(os.fsdecode(arguments[0]))
        path = os.path.abspath(name)
        if _is_user_file(path) and not _is_for_a_traceback():
            for watch in list(_watches):
                watch.notice_reading(name, path)
        return
    if event == "os.remove" and arguments[1] not in (None, -1):
        return  # the name is relative to an open folder, as when a whole folder is being removed
    appends = event == "open" and arguments[2] & os.O_APPEND
    names = arguments[:2] if event == "os.rename" else arguments[:1]
    for name in names:
        path = os.path.abspath(os.fsdecode(name))
        if _is_user_file(path):
            for watch in list(_watches):
                watch.use.written.add(path)
                (watch.use.appended if appends else watch.use.overwritten).add(path)


def _source_of(name: str) -> str:
    try:
        return importlib.util.source_from_cache(name)
    except ValueError:
        return name


def _is_for_a_traceback() -> bool:
    """Return whether the file is being opened only to quote a line of it.

    Warnings and tracebacks quote lines of every file on the stack, such as the script that called us.
    """
    frame = sys._getframe(3)  # the one that opens the file
    callers = (frame, frame.f_back or frame)
    return any(caller.f_globals.get("__name__") == "linecache" for caller in callers)


def _is_user_file(path: str) -> bool:
    if path.startswith(_FOLDER_IN_MEMORY):
        return True
    if path.startswith(_library_and_system_folders()) or path.endswith((".nbi", ".nbc")) or is_stub(path):
        return False
    return not any(folder + os.sep in path for folder in _LIBRARY_FOLDERS)


@cache
def _library_and_system_folders() -> tuple[str, ...]:
    folders = [Path(os.__file__).parent, Path(__file__).parents[2], platformdirs.user_cache_path()]
    folders += map(Path, (*_SYSTEM_FOLDERS, os.environ.get("WINDIR", "/sys")))
    # Not the whole of /usr: containers keep projects in /usr/src.
    for prefix in ("/usr", "/usr/local", sys.base_prefix):
        folders += [Path(prefix, name) for name in ("bin", "lib", "lib64", "share")]
    return tuple(f"{folder}{os.sep}" for folder in folders)
