"""The versions that made an experiment's runs, taken together."""

from collections import defaultdict
from collections.abc import Mapping

NOT_RECORDED = "not recorded"


class Versions:
    def __init__(self) -> None:
        self.seen: dict[str, set[str]] = defaultdict(set)  # by library
        self.has_format_1 = False

    def add(self, versions: Mapping[str, str] | None) -> None:
        """Those of one run; None for one in format 1, which holds none."""
        self.has_format_1 |= versions is None
        for name, version in (versions or {}).items():
            self.seen[name].add(version)

    @property
    def mixed(self) -> dict[str, list[str]]:
        return {name: sorted(found) for name, found in self.seen.items() if len(found) > 1}

    def joined(self, format_1: Mapping[str, str]) -> dict[str, str]:
        """`format_1` is what the experiment's record said of its runs in that format, if it is known."""
        old = (
            (format_1 or dict.fromkeys(self.seen or ["moebench"], NOT_RECORDED)) if self.has_format_1 else {}
        )
        return {
            name: ", ".join(sorted({*self.seen.get(name, ()), *([old[name]] if name in old else [])}))
            for name in {**old, **self.seen}
        }
