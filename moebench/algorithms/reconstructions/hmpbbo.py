"""Hybrid Metropolis BBO/Complex, reconstructed from a text that has lost its formulas and settings."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.core.parameters import Count, NonNegative, Probability
from moebench.core.population import Points, Population
from moebench.core.violation import violation_at
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint, roulette, uniform
from moebench.operators.array_loops import copy_point
from moebench.operators.decomposition import (
    Subproblems,
    cost_of,
    decompose,
    pbi,
    renormalize,
    replace_worse,
    update_ideal,
)
from moebench.operators.farthest import farthest_points
from moebench.operators.feasibility import penalized_objectives
from moebench.operators.migration import immigrate, immigration_by_ndrs, migrate_within
from moebench.operators.mutation import clear_duplicates, rate_or_default, redraw, redraw_some
from moebench.operators.nondominated_sorting import group_by_rank
from moebench.operators.stable_sort import sorted_order
from moebench.operators.variation import polynomial_mutation
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors


class Neighborhood(NamedTuple):
    """Where an island looks for a donor from another subsystem."""

    islands: Integers
    membership: Integers
    probability: float
    least_cost: float


@algorithm("Hmp/BBO", "Wang et al., 2017", citation="wang2017hmpbbo", revision=3, constraints="not_in_paper")
def hmpbbo(
    run: Run,
    *,
    population: LatticeSize = 100,
    subsystems: Count = 10,
    neighbors: Count = 20,
    neighbor_chance: Probability = 0.9,
    penalty: NonNegative = 5.0,
    cooling: Probability = 0.9,
    mutation: Literal["by_species", "polynomial", "uniform"] = "by_species",
    mutation_rate: Probability | None = None,
    mutation_index: NonNegative = 20.0,
    elitism: Probability = 0.1,
    acceptance: Literal["metropolis", "greedy", "all"] = "metropolis",
    migration: Literal["both", "within", "across"] = "both",
    duplicates: Literal["of_islands", "keep"] = "of_islands",
    result: Literal["elites", "islands"] = "elites",
    normalize: bool = False,
) -> Iterator[Population]:
    """Hmp/BBO (Wang et al., 2017).

    population: the count of islands, one a weight vector.
    cooling: the temperature's factor from one generation to the next.
    mutation: Algorithm 4, which redraws a whole island; or a polynomial step or a redraw of single variables.
    mutation_rate: the highest probability for an island in Algorithm 4, or else the one for a variable.
    mutation_index: of the polynomial step.
    elitism: the share of islands, those furthest behind first, that their elites replace.
    acceptance: of an island that migration within its subsystem has made worse.
    migration: within subsystems, across them, or both.
    duplicates: whether an island that repeats another has a variable redrawn, or is kept.
    result: the best islands, as Algorithm 6 has it, or the population, as Algorithm 1 has.
    normalize: whether each objective is divided by its range among the elites.
    """
    lower, upper, stream = run.lower, run.upper, run.stream
    rate = rate_or_default(mutation_rate, run.problem.variables)
    weights = weight_vectors(population, run.problem.objectives)
    neighborhoods, membership = nearest_neighbors(weights, neighbors), subsystems_by_pbi(weights, subsystems)
    groups = group_by_rank(membership, int(membership.max()) + 1)
    islands = run.evaluate(run.sample(len(weights)))
    elites = decompose(islands.copy(), weights, penalty, normalize=normalize)
    feasible_costs = elites.costs[islands.violation == 0]
    temperature = float(feasible_costs.std()) if len(feasible_costs) else 0.0
    # This keeps 1 / PBI finite, in small units too.
    least_cost = 1e-12 * min(float(elites.costs.max()) or 1.0, 1.0)
    neighborhood = Neighborhood(neighborhoods, membership, neighbor_chance, least_cost)
    subsystem_sizes = np.bincount(membership)[membership]
    while True:
        yield elites.population() if result == "elites" else islands
        immigration = immigration_by_ndrs(penalized_objectives(islands), *groups)
        if migration != "across":
            migrated = migrate_within(islands.X, immigration, *groups, stream)
            changed = (
                (migrated != islands.X).any(axis=1) & choose_immigrants(immigration, run.rng)
            ).nonzero()[0]
            trials = run.evaluate(migrated[changed])
            heat = {"metropolis": temperature, "greedy": 0.0, "all": math.inf}[acceptance]
            metropolis(elites, islands.points, changed, trials.points, heat, stream)
            update_elites(elites, changed, islands[changed].points, neighborhoods, stream)

        X = islands.X.copy()
        if migration != "within":
            migrate_across(
                X,
                elites,
                islands.points,
                immigration * choose_immigrants(immigration, run.rng),
                neighborhood,
                stream,
            )
        if mutation == "by_species":
            mutate_by_species(X, immigration, subsystem_sizes, rate, lower, upper, stream)
        elif mutation == "polynomial":
            X = polynomial_mutation(X, run, rate, mutation_index)
        else:
            redraw_some(X, rate, lower, upper, stream)
        if duplicates == "of_islands":
            clear_duplicates(X, X[:0], lower, upper, stream)
        islands = run.evaluate(X)
        update_elites(elites, np.arange(len(X)), islands.points, neighborhoods, stream)
        restore_elites(elites, islands.points, round(elitism * len(X)))
        renormalize(elites)
        temperature *= cooling


def subsystems_by_pbi(weights: Matrix, count: int) -> Integers:
    """Section 3.3: each weight vector joins the well-spread centre from which PBI's distance d2 is least."""
    centers, origin = weights[farthest_points(weights, count, 1)], np.zeros(weights.shape[1])
    return (pbi(weights, centers, origin, 1) - pbi(weights, centers, origin, 0)).argmin(axis=1)


def choose_immigrants(immigration: Vector, rng: np.random.Generator) -> Mask:
    """The first step of Algorithms 2 and 3: each island is chosen with its immigration rate."""
    return rng.random(len(immigration)) < immigration


@inner
def metropolis(
    elites: Subproblems,
    islands: Points,
    changed: Integers,
    trials: Points,
    temperature: float,
    stream: Stream,
) -> None:
    """Section 3.6: keep a migrated island if its PBI is no worse, or else with probability exp(−Δ / T)."""
    for trial in range(len(changed)):
        update_ideal(elites, trials[1][trial], violation_at(trials[2], trial))
    for trial, island in enumerate(changed):
        rise = cost_of(elites, island, trials, trial) - cost_of(elites, island, islands, island)
        if rise <= 0 or (rise < 40 * temperature and uniform(stream) < math.exp(-rise / temperature)):
            copy_point(islands, island, trials, trial)


@kernel
def migrate_across(
    migrated: Matrix,
    elites: Subproblems,
    islands: Points,
    immigration: Vector,
    neighborhood: Neighborhood,
    stream: Stream,
) -> None:
    """Section 3.7: a donor from a neighbouring subsystem, by roulette on 1 / PBI for the receiving island.

    Where the neighbourhood lies within the island's own subsystem, any neighbour may give.
    """
    neighborhoods, membership, neighbor_chance, least_cost = neighborhood
    X, wheel = islands[0], np.empty(neighborhoods.shape[1])
    for island in range(len(X)):
        donor, nearby = randint(stream, len(X)), neighborhoods[island]
        if uniform(stream) < neighbor_chance:
            at_border = False
            for other in nearby:
                at_border |= membership[other] != membership[island]
            total = 0.0
            for place, other in enumerate(nearby):
                if membership[other] != membership[island] or not at_border:
                    total += 1 / (cost_of(elites, island, islands, other) + least_cost)
                wheel[place] = total
            donor = nearby[roulette(stream, wheel)]
        immigrate(migrated[island], X[donor], immigration[island], stream)


@inner
def mutate_by_species(
    X: Matrix, immigration: Vector, sizes: Integers, most: float, lower: Vector, upper: Vector, stream: Stream
) -> None:
    """Algorithm 4: redraw an island with probability most · (1 − P / P_max), where P is its species count's.

    Its second condition is lost. As is usual in BBO, the better half of a subsystem is spared.
    """
    for island in range(len(X)):
        if immigration[island] <= 0.5 or uniform(stream) >= most:
            continue
        if uniform(stream) >= species_likelihood(immigration[island], sizes[island]):
            for variable in range(X.shape[1]):
                redraw(X[island], variable, lower, upper, stream)


@inner
def species_likelihood(immigration: float, size: int) -> float:
    """P / P_max. Under linear rates, the species count of `size` islands is binomial (Simon, 2008)."""
    species = size * (1 - immigration)
    return math.exp(
        2 * math.lgamma(size / 2 + 1) - math.lgamma(species + 1) - math.lgamma(size - species + 1)
    )


@inner
def update_elites(
    elites: Subproblems, islands: Integers, points: Points, neighborhoods: Integers, stream: Stream
) -> None:
    """Each weight vector keeps the best point that the islands of its neighbourhood have held."""
    (X, F, CV), everyone = points, neighborhoods.shape[1]
    for row in range(len(F)):
        update_ideal(elites, F[row], violation_at(CV, row))
    for row, island in enumerate(islands):
        replace_worse(elites, neighborhoods[island], X[row], F[row], violation_at(CV, row), everyone, stream)


@kernel
def restore_elites(elites: Subproblems, islands: Points, count: int) -> None:
    """The `count` islands that lag furthest behind their weight vectors' elites are replaced by them."""
    lead = np.empty(len(elites.costs))
    for island in range(len(lead)):
        lead[island] = elites.costs[island] - cost_of(elites, island, islands, island)
    for island in sorted_order(lead)[:count]:
        copy_point(islands, island, (elites.X, elites.F, elites.CV), island)
