"""The versions that made an experiment's runs, taken together."""

from collections import defaultdict
from collections.abc import Mapping

NOT_RECORDED = "not recorded"


class Versions:
    def __init__(self) -> None:
        self.seen: dict[str, set[str]] = defaultdict(set)  # by library
        self.has_format_1 = False

    def add(self, versions: Mapping[str, str] | None) -> None:
        """Add the versions of one run. A run in format 1 records none, and gives None."""
        self.has_format_1 |= versions is None
        for name, version in (versions or {}).items():
            self.seen[name].add(version)

    @property
    def mixed(self) -> dict[str, list[str]]:
        return {name: sorted(found) for name, found in self.seen.items() if len(found) > 1}

    def joined(self, format_1: Mapping[str, str]) -> dict[str, str]:
        """Return each library's versions, joined by commas.

        `format_1` is what the experiment's record said of its runs in that format, if it is known.
        """
        old: Mapping[str, str] = {}
        if self.has_format_1:
            old = format_1 or dict.fromkeys(self.seen or ["moebench"], NOT_RECORDED)
        joined = {}
        for name in {**old, **self.seen}:
            versions = set(self.seen.get(name, ()))
            if name in old:
                versions.add(old[name])
            joined[name] = ", ".join(sorted(versions))
        return joined
