"""The round game."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary, Rules


class Gamlath(MatchingAdversary):
    """Rounds of ever larger matchings, any of which may be the last.

    Round i is the edges (u_j, v_{i+1-j}). There is one stream for each last round, which is the
    good one. Under injections or in adversarial order no online algorithm, even a fractional one,
    beats 1/2 + 1/(2N + 2) on N rounds for even N, or 1/2 + 1/(2N) for odd N.

    Every round is shuffled in every trial: otherwise the last round would betray itself by its
    disorder.

    From Gamlath, Kapralov, Maggiori, Svensson and Wajc, "Online Matching with General Arrivals".
    """

    rounds: Annotated[int, Between(1)] = 20

    def declines(self, rules: Rules) -> str | None:
        if self.rounds > rules.max_streams:
            return f"it offers a stream for each round, and max_streams is {rules.max_streams}"
        return None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        for last in range(1, self.rounds + 1):
            stream = EdgeStream(2 * self.rounds, horizon=self.rounds * (self.rounds + 1) // 2)
            for i in range(1, last):
                stream.inject(_round(i), shuffle=True)
            stream.good(_round(last), shuffle=True)
            yield stream


def _round(i: int) -> list[tuple[str, str]]:
    return [(f"u{j}", f"v{i + 1 - j}") for j in range(1, i + 1)]
