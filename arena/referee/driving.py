"""Driving an algorithm by hand, one arrival at a time, as in a unit test."""

from collections.abc import Mapping
from typing import Any

from arena.core.entrants import Algorithm, lacks_move
from arena.core.errors import UsageError
from arena.core.memory import KEPT
from arena.core.streams import Stream, draft_of
from arena.problems.registry import GAMES, games_of
from arena.referee.given_rules import make_rules
from arena.referee.trial import Pace, RunningTrial, TrialId, Trials

_BY_HAND = Pace(batch=1, allowance=1e9)


class Driver:
    """One refereed trial in this process, with the stream in the order written.

    It plays the plain Python, so the algorithm's attributes can be read after any step. A foul
    raises `ArenaError`, and the algorithm's own exceptions pass through.

    >>> from arena import EdgeStream
    >>> from arena.algorithms import Greedy
    >>> stream = EdgeStream()
    >>> stream.good([("b", "c"), ("a", "b"), ("c", "d")])
    >>> driver = Driver(Greedy(), stream)
    >>> driver.step(), driver.step(), driver.finish()
    (True, False, 0.5)
    """

    def __init__(
        self,
        algorithm: Any,
        stream: Stream,
        *,
        game: str | None = None,
        model: str = "adversarial",
        rules: Mapping[str, Any] | None = None,
        seed: int = 0,
    ) -> None:
        self.algorithm = algorithm() if isinstance(algorithm, type) else algorithm
        name, games = type(self.algorithm).__name__, games_of(type(self.algorithm))
        if not isinstance(self.algorithm, Algorithm) or lacks_move(type(self.algorithm)):
            raise UsageError(f"Driver takes an algorithm that defines its moves, not {algorithm!r}")
        if (in_force := make_rules(game or games[0], model, rules)).game not in games:
            raise UsageError(f"{name} plays {', '.join(games)}, not {game}")
        if not isinstance(stream, (problem := GAMES[in_force.game].problem).stream):
            raise UsageError(
                f"{name} needs an {problem.stream.__name__}, not {type(stream).__name__}"
            )
        if reason := self.algorithm.declines(in_force):
            raise UsageError(f"{name} declines these rules: {reason}")
        trials = Trials(problem.freeze(draft_of(stream), in_force), in_force, seed, _BY_HAND)
        feeder = trials.local(lambda _: self.algorithm, kernels=False)
        self._trial, self._length = (
            RunningTrial(trials, TrialId(0, "by hand", 0), feeder),
            len(stream),
        )

    def step(self) -> Any:
        """Passes the next arrival, and returns the decision, the weight, or whether it was kept."""
        if self._trial.fed == self._length:
            raise UsageError(f"All {self._length:,} elements have arrived. Call finish()")
        [move] = self._trial.feed(1).tolist()
        return bool(move[KEPT]) if isinstance(move, list) else move

    def finish(self) -> float:
        """Passes the remaining arrivals, asks for the answer, and returns its ratio."""
        while self._trial.fed < self._length:
            self.step()
        return float(self._trial.finish().ratio)
