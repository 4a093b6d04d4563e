"""The terminal leaderboard as an SVG picture."""

import io

from rich.console import Console
from rich.terminal_theme import MONOKAI

from arena.league.standings.board import Board
from arena.views.terminal.leaderboard import Leaderboard

_COLUMNS = 84

# rich's own template fetches a font.
_TEMPLATE = """<svg viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg">
<style>
.{unique_id}-matrix {{ font: {char_height}px/{line_height}px Menlo, "DejaVu Sans Mono", monospace }}
.{unique_id}-title {{ font: bold 18px sans-serif }}
{styles}
</style>
<defs>{lines}</defs>
{chrome}
<g transform="translate({terminal_x}, {terminal_y})">
{backgrounds}
<g class="{unique_id}-matrix">{matrix}</g>
</g>
</svg>
"""


def picture_text(board: Board) -> str:
    console = Console(file=io.StringIO(), record=True, width=_COLUMNS, legacy_windows=False)
    console.print(Leaderboard(board))
    title = f"arena leaderboard {board.rules.game}"
    return console.export_svg(title=title, theme=MONOKAI, code_format=_TEMPLATE, unique_id="arena")
