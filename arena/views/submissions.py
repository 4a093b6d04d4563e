"""What became of the files that were submitted, and how their entries fared."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path

from arena.execution.entry import ADVERSARY, ALGORITHM, Entry
from arena.execution.failures import OK
from arena.league.commands import shell_line, unusual_words
from arena.league.standings.adversaries import AdversaryStanding
from arena.league.standings.board import Board
from arena.league.standings.ranking import AlgorithmStanding
from arena.league.submissions import REJECTED, REPLACED, UNCHANGED, Admission, Receipt
from arena.referee.cell import Cell
from arena.views.document import Block, Command, Field, Grid, Paragraph
from arena.views.wording import interval_text, rank_text, ratio_text

_MOST_TOLD = 3
"""More entries than this get a table, and no sentences."""


def receipt_text(receipt: Receipt) -> str:
    file, entrant, status, message = receipt
    if status == REJECTED:
        return f"{file} is rejected. {f'{entrant}, ' if entrant else ''}{message}"
    if status == REPLACED:
        return f"{file} replaced {entrant}. {message}"
    if status == UNCHANGED:
        return f"{file}: {entrant} is unchanged."
    return f"{file} entered {entrant}."


def tally_text(admission: Admission, league: Path) -> str:
    counts = Counter(receipt.status for receipt in admission.receipts)
    return f"In {league}: {', '.join(f'{count} {status}' for status, count in counts.items())}."


def closing_document(
    admission: Admission, boards: Sequence[Board], league: Path
) -> Iterator[Block]:
    """What was achieved, how near it came to a record, and what to try next."""
    placed = [
        (entry, board) for entry in admission.entries for board in boards if board.standing(entry)
    ]
    if are_many := len(admission.entries) > _MOST_TOLD:
        yield _table([(e, board) for e, board in placed if board is _own_board(e, boards)])
    else:
        yield from (Paragraph(placing(entry, board)) for entry, board in placed)
    yield from (Paragraph(receipt_text(one)) for one in admission.receipts if one.message)
    if len(admission.receipts) > 1:
        yield Paragraph(tally_text(admission, league))
    for entry in admission.entries[: 1 if are_many else None]:
        if board := _own_board(entry, boards):
            yield from _what_next(entry, board, league, are_many)


def placings(entries: Sequence[Entry], boards: Sequence[Board]) -> list[str]:
    return [placing(entry, board) for entry in entries for board in boards if board.standing(entry)]


def placing(entry: Entry, board: Board) -> str:
    """Where it ranks in one game, whose worst case it lowered, and how far off the record is."""
    standing, lead = board.standing(entry), f"{board.rules.game}: {entry.label}"
    assert standing
    if standing.rank is None:
        return f"{lead} is not ranked ({standing.status})."
    side = board.standings(entry.info.side)
    place = f"{'ties for rank' if standing.tied else 'ranks'} {standing.rank} of {len(side)}"
    figure = f"{ratio_text(standing.ratio)} ({interval_text(standing)})"
    if board.rules.benchmark != "optimum":
        figure += f" of the benchmark {board.rules.benchmark}"
    if isinstance(standing, AlgorithmStanding):
        held = f"{lead} {place}, held to {figure} by {standing.adversary}."
        return f"{held} {_from_the_top(standing, board)}".strip()
    lowered = [
        f"{s.algorithm} from {ratio_text(before)} to {ratio_text(s.ratio)}"
        for s in board.algorithms
        if s.adversary == entry.label and (before := _worst_without(board, s.algorithm, entry))
    ]
    reply = f"{lead} {place}; the best reply gets {figure}."
    if held_down := [s.algorithm for s in board.algorithms if s.adversary == entry.label]:
        if entry.trusted or len(lowered) < len(held_down):
            return f"{reply} It holds the worst case of {', '.join(held_down)}."
        return f"{reply} It lowered the worst case of {'; '.join(lowered)}."
    return f"{reply} It lowered no algorithm's worst case. {_from_a_record(entry, board)}".strip()


def _from_the_top(standing: AlgorithmStanding, board: Board) -> str:
    if not (rival := next((s for s in board.algorithms if s.rank and s is not standing), None)):
        return ""
    gap = (rival.ratio or 0) - (standing.ratio or 0)
    record = f"{rival.algorithm}'s {ratio_text(rival.ratio)}"
    if standing.rank == rival.rank:
        return f"That is level with the record, {record}."
    if gap < 0:
        return f"That is a record: {ratio_text(-gap)} above {record}."
    return f"That is {ratio_text(gap)} short of the record, {record}."


def _from_a_record(entry: Entry, board: Board) -> str:
    if not (nearest := _nearest(entry, board)):
        return ""
    cell, worst = nearest
    gap = (cell.ratio or 0) - (worst.ratio or 0)
    passed_over = any(map(_is_settled, board.algorithms)) and not _is_settled(worst)
    among = "Of the worst cases that can still fall, it" if passed_over else "It"
    lead = f"{among} came nearest against {cell.algorithm}: {ratio_text(cell.ratio)} is"
    record = f"the record, which {worst.adversary} holds"
    if gap <= -0.0005:  # Only a cell that does not count can lie below a worst case.
        return f"{lead} below {record}, but {interval_text(cell)} is too wide to count."
    distance = f"{ratio_text(gap)} above" if gap >= 0.0005 else "level with"
    return f"{lead} {distance} {record}."


def _nearest(adversary: Entry, board: Board) -> tuple[Cell, AlgorithmStanding] | None:
    """Its cell that lies least above a worst case. One that is proven cannot be lowered."""
    pairs = [
        (cell, worst)
        for worst in board.algorithms
        if (cell := board.cells.get((adversary.label, worst.algorithm))) and cell.status == OK
    ]

    def distance(pair: tuple[Cell, AlgorithmStanding]) -> tuple[bool, float]:
        cell, worst = pair
        return _is_settled(worst), (cell.ratio or 0) - (worst.ratio or 0)

    return min(pairs, key=distance, default=None)


def _is_settled(worst: AlgorithmStanding) -> bool:
    return (worst.ratio or 0) <= (worst.guarantee or 0) * worst.guarantee_proven + 0.005


def _worst_without(board: Board, algorithm: str, newcomer: Entry) -> float | None:
    earlier = takewhile(lambda entry: entry.label != newcomer.label, board.lineup.adversaries)
    cells = filter(None, (board.cells.get((entry.label, algorithm)) for entry in earlier))
    return min((cell.ratio for cell in cells if cell.ratio is not None), default=None)


def _own_board(entry: Entry, boards: Sequence[Board]) -> Board | None:
    own = [board for board in boards if board.standing(entry)]
    return min(own, key=lambda board: entry.info.games.index(board.rules.game), default=None)


def _table(placed: Sequence[tuple[Entry, Board]]) -> Grid:
    rows: list[list[Field | str]] = []
    for entry, board in sorted(placed, key=_by_rank):
        standing = board.standing(entry)
        assert standing
        if isinstance(standing, AdversaryStanding):
            feat = f"holds {standing.worst_cases or 'none'} down"
        else:
            feat = f"held by {standing.adversary}" if standing.adversary else standing.status
        name, figure = Field(entry.label, is_label=True), ratio_text(standing.ratio)
        rows.append([name, board.rules.game, rank_text(standing), figure, feat])
    others = {board.rules.benchmark for _, board in placed} - {"optimum"}
    title = ", ".join(["The entries, each in its own game", *(f"benchmark={b}" for b in others)])
    return Grid(title, ["entry", "game", ">rank", ">ratio", ""], rows)


def _by_rank(placed: tuple[Entry, Board]) -> tuple[str, str, float]:
    entry, board = placed
    rank = (standing := board.standing(entry)) and standing.rank
    return board.rules.game, entry.info.side, rank or float("inf")


def _what_next(entry: Entry, board: Board, league: Path, is_one_of_many: bool) -> Iterator[Block]:
    def command(*words: str, in_game: bool = True) -> Command:
        game = ["--game", board.rules.game] * in_game
        return Command(
            shell_line(["arena", *words, *game, *unusual_words(board.lineup.setting, league)])
        )

    standing = board.standing(entry)
    if is_one_of_many:
        yield Paragraph("Next, walk through the boards, or publish them:", quiet=True)
        yield command("leaderboard", "--browse", in_game=False)
        yield command("leaderboard", "--format", "html", in_game=False)
    elif entry.info.side == ALGORITHM and standing and standing.adversary:
        yield Paragraph("Next, see how it is held down, or look for worse:", quiet=True)
        yield command("replay", standing.adversary, entry.label)
        yield command("hunt", entry.label, "--seconds", "300")
    elif entry.info.side == ADVERSARY and (nearest := _nearest(entry, board)):
        target = nearest[0].algorithm
        yield Paragraph(
            f"Next, see what {target} makes of it, or have a hunt go on from it:", quiet=True
        )
        yield command("replay", entry.label, target)
        yield command("hunt", target)
