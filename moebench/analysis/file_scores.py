"""Scores of loose files, with no experiment around them."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from moebench.catalog.problems import resolve_problem
from moebench.catalog.user_code import Origin
from moebench.config.plan_problems import default_front_points
from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.core.parameters import ParameterError
from moebench.indicators import find_indicator
from moebench.indicators.measure import Measure
from moebench.readers.points import read_reference, read_sets


class FileScore(NamedTuple):
    file: str
    set: int
    indicator: str
    value: float


def measures_for(names: Sequence[str], options: Mapping[str, Any]) -> list[Measure]:
    """Each indicator takes those of the options that it has; one that none has is an error."""
    given = {key: value for key, value in options.items() if value is not None and value is not False}
    takes = {name: find_indicator(name).options for name in names}
    for key in given:
        if not any(key in own for own in takes.values()):
            raise InputError(f"--{key.replace('_', '-')} does not apply to {', '.join(names)}")
    return [
        Measure.of(name, {key: value for key, value in given.items() if key in own})
        for name, own in takes.items()
    ]


def score_files(
    paths: Sequence[Path],
    measures: Sequence[Measure],
    problem: str | None,
    points: int | None,
    reference_file: Path | None,
    columns: Sequence[int] | None,
) -> Iterator[FileScore]:
    """Points are scored as they stand, dominated ones too. A problem takes its objectives from the file."""
    fronts: dict[int, Matrix | None] = {}
    given = read_reference(reference_file) if reference_file else None
    for path in paths:
        for number, F in enumerate(read_sets(path, columns), 1):
            objectives = F.shape[1]
            try:
                if len(F) and objectives < 2:
                    raise InputError("it has one column, and a front needs two or more")
                if len(F) and objectives not in fronts:
                    needed = problem and any(measure.needs_reference for measure in measures)
                    fronts[objectives] = (
                        _true_front(problem, objectives, points, bool(needed)) if problem else given
                    )
                for measure in measures:
                    if len(F):
                        measure.check(objectives, fronts[objectives])
                    yield FileScore(str(path), number, measure.name, measure(F, fronts.get(objectives)))
            except InputError as error:
                raise InputError(f"{path}: {error}") from None


def _true_front(name: str, objectives: int, points: int | None, needed: bool) -> Matrix | None:
    try:
        problem = resolve_problem(name, {"objectives": objectives}, Origin()).problem
    except ParameterError as error:
        raise InputError(f"it has {objectives} columns, but {error}; choose with --columns") from None
    return problem.front(points or default_front_points(objectives)) if needed else None
