"""What a reader of a table of times must know: the processor, and which algorithms are compiled."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.catalog.pymoo_algorithms import name_in
from moebench.indicators import TIMES
from moebench.store.record import AlgorithmRecord, CellRecord, Column, ExperimentRecord
from moebench.text.wording import in_words


def how_timed(scored: ScoredExperiment, record: ExperimentRecord, columns: Sequence[Column]) -> Iterator[str]:
    """Yield the note for a table with these columns, if one of them is a time."""
    if not (scored.processors and any(column.measure and column.measure.name in TIMES for column in columns)):
        return
    processors = in_words(name or "a processor that was not recorded" for name in sorted(scored.processors))
    groups = defaultdict(list)
    cells = {cell.algorithm: cell for cell in record.cells}
    for entry in record.algorithms:
        if not entry.imported:
            groups[_implementation(entry, cells[entry.label])].append(entry.label)
    sentences = (f"{kind}: {', '.join(labels)}." for kind, labels in groups.items())
    yield " ".join([f"Timed on {processors}.", *sentences])


def _implementation(entry: AlgorithmRecord, cell: CellRecord) -> str:
    if name_in(entry.name):
        return "In Python, from pymoo"
    if not cell.is_user_code:
        return "Compiled"
    if entry.built_in:
        return "Compiled, with an own variation " + ("that is compiled" if cell.has_kernels else "in Python")
    if cell.has_kernels is None:
        return "Own code"
    if cell.has_kernels:
        return "Own code with compiled kernels"
    return "Own code in Python" + (
        ", on the compiled operators" if "revision:operators" in cell.inputs else ""
    )
