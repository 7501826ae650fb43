import numpy as np
import pytest
from hypothesis import given
from pymoo.decomposition.pbi import PBI
from pymoo.util.ref_dirs import get_reference_directions
from scipy.spatial.distance import cdist
from support import array, clouds

from moebench import InputError, Population
from moebench.jit.random_numbers import new_stream
from moebench.operators import nearest_neighbors, pbi, tchebycheff, weight_vectors
from moebench.operators.decomposition import decompose, replace_worse, update_ideal


@pytest.mark.parametrize(
    ("asked", "objectives", "count"),
    [(100, 2, 100), (100, 3, 91), (105, 3, 105), (220, 4, 220), (156, 8, 156), (275, 10, 275)],
)
def test_lattices_have_the_sizes_of_the_literature(asked, objectives, count):
    weights = weight_vectors(asked, objectives)
    assert weights.shape == (count, objectives)
    assert np.allclose(weights.sum(axis=1), 1)


def test_the_lattice_is_pymoos():
    assert np.allclose(weight_vectors(91, 3), get_reference_directions("das-dennis", 3, n_partitions=12))


@given(clouds())
def test_neighbors_are_the_nearest_and_start_with_the_point_itself(F):
    neighbors, distances = nearest_neighbors(F, 4), cdist(F, F)
    assert neighbors[:, 0].tolist() == list(range(len(F)))
    assert np.allclose(np.take_along_axis(distances, neighbors, axis=1), np.sort(distances)[:, :4])


@given(clouds(ties=False))
def test_scalarizers(F):
    weights, ideal = weight_vectors(20, F.shape[1]), np.zeros(F.shape[1])
    assert np.allclose(pbi(F, weights, ideal), PBI(theta=5).do(F, weights, _type="many_to_many"))
    assert np.allclose(tchebycheff(F, weights, ideal), (F[:, None] * weights).max(axis=2), atol=1e-5)


@pytest.mark.parametrize(("limit", "replaced"), [(2, 2), (9, 3)])
def test_a_child_replaces_only_worse_points_and_only_up_to_the_limit(limit, replaced):
    population = Population(np.zeros((4, 1)), array([[0, 0], [4, 4], [4, 4], [4, 4]]))
    subproblems = decompose(population, weight_vectors(4, 2))
    replace_worse(subproblems, np.arange(4), array([7]), array([1, 1]), 0.0, limit, new_stream(1))
    assert subproblems.X[0] == 0
    assert subproblems.X.sum() == 7 * replaced
    assert not population.X.any()


def test_costs_follow_the_ideal_point():
    population, weights = (
        Population(np.zeros((2, 1)), array([[1, 3], [3, 1]])),
        array([[0.5, 0.5], [0.25, 0.75]]),
    )
    subproblems = decompose(population, weights)
    update_ideal(subproblems, array([-1, 9]), 0.0)
    assert subproblems.costs.tolist() == [1, 1]


def test_weight_vectors_need_two_objectives():
    with pytest.raises(InputError, match="2 objectives or more, not 1"):
        weight_vectors(10, 1)
