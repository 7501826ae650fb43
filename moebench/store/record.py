"""experiment.json: all that a report needs to know of an experiment, with no config and no user's code."""

import json
import math
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from moebench.arrays import Vector
from moebench.core.budget import Budget
from moebench.core.problem_arguments import signs_of
from moebench.errors import InputError
from moebench.indicators.measure import Measure, Scale, Space
from moebench.readers.published import STATISTICS, Printed
from moebench.store.figure_options import FigureOptions
from moebench.store.formats import FORMAT_VERSION, require_known_format
from moebench.store.migrations import migrate
from moebench.store.runs import KEY
from moebench.store.table_options import Digits, Notation, Statistic, TableOptions
from moebench.store.writing import retry, write_atomically

RECORD = "experiment.json"

Digest = Annotated[str, Field(pattern=r"^[0-9a-f]+$")]
Key = Annotated[str, Field(pattern=f"^{KEY}$")]


class _Part(BaseModel):
    model_config = ConfigDict(ser_json_inf_nan="constants")


class _CodeRecord(_Part):
    """What identifies the code of a problem, or of a cell's algorithm."""

    revision: int | str | None = None
    inputs: dict[str, str] = {}

    @property
    def is_user_code(self) -> bool:
        """Whether it is a user's own. Its revision is then the digest of its text."""
        return any(name.startswith("text:") for name in self.inputs)


class AlgorithmRecord(_Part):
    label: str
    name: str
    reconstruction: bool = False
    imported: bool = False


class ProblemRecord(_CodeRecord):
    label: str
    name: str
    objectives: int
    variables: int | None = None  # not known before format 3, nor if all its runs were made elsewhere
    parameters: dict[str, Any]
    front: Literal["true", "curve", "file", "pooled", "none"]
    front_file: str = ""
    front_digest: Digest | None = None
    reference_point: tuple[float, ...] | None = None
    cautions: list[str] = []  # sentences for the table's notes
    # From format 4. The defaults say what every problem was before it.
    objective_names: tuple[str, ...] = ()
    variable_names: tuple[str, ...] = ()
    maximize: tuple[int, ...] = ()
    constraints: int = 0
    tolerates_failures: bool = False
    cache: bool = False
    integers: tuple[int, ...] = ()
    kinds: tuple[str, ...] = ("real",)  # of its variables
    scale: Scale | None = None

    @property
    def space(self) -> Space:
        return Space(self.reference_point, self.maximize, self.scale)

    @property
    def is_constrained(self) -> bool:
        return self.constraints > 0 or self.tolerates_failures

    @property
    def signs(self) -> Vector:
        return signs_of(self.maximize, self.objectives)

    @property
    def variable_count(self) -> int | None:
        """Before format 3, only a built-in problem had it, among its parameters."""
        count = self.variables or self.parameters.get("variables")
        return count if isinstance(count, int) else None


class CellRecord(_CodeRecord):
    algorithm: str
    problem: str
    parameters: dict[str, Any] = {}
    budget: dict[str, int] = {}
    note: str = ""  # on its weight vectors
    cautions: list[str] = []  # sentences for the table's notes
    runs: dict[int, Key]  # by seed

    @property
    def name(self) -> str:
        return f"{self.algorithm} on {self.problem}"

    @property
    def front_size(self) -> int:
        """The most points that a run may return; 0 where the parameters do not say."""
        sizes = (self.parameters.get(name) for name in ("archive", "population", "pop_size"))
        return next((size for size in sizes if isinstance(size, int)), 0)


class OwnMeasure(BaseModel, frozen=True):
    """A user's own indicator."""

    digest: Digest  # of its code, parameters and data
    summary: str
    parameters: str
    takes_reference: bool


class Column(_Part):
    """One indicator of a table."""

    label: str  # as in the CSV files
    statistics: list[Statistic]
    higher_is_better: bool
    measure: Measure | None = None  # None for a user's own, and for values that were computed elsewhere
    own: OwnMeasure | None = None
    given_heading: str | None = None
    notation: Notation | None = None
    digits: Digits | None = None

    @property
    def name(self) -> str:
        """Its label, less any options."""
        return self.label.partition(" [")[0] if self.measure or self.own else self.label

    @property
    def heading(self) -> str:
        name = self.name.rpartition(":")[2] if self.own else self.name
        usual = self.measure.indicator.heading if self.measure else name
        return self.given_heading or usual + self.label.removeprefix(self.name)

    def uses_reference_of(self, problem: ProblemRecord) -> bool:
        if self.measure:
            return self.measure.at(problem.space).needs_reference
        return bool(self.own and self.own.takes_reference)

    @property
    def is_of_fronts(self) -> bool:
        """Whether we compute it from a front, as against a cost of the run or another tool's value."""
        return bool(self.own) or bool(self.measure and self.measure.indicator.function)


class Published(_Part):
    file: str  # a bundled file's name, or a path from the experiment's folder
    bundled: bool
    values: list[Printed]  # a copy, for when the file is out of reach


class TableRecord(_Part):
    options: TableOptions
    columns: list[Column]
    published: Published | None = None


class ConfigRecord(_Part):
    path: str  # from the results folder; or `bundled:` and a name
    digest: Digest  # of what it says


class ExperimentRecord(_Part):
    format_version: int = FORMAT_VERSION
    name: str
    title: str
    config: ConfigRecord | None = None  # not known in format 1
    versions: dict[str, str] = {}  # those that made its runs, joined by commas where they differ
    format_1_versions: dict[str, str] = {}  # what a record in format 1 said of runs that hold none
    seeds: list[int]
    configured_runs: int
    overrides: list[str]  # how the command line made it differ from its config
    reserved: list[
        Digest
    ] = []  # for a partial run: the settings of the whole config's runs, which `clean` keeps
    algorithms: list[AlgorithmRecord]
    problems: list[ProblemRecord]
    tables: list[TableRecord]
    figures: list[FigureOptions] | None = None  # None for the usual set
    cells: list[CellRecord]
    failed: list[Key] = []  # the runs that crashed or timed out when they were last tried

    @property
    def measures(self) -> list[Measure]:
        """Those of its tables that are computed from fronts, each once."""
        columns = (column for table in self.tables for column in table.columns if column.is_of_fronts)
        return list(dict.fromkeys(column.measure for column in columns if column.measure))

    @property
    def own_measures(self) -> dict[str, OwnMeasure]:
        """By label."""
        return {column.label: column.own for table in self.tables for column in table.columns if column.own}

    def problem(self, label: str) -> ProblemRecord:
        return self._problems[label]

    def stem_of(self, label: str) -> str:
        """A problem's label less its count of objectives, unless that is another problem's."""
        stem = label.removesuffix(f"-M{self.problem(label).objectives}")
        return label if stem in self._problems else stem

    @cached_property
    def _problems(self) -> dict[str, ProblemRecord]:
        return {problem.label: problem for problem in self.problems}

    def cells_on(self, problem: str) -> list[CellRecord]:
        return [cell for cell in self.cells if cell.problem == problem]


def write_record(record: ExperimentRecord, folder: Path) -> None:
    write_atomically(folder / RECORD, record.model_dump_json(indent=1).encode())


def read_record(folder: Path) -> ExperimentRecord:
    path = folder / RECORD
    refuse_newer_record(path)
    try:
        record = ExperimentRecord.model_validate_json(retry(path.read_bytes))
        _require_consistent(record)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except (ValidationError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{path}: damaged; `moebench run` writes it again, and keeps the finished runs"
        ) from None
    migrate(record, folder)
    return record


def read_earlier_record(folder: Path) -> ExperimentRecord | None:
    """The record that a new one would replace, if there is a sound one."""
    refuse_newer_record(folder / RECORD)
    try:
        return read_record(folder)
    except InputError:
        return None


def refuse_newer_record(path: Path) -> None:
    """A damaged record is simply written again, but one from a newer release is never overwritten."""
    try:
        version = int(json.loads(path.read_bytes())["format_version"])
    except (OSError, ValueError, KeyError, TypeError, RecursionError, OverflowError):
        return
    require_known_format(path, version)


def _require_consistent(record: ExperimentRecord) -> None:
    pairs = {
        (algorithm.label, problem.label) for algorithm in record.algorithms for problem in record.problems
    }
    columns = [column for table in record.tables for column in table.columns]
    if not pairs or pairs != {(cell.algorithm, cell.problem) for cell in record.cells}:
        raise ValueError("the cells do not match the labels")
    if not columns or not all(each.own or (each.measure and each.measure.indicator) for each in columns):
        raise ValueError("a table has no indicator")
    if {figure.indicator for figure in record.figures or ()} - {None, *(each.label for each in columns)}:
        raise ValueError("a figure's indicator is in no table")
    for problem in record.problems:
        sizes = {len(each) for each in (problem.objective_names, *(problem.scale or ())) if each}
        if sizes - {problem.objectives} or set(problem.maximize) - set(range(problem.objectives)):
            raise ValueError("not the problem's objectives")
    for cell in record.cells:
        if cell.budget:
            Budget(**cell.budget)
    for value in (value for table in record.tables if table.published for value in table.published.values):
        if value.statistic not in STATISTICS or not math.isfinite(value.value + value.half_unit):
            raise ValueError("not a printed value")


def experiment_folders(results: Path) -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(results.glob(f"*/{RECORD}"))}
