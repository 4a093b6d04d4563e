"""Playing many cells at once. Each has a thread here, which only hands out jobs and waits."""

from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from queue import SimpleQueue
from typing import NamedTuple

from arena.execution.entry import Entry
from arena.execution.ray.cluster import RayRunner
from arena.league.lineups import Lineup
from arena.referee.cell import Cell
from arena.referee.referee import Referee, SharedOffer


class Row(NamedTuple):
    """One adversary's missing cells in one game, which share its streams."""

    lineup: Lineup
    adversary: Entry
    algorithms: list[Entry]


class Finished(NamedTuple):
    key: str
    cell: Cell
    notices: list[str]


def play_rows(rows: list[Row], runner: RayRunner) -> Generator[Finished, None, None]:
    """The cells as they finish. Only a few rows are open at a time, which bounds the memory."""
    referees = {row.lineup.setting: Referee(runner, row.lineup.setting) for row in rows}
    events: SimpleQueue[Finished | BaseException] = SimpleQueue()
    row_threads = ThreadPoolExecutor(min(2 * runner.workers, 256))
    cell_threads = ThreadPoolExecutor(min(3 * runner.workers, 512))

    def start(
        threads: ThreadPoolExecutor, work: Callable[..., None], *args: object
    ) -> Future[None]:
        def reporting() -> None:
            try:
                work(*args)
            except BaseException as error:
                events.put(error)

        return threads.submit(reporting)

    def play_row(row: Row) -> None:
        offer = referees[row.lineup.setting].offer(row.adversary)
        cells = [start(cell_threads, play_cell, row, one, offer) for one in row.algorithms]
        wait(cells)

    def play_cell(row: Row, algorithm: Entry, shared: SharedOffer) -> None:
        cell = referees[row.lineup.setting].play(row.adversary, algorithm, shared)
        events.put(Finished(row.lineup.key(row.adversary, algorithm), cell, shared.offer.notices))

    try:
        for row in rows:
            start(row_threads, play_row, row)
        for _ in range(sum(len(row.algorithms) for row in rows)):
            if isinstance(event := events.get(), BaseException):
                raise event
            yield event
    finally:
        runner.stop()
        row_threads.shutdown(cancel_futures=True)
        cell_threads.shutdown()
