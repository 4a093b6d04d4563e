"""The tutorial's notebook, in a real kernel."""

import sqlite3
from contextlib import closing
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).parents[1] / "docs/tutorial.ipynb"


def outputs_of(notebook):
    # Sockets in the file system, so that nothing listens on the network.
    client = NotebookClient(notebook, timeout=500, kernel_name="python3")
    client.create_kernel_manager().transport = "ipc"
    return [output for cell in client.execute().cells for output in cell.get("outputs", [])]


def stored_cells():
    with closing(sqlite3.connect("leaderboards/league.sqlite")) as db:
        return db.execute(
            """SELECT rowid, key FROM results WHERE json LIKE '{"game"%'"""
        ).fetchall()


def test_it_runs_shows_tables_and_keeps_its_cells_when_the_kernel_restarts(folder, monkeypatch):
    for name in "IPYTHONDIR", "JUPYTER_RUNTIME_DIR":
        monkeypatch.setenv(name, str(folder))
    monkeypatch.setenv("PYTHONHASHSEED", "1")
    outputs, cells = outputs_of(nbformat.read(NOTEBOOK, 4)), stored_cells()

    assert [output.text for output in outputs if output.output_type == "stream"] == []
    tables = [html for output in outputs if "<table" in (html := output.data.get("text/html", ""))]
    assert "hesitant" in tables[0]
    assert "Algorithms, by worst case" in tables[1]
    assert len(cells) == 4

    monkeypatch.setenv("PYTHONHASHSEED", "2")
    again = nbformat.read(NOTEBOOK, 4)
    again.cells = [c for c in again.cells if "class " in c.source or "tournament(" in c.source]
    outputs_of(again)
    assert stored_cells() == cells
