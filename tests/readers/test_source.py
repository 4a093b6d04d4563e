import gzip
import subprocess
import sys
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core.errors import InputError
from arena.readers.graphs import read_graph
from arena.readers.points import read_points
from arena.readers.sets import read_sets

TEXT = "source,target\nZoë,Bob\nAnn,Zoë\n"


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_however_it_was_saved(saved, encoding, line_end, pack):
    content = pack(TEXT.replace("\n", line_end).encode(encoding))
    assert read_graph(saved(content)).names == ["Zoë", "Bob", "Ann"]


@pytest.mark.parametrize("spelling", [b"\xeb", "e\u0308".encode()])
def test_one_name_in_two_spellings_is_one_vertex(saved, spelling):
    content = TEXT.encode().replace("ë".encode(), spelling, 1)
    assert read_graph(saved(content)).names == ["Zoë", "Bob", "Ann"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "empty"),
        (b"# nothing\n", "only comments"),
        (b"1 1\n", "only loops"),
        (b"PK\x03\x04", "zip"),
        (b"1 2\n\0", "line 2: a NUL"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "cut short"),
        (TEXT.encode("utf-16")[:-1], "damaged"),
        pytest.param(b"1 " * 2**20, "bytes on one line", id="long line"),
    ],
)
def test_what_is_not_a_graph(saved, content, cause):
    with pytest.raises(InputError, match=rf"^input\.dat.*{cause}"):
        read_graph(saved(content))


def test_paths_that_cannot_be_read(tmp_path):
    with pytest.raises(InputError, match=r"absent\.txt: there is no such file"):
        read_graph(tmp_path / "absent.txt")
    with pytest.raises(InputError, match="cannot be read"):
        read_graph(tmp_path)


@pytest.mark.parametrize(
    ("limit", "pack", "cause"),
    [
        ("text.source.MAX_BYTES", bytes, "larger than the limit"),
        ("text.source.MAX_BYTES", gzip.compress, "unpacks to more than the limit"),
        ("text.source.MAX_LINES", bytes, "lines are more than the limit"),
        ("graphs.MAX_EDGES", bytes, "edges are more than the limit"),
    ],
)
def test_limits(saved, monkeypatch, limit, pack, cause):
    monkeypatch.setattr(f"arena.readers.{limit}", 1000)
    content = b"".join(b"0 %d\n" % (i % 1100 if "EDGES" in limit else 1) for i in range(5000))
    with pytest.raises(InputError, match=cause):
        read_graph(saved(pack(content)))


def test_importing_is_cheap():
    check = (
        "import sys, arena.readers.graphs, arena.readers.sets, arena.readers.points;"
        "assert not {'pandas', 'networkx', 'scipy.sparse'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", check], check=True)


PIECES = [
    *'0123 \t\n\n\n,;"#%.-[]é',
    *["1 2\n", "2,3\n", "x", "from", "to", "nan", "9" * 30, "p edge 3 2\n", "e ", "graph [ "],
    *["%%MatrixMarket\n", "<graphml>", "node [ id ", "% bip\n"],
]


@pytest.mark.parametrize("read", [read_graph, read_sets, read_points])
@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_content_is_read_or_refused(saved, read, content):
    with suppress(InputError):
        assert "\n" not in read(saved(content)).notice
