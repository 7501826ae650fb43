"""Sharing out the work that follows the runs: scores, curves and figures."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from moebench.parallel.pool import Pool, WorkerLostError
from moebench.parallel.progress import say

T = TypeVar("T")


class Task(NamedTuple):
    """A piece of work that carries all that it needs and touches no file, so a cluster can do it too."""

    work: Callable[[], Any]
    keep: Callable[[Any], None]  # called here, with the work's result
    seconds: float  # a rough estimate of its time
    memory: float = 50e6  # roughly the bytes that it adds to a worker; the default covers its imports


def do_all(tasks: Sequence[Task], pool: Pool) -> None:
    """Do the tasks, longest first: on the pool if that is worth it, and otherwise in this process."""
    waiting = dict(enumerate(sorted(tasks, key=lambda task: -task.seconds)))
    pool.reserve_memory(max((task.memory for task in tasks), default=0))
    if waiting and pool.is_worth(sum(task.seconds for task in tasks)):
        try:
            for number, result in pool.map([task.work for task in waiting.values()]):
                waiting.pop(number).keep(result)
        except WorkerLostError:
            say("A worker died. Its tasks are done here.")
    for task in waiting.values():
        task.keep(task.work())


def in_batches(items: Iterable[T], size_of: Callable[[T], int], enough: int) -> Iterator[list[T]]:
    """Yield the items in lists that are large enough to keep the workers busy, and no larger."""
    batch = []
    size = 0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if size >= enough:
            yield batch
            batch = []
            size = 0
    if batch:
        yield batch
