"""Multi-objective brain storm optimisation with a differential step, reconstructed from its outline."""

from collections.abc import Iterator

from moebench.algorithms.declaration import algorithm
from moebench.algorithms.reconstructions.brainstorm import brainstorm
from moebench.arrays import Matrix, Vector
from moebench.core.parameters import Count, Probability, Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, other_than, randint, uniform
from moebench.operators.array_loops import clamp
from moebench.operators.mutation import redraw_some


@algorithm("MBSO-DE", "Guo et al., 2015", citation="guo2015mbsode")
def mbso_de(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    clusters: Count = 4,
    open_rate: Probability = 0.005,
) -> Iterator[Population]:
    """MBSO-DE (Guo, Wu, Xie, Cheng and Xin, 2015).

    archive: null means as large as the population.
    open_rate: the probability that a variable is redrawn. At 0, ideas that meet on a bound can never part.
    """
    archive = archive or population

    def step(bases: Matrix, ideas: Matrix) -> None:
        difference_step(bases, ideas, run.lower, run.upper, run.stream)
        redraw_some(bases, open_rate, run.lower, run.upper, run.stream)

    return brainstorm(run, population, archive, clusters, step)


@inner
def difference_step(X: Matrix, ideas: Matrix, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Move each point by the difference of two random ideas, a uniform share of it in each variable."""
    for row in range(len(X)):
        a = randint(stream, len(ideas))
        b = other_than(stream, len(ideas), a)
        for variable in range(X.shape[1]):
            X[row, variable] += uniform(stream) * (ideas[a, variable] - ideas[b, variable])
        clamp(X[row], lower, upper)
