"""Plays the built-in roster in a throw-away league, and writes its standings and their picture."""

from pathlib import Path
from tempfile import TemporaryDirectory

from arena.execution.entry import ADVERSARY, ALGORITHM
from arena.league.commands import built_in_roster
from arena.league.lineups import Lineup
from arena.league.standings.board import Board
from arena.league.store import Store
from arena.league.tournaments import RunOptions, complete_boards
from arena.problems.registry import GAMES
from arena.referee.given_rules import make_rules
from arena.referee.referee import Setting
from arena.views.board import board_document
from arena.views.exports.markdown import markdown_text
from arena.views.terminal.picture import picture_text
from arena.views.terminal.progress import LiveDisplay

SEED = 1
PAGES = {game: make_rules(game) for game in GAMES} | {
    "streaming-submodular-k20": make_rules("streaming-submodular", given={"k": 20, "memory": 200})
}
PICTURED = "streaming-submodular"


def lineups() -> dict[str, Lineup]:
    """Built-ins only, whatever other entrants are installed."""
    return {
        page: Lineup(
            Setting(rules, SEED),
            built_in_roster(ADVERSARY, rules.game),
            built_in_roster(ALGORITHM, rules.game),
        )
        for page, rules in PAGES.items()
    }


def play(pages: dict[str, Lineup]) -> dict[str, Board]:
    with TemporaryDirectory() as league, Store(league) as store, LiveDisplay() as display:
        boards = complete_boards(list(pages.values()), store, RunOptions(), display)
    return dict(zip(pages, boards, strict=True))


def write(boards: dict[str, Board], root: Path) -> None:
    files = {
        f"leaderboards/{page}.md": markdown_text(board_document(boards[page])) for page in boards
    }
    files["docs/leaderboard.svg"] = picture_text(boards[PICTURED])
    for name, content in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(content, encoding="utf-8", newline="\n")
        print(f"Wrote {name}")


if __name__ == "__main__":
    write(play(lineups()), Path(__file__).resolve().parents[1])
