"""Algorithms to hunt, and a search that is supervised from this process."""

from arena.execution.runner import InlineRunner
from arena.league.roster.roster import Roster
from arena.league.store import Store
from arena.problems.base.hunt.space import Limits
from arena.referee.given_rules import make_rules
from arena.research.hunt.hosting import Target
from arena.research.hunt.search import Budget, search


def roster():
    return Roster(Store("no-such-league"), make_rules("online-matching"))


def entry_of(spec):
    return roster().resolve(spec, "algorithm")[0]


def target_of(spec, length=40, **rules):
    entry = entry_of(spec)
    return Target(entry, make_rules(entry.info.games[0], given=rules), Limits(length))


def searched(target, evaluations, seed=1, forms=(), runner=None):
    return search(runner or InlineRunner(), target, forms, Budget(None, evaluations), seed)
