"""What a command asks for, worked out as one line-up for each game."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from arena.core.errors import UsageError
from arena.core.parameters import Parameter
from arena.core.rules import Rules
from arena.core.values import read_value
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry, digest_of
from arena.league.roster.built_ins import built_ins_digest
from arena.league.roster.roster import Roster
from arena.problems.registry import GAMES, game_named
from arena.referee.cell import REFEREE_VERSION
from arena.referee.given_rules import check_memory_applies, make_rules, shown_rules
from arena.referee.setting import Setting

DEFAULT_LEAGUE = "leaderboards"

_SEED = Parameter("seed", "int", optional=True, least=0)
_TRIALS = Parameter("trials", "int", optional=True, least=1, most=10**6)


@dataclass
class Request:
    """What the user gave. An empty side stands for the league's own roster."""

    games: Sequence[str] = ()
    adversaries: Sequence[Any] = ()
    algorithms: Sequence[Any] = ()
    model: str | None = None
    rules: Mapping[str, Any] = field(default_factory=dict)
    trials: int | None = None
    seed: int | None = None

    def __post_init__(self) -> None:
        self.games = [game_named(game).name for game in dict.fromkeys(self.games)]
        self.seed = read_value(_SEED, self.seed, "The")
        self.trials = read_value(_TRIALS, self.trials, "The number of")
        self.limits = self.rules_for(next(iter(GAMES)))

    def rules_for(self, game: str) -> Rules:
        return make_rules(game, self.model or Rules.model, self.rules)


@dataclass(frozen=True)
class Lineup:
    setting: Setting
    adversaries: list[Entry]
    """In order of seniority."""
    algorithms: list[Entry]

    def pairs(self) -> Iterator[tuple[Entry, Entry]]:
        return product(self.adversaries, self.algorithms)

    def key(self, adversary: Entry, algorithm: Entry) -> str:
        """A digest of everything that decides this cell's result."""
        rules, seed, trials = self.setting.rules, self.setting.seed, self.setting.trials
        where = rules.game, rules.model, shown_rules(rules), seed, trials
        # A user's entrant may extend any built-in, or have one as a part.
        built_ins = "" if adversary.trusted and algorithm.trusted else built_ins_digest()
        return digest_of("cell", REFEREE_VERSION, *where, adversary.key, algorithm.key, built_ins)


def line_up(request: Request, roster: Roster, seed: int) -> list[Lineup]:
    """With no game named: every game that has an entrant on each side."""
    sides = {ADVERSARY: request.adversaries, ALGORITHM: request.algorithms}
    guests = {side: [roster.resolve(one, side) for one in given] for side, given in sides.items()}
    entries = {
        side: [entry for group in groups for entry in group] or roster.members(side)
        for side, groups in guests.items()
    }
    lineups = []
    for game in request.games or GAMES:
        fielded = [_distinct([e for e in entries[side] if game in e.info.games]) for side in sides]
        if all(fielded):
            lineups.append(Lineup(Setting(request.rules_for(game), seed, request.trials), *fielded))
        elif request.games:
            raise _does_not_play(entries[ADVERSARY if fielded[1] else ALGORITHM], [game])
    games = [lineup.setting.rules.game for lineup in lineups]
    check_memory_applies(request.rules, games)
    for group in (*guests[ALGORITHM], *guests[ADVERSARY]):
        if not any(game in entry.info.games for entry in group for game in games):
            raise _does_not_play(group, games) if games else _no_common_game(guests)
    return lineups


def one_cell(request: Request, roster: Roster, seed: int) -> Lineup:
    """One adversary and one algorithm, in the game named or else in the algorithm's own."""
    lineup = in_own_game(line_up(request, roster, seed))
    the_only(lineup.adversaries)
    return lineup


def in_own_game(lineups: list[Lineup]) -> Lineup:
    """The line-up of one algorithm: in the game that was named, or else in its own."""
    own = [x for x in lineups if any(a.info.games[0] == x.setting.rules.game for a in x.algorithms)]
    chosen = own or lineups[:1]
    algorithms = list({a.key: a for lineup in chosen for a in lineup.algorithms}.values())
    if len(algorithms) > 1 and len({algorithm.info.name for algorithm in algorithms}) == 1:
        games = " or ".join(lineup.setting.rules.game for lineup in chosen)
        raise UsageError(f"Say which {algorithms[0].info.name} with --game: {games}")
    the_only(algorithms)
    return chosen[0]


def the_only(entries: list[Entry]) -> Entry:
    """Refuses a file with several entrants, where one is needed."""
    if len(entries) > 1:
        names = ", ".join(entry.info.class_name for entry in entries)
        raise UsageError(f"Name one of {names}, as in {entries[0].source.location}::Class")
    return entries[0]


def _does_not_play(entries: list[Entry], games: list[str]) -> UsageError:
    return UsageError(f"{entries[0].label} plays {_games_of(entries)}, not {', '.join(games)}")


def _no_common_game(guests: dict[str, list[list[Entry]]]) -> UsageError:
    groups = [*guests[ALGORITHM], *guests[ADVERSARY]]
    plays = "; ".join(f"{group[0].label} plays {_games_of(group)}" for group in groups)
    game = groups[-1][0].info.games[0]
    return UsageError(f"{plays}. They share no game. For opponents, see: arena list --game {game}")


def _games_of(entries: list[Entry]) -> str:
    return ", ".join(dict.fromkeys(game for entry in entries for game in entry.info.games))


def _distinct(entries: list[Entry]) -> list[Entry]:
    """Built-ins first. Repeats are dropped, and different entrants of one name are told apart."""
    by_label: dict[str, Entry] = {}
    for entry in sorted(entries, key=lambda entry: not entry.trusted):
        name, copy = entry.info.name, 1
        while entry.label in by_label and by_label[entry.label].key != entry.key:
            copy += 1
            entry = replace(entry, info=replace(entry.info, name=f"{name}#{copy}"))
        by_label[entry.label] = entry
    return list(by_label.values())
