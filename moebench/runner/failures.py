"""Reporting the runs that failed: a line for each kind of failure, and a log with their tracebacks."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from moebench.config.plan.cells import PlannedCell
from moebench.config.plan.experiment import Plan
from moebench.errors import LockedFileError
from moebench.runner.worker import Outcome
from moebench.store.outputs import FAILURES, ledger_of
from moebench.text.wording import counted


def report_failures(plan: Plan, failures: Sequence[Outcome]) -> list[str]:
    ledger = ledger_of(plan.folder)
    log = plan.folder / FAILURES
    if not failures:
        with contextlib.suppress(LockedFileError):
            ledger.remove_unchanged(ledger.numbered(FAILURES))
        return []
    by_key = {outcome.key: outcome for outcome in failures}
    messages: list[str] = []
    details = []
    for cell in plan.cells:
        failed = {seed: by_key[key] for seed, key in cell.record.runs.items() if key in by_key}
        messages += _messages(cell, failed)
        details += [
            f"{cell.record.name}, seed {seed}: {outcome.failure}\n{outcome.details}"
            for seed, outcome in failed.items()
        ]
    try:
        log = ledger.write_beside_changes(FAILURES, "\n".join(details).encode(errors="backslashreplace"))
    except LockedFileError as error:
        messages.append(str(error))
    return [
        *messages,
        f"{counted(len(failures), 'run')} failed; see {log}. All others are kept, and the next `run` does "
        "only these.",
    ]


def _messages(cell: PlannedCell, failed: dict[int, Outcome]) -> Iterator[str]:
    """One message for the seeds that failed at the same place, whatever the numbers in their messages."""
    groups = defaultdict(list)
    for seed, outcome in failed.items():
        groups[re.sub(r"\[.*", "", outcome.failure.partition(":")[0])].append(seed)
    for first, *others in groups.values():
        yield f"{cell.record.name} failed at seed {first}{_other_seeds(others)}: {failed[first].failure}"


def _other_seeds(seeds: list[int]) -> str:
    """Return a remark that lists the first ten of these seeds, or an empty string if there are none."""
    if not seeds:
        return ""
    noun = "seeds" if len(seeds) > 1 else "seed"
    shown = ", ".join(map(str, seeds[:10]))
    if len(seeds) > 10:
        shown += ", ..."
    return f" (and at {noun} {shown})"
