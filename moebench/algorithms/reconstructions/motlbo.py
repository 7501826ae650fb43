"""Multi-objective teaching-learning-based optimisation, reconstructed from its outline."""

from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import argsort, clip, inner, kernel, randint, randint_except, uniform
from moebench.operators import (
    Points,
    binary_tournament,
    copy_point,
    crowding_distance,
    dominates,
    penalized_objectives,
    row_dominates,
    thin_by_crowding,
    violation_at,
    weakly_dominates,
)
from moebench.typing import Matrix, Size, Stream, Vector


@algorithm("MOTLBO", "Zou et al., 2013", citation="zou2013motlbo", revision=2)
def motlbo(run: Run, *, population: Size = 100, archive: Size | None = None) -> Iterator[Population]:
    """MOTLBO (Zou et al., 2013).

    A teacher is the less crowded of two members of the archive.

    archive: null means as large as the population.
    """
    archive = archive or population
    lower, upper = run.lower, run.upper
    learners = run.evaluate(run.sample(population))
    elite = thin_by_crowding(learners, archive)
    while True:
        yield elite
        least_crowded_first = argsort(-crowding_distance(elite.F))
        teachers = elite[least_crowded_first[binary_tournament(len(elite), run.rng, population)]]
        X = teacher_phase(learners.X, teachers.X, elite.X.mean(axis=0), lower, upper, run.stream)
        taught = run.evaluate(X)
        accept_progress(learners.points, taught.points, elite.points)

        X = learner_phase(learners.X, penalized_objectives(learners), lower, upper, run.stream)
        tutored = run.evaluate(X)
        accept_progress(learners.points, tutored.points, elite.points)
        elite = thin_by_crowding(elite + taught + tutored, archive)


@kernel
def teacher_phase(
    X: Matrix, teachers: Matrix, mean: Vector, lower: Vector, upper: Vector, stream: Stream
) -> Matrix:
    """Return x + r · (teacher − factor · mean) for each learner x.

    The teaching factor is 1 or 2, and `mean` is the archive's centroid.
    """
    moved = X.copy()
    for learner in range(len(X)):
        teacher = teachers[learner]
        factor = 1 + randint(stream, 2)
        for variable in range(X.shape[1]):
            moved[learner, variable] += uniform(stream) * (teacher[variable] - factor * mean[variable])
        clip(moved[learner], lower, upper)
    return moved


@kernel
def learner_phase(X: Matrix, F: Matrix, lower: Vector, upper: Vector, stream: Stream) -> Matrix:
    """Each learner moves towards a random classmate that dominates it, and away from any other."""
    moved = X.copy()
    for learner in range(len(X)):
        other = randint_except(stream, len(X), learner)
        direction = 1.0 if dominates(F[other], F[learner]) else -1.0
        for variable in range(X.shape[1]):
            moved[learner, variable] += (
                direction * uniform(stream) * (X[other, variable] - X[learner, variable])
            )
        clip(moved[learner], lower, upper)
    return moved


@inner
def accept_progress(learners: Points, new: Points, elite: Points) -> None:
    """A learner moves if the new place dominates the old one, or if no member of the archive is as good."""
    elite_F, elite_CV = elite.F, elite.CV
    new_F, new_CV = new.F, new.CV
    least = violation_at(elite_CV, 0)
    for learner in range(len(new_F)):
        f = new_F[learner]
        violation = violation_at(new_CV, learner)
        member = 0
        while member < len(elite_F) and not weakly_dominates(elite_F[member], f):
            member += 1
        improves_archive = violation < least or (violation == least and member == len(elite_F))
        if improves_archive or row_dominates(new, learner, learners, learner):
            copy_point(learners, learner, new, learner)
