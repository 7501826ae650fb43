"""A Kriging model of a costly function, and the expected improvement (Jones, Schonlau and Welch, 1998).

SciPy is imported where it is used, since every command imports the operators.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.core.variables import CHOICE
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.vector_math import exp
from moebench.operators.arguments import as_variables
from moebench.operators.subspaces import Space

# This is added to the diagonal of the correlation matrix. It is far above the rounding errors, so the matrix
# can be factorised even if points coincide.
NUGGET = 1e-11
LEAST_THETA, GREATEST_THETA = 1e-3, 1e3
CERTAIN = 8.0  # from so many standard deviations on, the expected improvement is the predicted one
FEW_VARIABLES = 30  # with more, a start for each variable would take most of the time
MOST_STEPS = 30  # of the search for θ
LEAST_GAIN = 1e-4  # that search ends when a step raises the log-likelihood by less than this for each point


class Kriging:
    """Ordinary Kriging: a Gaussian process with a constant mean, which passes through the given values.

    The correlation of two points is exp(−Σ θ · d²), with a θ for each variable. There d is their difference
    as a share of the variable's range. For a variable of choices, it is 1 if they differ. θ is estimated by
    maximum likelihood. A fit takes time in proportion to the cube of the number of points.

    X: the variables, with a row for each point. Points may repeat.
    values: the function's value at each point.
    run: the run, or a `subspace` of it.
    theta: the `theta` of an earlier model of a similar function. It makes the estimate of θ quicker.

    `predict(X)` returns the mean and the standard deviation at each row of X. `mean(X)` is quicker.

    >>> X = latin_hypercube(20, run)
    >>> mean, deviation = Kriging(X, X.sum(axis=1), run).predict([[0.1, 0.2, 0.3]])
    >>> mean.round(2), deviation.round(2)
    (array([0.6]), array([0.]))
    """

    theta: Vector

    def __init__(self, X: ArrayLike, values: ArrayLike, run: Space, theta: ArrayLike | None = None) -> None:
        self._run = run
        types = run.variable_types
        is_choice = types.kinds == CHOICE if types else np.zeros(len(run.lower), bool)
        self._ranges = np.where(is_choice | (run.upper == run.lower), 1.0, run.upper - run.lower)
        self._caps = np.where(is_choice, 1.0, np.inf)
        points = self._scaled(X)
        self._columns = np.ascontiguousarray(points.T)
        given = np.array(values, float)
        if not len(points) or given.shape != (len(points),) or not np.isfinite(given).all():
            raise InputError("a Kriging model needs at least one point, and one finite value for each point")
        self._offset, self._scale = given.min(), np.ptp(given)
        standardized = (given - self._offset) / (self._scale or 1.0)

        earlier = None if theta is None else _as_theta(theta, len(run.lower))
        self.theta = np.ones(len(run.lower))
        if self._scale:
            self.theta = _most_likely_theta(points, self._columns, self._caps, standardized, earlier)
        self._fit = _fit(_correlations(points, self._columns, self._caps, self.theta), standardized)

    def mean(self, X: ArrayLike) -> Vector:
        """Return the predicted value at each row of X."""
        return self._mean(_correlations(self._scaled(X), self._columns, self._caps, self.theta))

    def predict(self, X: ArrayLike) -> tuple[Vector, Vector]:
        """Return the predicted value at each row of X, and the standard deviation of that prediction."""
        from scipy.linalg import blas

        fit = self._fit
        correlations = _correlations(self._scaled(X), self._columns, self._caps, self.theta)
        whitened = blas.dtrmm(1.0, self._whitening, correlations.T, lower=True)
        explained = np.einsum("ij,ij->j", whitened, whitened)
        error_of_mean = (1 - correlations @ fit.mean_weights) ** 2 / fit.mean_weights.sum()
        variances = fit.variance * np.maximum(1 - explained + error_of_mean, 0)
        return self._mean(correlations), self._scale * np.sqrt(variances)

    @cached_property
    def _whitening(self) -> Matrix:
        """The inverse of the Cholesky factor, which only the standard deviations need."""
        from scipy.linalg import lapack

        inverse, _ = lapack.dtrtri(self._fit.factor, lower=True)
        return inverse

    def _mean(self, correlations: Matrix) -> Vector:
        mean: Vector = self._offset + self._scale * (self._fit.mean + correlations @ self._fit.weights)
        return mean

    def _scaled(self, X: ArrayLike) -> Matrix:
        return (as_variables(X, self._run, "X") - self._run.lower) / self._ranges


def log_expected_improvement(mean: ArrayLike, deviation: ArrayLike, best: ArrayLike) -> Vector:
    """Compute how far a normally distributed value is expected to fall below the best one, as a logarithm.

    Once a model is accurate, the improvement itself is rounded to 0 nearly everywhere, and cannot guide a
    search.

    mean, deviation: the predictions and their standard deviations, as `Kriging.predict` returns them.
    best: the lowest value so far, or one for each prediction.

    Returns the logarithm of the expectation of max(best − value, 0). It is always finite, and more is better.

    >>> np.exp(log_expected_improvement([1.0, 3.0, 2.0], [0.0, 0.0, 1.0], 2.0)).round(3)
    array([1.   , 0.   , 0.399])
    """
    from scipy.special import erfcx

    gain = np.subtract(best, mean, dtype=float)
    if np.shape(deviation) != gain.shape:
        raise InputError(
            f"mean and deviation must have one shape, not {gain.shape} and {np.shape(deviation)}"
        )
    spread = np.maximum(deviation, 1e-100 * np.abs(gain) + 1e-300)
    z = np.minimum(gain / spread, CERTAIN)
    # The improvement is spread · φ(z) · (1 + z · Φ(z) / φ(z)). Far below 0, the lower bound of that last
    # factor is more accurate than its formula.
    factor = np.maximum(1 + z * math.sqrt(math.pi / 2) * erfcx(-z / math.sqrt(2)), 1 / (z**2 + 3))
    unit = np.maximum(spread, gain / CERTAIN)
    logarithms: Vector = np.log(unit) + np.log(factor / math.sqrt(2 * math.pi)) - z**2 / 2
    return logarithms


class _Fit(NamedTuple):
    """What follows from the correlation matrix R and the values y."""

    factor: Matrix  # R's lower Cholesky factor
    mean: float
    variance: float
    weights: Vector  # R⁻¹ (y − mean)
    mean_weights: Vector  # R⁻¹ 1

    @property
    def cost(self) -> float:
        """The negative log-likelihood for each point, less a constant."""
        return 0.5 * math.log(self.variance) + float(np.log(self.factor.diagonal()).mean())


def _fit(correlations: Matrix, values: Vector) -> _Fit:
    """Estimate the mean and the variance. The nugget is added to `correlations` in place."""
    from scipy.linalg import lapack

    correlations.flat[:: len(values) + 1] += NUGGET
    factor, _ = lapack.dpotrf(correlations.T, lower=True)
    solved, _ = lapack.dpotrs(factor, np.column_stack([values, np.ones(len(values))]), lower=True)
    mean = solved[:, 0].sum() / solved[:, 1].sum()
    weights = solved[:, 0] - mean * solved[:, 1]
    return _Fit(factor, mean, float(weights @ (values - mean)) / len(values), weights, solved[:, 1])


def _most_likely_theta(
    points: Matrix, columns: Matrix, caps: Vector, values: Vector, earlier: Vector | None
) -> Vector:
    """Search for θ by L-BFGS-B on its logarithm.

    The likelihood has several peaks, so the search takes the likeliest of several starts: the earlier θ, one
    that is equal for all variables, and for each variable one in which that alone is rough.
    """
    from scipy.linalg import lapack
    from scipy.optimize import OptimizeResult, minimize

    def cost(theta: Vector) -> float:
        return _fit(_correlations(points, columns, caps, theta), values).cost

    def cost_and_gradient(logarithms: Vector) -> tuple[float, Vector]:
        theta = np.exp(logarithms)
        correlations = _correlations(points, columns, caps, theta)
        fit = _fit(correlations, values)
        inverse, _ = lapack.dpotri(fit.factor, lower=True)
        residuals = fit.weights / math.sqrt(fit.variance)
        return fit.cost, theta * _slopes(columns, caps, correlations, inverse.T, residuals) / len(values)

    def search(start: Vector) -> OptimizeResult:
        bounds = [(math.log(LEAST_THETA), math.log(GREATEST_THETA))] * len(start)
        options = {"maxiter": MOST_STEPS, "ftol": LEAST_GAIN}
        return minimize(
            cost_and_gradient, np.log(start), jac=True, method="L-BFGS-B", bounds=bounds, options=options
        )

    variables = len(columns)
    equal = np.full(variables, 6 / variables)  # two random points then have a correlation of about 1 / e
    rough = list(np.where(np.eye(variables), 30.0, 0.05)) if variables <= FEW_VARIABLES else []
    if earlier is None:
        starts = [equal, min(rough, key=cost)] if rough else [equal]
    else:
        starts = [min([earlier, equal, *rough], key=cost)]
    return np.exp(min(map(search, starts), key=lambda found: found.fun).x)


def _as_theta(values: ArrayLike, variables: int) -> Vector:
    theta = np.array(values, float)
    if theta.shape != (variables,) or not (theta > 0).all():
        raise InputError(f"theta must be {variables} numbers over 0, one for each variable")
    return theta.clip(LEAST_THETA, GREATEST_THETA)


@kernel
def _correlations(points: Matrix, columns: Matrix, caps: Vector, theta: Vector) -> Matrix:
    """Return the correlation of each point with each of those in the columns."""
    correlations = np.zeros((len(points), columns.shape[1]))
    for point in range(len(points)):
        row = correlations[point]
        for variable in range(len(columns)):
            values, own, cap, weight = (
                columns[variable],
                points[point, variable],
                caps[variable],
                theta[variable],
            )
            for other in range(len(row)):
                row[other] -= weight * _squared_difference(values[other], own, cap)
        for other in range(len(row)):
            # Far smaller values would lead to subnormal numbers, which are very slow.
            row[other] = exp(np.fmax(row[other], -40.0))
    return correlations


@kernel
def _slopes(
    columns: Matrix, caps: Vector, correlations: Matrix, inverse: Matrix, residuals: Vector
) -> Vector:
    """Return the derivatives of the negative log-likelihood by θ. Only the upper triangles are read."""
    count = len(residuals)
    sums = np.zeros(columns.shape)  # a single sum for each variable would not be vectorised
    factors = np.empty(count)
    for point in range(count):
        start = point + 1
        for other in range(start, count):
            product = residuals[point] * residuals[other]
            factors[other] = (product - inverse[point, other]) * correlations[point, other]
        later = factors[start:]
        for variable in range(len(columns)):
            values, totals = columns[variable, start:], sums[variable, start:]
            own, cap = columns[variable, point], caps[variable]
            for other in range(len(later)):
                totals[other] += later[other] * _squared_difference(values[other], own, cap)
    slopes = np.zeros(len(columns))
    for variable in range(len(columns)):
        for other in range(count):
            slopes[variable] += sums[variable, other]
    return slopes


@inner
def _squared_difference(a: float, b: float, cap: float) -> float:
    return float(np.fmin((a - b) * (a - b), cap))
