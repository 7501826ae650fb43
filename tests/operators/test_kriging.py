"""The Kriging model beside scikit-learn's, the expected improvement, and the Latin hypercube."""

import numpy as np
import pytest
from scipy import integrate, stats
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, ConstantKernel

from moebench import InputError, Problem, Run, get_problem
from moebench.operators import Kriging, kriging, latin_hypercube, log_expected_improvement

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def run_on(lower, upper, seed=1, initial=None, **options):
    return Run(Problem(lambda X: X[:, :2], lower, upper, 2, **options), seed=seed, initial=initial)


def wavy(X):
    return np.sin(6 * X[:, 0]) + np.cos(5 * X[:, 1]) * X[:, 2]


def their_kernel(theta, variance=1.0, bounds="fixed"):
    """A large constant term stands for a mean that is not known."""
    return ConstantKernel(variance, bounds) * RBF((2 * theta) ** -0.5, bounds) + ConstantKernel(1e5, "fixed")


@pytest.mark.parametrize("seed", range(4))
def test_it_predicts_as_scikit_learn_does(seed):
    run = run_on([0] * 3, [1] * 3, seed)
    X, others = latin_hypercube(20, run), run.sample(50)
    model = Kriging(X, wavy(X), run)
    correlations = RBF((2 * model.theta) ** -0.5)(X)
    residuals = wavy(X) - np.linalg.solve(correlations, wavy(X)).sum() / np.linalg.inv(correlations).sum()
    variance = residuals @ np.linalg.solve(correlations, residuals) / len(X)
    theirs = GaussianProcessRegressor(their_kernel(model.theta, variance), alpha=1e-11).fit(X, wavy(X))
    mean, deviation = theirs.predict(others, return_std=True)
    assert model.predict(others)[0] == pytest.approx(mean, abs=1e-4)
    assert model.predict(others)[1] == pytest.approx(deviation, abs=1e-4)
    assert np.array_equal(model.mean(others), model.predict(others)[0])


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
def test_its_theta_is_about_the_one_that_scikit_learn_finds():
    run = run_on([0] * 3, [1] * 3)
    X = latin_hypercube(40, run)
    theirs = GaussianProcessRegressor(their_kernel(np.ones(3), bounds=(1e-2, 1e2)), alpha=1e-9).fit(
        X, wavy(X)
    )
    assert Kriging(X, wavy(X), run).theta == pytest.approx(
        0.5 / theirs.kernel_.k1.k2.length_scale**2, rel=0.15
    )


def test_the_slopes_are_those_of_the_likelihood():
    rng = np.random.default_rng(1)
    X, values, theta = rng.random((15, 3)), rng.random(15), np.array([3.0, 9.0, 1.0])
    X[:, 2] = rng.integers(4, size=15)
    columns, caps = X.T.copy(), np.array([np.inf, np.inf, 1.0])

    def fit_at(theta):
        return kriging._fit(kriging._correlations(X, columns, caps, theta), values)

    correlations, fit = kriging._correlations(X, columns, caps, theta), fit_at(theta)
    inverse = np.ascontiguousarray(np.linalg.inv(correlations))
    slopes = kriging._slopes(columns, caps, correlations, inverse, fit.weights / fit.variance**0.5)
    steps = 1e-6 * np.eye(3)
    expected = [15 * (fit_at(theta + step).cost - fit_at(theta - step).cost) / 2e-6 for step in steps]
    assert slopes == pytest.approx(expected, rel=1e-5)


def test_it_passes_through_its_points_and_finds_an_idle_variable():
    run = run_on([0, 0, 0, -5], [1, 1, 1, 500])
    X = latin_hypercube(40, run)
    model = Kriging(X, wavy(X), run)
    mean, deviation = model.predict(X)
    assert mean == pytest.approx(wavy(X), abs=1e-4) and deviation.max() < 1e-3
    assert model.theta[3] < 0.01 * model.theta[0]


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_the_likelihoods_highest_peak_if_one_variable_is_rough(seed):
    run = Run(get_problem("zdt3", variables=8), seed=seed)
    known, others = run.evaluate(latin_hypercube(87, run)), run.evaluate(run.sample(200))
    errors = Kriging(known.X, known.F[:, 1], run).mean(others.X) - others.F[:, 1]
    assert errors.std() < 0.2 * others.F[:, 1].std()


def test_the_order_of_the_choices_does_not_matter():
    run = run_on([0, 0], [1, 3], choices={1: list("abcd")})
    X, others = latin_hypercube(16, run), run.sample(9)
    values = np.sin(7 * X[:, 0]) + np.array([0, 3, 1, 2])[X[:, 1].astype(int)] * X[:, 0]

    def reordered(X):
        return np.column_stack([X[:, 0], np.array([2, 0, 3, 1])[X[:, 1].astype(int)]])

    expected = Kriging(X, values, run).mean(others)
    assert np.array_equal(Kriging(reordered(X), values, run).mean(reordered(others)), expected)


@pytest.mark.parametrize("scale", [0, 1e-300, 1, 1e300])
@pytest.mark.parametrize("spread", [0, 1e-13, 1e-6])
def test_coinciding_points_and_any_scale_give_finite_predictions(spread, scale):
    run = run_on([0] * 3, [1] * 3)
    X = np.repeat(run.sample(3), 60, axis=0) * (1 - spread * run.rng.random((180, 3)))
    mean, deviation = Kriging(X, scale * wavy(X), run).predict(np.vstack([X[::60], run.sample(20)]))
    assert np.isfinite(mean).all() and np.isfinite(deviation).all()
    assert mean[:3] == pytest.approx(scale * wavy(X[::60]), rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("count", "values", "theta", "words"),
    [
        (0, [], None, "at least one point"),
        (2, [1], None, "one finite value"),
        (2, [1, np.nan], None, "one finite value"),
        (2, [1, 2], [1, 0], "2 numbers over 0"),
    ],
)
def test_wrong_data_is_refused(count, values, theta, words):
    run = run_on([0, 0], [1, 1])
    with pytest.raises(InputError, match=words):
        Kriging(run.sample(count), values, run, theta)


@pytest.mark.parametrize("z", [-300, -40, -5, -1, 0, 2, 7.9, 8.1, 50])
def test_the_expected_improvement_is_its_integral(z):
    # The density is taken relative to its greatest value in the range, so that it does not underflow.
    peak = stats.norm.logpdf(min(z, 0))
    end = z + 12 if z > -1 else -40 / z
    integral, _ = integrate.quad(lambda gain: gain * np.exp(stats.norm.logpdf(z - gain) - peak), 0, end)
    found = log_expected_improvement([5 - 3 * z], [3], 5)
    assert found == pytest.approx(np.log(3 * integral) + peak, abs=1e-6)


def test_it_keeps_falling_where_the_improvement_itself_would_be_0():
    means = 10.0 ** np.arange(1, 60)
    assert (np.diff(log_expected_improvement(means, np.ones(59), 0)) < 0).all()
    assert np.isfinite(log_expected_improvement([0, 1, 1e300], [0, 0, 0], 0)).all()


def test_a_latin_hypercube_has_one_point_in_each_interval_and_every_integer_equally_often():
    X = latin_hypercube(12, run_on([-3, 5, 1], [9, 6, 4], integers=[2]))
    assert sorted(np.floor(X[:, 0])) == list(range(-3, 9))
    assert sorted(np.floor(12 * (X[:, 1] - 5))) == list(range(12))
    assert np.bincount(X[:, 2].astype(int)).tolist() == [0, 3, 3, 3, 3]
    assert X[:, 0].argsort().tolist() != X[:, 1].argsort().tolist()


def test_a_latin_hypercube_starts_with_the_initial_points():
    X = latin_hypercube(5, run_on([0, 0], [4, 4], initial=np.array([[0.5, 0.25]])))
    assert X[0].tolist() == [0.5, 0.25] and sorted(np.floor(X[1:, 0])) == [0, 1, 2, 3]
