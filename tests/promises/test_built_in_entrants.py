"""Each built-in's module, class, SPEC name and parameters, and entrants that build on them."""

import json
from importlib import import_module
from pathlib import Path

import pytest

import arena
from arena.adversaries.stars import Stars
from arena.algorithms.share import Share
from arena.algorithms.tree import Tree
from tests.promises.kit import BLOCKER, GRABBER, PATH, as_json, assert_has, by, write

pytestmark = pytest.mark.usefixtures("folder")

EDGES = {"path": Path("edges.csv"), "good": "all", "noise": "last", "format": "csv+header"}
POINTS = EDGES | {"columns": ["x", "y"], "clients": 2}

# By game: the module and class, the SPEC name, and a value for every parameter.
ADVERSARIES = {
    "online-matching": [
        ("bomb.Bomb", "bomb", {"core": 2}),
        ("decoy_hubs.DecoyHubs", "decoy-hubs", {"paths": 4, "group": 2}),
        ("gamlath.Gamlath", "gamlath", {"rounds": 2}),
        ("graph_file.GraphFile", "graph-file", EDGES | {"columns": ["x", "y"]}),
        ("middle_first.MiddleFirst", "middle-first", {"paths": 2}),
        ("misplace.Misplace", "misplace", {"core": 2}),
        ("sparring.Sparring", "sparring", {"paths": 2}),
        ("stars.Stars", "stars", {"pairs": 2}),
        ("triangular.Triangular", "triangular", {"size": 2}),
    ],
    "streaming-submodular": [
        ("drain.Drain", "drain", {"junk": 2, "crumb": 0.02}),
        ("element_files.PointsFile", "points-file", POINTS),
        ("element_files.SetsFile", "sets-file", EDGES),
        ("flood.Flood", "flood", {"noise": 4, "pieces": 4}),
        ("grid.Grid", "grid", {}),
        ("hidden_blocks.HiddenBlocks", "hidden-blocks", {"decoys": 4}),
        ("ladder.Ladder", "ladder", {"rungs": 2}),
        ("rising.Rising", "rising", {"steps": 2, "factor": 10.0}),
        ("squatters.Squatters", "squatters", {"share": 0.4}),
        ("squeeze.Squeeze", "squeeze", {"noise": 4}),
        ("twins.Twins", "twins", {"decoys": 2}),
    ],
}
SALSA = {"fixed": [0.5, 1, 0.5], "high_low": [0.6, 0.2, 0.4], "dense": [10, 0.8, 5]}
MARKING = {"probability": 0.5, "prefix": 0.1, "keep": 0.5}
ALGORITHMS = {
    "online-matching": [
        ("greedy.Greedy", "greedy", {}),
        ("marking_greedy.MarkingGreedy", "marking-greedy", MARKING),
        ("min_index.MinIndex", "min-index", {"weights": [3, 2, 1]}),
    ],
    "fractional-matching": [
        ("round_optimal.RoundOptimal", "round-optimal", {"rounds": 2}),
        ("share.Share", "share", {"share": 0.25}),
    ],
    "streaming-matching": [
        ("edcs.Edcs", "edcs", {"beta": 4, "slack": 0.25, "epoch": 0.1}),
        ("edge_hoarder.Hoarder", "hoarder", {}),
        ("match.Match", "match", {"delta": 0.2, "epsilon": 0.02, "fallback": False}),
        ("three_phase.ThreePhase", "three-phase", {"matching_until": 0.4, "left_until": 0.7}),
    ],
    "streaming-submodular": [
        ("element_hoarder.Hoarder", "hoarder", {}),
        ("salsa.Salsa", "salsa", SALSA | {"epsilon": 0.2}),
        ("sieve.Sieve", "sieve", {"epsilon": 0.2}),
        ("sieve_plus.SievePlus", "sieve-plus", {"epsilon": 0.2}),
        ("swap.Swap", "swap", {}),
        ("three_sieves.ThreeSieves", "three-sieves", {"rejections": 2, "epsilon": 0.2}),
        ("tree.Tree", "tree", {"delta": 0.5, "fallback": False, "nodes": 1000}),
        ("windows.Windows", "windows", {"alpha": 2}),
    ],
    "online-submodular": [
        ("secretary.Secretary", "secretary", {"watch": 0.25}),
        ("segments.Segments", "segments", {"watch": 0.25}),
    ],
}
BUILT_INS = [
    pytest.param(side, f"arena.{package}.{where}", game, name, parameters, id=where)
    for side, package, table in [
        ("adversary", "adversaries", ADVERSARIES),
        ("algorithm", "algorithms", ALGORITHMS),
    ]
    for game, rows in table.items()
    for where, name, parameters in rows
]


def spec_of(name, parameters):
    texts = {key: json.dumps(value, default=str) for key, value in parameters.items()}
    return f"{name}:{','.join(f'{key}={text}' for key, text in texts.items())}".rstrip(":")


@pytest.mark.parametrize(("side", "where", "game", "name", "parameters"), BUILT_INS)
def test_a_built_in_plays_as_an_object_and_as_a_spec(side, where, game, name, parameters):
    write("edges.csv", "x,y\n1,2\n2,3\n3,4\n")
    module, _, class_name = where.rpartition(".")
    entrant = getattr(import_module(module), class_name)(**parameters)
    assert {key: getattr(entrant, key) for key in parameters} == parameters

    adversary, algorithm = (PATH, "greedy") if "matching" in game else ("grid", "swap")
    sides = {"adversary": adversary, "algorithm": algorithm}
    of_object, of_spec = (
        arena.play(**sides | {side: given}, rules={"k": 2}, trials=2, seed=1)
        for given in (entrant, spec_of(name, parameters))
    )
    assert (of_object.status, of_object.game) == ("ok", game), of_object.message
    assert (of_spec.ratio, of_spec.streams) == (of_object.ratio, of_object.streams)
    label = getattr(of_object, side)
    assert label.partition(":")[0] == name
    assert all(f"{key}=" in label for key in parameters)


class FewStars(Stars):
    pairs = 2


class SmallShare(Share):
    share: float = 0.25


class PlainTree(Tree):
    delta = 0


def test_a_subclass_of_an_adversary_changes_a_default():
    cell = arena.play(FewStars, "greedy")
    assert (cell.adversary, cell.status, cell.opt) == ("few-stars", "ok", 2)


@pytest.mark.parametrize(
    ("subclass", "name", "adversary", "ratio"),
    [
        (SmallShare, "small-share", "triangular:size=1", 0.25),
        (PlainTree, "plain-tree", "twins:decoys=2", 0.75),
    ],
)
def test_a_subclass_of_an_algorithm_changes_a_default(subclass, name, adversary, ratio):
    cell = arena.play(adversary, subclass, rules={"k": 2})
    assert (cell.algorithm, cell.status, cell.ratio) == (name, "ok", ratio), cell.message


def test_a_subclass_in_a_file_is_its_only_entrant(cli):
    write("few.py", "from arena.adversaries.stars import Stars\nclass Few(Stars):\n    pairs = 2\n")
    assert_has(as_json(cli, "play few.py greedy"), adversary="few", opt=2)


def test_a_package_offers_entrants_by_entry_points(cli, folder, monkeypatch):
    for name in ("promised", "promised-1.0.dist-info"):
        Path(name).mkdir()
    write("promised/__init__.py", "")
    write("promised/one.py", BLOCKER)
    write("promised/many.py", GRABBER)
    write("promised/faulty.py", "import no_such_module\n")
    write(
        "promised-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: promised\nVersion: 1.0\n"
    )
    points = "one = promised.one:Blocker\nmany = promised.many\nfaulty = promised.faulty\n"
    write("promised-1.0.dist-info/entry_points.txt", f"[arena.entrants]\n{points}")
    monkeypatch.syspath_prepend(folder)

    listed = by("name", as_json(cli, "list"))
    assert_has(listed["blocker"], side="adversary", origin="installed", error=None)
    assert_has(listed["grabber"], side="algorithm", origin="installed", error=None)
    assert "no_such_module" in listed["faulty"]["error"]

    # The cap voids the long built-in streams at once.
    standings = as_json(cli, "tournament online-matching --algorithm greedy --rule max_length=3")
    assert by("adversary", standings["cells"])["blocker"]["ratio"] == 0.5
