"""Each algorithm on each problem, as a cell of runs with their keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from moebench.catalog.algorithms import (
    ResolvedAlgorithm,
    declared_parameters,
    lacks_population,
    resolve_algorithm,
)
from moebench.catalog.run_setup import RunSetup, run_setup
from moebench.catalog.user_code.finding import Origin
from moebench.config.plan.algorithm_columns import PlannedAlgorithm
from moebench.config.plan.imported_runs import import_cell
from moebench.config.plan.origins import origin_of
from moebench.config.plan.problems import PlannedProblem, names_in
from moebench.config.plan.run_keys import keyed_settings, log_digest, run_keys
from moebench.config.plan.varying_values import for_objectives, merged, read_budget
from moebench.config.schema import Config, Override
from moebench.config.yaml_document import TOP_LEVEL, Document, Place
from moebench.core.budget import Budget
from moebench.core.parameters import Parameter, ParameterError, parameters_of, respelled
from moebench.core.problem import Problem
from moebench.core.result import Result
from moebench.errors import InputError
from moebench.store.record import CellRecord, ProblemRecord
from moebench.store.text_keys import TextKeys
from moebench.text.names import find, normalized_name

MOST_VALUES_A_POPULATION = 10**8


@dataclass
class PlannedCell:
    record: CellRecord
    setup: RunSetup | None = None
    imported: dict[str, Result] = field(default_factory=dict)  # by key


class _Layer(NamedTuple):
    """A part of the config that may set a cell's parameters or budget."""

    entry: Override
    place: Place


@dataclass
class CellPlanner:
    config: Config
    document: Document
    results: Path
    algorithms: Sequence[PlannedAlgorithm]
    seeds: Sequence[int]
    text_keys: TextKeys
    budget_place: Place = ("budget",)
    _origins: dict[tuple[Place, int], Origin] = field(default_factory=dict)

    def cells_on(self, problem: PlannedProblem) -> list[PlannedCell]:
        overrides = self._overrides(problem)
        return [self._cell(problem, algorithm, _of(algorithm, overrides)) for algorithm in self.algorithms]

    def cell(self, problem: PlannedProblem, algorithm: PlannedAlgorithm) -> PlannedCell:
        """Plan one of the algorithms, or a copy of one that has other `swept` values."""
        return self._cell(problem, algorithm, _of(algorithm, self._overrides(problem)))

    @cached_property
    def _has_several_problems(self) -> bool:
        return sum(len(names_in(entry)) for entry in self.config.problems) > 1

    def _overrides(self, problem: PlannedProblem) -> list[tuple[str, _Layer]]:
        """Return the problem's overrides, each with the label of the algorithm that it applies to.

        A sweep's stem stands for all of the sweep's columns.
        """
        names = {name: name for each in self.algorithms for name in (each.stem, each.record.label)}
        overrides = []
        for key, override in problem.entry.algorithms.items():
            place = (*problem.place, "algorithms", key)
            with self.document.at(place):
                overrides.append((find("algorithm", key, names), _Layer(override, place)))
        return overrides

    def _cell(
        self, problem: PlannedProblem, algorithm: PlannedAlgorithm, overrides: list[_Layer]
    ) -> PlannedCell:
        layers = [_Layer(problem.entry, problem.place), _Layer(algorithm.entry, algorithm.place), *overrides]
        budget, budget_place = self._budget(layers, problem.record)
        label = algorithm.record.label
        if algorithm.entry.fronts:
            record, runs = import_cell(problem, algorithm, self._has_several_problems, self.document)
            for entry, place in overrides:
                if entry.parameters:
                    key = next(iter(entry.parameters))
                    message = f"{label} was run elsewhere, so it takes no {key}"
                    raise self.document.error((*place, key), message)
            record.budget = budget.as_dict() if any(entry.budget for entry, _ in layers[1:]) else {}
            return PlannedCell(record, imported=runs)
        if problem.resolved is None:
            raise self.document.error(problem.place, f"{label} cannot run on a problem with no `name`")
        resolved = self._resolve(algorithm, problem.resolved.problem, overrides)
        with self.document.at(budget_place):
            try:
                resolved.check_budget(budget, problem.resolved.problem, label, problem.record.label)
            except InputError as error:
                is_default = budget_place == ("budget",) and "budget" not in self.config.model_fields_set
                hint = "; the config sets no `budget`, and so has the default" if is_default else ""
                raise InputError(f"{error}{hint}") from None
        with self.document.at((*problem.place, "initial")):
            resolved.check_initial_points(problem.resolved.initial)
        identities = resolved.identity, problem.resolved.identity
        log = "" if problem.resolved.problem.is_compiled else log_digest(*identities)
        setup = run_setup(resolved, problem.resolved, budget, log)
        text_digests = {key: text for code in setup.codes for key, text in code.text_digests.items()}
        settings = self.text_keys.settings_digest(keyed_settings(*identities, budget), text_digests)
        record = CellRecord(
            algorithm=label,
            problem=problem.record.label,
            revision=resolved.identity.revision,
            parameters=resolved.identity.parameters,
            inputs=resolved.identity.inputs,
            budget=budget.as_dict(),
            note=resolved.note,
            has_kernels=resolved.has_kernels,
            cautions=list(resolved.cautions),
            runs=run_keys(settings, self.seeds),
            log=log or None,
        )
        if resolved.built_in:
            record.describe(resolved.built_in, problem.record.objectives)
        return PlannedCell(record, setup)

    def _budget(self, layers: Sequence[_Layer], problem: ProblemRecord) -> tuple[Budget, Place]:
        """Return the budget of the last layer that states one, or else the config's, and its place."""
        stated = [(entry.budget, (*place, "budget")) for entry, place in layers if entry.budget is not None]
        value, place = stated[-1] if stated else (self.config.budget, self.budget_place)
        with self.document.at(place):
            return read_budget(value, problem.objectives, problem.variables), place

    def _resolve(
        self, algorithm: PlannedAlgorithm, problem: Problem, overrides: list[_Layer]
    ) -> ResolvedAlgorithm:
        name = algorithm.record.name
        places = [
            algorithm.place,
            (*algorithm.place, "sweep"),
            (*algorithm.place, "tune"),
            *(layer.place for layer in overrides),
        ]
        with self.document.at(*places):
            origin = self._origin(algorithm, problem.objectives)
            declared = declared_parameters(name, origin)
            given = _parameters(algorithm, declared, overrides, problem.objectives)
            if self.config.at_bound:
                given = _with_at_bound(given, declared, self.config.at_bound)
            inherits = self.config.population is not None and lacks_population(name, given, origin)
        if inherits:
            places.append(TOP_LEVEL)
        with self.document.at(*places):
            if inherits:
                given |= for_objectives({"population": self.config.population}, problem.objectives)
            resolved = resolve_algorithm(name, given, problem, origin)
            if resolved.first_generation * problem.variables > MOST_VALUES_A_POPULATION:
                raise InputError(
                    f"population times variables is over the limit of {MOST_VALUES_A_POPULATION:,}"
                )
        return resolved

    def _origin(self, algorithm: PlannedAlgorithm, objectives: int) -> Origin:
        """Return the algorithm's origin. It is cached, since its data may be slow to read."""
        key = algorithm.place, objectives
        if key not in self._origins:
            self._origins[key] = origin_of(
                algorithm.entry, algorithm.place, self.document, self.results, objectives
            )
        return self._origins[key]


def _of(algorithm: PlannedAlgorithm, overrides: Sequence[tuple[str, _Layer]]) -> list[_Layer]:
    return [layer for name, layer in overrides if name in (algorithm.stem, algorithm.record.label)]


def _parameters(
    algorithm: PlannedAlgorithm,
    declared: Mapping[str, Parameter],
    overrides: Sequence[_Layer],
    objectives: int,
) -> dict[str, Any]:
    """Merge the entry's parameters, the sweep's, and the problem's overrides. Later ones take priority."""
    stated = [algorithm.entry.parameters, algorithm.swept, *(layer.entry.parameters for layer in overrides)]
    own, swept, *others = (_spelled_alike(declared, for_objectives(each, objectives)) for each in stated)
    given: dict[str, Any] = {}
    for parameters in (own, swept, *others):
        given = merged(given, parameters)
        for key, value in given.items():  # settings with no name are those of the default operator
            if isinstance(value, dict) and key in declared and declared[key].operators:
                given[key] = {"name": type(declared[key].default).__name__} | value
    for key, value in swept.items():
        if merged(given, {key: value}) != given:
            raise ParameterError(
                f"{key} is swept, so an override would belie the label {algorithm.record.label!r}", key
            )
    return given


def _with_at_bound(given: dict[str, Any], declared: Mapping[str, Parameter], way: str) -> dict[str, Any]:
    """Set the config's `at_bound` on each SBX and DE that states none. For DE, `narrow` means `redraw`."""
    parameters = dict(given)
    for key, parameter in declared.items():
        settings = given.get(key, type(parameter.default).__name__)
        settings = {"name": settings} if isinstance(settings, str) else settings
        if parameter.operators and isinstance(settings, dict):
            operator = normalized_name(str(settings["name"]))
            if operator in ("sbx", "de"):
                own = "redraw" if (operator, way) == ("de", "narrow") else way
                parameters[key] = {"at_bound": own} | settings
    return parameters


def _spelled_alike(declared: Mapping[str, Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Respell the names of parameters and of operators' settings as declared, so that layers can merge."""
    parameters = respelled(declared, given)
    for key, value in parameters.items():
        if key in declared and isinstance(value, dict):
            for operator in declared[key].operators.values():
                parameters[key] = respelled(parameters_of(operator), parameters[key])
    return parameters
