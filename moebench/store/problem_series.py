"""Problems that differ in one size, or in one swept setting."""

from collections import defaultdict
from collections.abc import Sequence

from moebench.store.record import ProblemRecord
from moebench.text.swept_values import spelled

_LETTERS = {"objectives": "M", "variables": "D"}


def problem_series(problems: Sequence[ProblemRecord], over: str) -> dict[str, list[ProblemRecord]]:
    """Return the series of problems that differ in `over`, each under a name that tells it apart."""
    by_stem = defaultdict(list)
    for problem in problems:
        if problem.facets.get(over) is not None:
            by_stem[problem.stem].append(problem)
    series = defaultdict(list)
    for stem, own in by_stem.items():
        fixed = [name for name in own[0].facets if name != over and _varies(own, name)]
        # A problem's variables may follow from its objectives, and then make no series of their own.
        others = [name for name in fixed if name != "variables"]
        if _all_differ(own, [over, *others]):
            fixed = others
        for problem in own:
            words = ", ".join(
                f"{_LETTERS.get(name, name)}={spelled(problem.facets.get(name))}" for name in fixed
            )
            series[f"{stem} ({words})" if words else stem].append(problem)
    return {name: own for name, own in series.items() if _varies(own, over)}


def _varies(problems: Sequence[ProblemRecord], name: str) -> bool:
    return len({problem.facets.get(name) for problem in problems}) > 1


def _all_differ(problems: Sequence[ProblemRecord], names: Sequence[str]) -> bool:
    """Return whether these facets are enough to tell the problems apart."""
    return len({tuple(map(problem.facets.get, names)) for problem in problems}) == len(problems)
