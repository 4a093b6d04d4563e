"""The ceilings that a leaderboard shows: proven once in a tournament, then read from the store."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from arena.core.errors import ArenaError
from arena.execution.entry import Entry, digest_of
from arena.execution.runner import InlineRunner, run
from arena.league.ceilings.proof import CEILING_GAMES, PROOF_VERSION, ceiling_below_one
from arena.league.display import Display
from arena.league.lineups import Lineup
from arena.league.store import Store
from arena.referee.cell import REFEREE_VERSION, Cell
from arena.referee.given_rules import shown_rules
from arena.referee.offers import make_offer

Cells = Mapping[tuple[str, str], Cell]


class _Candidate(NamedTuple):
    adversary: Entry
    digests: tuple[str, ...]
    key: str


def stored_ceilings(lineup: Lineup, cells: Cells, store: Store) -> dict[str, Fraction]:
    """By the adversary's label: the ceilings below 1 on the very streams that were played."""
    found = {c.adversary.label: store.result(c.key) for c in _candidates(lineup, cells)}
    return {label: Fraction(r["ceiling"]) for label, r in found.items() if r and r["ceiling"]}


def prove_ceilings(
    lineup: Lineup, cells: Cells, store: Store, display: Display, retry: bool = False
) -> dict[str, Fraction]:
    """As `stored_ceilings`, once the missing ones are proven.

    A failure is stored too, so that an unchanged tournament runs no adversary's code.
    """
    for candidate in _candidates(lineup, cells):
        stored = store.result(candidate.key)
        if stored is None or (retry and stored["failed"]):
            try:
                ceiling, failed = _prove(candidate, lineup), False
            except ArenaError as error:
                display.notice(f"No ceiling is proven for {candidate.adversary.label}. {error}")
                ceiling, failed = None, True
            store.put_result(candidate.key, {"ceiling": ceiling and str(ceiling), "failed": failed})
    return stored_ceilings(lineup, cells, store)


def _prove(candidate: _Candidate, lineup: Lineup) -> Fraction | None:
    rules, seed = lineup.setting.rules, lineup.setting.seed
    offer = run(InlineRunner(), make_offer, candidate.adversary, rules, seed, None)
    if tuple(stream.digest for stream in offer.streams) != candidate.digests:
        raise ArenaError("It did not write the streams of its cells again.")
    return ceiling_below_one(offer.streams, rules)


def _candidates(lineup: Lineup, cells: Cells) -> Iterator[_Candidate]:
    """The adversaries that gave every algorithm the same several streams."""
    rules = lineup.setting.rules
    for adversary in lineup.adversaries if rules.game in CEILING_GAMES else []:
        own = [cell for cell in cells.values() if cell.adversary == adversary.label]
        offers = {tuple(stream.digest for stream in cell.streams) for cell in own if cell.streams}
        if len(offers) != 1 or any(cell.tailored for cell in own):
            continue
        if len(digests := offers.pop()) > 1:
            # Without the game, so that both games share one proof where the streams are the same.
            where = PROOF_VERSION, REFEREE_VERSION, rules.model, shown_rules(rules)
            key = digest_of("ceiling", *where, adversary.key, digests)
            yield _Candidate(adversary, digests, key)
