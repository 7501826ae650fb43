import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import clouds, naive_ranks

from moebench import Population
from moebench.algorithms.shared.incremental_sorting import incremental_fronts, leave, rank_child
from moebench.jit.array_loops import argmin


@given(clouds(most=30), st.randoms(use_true_random=False))
def test_ranks_follow_every_entry_and_removal(F, random):
    size = (len(F) + 1) // 2
    fronts = incremental_fronts(Population(F[:size], F[:size]))
    for child in F[size:]:
        fronts.X[-1] = fronts.F[-1] = child
        rank_child(fronts)
        assert fronts.ranks[: size + 1].tolist() == list(naive_ranks(fronts.F))
        gone, before = random.randrange(size + 1), fronts.F.tolist()
        leave(fronts, gone)
        left = fronts.population()
        assert (
            sorted(left.F.tolist()) == sorted(left.X.tolist()) == sorted(before[:gone] + before[gone + 1 :])
        )
        assert fronts.ranks[:size].tolist() == list(naive_ranks(left.F))


@given(st.lists(st.sampled_from([-np.inf, -2.5, -1e-300, 0.0, 1.0, 3e200, np.inf]), min_size=1, max_size=70))
def test_the_place_of_the_least_is_numpys(values):
    assert argmin(np.array(values)) == np.argmin(values)
