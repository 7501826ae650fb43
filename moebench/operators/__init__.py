"""The steps that the built-in algorithms are made of. The names below are public."""

from moebench.operators.archive import thin_by_crowding
from moebench.operators.crowding import crowding_distance
from moebench.operators.decomposition import pbi, tchebycheff
from moebench.operators.nondominated_sorting import nondominated, nondominated_ranks
from moebench.operators.selection import best_by_rank_and_crowding, binary_tournament
from moebench.operators.variation import DE, SBX, SBX_DEFAULT, Blend, Variation, polynomial_mutation
from moebench.operators.weights import nearest_neighbors, weight_vectors

__all__ = [
    "DE",
    "SBX",
    "SBX_DEFAULT",
    "Blend",
    "Variation",
    "best_by_rank_and_crowding",
    "binary_tournament",
    "crowding_distance",
    "nearest_neighbors",
    "nondominated",
    "nondominated_ranks",
    "pbi",
    "polynomial_mutation",
    "tchebycheff",
    "thin_by_crowding",
    "weight_vectors",
]


# This is part of the key of each run whose user code imports from here.
# Raise it when an operator's results change.
REVISION = 3
