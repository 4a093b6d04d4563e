"""Plain coverage, with no weights and no probabilities, as bit sets for the oracle.

It is the commonest kind of real input, and a word of 64 items costs about as much as one item.
"""

from typing import Any

import numpy as np
from numba import int64
from numba.extending import intrinsic

from arena.core.arrays import Floats, Ints
from arena.problems.submodular.functions.data import COVERAGE, FunctionData

BITS = -1
"""A kind of row whose entries are (word, mask). Masks and states lie in the floats' 64 bits."""


def packed_if_plain(function: FunctionData) -> FunctionData:
    """Gains on the packed form are the same numbers, to the last bit."""
    is_plain = function.kind == COVERAGE and (function.values == 1).all()
    if not (is_plain and len(function.values) and (function.weights == 1).all()):
        return function
    words = (len(function.weights) + 63) // 64
    rows = np.repeat(np.arange(function.elements) * words, np.diff(function.starts))
    places, place_of = np.unique(rows + function.columns // 64, return_inverse=True)
    masks = np.zeros(len(places), np.int64)
    np.bitwise_or.at(masks, place_of, 1 << (function.columns % 64).astype(np.int64))
    starts = np.searchsorted(places, np.arange(function.elements + 1) * words)
    columns = (places % words).astype(np.int32)
    return FunctionData(BITS, starts, columns, masks.view(np.float64), np.ones(words))


@intrinsic  # type: ignore[untyped-decorator]
def count_bits(_context: Any, _word: Any) -> Any:
    """The processor's own instruction, for compiled code."""
    return int64(int64), lambda _context, builder, _signature, words: builder.ctpop(words[0])


class Masks(dict[int, int]):
    """Each element's items as one Python integer, made when it is first asked for."""

    WIDEST = 64
    """In words. Beyond it, an integer's every operation is slower than a compiled sparse row."""

    def __init__(self, begins: Ints, ends: Ints, words: Ints, masks: Floats) -> None:
        self._rows = begins.data, ends.data, words.data, masks.view(np.uint64).data

    def __missing__(self, e: int) -> int:
        (begins, ends, words, masks), items = self._rows, 0
        for i in range(begins[e], ends[e]):
            items |= masks[i] << 64 * words[i]
        self[e] = items
        return items
