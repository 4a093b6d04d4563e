"""How the engine reports progress. It never prints."""

import logging

from arena.referee.cell import Cell


class Display:
    """This one passes notices to the `arena` logger, and shows nothing else."""

    def notice(self, message: str) -> None:
        logging.getLogger("arena").warning("%s", message)

    def begin(self, missing: int, stored: int) -> None:
        """Called once, with the number of cells to play and the number already stored."""

    def finished(self, cell: Cell) -> None:
        """Called once a cell is safely stored."""

    def advance(self, doing: str, done: float, total: float | None, is_news: bool = False) -> None:
        """The state of any long task. News is worth a line in a log."""
