"""Offline greedy's tight instance."""

from collections.abc import Iterator

from arena import Brief, ElementStream, Rules, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, hidden_elements


class Grid(SubmodularAdversary):
    """A grid whose k columns are good, and whose rows tempt greedy just as much.

    The cells of row i weigh k^(k-1-i)·(k-1)^i, and those of a last row (k-1)^k. The first k rows
    are the decoys, and come first. One stream is just that, and the others hide the columns in a
    little worthless noise.
    """

    def declines(self, rules: Rules) -> str | None:
        return "its weights outgrow floating point beyond k=90" if rules.k > 90 else None

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        k = brief.k
        by_row = [k ** (k - 1 - i) * (k - 1) ** i for i in range(k)] + [(k - 1) ** k]
        weights = {(i, j): weight for i, weight in enumerate(by_row) for j in range(k)}
        rows = {f"row{i}": [(i, j) for j in range(k)] for i in range(k)}
        columns = {f"column{j}": [(i, j) for i in range(k + 1)] for j in range(k)}
        yield from hidden_elements(brief, rows, columns, {}, weights, ["last"])
        junk = copies("junk", [], drawn(brief, 3 * k, 6 * k))
        yield from hidden_elements(brief, rows, columns, junk, weights)
