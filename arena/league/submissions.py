"""Entering files in a league, and taking an entry out again."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from arena.core.errors import UsageError, unknown
from arena.execution.entry import FILE, Entry, digest_of
from arena.league import audits
from arena.league.audits import Checked, refusal
from arena.league.display import Display
from arena.league.hand_ins import hand_ins, is_one_file
from arena.league.lineups import Request
from arena.league.roster.authors import named
from arena.league.roster.roster import Roster
from arena.league.roster.specs import parse_spec
from arena.league.standings.history import record_old_tournaments
from arena.league.store import LARGEST_STORED, Store
from arena.league.tournaments import seed_for
from arena.referee.cell import REFEREE_VERSION
from arena.referee.given_rules import shown_rules

ENTERED, REPLACED, UNCHANGED, REJECTED = "entered", "replaced", "unchanged", "rejected"


class Receipt(NamedTuple):
    """What became of one entrant of a file, or of a file that has none."""

    file: str
    entrant: str | None
    status: str
    message: str | None = None


class Admission(NamedTuple):
    files: dict[str, Checked]
    receipts: list[Receipt]
    is_one_file: bool
    """And not several, or a folder."""

    @property
    def entries(self) -> list[Entry]:
        """Those that are now in the league."""
        return [entry for file in self.files.values() if file.passed for entry in file.entries]

    @property
    def passed(self) -> bool:
        return all(file.passed for file in self.files.values())

    def records(self) -> list[dict[str, Any]]:
        return [receipt._asdict() for receipt in self.receipts]


def admit(
    given: str | Sequence[str],
    request: Request,
    store: Store,
    display: Display,
    author: str | None = None,
) -> Admission:
    """Audits each file, and enters its entrants in the league if every one of them passes."""
    paths = [given] if isinstance(given, str) else given
    files = _read(paths, author, request, store, display)
    known = Roster(store, request.limits).known
    taken = {e.info.name: f"is {e.source.origin}" for e in known if e.source.origin != FILE}
    # Of two files with one name for their entry, "hw copy.py" gives way to "hw.py".
    for spec in sorted(files, key=len):
        files[spec] = file = _refused(files[spec], taken) or files[spec]
        if file.passed:
            taken |= {entry.info.name: f"{spec} has too" for entry in file.entries}
    standing = {entry.label: entry.key for entry in store.submissions()}
    # What has passed under these rules, and is still in the league, is not audited again.
    due = [
        spec
        for spec, file in files.items()
        if not all(
            standing.get(e.label) == e.key and store.result(_audit_key(e, request))
            for e in file.entries
        )
    ]
    results = audits.audited(
        [files[spec] for spec in due], request, seed_for(request, store), display
    )
    admission = Admission(files | dict(zip(due, results, strict=True)), [], is_one_file(paths))
    if entries := admission.entries:
        record_old_tournaments(store)
        # An unchanged entry keeps its seniority.
        store.submit([entry for entry in entries if standing.get(entry.label) != entry.key])
        for entry in entries:
            store.put_result(_audit_key(entry, request), True)
    for spec, file in admission.files.items():
        admission.receipts.extend(_receipts(spec, file, standing, store))
    return admission


def withdraw(name: str, store: Store) -> Entry:
    """Its source and its cells stay stored, so entering the same file again plays nothing."""
    if not (submissions := store.submissions()):
        raise UsageError(f"The league {store.path.parent} has no submission to withdraw")
    if not (found := named(submissions, name.removesuffix(".py"))):
        raise unknown("submission", name, (entry.info.name for entry in submissions))
    record_old_tournaments(store)
    store.withdraw(found[0].info.name)
    return found[0]


def _read(
    paths: Sequence[str], author: str | None, request: Request, store: Store, display: Display
) -> dict[str, Checked]:
    for path in (path for path in paths if is_one_file([path])):
        if not (spec := parse_spec(path)).file or spec.parameters:
            raise UsageError(
                f"Submit FILE.py, FILE.py::Class or a folder, not '{path}'. "
                "Parameters are set in the file, as defaults."
            )
    files = hand_ins(paths, author, display)
    if is_one_file(paths):
        return {paths[0]: audits.read(paths[0], files[0].author, request, store, display)}
    return {f.spec: one for f, one in audits.read_all(files, request, store, display).items()}


def _refused(file: Checked, taken: Mapping[str, str]) -> Checked | None:
    for entry in (entry for entry in file.entries if not entry.broken):
        if owner := taken.get(entry.info.name):
            advice = "Rename the class, or give an author with --author or a folder."
            message = f"{entry.info.name} is the name of an entrant that {owner}. {advice}"
            return refusal(entry.label, "name", message)
        for data in (data for data in entry.files.values() if len(data.content) > LARGEST_STORED):
            message = (
                f"{data.name} has {len(data.content):,} bytes, and a league keeps files of up to "
                f"{LARGEST_STORED:,}. Compress it, or play it as a guest with --adversary."
            )
            return refusal(entry.label, "size", message)
    return None


def _audit_key(entry: Entry, request: Request) -> str:
    every = [request.rules_for(game) for game in request.games or entry.info.games]
    where = [(rules.game, rules.model, shown_rules(rules)) for rules in every]
    return digest_of("audit", REFEREE_VERSION, entry.key, where)


def _receipts(spec: str, file: Checked, standing: Mapping[str, str], store: Store) -> list[Receipt]:
    """`standing` has the keys of the league's entries as they were before."""
    if failed := next((finding for finding in file.findings if not finding.passed), None):
        if failed.check == "import":
            return [Receipt(spec, None, REJECTED, failed.message)]
        return [Receipt(spec, failed.entrant, REJECTED, f"{failed.status}: {failed.message}")]
    receipts = []
    for entry in file.entries:
        if entry.label not in standing:
            receipts.append(Receipt(spec, entry.label, ENTERED))
        elif standing[entry.label] == entry.key:
            receipts.append(Receipt(spec, entry.label, UNCHANGED))
        else:
            old = store.versions(entry.info.name)[-1]
            kept = f"The league keeps the earlier {old.file} as version {old.number}."
            receipts.append(Receipt(spec, entry.label, REPLACED, kept))
    return receipts
