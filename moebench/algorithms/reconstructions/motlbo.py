"""Multi-objective teaching-learning-based optimisation, reconstructed from its outline."""

from collections.abc import Iterator

from moebench.core.arrays import Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.parameters import Size
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.core.stream import Stream, below, other_than, uniform
from moebench.operators.archive import thin_by_crowding
from moebench.operators.crowding import crowding
from moebench.operators.dominance import covers, dominates
from moebench.operators.loops import clamp, copy_into
from moebench.operators.ordering import sorted_order
from moebench.operators.selection import binary_tournament


def motlbo(run: Run, *, population: Size = 100, archive: Size = 100) -> Iterator[Population]:
    """MOTLBO (Zou et al., 2013).

    A teacher is the less crowded of two members of the archive.
    """
    lower, upper = run.problem.lower, run.problem.upper
    learners = run.evaluate(run.sample(population))
    elite = thin_by_crowding(learners, archive)
    while True:
        yield elite
        teachers = elite[
            sorted_order(-crowding(elite.F, False))[binary_tournament(len(elite), run.rng, population)]
        ]
        taught = run.evaluate(
            teacher_phase(learners.X, teachers.X, elite.X.mean(axis=0), lower, upper, run.stream)
        )
        accept_progress(learners.X, learners.F, taught.X, taught.F, elite.F)
        tutored = run.evaluate(learner_phase(learners.X, learners.F, lower, upper, run.stream))
        accept_progress(learners.X, learners.F, tutored.X, tutored.F, elite.F)
        elite = thin_by_crowding(elite + taught + tutored, archive)


@kernel
def teacher_phase(
    X: Matrix, teachers: Matrix, mean: Vector, lower: Vector, upper: Vector, stream: Stream
) -> Matrix:
    """x + r · (teacher − factor · mean), with a teaching factor of 1 or 2, and the archive's centroid."""
    moved = X.copy()
    for learner in range(len(X)):
        teacher, factor = teachers[learner], 1 + below(stream, 2)
        for variable in range(X.shape[1]):
            moved[learner, variable] += uniform(stream) * (teacher[variable] - factor * mean[variable])
        clamp(moved[learner], lower, upper)
    return moved


@kernel
def learner_phase(X: Matrix, F: Matrix, lower: Vector, upper: Vector, stream: Stream) -> Matrix:
    """Each learner moves towards a random classmate that dominates it, and away from any other."""
    moved = X.copy()
    for learner in range(len(X)):
        other = other_than(stream, len(X), learner)
        direction = 1.0 if dominates(F[other], F[learner]) else -1.0
        for variable in range(X.shape[1]):
            moved[learner, variable] += (
                direction * uniform(stream) * (X[other, variable] - X[learner, variable])
            )
        clamp(moved[learner], lower, upper)
    return moved


@inner
def accept_progress(X: Matrix, F: Matrix, new_X: Matrix, new_F: Matrix, elite: Matrix) -> None:
    """A learner moves if the new place dominates the old one, or if no member of the archive is as good."""
    for learner in range(len(F)):
        f, member = new_F[learner], 0
        while member < len(elite) and not covers(elite[member], f):
            member += 1
        if member == len(elite) or dominates(f, F[learner]):
            copy_into(X[learner], new_X[learner])
            copy_into(F[learner], f)
