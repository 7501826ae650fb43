"""Kriging models of a problem's objectives, of its constraints, and of where its evaluations fail."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import log_ndtr

from moebench import Population, Run
from moebench.algorithms.shared.designs import distances
from moebench.operators import Kriging
from moebench.typing import Mask, Matrix, Vector

SUCCESS_WEIGHT = 0.25  # the weight of a success in `signed_distances`
TINY = 1e-300
HUGE = 1e100  # a larger value, such as a penalty, is modelled as this one, so that nothing overflows


def succeeded(points: Population) -> Population:
    """Return the points that did not fail, since the objectives of the others are made up.

    If all failed, return all. Their objectives are equal, so a model of them predicts one value everywhere.
    """
    rows = np.flatnonzero(points.violation < np.inf)
    usable = points[rows] if len(rows) else points.copy()
    usable.F = usable.F.clip(-HUGE, HUGE)
    return usable


def fit_each(X: Matrix, values: Matrix, run: Run, earlier: Sequence[Kriging] = ()) -> list[Kriging]:
    """Fit a model to each column. It starts from the θ of the earlier model in its place, if there is one."""
    return [
        Kriging(X, column, run, earlier[place].theta if place < len(earlier) else None)
        for place, column in enumerate(values.T)
    ]


def means(models: Sequence[Kriging], X: Matrix) -> Matrix:
    """Return the predicted values, with a column for each model."""
    return np.column_stack([model.mean(X) for model in models])


def means_and_deviations(models: Sequence[Kriging], X: Matrix) -> tuple[Matrix, Matrix]:
    """Return the predicted values and their standard deviations, with a column for each model."""
    predictions = np.array([model.predict(X) for model in models])
    return predictions[:, 0].T, predictions[:, 1].T


def signed_distances(X: Matrix, has_failed: Mask, run: Run) -> Vector:
    """Return each failed point's distance from the nearest success, and minus the converse for the others.

    A Kriging model generalises from these far better than from the step between two labels. The successes
    count for less, so that the predicted edge lies nearer to them. If it lay halfway, half the points along
    it would fail.
    """
    if has_failed.all():
        return np.ones(len(X))
    gaps = distances(X[has_failed], X[~has_failed], run)
    signed = np.empty(len(X))
    signed[has_failed], signed[~has_failed] = gaps.min(axis=1), -SUCCESS_WEIGHT * gaps.min(axis=0)
    return signed


class Feasibility:
    """Predicts which designs are feasible. The four papers have no constraints, so this is our addition.

    Each constraint has a model. Once a point has failed, a model of `signed_distances` is one more
    constraint.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        self.constraints: list[Kriging] = []
        self.failures: list[Kriging] = []  # one model, or none

    def fit(self, points: Population) -> None:
        has_failed = points.violation == np.inf
        earlier, self.constraints, self.failures = self.constraints, [], []
        if not has_failed.all():
            G = points.G[~has_failed]
            # A constraint of −inf is satisfied, and a model needs a finite value that says so.
            G = np.maximum(G, -np.abs(G).max(axis=0, initial=TINY, where=np.isfinite(G))).clip(-HUGE, HUGE)
            self.constraints = fit_each(points.X[~has_failed], G, self.run, earlier)
        if has_failed.any():
            self.failures = [Kriging(points.X, signed_distances(points.X, has_failed, self.run), self.run)]

    def predict(self, X: Matrix, objectives: Callable[[Matrix], Matrix]) -> Population:
        """Return the designs as a population with predicted values, to which the feasibility rule applies."""
        designs = self.run.as_designs(X)
        models = self.constraints + self.failures
        return Population(designs, objectives(designs), G=means(models, designs) if models else None)

    def log_probability(self, X: Matrix) -> Vector:
        """Return the logarithm of the probability that each design is feasible.

        The constraints count as independent (Schonlau, Welch and Jones, 1998). A predicted failure counts as
        certain. Otherwise it would be tried again and again, since nothing is ever learnt of the objectives
        there.
        """
        predictions = [model.predict(X) for model in self.constraints]
        predictions += [(model.mean(X), np.zeros(len(X))) for model in self.failures]
        total = np.zeros(len(X))
        for mean, deviation in predictions:
            total += log_ndtr(-mean / np.maximum(deviation, 1e-6 * np.abs(mean) + TINY))
        return total
