import pytest
from pinned_runs import CASES, MEASURES, measured, pins

from moebench.algorithms import BUILT_IN


@pytest.mark.parametrize(("name", "problem"), CASES)
def test_a_run_changes_only_with_its_algorithms_revision(name, problem):
    pin = pins().get((name, problem), {})
    assert pin.get("revision") == str(BUILT_IN[name].revision), "run `make pins` for this new revision"
    expected = {key: float(pin[key]) for key in MEASURES}
    assert measured(name, problem) == pytest.approx(expected, rel=1e-8), (
        "the results have changed; raise the algorithm's revision, and then run `make pins`"
    )
