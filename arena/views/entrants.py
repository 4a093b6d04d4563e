"""Entrants, and what an audit found, in the terminal."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from arena.core.values import write_value
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry
from arena.league.standings.board import Board
from arena.problems.registry import GAMES
from arena.referee.audit.checks import Finding
from arena.views.document import Block
from arena.views.plain_document import plain_document
from arena.views.terminal.consoles import plain_table, text
from arena.views.wording import NONE, interval_text, ratio_text, rounded_down


def roster_view(records: Sequence[dict[str, Any]]) -> Iterator[RenderableType]:
    groups: dict[str, list[dict[str, Any]]] = {}
    order = list(GAMES)
    for record in sorted(records, key=lambda r: (r["side"], order.index((r["games"] or order)[0]))):
        title = "Not loaded"
        if not record["error"]:
            noun = "Adversaries" if record["side"] == ADVERSARY else "Algorithms"
            title = f"{noun}: {', '.join(record['games'])}"
        groups.setdefault(title, []).append(record)
    for title, members in groups.items():
        table = Table.grid(padding=(0, 2))
        table.add_column(min_width=16, overflow="fold")
        table.add_column(overflow="fold")
        for record in members:
            summary = _paragraphs(record)[0]
            origin = "" if record["origin"] == "built-in" else f" ({record['origin']})"
            about = text(record["error"], "red") if record["error"] else text(summary + origin)
            table.add_row(text(record["name"], "cyan"), about)
        yield from (text(title, "bold"), table, "")


def entrant_view(record: dict[str, Any]) -> Group:
    title = Text.assemble(text(record["name"], "bold cyan"), f"  {record['side']}")
    if record["error"]:
        return Group(title, text(record["error"], "red"), "")
    facts = Table.grid(padding=(0, 2))
    facts.add_column(style="dim")
    facts.add_column(overflow="fold")
    facts.add_row("games", ", ".join(record["games"]))
    facts.add_row("parameters", text("\n".join(map(_parameter, record["parameters"])) or NONE))
    facts.add_row("source", text(f"{record['source']} ({record['origin']})"))
    if record["declines"]:
        facts.add_row("declines", text(record["declines"]))
    elif record["side"] == ALGORITHM:
        basis = "proven" if record["origin"] == "built-in" else "claimed"
        bound = record["guarantee"]
        facts.add_row("guarantee", "none" if bound is None else f"{rounded_down(bound)}, {basis}")
    return Group(title, "", text(record["description"]), "", facts, "")


def roster_document(records: Sequence[dict[str, Any]], in_full: bool) -> list[Block]:
    left_out = () if in_full else ("source", "parameters")
    rows = []
    for record in records:
        row = record | {
            "description": "\n".join(_paragraphs(record)[: None if in_full else 1]),
            "parameters": "\n".join(map(_parameter, record["parameters"])) or None,
        }
        rows.append({name: value for name, value in row.items() if name not in left_out})
    return plain_document(rows)


def _paragraphs(record: dict[str, Any]) -> list[str]:
    return [" ".join(paragraph.split()) for paragraph in record["description"].split("\n\n")]


def _parameter(parameter: dict[str, Any]) -> str:
    value = write_value(parameter["default"]) if parameter["has_default"] else "(no default)"
    choices = " | ".join(map(str, parameter["choices"] or []))
    return f"{parameter['name']}={value}  {choices}".rstrip()


def findings_view(findings: Sequence[Finding]) -> Iterator[RenderableType]:
    for entrant in dict.fromkeys(finding.entrant for finding in findings):
        table = plain_table(entrant, "game", "check", "result", "")
        own = [finding for finding in findings if finding.entrant == entrant]
        for finding in own:
            result = text(finding.status, "green" if finding.passed else "bold red")
            detail = text(finding.message if finding.passed else "", "dim")
            table.add_row(finding.game or NONE, finding.check, result, detail)
        yield table
        yield from (text(f"\n{finding.message}") for finding in own if not finding.passed)
        yield ""


def placings(entries: Sequence[Entry], boards: Sequence[Board]) -> list[str]:
    return [
        placing(e, board) for e in entries for board in boards if board.rules.game in e.info.games
    ]


def placing(entry: Entry, board: Board) -> str:
    """Where a newcomer ranks in one game, and whose worst case it lowered."""
    side = board.adversaries if entry.info.side == ADVERSARY else board.algorithms
    standing = next(s for s in side if getattr(s, entry.info.side) == entry.label)
    lead = f"{board.rules.game}: {entry.label}"
    if standing.rank is None:
        return f"{lead} is not ranked ({standing.status})."
    place = f"{'ties for rank' if standing.tied else 'ranks'} {standing.rank} of {len(side)}"
    figure = f"{ratio_text(standing.ratio)} ({interval_text(standing)})"
    if entry.info.side == ALGORITHM:
        return f"{lead} {place}, held to {figure} by {standing.adversary}."
    lowered = [
        f"{s.algorithm} from {ratio_text(_worst_without(board, s.algorithm, entry))} "
        f"to {ratio_text(s.ratio)}"
        for s in board.algorithms
        if s.adversary == entry.label
    ]
    effect = f"the worst case of {'; '.join(lowered)}" if lowered else "no algorithm's worst case"
    return f"{lead} {place}; the best reply gets {figure}. It lowered {effect}."


def _worst_without(board: Board, algorithm: str, newcomer: Entry) -> float | None:
    earlier = takewhile(lambda entry: entry.label != newcomer.label, board.lineup.adversaries)
    cells = filter(None, (board.cells.get((entry.label, algorithm)) for entry in earlier))
    return min((cell.ratio for cell in cells if cell.ratio is not None), default=None)
