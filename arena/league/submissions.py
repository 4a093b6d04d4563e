"""Checking a file, entering it in a league, and taking it out again."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from arena.core.errors import UsageError, unknown
from arena.execution.entry import ADVERSARY, ALGORITHM, FILE, Entry, kebab_case
from arena.league.display import Display
from arena.league.lineups import Request
from arena.league.roster.built_ins import default_forms
from arena.league.roster.imports import unseen_packages
from arena.league.roster.roster import Roster, with_arguments
from arena.league.roster.specs import parse_spec
from arena.league.slowness import explaining_slowness
from arena.league.standings.board import Board
from arena.league.standings.history import secure_history
from arena.league.store import LARGEST_STORED, Store
from arena.league.tournaments import RunOptions, run_tournament, seed_for
from arena.referee.audit.checks import Finding, audit_adversary, audit_algorithm, most_checks

REFUSED = "refused"


class Checked(NamedTuple):
    entries: list[Entry]
    findings: list[Finding]
    seed: int | None = None

    @property
    def passed(self) -> bool:
        return all(finding.passed for finding in self.findings)

    def to_dict(self) -> dict[str, Any]:
        return {"passed": self.passed, "checks": [finding._asdict() for finding in self.findings]}


def check(
    given: Any, request: Request, store: Store, display: Display, taken: Mapping[str, str] = {}
) -> Checked:
    """Audits every entrant of a SPEC, or a class or object, in each of its games."""
    display.advance("importing", 0, None)
    found, parameters = Roster(store, request.limits).candidates(given)
    entries = [with_arguments(entry, parameters) for entry in found]
    for entry in entries:
        if (origin := taken.get(entry.info.name)) and not entry.broken:
            message = (
                f"{entry.info.name} is the name of an entrant that is {origin}. Rename the class."
            )
            return Checked([], [Finding(entry.label, None, "name", REFUSED, message)])
    for file in (file for entry in entries for file in entry.files.values()):
        if taken and len(file.content) > LARGEST_STORED:
            message = (
                f"{file.name} has {len(file.content):,} bytes, and a league keeps files of up to "
                f"{LARGEST_STORED:,}. Compress it, or play it as a guest with --adversary."
            )
            return Checked([], [Finding(entries[0].label, None, "size", REFUSED, message)])
    source = entries[0].source
    for package in unseen_packages(source) if source.origin == FILE else []:
        display.notice(
            f"{source.location} imports {package}, which is not installed in the usual way. "
            "A change to it will not retire stored cells, and other machines may lack it. "
            "Put it beside the entry to have it kept."
        )
    seed, findings = seed_for(request, store), list[Finding]()
    total = sum(most_checks(entry, game) for entry in entries for game in _games(entry, request))
    display.advance(f"auditing {entries[0].label}", 0, total)
    with explaining_slowness(display):
        for finding in (f for entry in entries for f in _audit(entry, request, seed)):
            findings.append(finding)
            done = min(len(findings), total)
            display.advance(f"auditing {finding.entrant}: {done} of {total} checks", done, total)
    return Checked(entries, findings, seed)


def admit(file: str, request: Request, store: Store, display: Display) -> Checked:
    """Audits a file, and enters its entrants in the league if every one of them passes."""
    if not (spec := parse_spec(file)).file or spec.parameters:
        raise UsageError(f"Submit FILE.py or FILE.py::Class, not '{file}'. Set defaults in it.")
    known = Roster(store, request.limits).known
    taken = {entry.info.name: entry.source.origin for entry in known if entry.source.origin != FILE}
    if (checked := check(file, request, store, display, taken)).passed:
        secure_history(store)
        # An unchanged entry keeps its seniority.
        standing = {(entry.label, entry.key) for entry in store.submissions()}
        store.submit([e for e in checked.entries if (e.label, e.key) not in standing])
    return checked


def play_newcomers(
    entries: list[Entry], request: Request, store: Store, options: RunOptions, display: Display
) -> list[Board]:
    """A rank needs the whole board, so any other cell that the league lacks is played too."""
    games = request.games or [game for entry in entries for game in entry.info.games]
    return run_tournament(replace(request, games=games), store, options, display)


def withdraw(name: str, store: Store) -> Entry:
    """Its cells stay stored, so entering the same file again plays nothing."""
    submissions = {entry.info.name: entry for entry in store.submissions()}
    if not submissions:
        raise UsageError(f"The league {store.path.parent} has no submission to withdraw")
    if not (entry := submissions.get(kebab_case(name.removesuffix(".py")))):
        raise unknown("submission", name, submissions)
    secure_history(store)
    store.withdraw(entry.info.name)
    return entry


def _games(entry: Entry, request: Request) -> list[str]:
    return [game for game in entry.info.games if game in (request.games or [game])]


def _audit(entry: Entry, request: Request, seed: int) -> Iterator[Finding]:
    if entry.broken:
        yield Finding(entry.label, None, "import", *entry.broken)
        return
    if not (games := _games(entry, request)):
        raise UsageError(f"{entry.label} plays {', '.join(entry.info.games)}")
    for game in games:
        rules = request.rules_for(game)
        if entry.info.side == ADVERSARY:
            findings = list(audit_adversary(entry, rules, seed, _sparring_partner(game)))
        else:
            findings = list(audit_algorithm(entry, rules, seed))
        yield from findings
        if not findings[-1].passed:
            return


def _sparring_partner(game: str) -> Entry | None:
    algorithms = (entry for entry, _ in default_forms() if entry.info.side == ALGORITHM)
    return next((entry for entry in algorithms if entry.info.games[0] == game), None)
