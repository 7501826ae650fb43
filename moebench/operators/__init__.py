"""The steps that the built-in algorithms are made of. The names below are public; see docs/toolkit.md."""

from moebench.core.population import Points
from moebench.core.violation import violation_at
from moebench.engine.compiled_evaluation import CompiledRun, evaluate_point, last_violation
from moebench.operators.angle_penalty import select_by_angle_penalty
from moebench.operators.archive import (
    Archive,
    add_to_archive,
    empty_archive,
    is_overfull,
    remove_from_archive,
)
from moebench.operators.crossover import bounce_back, cross_by_blend, cross_by_de, cross_by_sbx
from moebench.operators.crowding import crowding_distance, truncate_by_crowding
from moebench.operators.decomposition import (
    Subproblems,
    decompose,
    renormalize,
    replace_worse,
    subproblem_cost,
    update_ideal,
    update_neighbors,
    with_epsilon,
)
from moebench.operators.differential import differential_evolution
from moebench.operators.directions import associate, unit_vectors
from moebench.operators.dominance import (
    accept_by_dominance,
    constrained_dominates,
    dominates,
    dominates_each,
    row_dominates,
    weakly_dominates,
)
from moebench.operators.farthest import farthest_points
from moebench.operators.feasibility import epsilon_level, penalized_objectives, select_feasible_first
from moebench.operators.kriging import Kriging, log_expected_improvement
from moebench.operators.mating import (
    binary_tournament,
    crowded_tournament,
    random_others,
    random_selection,
    tournament,
)
from moebench.operators.mutation import (
    gaussian_mutation,
    mutate_point,
    polynomial_mutation,
    redraw_duplicates,
    redraw_variable,
    uniform_mutation,
)
from moebench.operators.nearest import neighbor_distances
from moebench.operators.niches import niching, select_by_niching
from moebench.operators.nondominated_sorting import nondominated_ranks, sort_into_fronts, split_fronts
from moebench.operators.normalization import (
    hyperplane,
    ideal_point,
    nadir_point,
    normalize,
    normalize_by_hyperplane,
)
from moebench.operators.points import copy_point, put_point
from moebench.operators.sampling import latin_hypercube
from moebench.operators.scalarizing import pbi, tchebycheff
from moebench.operators.selection import (
    best_by_rank_and_crowding,
    nondominated,
    select_by_rank_and_crowding,
    select_nondominated,
    thin_by_crowding,
)
from moebench.operators.steady_state import CompiledVariation, compile_variation, make_child
from moebench.operators.strength import raw_fitness, select_by_strength, strength_fitness
from moebench.operators.subspaces import subspace
from moebench.operators.success_history import SuccessHistory
from moebench.operators.swarm import swarm_step
from moebench.operators.truncation import truncate_by_distance
from moebench.operators.variation import DE, SBX, SBX_DEFAULT, Blend, Variation, make_offspring
from moebench.operators.weights import nearest_neighbors, weight_vectors

__all__ = [
    "DE",
    "SBX",
    "SBX_DEFAULT",
    "Archive",
    "Blend",
    "CompiledRun",
    "CompiledVariation",
    "Kriging",
    "Points",
    "Subproblems",
    "SuccessHistory",
    "Variation",
    "accept_by_dominance",
    "add_to_archive",
    "associate",
    "best_by_rank_and_crowding",
    "binary_tournament",
    "bounce_back",
    "compile_variation",
    "constrained_dominates",
    "copy_point",
    "cross_by_blend",
    "cross_by_de",
    "cross_by_sbx",
    "crowded_tournament",
    "crowding_distance",
    "decompose",
    "differential_evolution",
    "dominates",
    "dominates_each",
    "empty_archive",
    "epsilon_level",
    "evaluate_point",
    "farthest_points",
    "gaussian_mutation",
    "hyperplane",
    "ideal_point",
    "is_overfull",
    "last_violation",
    "latin_hypercube",
    "log_expected_improvement",
    "make_child",
    "make_offspring",
    "mutate_point",
    "nadir_point",
    "nearest_neighbors",
    "neighbor_distances",
    "niching",
    "nondominated",
    "nondominated_ranks",
    "normalize",
    "normalize_by_hyperplane",
    "pbi",
    "penalized_objectives",
    "polynomial_mutation",
    "put_point",
    "random_others",
    "random_selection",
    "raw_fitness",
    "redraw_duplicates",
    "redraw_variable",
    "remove_from_archive",
    "renormalize",
    "replace_worse",
    "row_dominates",
    "select_by_angle_penalty",
    "select_by_niching",
    "select_by_rank_and_crowding",
    "select_by_strength",
    "select_feasible_first",
    "select_nondominated",
    "sort_into_fronts",
    "split_fronts",
    "strength_fitness",
    "subproblem_cost",
    "subspace",
    "swarm_step",
    "tchebycheff",
    "thin_by_crowding",
    "tournament",
    "truncate_by_crowding",
    "truncate_by_distance",
    "uniform_mutation",
    "unit_vectors",
    "update_ideal",
    "update_neighbors",
    "violation_at",
    "weakly_dominates",
    "weight_vectors",
    "with_epsilon",
]

# This is part of the key of each run whose user code imports from here.
# Raise it when an operator's results change.
REVISION = 3
