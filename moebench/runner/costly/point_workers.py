"""Spreading a generation's points over the workers that have no run, and keeping each point's timeout.

A run stays in its own process. It hands its points to helpers, which are processes that can be killed one at
a time; joblib could only end a point by ending its whole pool.
"""

import contextlib
import queue
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from moebench.catalog.user_code.file_watch import FileUse, unwatched
from moebench.core.problem import FAILURES_HINT, Problem
from moebench.engine.caller import COSTLY
from moebench.engine.calls import Call, Reply, failed_reply
from moebench.engine.clock import add_to_clocks, untimed
from moebench.errors import RunError
from moebench.runner.costly.helpers import Answer, Assignment, Place, helpers
from moebench.text.paths import shown_path

WORTH_STARTING = 1.0  # seconds of calls, spent or waiting; it is about the time that a helper takes to start
POLL_SECONDS = 0.5  # between checks for workers that have become idle

_Arrival: TypeAlias = tuple[Place, Call, float, Answer | Exception | None]  # with its seconds


class HelperError(Exception):
    """Holds the traceback of an exception in a helper."""


class PointWorkers:
    """Makes each of a run's calls in the run's own process or in a helper.

    places: gives the processes that the run may now use. The first is always helper 0.
    use: the run's files, to which those of the helpers are added.
    """

    def __init__(
        self, problem: Problem, assignment: Assignment, places: Callable[[], Sequence[Place]], use: FileUse
    ) -> None:
        self._problem = problem
        self._assignment = assignment
        self._allowed_places = places
        self._use = use
        self._scratch = _ScratchFiles(use)
        self._in_flight: dict[Place, queue.SimpleQueue[_Arrival]] = {}
        self._seconds_spent = 0.0

    def replies(
        self, calls: Sequence[Call], here: Callable[[Call], Reply], seconds: Callable[[], float]
    ) -> Iterator[Reply]:
        waiting = deque(calls)
        arrivals: queue.SimpleQueue[_Arrival] = queue.SimpleQueue()
        while waiting or arrivals in self._in_flight.values():
            places = self._places(seconds(), len(waiting)) if len(calls) > 1 else helpers(1)
            is_waiting_for_others = arrivals in self._in_flight.values()
            reply: Reply | None
            if len(places) == 1 and not (is_waiting_for_others or self._assignment.timeout):
                reply = here(waiting.popleft())
            else:
                if not is_waiting_for_others:  # the check for an outage comes while others are in flight
                    free = (each for each in helpers(len(self._in_flight) + 1) if each not in self._in_flight)
                    places = [next(free), *places[1:]]
                for place in places:
                    if waiting and place not in self._in_flight:
                        self._send(place, waiting.popleft(), arrivals)
                reply = self._receive(arrivals, waiting)
            if reply:
                self._seconds_spent += reply.wall_time
                self._scratch.note(reply)
                yield reply

    def finish_calls(self) -> Iterator[Reply]:
        while self._in_flight:
            with contextlib.suppress(Exception):  # the run has its error already
                if reply := self._receive(next(iter(self._in_flight.values())), deque()):
                    yield reply

    def _places(self, seconds: float, waiting: int) -> Sequence[Place]:
        is_worth = seconds > 0 and max(self._seconds_spent, seconds * waiting) >= WORTH_STARTING
        if not (is_worth and self._scratch.is_known):
            return helpers(1)
        with unwatched():
            places = self._allowed_places()
        if self._scratch.shared and len(places) > 1:
            self._scratch.warn(self._problem.name)
            return helpers(1)
        return places

    def _send(self, place: Place, call: Call, arrivals: "queue.SimpleQueue[_Arrival]") -> None:
        def ask() -> None:
            started = time.monotonic()
            answer: Answer | Exception | None
            try:
                with unwatched():
                    answer = place.ask(self._assignment, call)
            except Exception as error:
                answer = error
            arrivals.put((place, call, time.monotonic() - started, answer))

        self._in_flight[place] = arrivals
        threading.Thread(target=ask, daemon=True).start()

    def _receive(self, arrivals: "queue.SimpleQueue[_Arrival]", waiting: deque[Call]) -> Reply | None:
        """Wait a moment for a reply. The run's clocks count the call's time, and not the time of waiting."""
        try:
            with untimed():
                place, call, seconds, answer = arrivals.get(timeout=POLL_SECONDS)
        except queue.Empty:
            return None
        del self._in_flight[place]
        if answer is None:
            waiting.appendleft(call)
            return None
        if isinstance(answer, Exception):
            raise answer
        reply = answer.reply or self._without_values(call, answer, seconds)
        if answer.files:
            self._use.add_from_helper(answer.files)
        add_to_clocks(reply.cpu_time, reply.wall_time)
        return reply

    def _without_values(self, call: Call, answer: Answer, seconds: float) -> Reply:
        """Return a failed point for a helper that sent no values, or raise an error that ends the run.

        With no timeout a crash ends the run, as it would in the run's own process.
        """
        problem = self._problem
        if answer.error:
            raise RunError(answer.error) from HelperError(answer.details)
        if problem.failures != "stop" and self._assignment.timeout:
            return failed_reply(problem, call, answer.loss, min(seconds, self._assignment.timeout))
        remedy = FAILURES_HINT if self._assignment.timeout else ""
        raise RunError(f"problem {problem.name} failed at x = {call.X[0].tolist()}: {answer.loss}{remedy}")


class _ScratchFiles:
    """Finds out from the first calls whether they all write the same file, and so cannot be made at once."""

    def __init__(self, use: FileUse) -> None:
        self.is_known = False
        self.shared: set[str] = set()
        self._use = use
        self._first: set[str] | None = None
        self._has_warned = False

    def note(self, reply: Reply) -> None:
        files = self._use.take_scratch_files()
        if self.is_known or (reply.wall_time < COSTLY and not files):  # it may have returned early
            return
        self.is_known = self._first is not None or not files
        self.shared = files & (self._first or set())
        self._first = files

    def warn(self, problem: str) -> None:
        if not self._has_warned:
            warnings.warn(
                f"problem {problem} writes {shown_path(min(self.shared))} for every point, so its "
                "points are evaluated one at a time; give each call a folder from "
                "tempfile.TemporaryDirectory()",
                stacklevel=2,
            )
        self._has_warned = True
