"""The two-phase framework for constrained problems, with NSGA-II in its second phase."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import Caution, algorithm
from moebench.operators import (
    DE,
    Variation,
    best_by_rank_and_crowding,
    binary_tournament,
    differential_evolution,
    make_offspring,
    normalize,
    polynomial_mutation,
    random_selection,
)
from moebench.typing import Matrix, NonNegative, Probability, Size


@algorithm(
    "ToP",
    "Liu and Wang, 2019",
    citation="liu2019top",
    constraints="own_method",
    cautions=[Caution("As in PlatEMO, the first phase changes only the first variable", {"varied": "first"})],
    usual_ranges={"scale": (0.3, 1), "feasible_share": (0.1, 0.9), "switch": (0.02, 0.5)},
)
def top(
    run: Run,
    *,
    population: Size = 100,
    scale: NonNegative = 0.5,
    feasible_share: Probability = 1 / 3,
    switch: NonNegative = 0.2,
    deadline: Probability = 0.9,
    varied: Literal["all", "first"] = "all",
    variation: Variation = DE(at_bound="stop"),
) -> Iterator[Population]:
    """ToP (Liu and Wang, 2019), with the operators that PlatEMO gives it.

    The first phase minimises the sum of the objectives by differential evolution, to find a promising
    feasible region. The second spreads the population along the front by NSGA-II.

    scale: F, the factor of the differences in the first phase.
    feasible_share: the first phase goes on until more than this share of the population is feasible.
    switch: it also goes on until δ, the spread of the best third of the feasible members, is under this.
    deadline: the share of the budget after which it ends in any case.
    varied: the variables that the first phase changes. By mistake, PlatEMO's code changes only the first
        variable. That is far weaker on MW, and serves only to match a table that was made with it.
    variation: the variation of the second phase. The paper has SBX.
    """
    parents = run.evaluate(run.sample(population))
    yield parents

    while run.progress <= deadline:
        trials = run.evaluate(make_trials(parents, scale, varied, run))
        parents = better_of_each_pair(parents, trials)
        yield parents
        feasible = parents.F[parents.violation == 0]
        if len(feasible) > feasible_share * population and spread_of_best_third(feasible) < switch:
            break

    parents = best_by_rank_and_crowding(parents, population)
    while True:
        offspring = run.evaluate(make_children(parents, variation, run))
        parents = best_by_rank_and_crowding(parents + offspring, population)
        yield parents


def make_trials(parents: Population, scale: float, varied: str, run: Run) -> Matrix:
    """Give each member a trial, by DE/current-to-rand/1 or DE/rand-to-best/1 at random, and mutate it.

    The best member is the one with the least sum of objectives, even if it is infeasible.
    """
    X = parents.X
    if run.problem.is_permutation:  # a difference of permutations has no meaning
        return polynomial_mutation(X, run)
    other, plus, minus = X[random_selection(len(X), run.rng, 3 * len(X)).reshape(3, -1)]
    best = X[parents.F.sum(axis=1).argmin()]
    is_current_to_rand = run.rng.random((len(X), 1)) < 0.5
    start = np.where(is_current_to_rand, X, other)
    target = np.where(is_current_to_rand, other, best)
    base = start + scale * (target - start)
    trials = differential_evolution(X, plus, minus, run, base=base, scale=scale, at_bound="stop")
    if varied == "first":  # the rate of mutation, 1 / variables, is then 1
        return np.column_stack([polynomial_mutation(trials, run, rate=1.0)[:, 0], start[:, 1:]])
    return polynomial_mutation(trials, run)


def better_of_each_pair(parents: Population, trials: Population) -> Population:
    """Apply the feasibility rule to the sum of the objectives. A member stays if its trial only equals it."""
    violates_less = trials.violation < parents.violation
    violates_equally = trials.violation == parents.violation
    has_lower_sum = trials.F.sum(axis=1) < parents.F.sum(axis=1)
    replaced = violates_less | (violates_equally & has_lower_sum)
    survivors = parents.copy()
    survivors[replaced] = trials[replaced]
    return survivors


def spread_of_best_third(F: Matrix) -> float:
    """Return δ: the range of the sums of the normalised objectives, among the third with the least sums."""
    sums = np.sort(normalize(F).sum(axis=1))
    best_third = sums[: max(len(sums) // 3, 1)]
    return float(best_third[-1] - best_third[0])


def make_children(parents: Population, variation: Variation, run: Run) -> Matrix:
    """Vary the winners of tournaments among the parents, which are sorted best first.

    DE takes its differences from all the parents, and not only from the winners, as `DE` itself would. That
    decides how often a run crosses the infeasible region of LIR-CMOP7.
    """
    mating_pool = binary_tournament(len(parents), run.rng)
    if not isinstance(variation, DE):
        return make_offspring(parents, mating_pool, variation, run)
    X = parents.X
    plus, minus = X[random_selection(len(X), run.rng, 2 * len(X)).reshape(2, -1)]
    return variation.with_differences(X[mating_pool], plus, minus, run)
