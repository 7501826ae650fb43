"""The labels that show a wide table's rows, or its columns, to be runs and not problems."""

import re
from collections.abc import Sequence

from moebench.text.names import normalized_name

_RUN = r"(?:independent|random)?(?:run|seed|trial|execution|rep(?:etition|licate|lication|eat)?)s?"
_RUN_HEADING = re.compile(rf"{_RUN}(?:id|no|nr|number|index)?")
_RUN_LABEL = re.compile(rf"{_RUN}[0-9]{{1,15}}")
# Among problems, these could be names, such as MAX-SAT.
_STATISTIC = re.compile(r"min(imum)?|max(imum)?|worst|sd|stdev|stddev|standarddeviation|var(iance)?|iqr")


def heads_runs(heading: str) -> bool:
    """Whether the heading is that of a column of runs, such as `Run` or `Seed no.`."""
    return bool(_RUN_HEADING.fullmatch(normalized_name(heading)))


def are_runs(labels: Sequence[str]) -> bool:
    """Whether the labels name runs, such as `Run 1`, apart from any statistics of those runs."""
    runs = [label for label in labels if not is_statistic(label)]
    return bool(runs) and all(_RUN_LABEL.fullmatch(normalized_name(label)) for label in runs)


def is_statistic(label: str) -> bool:
    return bool(_STATISTIC.fullmatch(normalized_name(label)))


def run_number(label: str) -> int | None:
    """The number in a label such as `3`, `3.0` or `Run 3`."""
    match = re.fullmatch(r"[^0-9.,]*([0-9]{1,15})(?:[.,]0+)?", label)
    return int(match[1]) if match else None
