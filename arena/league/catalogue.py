"""What `arena list` says of the entrants."""

from dataclasses import asdict
from typing import Any

from arena.execution.entry import ALGORITHM, FILE, Entry
from arena.execution.failures import Failure
from arena.execution.supervisor.hosts import persistently
from arena.league.lineups import Request
from arena.league.roster.roster import Roster, with_arguments
from arena.league.store import Store
from arena.referee.jobs import ask_declaration


def catalogue(spec: str | None, request: Request, store: Store) -> list[dict[str, Any]]:
    """Every entrant, or those of one SPEC with what they declare under the rules given."""
    roster = Roster(store, request.limits)
    entries, parameters = roster.find(spec) if spec else (roster.known, {})
    games = set(request.games)
    entries = [entry for entry in entries if not games or games & set(entry.info.games)]
    if not spec:
        return [_record(entry) for entry in entries]
    return [_record(entry) | _declaration(entry, parameters, request) for entry in entries]


def _record(entry: Entry) -> dict[str, Any]:
    info, source = entry.info, entry.source
    return {
        "name": info.name,
        "side": info.side,
        "games": [] if entry.broken else info.games,
        "origin": "submitted" if source.origin == FILE and not source.path else source.origin,
        "source": source.location.rstrip(":"),
        "description": info.description,
        "parameters": [asdict(parameter) for parameter in info.parameters],
        "error": entry.broken and entry.broken[1],
    }


def _declaration(entry: Entry, parameters: dict[str, Any], request: Request) -> dict[str, Any]:
    if entry.broken or entry.info.side != ALGORITHM:
        return {"guarantee": None, "declines": None}
    rules = request.rules_for((request.games or entry.info.games)[0])
    declaration = persistently(ask_declaration, with_arguments(entry, parameters), rules)
    if isinstance(declaration, Failure):
        return {"guarantee": None, "declines": None, "error": declaration.message}
    return {"guarantee": declaration.guarantee, "declines": declaration.declined}
