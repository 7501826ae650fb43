"""A config's problems, each built and with its reference front."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from moebench.arrays import Matrix
from moebench.catalog.problems import ResolvedProblem, members_of, own_parameters, resolve_problem
from moebench.catalog.user_code.finding import Origin
from moebench.config.plan.origins import origin_of
from moebench.config.plan.problem_records import checked_scale, record_of, record_with_no_name, with_initial
from moebench.config.plan.shared_settings import settings_for
from moebench.config.plan.varying_values import for_objectives
from moebench.config.schema import MOST_CELLS, Config, FrontEntry, ProblemEntry
from moebench.config.yaml_document import Document, Place
from moebench.core.parameters import ParameterError, at_key
from moebench.core.problem import Problem
from moebench.errors import InputError
from moebench.indicators.measure import Measure
from moebench.operators.weights import lattice_size
from moebench.problems import CURVES, DEFINED_BY_CURVE
from moebench.problems.real_world import SCALES
from moebench.readers.expected_columns import ExpectedColumns
from moebench.readers.points import read_reference, remarks_on_reference
from moebench.readers.selection import Selection, parse_columns
from moebench.store.digests import digest_points
from moebench.store.record import ProblemRecord
from moebench.text.names import normalized_name
from moebench.text.wording import counted

MOST_FRONT_POINTS = 100_000
MOST_VARIABLES = 5_000_000


@dataclass
class PlannedProblem:
    entry: ProblemEntry
    place: Place
    stem: str  # the label, without any suffix for the number of objectives
    record: ProblemRecord
    resolved: ResolvedProblem | None  # None for a problem that only names runs made elsewhere
    front: Matrix | None = None


def plan_problems(config: Config, document: Document, results: Path) -> list[PlannedProblem]:
    """Return the problems without their reference fronts, which are slow and so wait for other checks."""
    total = sum(len(names_in(entry)) * len(entry.objectives or [0]) for entry in config.problems)
    if total > MOST_CELLS:
        raise document.error(("problems",), f"{total:,} problems; the limit is {MOST_CELLS:,}")
    wanted = [
        (entry, ("problems", index), name, count or None)
        for index, entry in enumerate(config.problems)
        for name in names_in(entry)
        for count in entry.objectives or [0]
    ]
    problems = []
    variables = 0
    for entry, place, name, count in wanted:
        with document.at(place):
            origin = origin_of(entry, place, document, results, count)
            problem = _plan_problem(entry, place, name, count, origin)
            problems.append(problem)
            if problem.resolved:
                variables += problem.resolved.problem.variables
            if variables > MOST_VARIABLES:
                raise InputError(
                    f"the problems have over {MOST_VARIABLES:,} variables in all, which is the limit"
                )
    shapes = Counter(stem for stem, _ in {(problem.stem, problem.record.objectives) for problem in problems})
    for problem in problems:
        if shapes[problem.stem] > 1:
            problem.record.label += f"-M{problem.record.objectives}"
    return problems


def names_in(entry: ProblemEntry) -> list[str]:
    """Return the entry's problem names, with suites expanded. An entry with no name gives an empty one."""
    return [member for name in entry.name or [""] for member in members_of(name)]


def default_front_points(objectives: int) -> int:
    return 1000 if objectives == 2 else 2000


def attach_front(problem: PlannedProblem, document: Document) -> None:
    entry = problem.entry.front
    record = problem.record
    place = (*problem.place, "front")
    with document.at(place):
        if record.name not in CURVES:
            entry = _without_curve(entry, problem)
        if entry and entry.pooled:
            record.front = "pooled"
        elif entry and entry.file:
            problem.front, remarks = _from_file(entry, document.folder_of(place), record)
            record.cautions += remarks
            record.front = "file"
            record.front_file = Path(entry.file).name
        elif entry and entry.curve:
            problem.front = CURVES[record.name](entry.curve, record.objectives)
            record.front = "curve"
        elif problem.resolved and (entry or problem.resolved.problem.has_front):
            problem.front = _true_front(entry, problem.resolved.problem)
            record.front = "true"
            if record.name in DEFINED_BY_CURVE and record.objectives > 3:
                record.front = "curve"
            if problem.resolved.code:
                record.cautions += remarks_on_reference(problem.front, record.maximize)
    if problem.front is not None:
        record.front_digest = digest_points(problem.front)


def _plan_problem(
    entry: ProblemEntry, place: Place, name: str, objectives: int | None, origin: Origin
) -> PlannedProblem:
    if entry.label and len(names_in(entry)) > 1:
        raise ParameterError("several problems cannot share a label; give each its own entry", "label")
    keys: dict[str, Any] = entry.model_dump(include={"initial", "scale"}, exclude_unset=True)
    # A user's function with a parameter of either name is given the value, whatever it is.
    for_function = {}
    if keys:
        for key in own_parameters(name, origin) & set(keys):
            for_function[key] = keys.pop(key)
    settings = settings_for(name, names_in(entry), entry.parameters, origin)
    given = for_objectives(settings | for_function, objectives)
    if objectives:
        given |= {"objectives": objectives}
    resolved = _resolve(name, given, origin, len(names_in(entry)) > 1) if name else None
    if resolved and "initial" in keys:
        with at_key("initial"):
            resolved = with_initial(resolved, for_objectives(keys["initial"], objectives), origin.folder)
    record = record_of(resolved, entry.label) if resolved else record_with_no_name(entry, objectives)
    objectives = record.objectives
    if "scale" in keys:
        with at_key("scale"):
            record.scale = checked_scale(for_objectives(keys["scale"], objectives), record.signs)
    elif resolved and not entry.front:
        record.scale = SCALES.get(resolved.identity.name)
    if entry.reference_point is not None:
        point = for_objectives(entry.reference_point, objectives, ("reference_point",))
        measure = Measure.of("hv", {"reference_point": point})
        with at_key("reference_point"):
            measure.check(objectives, None)
        record.reference_point = tuple(measure.corner(objectives, None).tolist())
    return PlannedProblem(entry, place, record.label, record, resolved)


def _resolve(name: str, given: dict[str, Any], origin: Origin, one_of_several: bool) -> ResolvedProblem:
    try:
        return resolve_problem(name, given, origin)
    except ParameterError as error:
        if one_of_several:
            raise ParameterError(f"for {name}, {error}", *error.path) from None
        raise error from None


def _from_file(entry: FrontEntry, folder: Path, record: ProblemRecord) -> tuple[Matrix, list[str]]:
    objectives = record.objectives
    expected = ExpectedColumns(record.objective_names, others=record.variable_names)
    selection = Selection(parse_columns(entry.columns), expected=expected)
    front, remarks = read_reference(folder / str(entry.file), selection, record.maximize)
    if front.shape[1] != objectives:
        raise InputError(
            f"{entry.file} has {counted(front.shape[1], 'column')}, but the problem has {objectives} "
            "objectives"
        )
    return front, remarks


def _without_curve(entry: FrontEntry | None, problem: PlannedProblem) -> FrontEntry | None:
    """Drop `front: curve` for a problem that has no curve, so that it keeps its default front.

    In a list or a suite, `curve` applies to the problems that have one. It is an error if none does.
    """
    if not (entry and entry.curve):
        return entry
    if not set(CURVES) & set(map(normalized_name, names_in(problem.entry))):
        raise InputError(f"{problem.record.label} has no curve; only DTLZ5, DTLZ6, WFG3 and MaF6 do")
    return None


def _true_front(entry: FrontEntry | None, problem: Problem) -> Matrix:
    points = default_front_points(problem.objectives)
    if entry:
        points = entry.points or lattice_size(entry.divisions or 1, problem.objectives)
    if points > MOST_FRONT_POINTS:
        raise InputError(f"these divisions give over {MOST_FRONT_POINTS:,} points, which is the limit")
    if not problem.has_front:
        raise InputError(no_front(problem.name, problem.objectives, normalized_name(problem.name)))
    return problem.front(points)


def no_front(label: str, objectives: int, name: str) -> str:
    curve = ", or `front: curve` for the part that papers use" if name in CURVES else ""
    return (
        f"the true front of {label} with {objectives} objectives is not known; "
        f"give the problem `front: {{file: PATH}}` or `front: pooled`{curve}"
    )
