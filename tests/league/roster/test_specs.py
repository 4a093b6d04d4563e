import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core.errors import UsageError
from arena.core.parameters import Parameter
from arena.core.values import read_value, write_value
from arena.league.roster.specs import parse_spec


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("greedy", ("greedy", None, {})),
        ("gamlath:rounds=20", ("gamlath", None, {"rounds": "20"})),
        ("my dir/a b.py", (None, "my dir/a b.py", {})),
        (r"C:\My Files\a.py::Blocker:paths=3", ("Blocker", r"C:\My Files\a.py", {"paths": "3"})),
        ("a.py:x=1,y=2", (None, "a.py", {"x": "1", "y": "2"})),
        (r"graph-file:path=D:\it's a.py", ("graph-file", None, {"path": r"D:\it's a.py"})),
        (
            'points-file:path="a,b.csv",columns=[7,8]',
            ("points-file", None, {"path": '"a,b.csv"', "columns": "[7,8]"}),
        ),
    ],
)
def test_a_spec_is_parsed(text, expected):
    assert parse_spec(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("roads.csv", "is not NAME, FILE.py"),
        ("", "is not NAME, FILE.py"),
        ("gamlath:20", "is not KEY=VALUE"),
        ("x:path=a,b.csv", "comma goes in quotes"),
        ('x:path="a', "quote is left open"),
        ("x:c=[1,2", "bracket is left open"),
        ("x:a=1,a=2", "given twice"),
    ],
)
def test_a_bad_spec_is_refused(text, cause):
    with pytest.raises(UsageError, match=cause):
        parse_spec(text)


@pytest.mark.parametrize(
    ("kind", "given", "expected"),
    [
        ("int", "1e3", 1000),
        ("float", "0", 0.0),
        ("bool", "off", False),
        ("bool", "False", False),
        ("str", "007", "007"),
        ("path", "'a,b'", "a,b"),
        ("list", "[7, lat, '8']", [7, "lat", "8"]),
    ],
)
def test_a_value_is_read_as_its_parameters_kind(kind, given, expected):
    value = read_value(Parameter("p", kind), given, "x's")
    assert (value, type(value)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("kind", "given"),
    [("int", "2.5"), ("int", True), ("float", "nan"), ("float", "inf"), ("bool", "maybe")],
)
def test_a_value_of_the_wrong_kind_is_refused(kind, given):
    with pytest.raises(UsageError, match="x's p takes"):
        read_value(Parameter("p", kind), given, "x's")


words = st.text("ab ,=[]:'1.", max_size=6)


@given(words | st.integers() | st.booleans() | st.lists(words | st.integers(), max_size=3))
def test_a_label_reads_back_as_the_same_value(value):
    text = parse_spec(f"name:p={write_value(value)},q=1").parameters["p"]
    assert read_value(Parameter("p", "any"), text, "x's") == value
