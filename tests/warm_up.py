"""Compiles the kernels once, which the tests' many processes would each do at the same time."""

from arena.core.entrants import Algorithm
from arena.problems.registry import games_of
from arena.referee.host.warm_up import warm_up
from tests.entrants import built_ins_of, valued
from tests.support import Table, edge_stream

if __name__ == "__main__":
    warm_up()
    for algorithm in built_ins_of(Algorithm):
        is_matching = games_of(algorithm)[0].endswith("matching")
        Table(edge_stream("ab", "bc") if is_matching else valued(1, 2, 3), algorithm, k=2).play()
