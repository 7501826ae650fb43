"""The errors whose message is meant for the user as it stands."""


class InputError(ValueError):
    """A name, a setting or a file is wrong. The command line prints it and exits with status 2."""


class RunError(ValueError):
    """A problem or an algorithm broke its contract in the middle of a run."""


class WriteError(OSError):
    """A result could not be stored. Everything stored before it is intact."""


class LockedFileError(WriteError):
    """Some files are locked by another program. The argument is the list of their paths."""

    def __str__(self) -> str:
        names = ", ".join(map(str, self.args[0]))
        return (
            f"cannot write {names}: open in another program, or protected. Close it, and run the "
            "command again"
        )
