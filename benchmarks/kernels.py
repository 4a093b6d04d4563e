"""Each kernel against its plain form."""

from collections.abc import Iterator

from arena.adversaries import Bomb, Twins
from arena.algorithms.kernels import KERNELS
from arena.league.roster.built_ins import built_ins
from benchmarks.harness import Refereed, Row, duration, first_stream, same_work, timed

_EDGES, _ELEMENTS = Bomb(core=150), Twins(decoys=4096)


def kernels() -> Iterator[Row]:
    for built_in, entry in built_ins().items():
        if built_in.__module__ in KERNELS:
            game = entry.info.games[0]
            stream = first_stream(_EDGES if game.endswith("matching") else _ELEMENTS, game)
            trial = Refereed(stream, built_in)
            compiled, value = timed(trial.value, 10)
            plain, same = timed(lambda trial=trial: trial.value(kernels=False), 1)
            same_work(value, same)
            figures = duration(compiled), duration(plain), f"{plain / compiled:,.0f}× faster"
            yield Row(f"The kernel of {entry.label}", *figures, "", None)
