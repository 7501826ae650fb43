"""MOEA/D with adaptive weight adjustment: subproblems move from crowded parts of the front to sparse ones."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.decomposition.moead_dra import most_useful, update_utilities
from moebench.jit import (
    argmin,
    as_columns,
    inner,
    kernel,
    log,
    randint,
    randint_except,
    squared_distances,
    uniform,
)
from moebench.operators import (
    SBX,
    CompiledRun,
    CompiledVariation,
    Points,
    Subproblems,
    Variation,
    compile_variation,
    decompose,
    evaluate_point,
    last_violation,
    make_child,
    nearest_neighbors,
    nondominated,
    put_point,
    replace_worse,
    select_nondominated,
    update_ideal,
    update_neighbors,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, Mask, Matrix, Probability, Vector

UTILITY_PERIOD = 10  # in generations, so 50 rounds
ELITE_RATIO = 1.5  # the size of the external population, over that of the population
SMALLEST_COMPONENT = 1e-6  # what stands for zero in a direction


@algorithm(
    "MOEA/D-AWA",
    "Qi et al., 2014",
    citation="qi2014moeadawa",
    if_null={
        "neighbors": "a tenth of the population, and at least 3",
        "replacements": "a hundredth of the population, and at least 2",
    },
    usual_ranges={
        "neighbors": (5, 50),
        "neighbor_chance": (0.5, 1),
        "replacements": (1, 10),
        "adjust_from": (0.2, 0.9),
        "adjust_every": (2, 50),
        "adjust_share": (0.01, 0.2),
    },
)
def moead_awa(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    replacements: Count | None = None,
    adjust_from: Probability = 0.8,
    adjust_every: Count = 20,
    adjust_share: Annotated[float, Ge(0), Le(0.5)] = 0.05,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """MOEA/D-AWA (Qi, Ma, Liu, Jiao, Sun and Wu, 2014).

    It allocates children as MOEA/D-DRA does. A round serves a fifth of the subproblems, and a generation
    here is five rounds.

    neighbors: null means a tenth of the population, and at least 3.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace; null means a hundredth of the population, and
        at least 2.
    adjust_from: rate_evol, the share of the budget that is spent before the first adjustment.
    adjust_every: the generations between two adjustments. The paper's wag counts rounds, so 20 is its 100.
    adjust_share: the share of the subproblems that one adjustment moves, rounded up.
    """
    # Step 1: each subproblem has a direction from the ideal point, and the weights that aim along it.
    directions = weight_vectors(population, run.problem.objectives)
    size = len(directions)
    neighbors = neighbors or max(size // 10, 3)
    replacements = replacements or max(size // 100, 2)
    operator = compile_variation(variation, run)
    subproblems = aimed_along(directions, run.evaluate(run.sample(size)))
    neighborhoods = nearest_neighbors(subproblems.weights, neighbors)
    elite = earlier = subproblems.population().copy()
    utilities = np.ones(size)

    children_per_round = min(max(size // 5, run.problem.objectives + 1), size)
    next_adjustment = 0
    for generation in count(1):
        current = subproblems.population()  # shares its arrays with `subproblems`, so it stays up to date
        yield current

        # Steps 2 and 3: the subproblems of the single objectives and the most useful others make children.
        corners, everyone = np.unique(directions.argmax(axis=0)), np.arange(size)
        for _ in range(round(size / children_per_round)):
            selected = most_useful(utilities, corners, children_per_round, run.stream)
            offspring = current[selected]  # the round overwrites these rows
            settings = neighborhoods, everyone, operator, float(neighbor_chance), replacements
            run.steady_state(one_round, subproblems, selected, offspring.points, *settings)
            elite = elite + offspring
        if generation % UTILITY_PERIOD == 0:
            update_utilities(utilities, subproblems, earlier.points)
            earlier = current.copy()

        # Step 4: update the external population, and late in the run adjust the weights.
        elite = update_elite(elite, int(ELITE_RATIO * size))
        if run.progress >= adjust_from and generation >= next_adjustment:
            moves = math.ceil(round(adjust_share * size, 9))  # 0.07 * 100 is just over 7
            subproblems, directions = adjust_weights(subproblems, directions, elite, moves, run)
            neighborhoods = nearest_neighbors(subproblems.weights, neighbors)
            earlier, utilities = subproblems.population().copy(), np.ones(size)
            next_adjustment = generation + adjust_every


def aimed_along(directions: Matrix, members: Population) -> Subproblems:
    """Return a subproblem for each direction. Its weights may be tiny, and raising them would turn it."""
    weights = ws_transform(directions)
    return decompose(members, weights, smallest_weight=weights.min())


def ws_transform(directions: Matrix) -> Matrix:
    """Algorithm 1: return the weights whose Tchebycheff function is least along each direction."""
    inverses = 1 / np.maximum(directions, SMALLEST_COMPONENT)
    return inverses / inverses.sum(axis=1, keepdims=True)


@inner
def one_round(
    run: CompiledRun,
    subproblems: Subproblems,
    selected: Integers,
    offspring: Points,
    neighborhoods: Integers,
    everyone: Integers,
    variation: CompiledVariation,
    neighbor_chance: float,
    replacements: int,
) -> None:
    """Step 3: each selected subproblem makes a child, which is also written to `offspring`."""
    X, child, f, stream = subproblems.X, run.x, run.f, run.stream
    for turn in range(len(selected)):
        own = selected[turn]

        # The subproblem's own point is a parent. SBX crosses it with one other, and DE moves it by two.
        pool = neighborhoods[own] if uniform(stream) < neighbor_chance else everyone
        a = randint(stream, len(pool))
        b = randint_except(stream, len(pool), a)
        first = pool[a] if variation.moves_own else own
        make_child(child, variation, X[own], X[first], X[pool[b]], run)
        if not evaluate_point(run, child, f):
            return
        violation = last_violation(run)
        put_point(offspring, turn, child, f, violation)

        # Update the ideal point, and replace the solutions that the child improves on.
        update_ideal(subproblems, f, violation)
        replace_worse(subproblems, pool, child, f, violation, replacements, stream)


def update_elite(pool: Population, size: int) -> Population:
    """Step 4.1: the external population keeps the non-dominated points, less the most crowded ones."""
    front = nondominated(pool)
    return front[remove_crowded(front.F, size).nonzero()[0]]


def adjust_weights(
    subproblems: Subproblems, directions: Matrix, elite: Population, moves: int, run: Run
) -> tuple[Subproblems, Matrix]:
    """Algorithms 2 and 3: replace up to `moves` crowded subproblems by ones that aim at sparse elite points.

    Return the new subproblems and their directions.
    """
    # Each subproblem first takes the best known point, which shows the subproblems that share an optimum.
    size, current = len(directions), subproblems.population()
    known = current + elite
    for row in range(len(known)):
        update_neighbors(subproblems, known[row], np.arange(size), run)

    # A new subproblem needs a feasible point that no member dominates or equals.
    pool = current + elite
    front = select_nondominated(pool)
    candidates = pool[front[(front >= size) & (pool.violation[front] == 0)]]
    moves = min(moves, len(candidates))
    if moves == 0:
        return subproblems, directions

    stays = remove_crowded(current.F, size - moves)
    pool = current[stays] + candidates
    members = pool[add_sparse(pool.F, size - moves, size)]
    offsets = members.F[-moves:] - subproblems.ideal
    lengths = offsets.sum(axis=1, keepdims=True)
    directions = np.vstack([directions[stays], offsets / np.where(lengths > 0, lengths, 1.0)])
    adjusted = aimed_along(directions, members)
    update_ideal(adjusted, subproblems.ideal, 0.0)
    return adjusted, directions


@kernel
def remove_crowded(F: Matrix, size: int) -> Mask:
    """Remove the point with the lowest sparsity level, one at a time. Return which `size` points stay."""
    columns, squares = as_columns(F, np.arange(len(F))), np.empty(len(F))
    stays = np.ones(len(F), np.bool_)
    # A removal can only raise the other levels. So an old level is a lower bound, and only the lowest one
    # has to be brought up to date.
    levels = np.full(len(F), -np.inf)
    left = len(F)
    while left > size:
        point = argmin(levels)
        level = sparsity_level(F, columns, point, stays, min(F.shape[1], size), squares)
        if level > levels[point]:
            levels[point] = level
        else:
            stays[point], levels[point] = False, np.inf
            left -= 1
    return stays


@kernel
def add_sparse(F: Matrix, members: int, size: int) -> Mask:
    """To the first `members` points, add the one with the highest sparsity level among them, one at a time.

    Return which `size` points are then members.
    """
    columns, squares = as_columns(F, np.arange(len(F))), np.empty(len(F))
    is_member = np.zeros(len(F), np.bool_)
    is_member[:members] = True
    for present in range(members, size):
        sparsest, highest = -1, -np.inf
        for point in range(members, len(F)):
            if not is_member[point]:
                level = sparsity_level(F, columns, point, is_member, min(F.shape[1], present), squares)
                if sparsest < 0 or level > highest:
                    sparsest, highest = point, level
        is_member[sparsest] = True
    return is_member


@inner
def sparsity_level(
    F: Matrix, columns: Matrix, point: int, among: Mask, nearest: int, squares: Vector
) -> float:
    """Equation 4: the product of a point's distances to its `nearest` neighbours `among` some others.

    Return its logarithm, since a product over many objectives can underflow. `squares` is working space.
    """
    squared_distances(F[point], columns, 0, squares)
    for other in range(len(squares)):
        squares[other] += 0.0 if among[other] else np.inf
    squares[point] = np.inf
    level = 0.0
    for _ in range(nearest):
        neighbor = argmin(squares)
        level += log(squares[neighbor]) / 2
        squares[neighbor] = np.inf
    return level
