from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core.errors import InputError
from arena.readers.sets import read_sets


def listed(sets):
    assert (sets.starts.dtype, sets.items.dtype) == (np.int64, np.int32)
    assert len(sets.names) + 1 == len(sets.starts)
    return [sets.items[start:end].tolist() for start, end in pairwise(sets.starts)]


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        ("30 10 20 10\n\n40\n", None, [[0, 1, 2], [3]]),
        ("1,2,3\n4\n5\n6\n7\n", None, [[0, 1, 2], [3], [4], [5], [6]]),
        ("My baskets\n\n1;2;3\n4;;\n", None, [[0, 1, 2], [3]]),
        ("1 2 3\n2 3 4\n", "fimi", [[0, 1, 2], [1, 2, 3]]),
        ("2 9\n1 2 3\n4\n", "fimi+header", [[0, 1, 2], [3]]),
        ("milk,rye bread\nrye bread\n", "fimi+names", [[0, 1], [1]]),
        ("3 4\n1 1 2 2\n2 1 2\n2 2 4\n1 4\n", None, [[0], [0, 1], [], [1, 2]]),
        ("3 2\n1 2 1 2\n1 2 2 3\n", "orlib", [[0, 1], [1, 2]]),
        ("7 8\n8 9\n", None, [[0, 1], [0, 1, 2], [1, 2]]),
        ("7 8 .5\n8 9 2\n", None, [[0, 1], [0, 1, 2], [1, 2]]),
        ("7 8 1\n8 9 2\n", "edges", [[0, 1], [0, 1, 2], [1, 2]]),
    ],
)
def test_formats(saved, text, format, expected):
    assert listed(read_sets(saved(text), format)) == expected


@pytest.mark.parametrize(
    ("text", "format", "line", "cause"),
    [
        ("1 2 3\n2 3 4\n", None, 1, "weighted edges or sets"),
        ("0 1 0 1 1\n1 1 0 0 0\n", None, 1, "matrix"),
        ("3 9\n1 2 3\n4 5\n6 7 8 9\n", None, 1, "size line"),
        ("1 2 3\n4 -1\n5\n", None, 2, "'-1' is not an item"),
        ("3 4\n1 1 2 2\n2 1 2\n3 2\n", None, 4, "file ends.*starts like set cover"),
        ("1 3\n1 1 1\n2 1 7\n", "orlib", 3, "7 is not an index from 1 to 3"),
        (f"3 {10**15}\n1 1\n", "orlib", 1, "limit"),
    ],
)
def test_refusals(saved, text, format, line, cause):
    with pytest.raises(InputError, match=rf"^input\.dat, line {line}: .*{cause}"):
        read_sets(saved(text), format)


@given(st.lists(st.lists(st.integers(0, 10**12) | st.integers(0, 9), min_size=1), min_size=1))
def test_items_are_numbered_by_rank(saved, rows):
    sets = read_sets(saved("\n".join(" ".join(map(str, row)) for row in rows)), "fimi")
    universe = sorted(set().union(*rows))
    assert sets.width == len(universe)
    assert listed(sets) == [sorted(set(map(universe.index, row))) for row in rows]
