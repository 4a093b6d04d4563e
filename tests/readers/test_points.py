import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core.errors import InputError
from arena.readers.points import read_points


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1234.5 -2\n.25 3e0\n", {}),
        ("1234,5 -2\n0,25 3\n", {}),
        ("x;y\n1.234,5;−2\n0,25;3\n", {}),
        ("x\ty\n1\xa0234,5\t-2\n0,25\t3\n", {}),
        ('x,y\n"1,234.5",-2\n0.25,3\n', {}),
        ("Survey\n\nid,name,x,y\n1,Ann,1234.5,-2\n2,Bob,0.25,3\n", {}),
        ("place,size\nx,y\n(m),(m)\n1234.5,-2\n0.25,3\n", {}),
        (",0,1\n0,1234.5,-2\n1,0.25,3\n", {}),
        ("2\n1234.5 -2\n0.25 3\n", {}),
        ("0,1\n1234.5,-2\n0.25,3\n", {"format": "header"}),
        ("# y z x\n-2 0 1234.5\n3 0 0.25\n", {"columns": ["X", "y"]}),
        ('"a\nb",-2,1234.5\nc,3,0.25\n', {"columns": [3, 2]}),
    ],
)
def test_two_points_in_many_spellings(saved, text, options):
    assert read_points(saved(text), **options).values.tolist() == [[1234.5, -2], [0.25, 3]]


@pytest.mark.parametrize(("format", "value"), [("decimal-point", 1.234), ("decimal-comma", 1234)])
def test_the_format_settles_the_decimal_mark(saved, format, value):
    assert read_points(saved("1.234;2\n"), format=format).values.tolist() == [[value, 2]]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("1.234;2\n", 1, "decimals or thousands"),
        ("1\t2\n1,234\t2\n", 2, "decimals or thousands"),
        ("1,5;2\n2.5;3\n", 2, "other decimal mark"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", 1, "decimal commas"),
        ("1,2\n3,nan\n", 2, "not a finite number"),
        ("1,2\n3,1e999\n", 2, "not a finite number"),
        ("1,2\n#N/A,4\n", 2, "not a finite number"),
        ("x,y\n1,2\n3,\n", 3, "'y' is empty"),
        ("x,y\n1 km,2\n3 km,4\n", 2, "'1 km'"),
        ("1 2\n3\n4 5\n", 2, "1 field"),
        ("n,x\nA,1\nB,2\nTotal,3\n", 4, "summary"),
        ("n,x\nA,1\n#5,2\n", 3, "a comment or data"),
        ("0,1\n.5,.2\n.1,.9\n", 1, "a point or a header"),
        ("land,2000,2005\nA,1,2\nB,3,4\n", 1, "a point or a header"),
    ],
)
def test_refusals(saved, text, line, cause):
    with pytest.raises(InputError, match=rf"^input\.dat, line {line}: .*{cause}"):
        read_points(saved(text))


finite = st.floats(allow_nan=False, allow_infinity=False)


@given(st.lists(st.tuples(finite, finite), min_size=1), st.sampled_from([" .", ",.", ";,", "\t,"]))
def test_values_come_back_exactly(saved, rows, marks):
    separator, decimal = marks
    lines = [separator.join(map(str, row)).replace(".", decimal) for row in [("x", "y"), *rows]]
    format = "decimal-point" if decimal == "." else "decimal-comma"
    assert read_points(saved("\n".join(lines)), format=format).values.tolist() == [
        list(row) for row in rows
    ]
