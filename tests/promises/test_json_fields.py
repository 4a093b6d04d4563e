"""The fields of every command's JSON: their names, their types and what they hold."""

import csv

import pytest

from tests.promises.kit import (
    ALGORITHM_STANDING,
    BLOCKER,
    CELL,
    DUEL,
    GRABBER,
    NUMBER,
    PATH,
    STANDINGS,
    STREAM,
    as_json,
    assert_fields,
    assert_has,
    by,
    run,
    write,
)

ROUNDS = "gamlath:rounds=2"
SETTING = {"game": str, "model": str, "rules": dict, "seed": str, "adversary": str}


def test_a_cell(cli):
    cell = as_json(cli, f"play {ROUNDS} greedy --seed 1")
    assert_fields([cell], CELL)
    assert_has(cell, game="online-matching", model="injection", seed="1", fixed_trials=None)
    assert_has(cell, adversary=ROUNDS, algorithm="greedy", status="ok", message=None, fault=None)
    assert_has(cell, ratio=0.5, low=0.5, high=0.5, exact=True, stream=1, opt=2, length=3, trials=2)
    assert_has(cell, guarantee=0.5, guarantee_withdrawn=False, below_guarantee=False)
    assert_has(cell, failed_trial=None, peak_memory=None, memory_limit=None, queries=None)
    assert_has(cell, tailored=False, output=None)

    first, worst = cell["streams"]
    assert_fields([first, worst], STREAM)
    assert_has(first, ratio=1, opt=1, length=1, ruled_out=True)
    assert_has(worst, ratio=0.5, low=0.5, high=0.5, exact=True, phase="exact", ruled_out=False)
    assert first["digest"] != worst["digest"]


def test_a_failed_cell(cli):
    write("grabber.py", GRABBER.replace("return", "print('x' * 5000); return"))
    cell = as_json(cli, f"play {PATH} grabber.py", 1)
    assert_fields([cell], CELL)
    assert_has(cell, status="foul", fault="algorithm", ratio=0, stream=0, opt=2, length=3)
    assert [type(part) for part in cell["failed_trial"]] == [str, int]
    assert cell["message"]
    assert cell["output"].startswith("x" * 4000)


def test_a_guarantee_that_is_withdrawn(cli):
    duel = "streaming-submodular --adversary twins:decoys=2 --algorithm sieve"
    standings = as_json(cli, f"tournament {duel} --rule memory=1")
    [cell], [sieve] = standings["cells"], standings["algorithms"]
    assert_has(cell, guarantee_withdrawn=True, peak_memory=1, memory_limit=1)
    assert_has(cell["rules"], k=4, memory=1)
    assert cell["queries"] > 0
    assert_has(sieve, withdrawn_against=["twins:decoys=2"], peak_memory=1, memory_limit=1)


def test_a_claim_that_is_not_met(cli):
    claim = "False\n\n    def guarantee(self, rules):\n        return 0.5"
    write("boaster.py", GRABBER.replace("True", claim))
    duel = "online-matching --adversary triangular:size=1 --algorithm boaster.py"
    standings = as_json(cli, f"tournament {duel}")
    assert_has(standings["cells"][0], guarantee=0.5, below_guarantee=True)
    assert_has(standings["algorithms"][0], guarantee_proven=False, below_guarantee=True)


def test_standings(cli):
    sides = (
        f"--adversary {ROUNDS} --adversary triangular:size=1 --adversary bomb --algorithm greedy"
    )
    line = f"tournament online-matching {sides} --rule max_length=3"
    for standings in (as_json(cli, line), as_json(cli, "leaderboard")):
        for table, fields in STANDINGS.items():
            assert_fields(standings[table], fields)
        [greedy], adversaries = standings["algorithms"], by("adversary", standings["adversaries"])
        for standing in (greedy, adversaries[ROUNDS]):
            assert_has(standing, game="online-matching", model="injection", status="ok", rank=1)
            assert_has(standing, ratio=0.5, low=0.5, high=0.5, exact=True, tied=False)
            assert_has(standing, algorithm="greedy", adversary=ROUNDS, ceiling=pytest.approx(2 / 3))
        assert_has(greedy, guarantee=0.5, guarantee_proven=True, ceiling_adversary=ROUNDS)
        assert_has(adversaries[ROUNDS], worst_cases=1, elements=4)
        assert_has(adversaries["triangular:size=1"], rank=2, worst_cases=0, ceiling=None)
        assert_has(adversaries["bomb"], status="void", rank=None, ratio=None)
        assert adversaries["bomb"]["message"]


def test_standings_without_a_score(cli):
    [greedy] = as_json(cli, f"tournament {DUEL} --rule max_length=1")["algorithms"]
    assert_has(greedy, status="unopposed", rank=None, ratio=None)

    write("roads.txt", "a b\nb c\n")
    run(cli, f"tournament {DUEL} --adversary graph-file:path=roads.txt")
    write("roads.txt", "a b\nb c\nc d\n")
    assert_has(as_json(cli, "leaderboard")["algorithms"][0], status="incomplete", rank=None)


def test_compared_models(cli):
    for model in ("injection", "random"):
        run(cli, f"tournament {DUEL} --model {model}")
    records = as_json(cli, "leaderboard online-matching --compare-models")["algorithms"]
    fields = {"drop": NUMBER | None, "drop_is_clear": bool | None, "left_out": list}
    setting = {"rules": dict, "seed": str, "fixed_trials": int | None, "version": str}
    assert_fields(records, ALGORITHM_STANDING | fields | setting)
    models = by("model", records)
    assert_has(models["injection"], ratio=0.5, drop=pytest.approx(1 / 3), drop_is_clear=True)
    assert_has(models["random"], ratio=pytest.approx(5 / 6), drop=None, drop_is_clear=None)


def test_an_equilibrium(cli):
    run(cli, f"tournament {DUEL} --adversary bomb --rule max_length=3")
    [found] = as_json(cli, "leaderboard --equilibrium")["equilibria"]
    assert_has(found, game="online-matching", model="injection", exact=True)
    assert_has(found, value=pytest.approx(0.5), low=pytest.approx(0.5), high=pytest.approx(0.5))
    assert_has(found["algorithms"][0], algorithm="greedy", weight=pytest.approx(1))
    assert_has(found["streams"][0], adversary=PATH, stream=0, weight=pytest.approx(1))
    assert_fields(found["left_out"], {"side": str, "entrant": str, "reason": str})
    assert any("bomb" in note for note in found["notes"])

    table = run(cli, "leaderboard --equilibrium --format csv").stdout
    rows = by("entrant", csv.DictReader(table.splitlines()))
    assert_has(rows[PATH], side="adversary", stream="0", left_out="")
    assert (float(rows["greedy"]["weight"]), bool(rows["bomb"]["left_out"])) == (
        pytest.approx(1),
        True,
    )


def test_a_certificate(cli):
    proof = as_json(cli, f"certify {ROUNDS}")
    assert_fields([proof], SETTING | {"message": str | None})
    assert_has(
        proof,
        ceiling=pytest.approx(2 / 3),
        ceiling_fraction="2/3",
        trivial_ceiling=1,
        trivial=False,
    )
    first, second = proof["mix"]
    assert_has(first, stream=0, weight=pytest.approx(1 / 3), weight_fraction="1/3", opt=1, length=1)
    assert_has(
        second, stream=1, weight=pytest.approx(2 / 3), weight_fraction="2/3", opt=2, length=3
    )

    tailored = as_json(cli, "certify sparring:paths=2")
    assert_has(tailored, ceiling=None, ceiling_fraction=None)
    assert tailored["message"]


def test_a_replay(cli):
    run(cli, f"tournament {DUEL}")
    trial = as_json(cli, f"replay {PATH} greedy")
    assert_fields([trial], SETTING | {"version": str})
    assert_has(trial, algorithm="greedy", fixed_trials=None, stream=0, trial=0, length=3, opt=2)
    assert_has(trial, cell_status="ok", status="ok", message=None, failed_at=None, ratio=0.5)
    assert_has(trial["answer"], good=0, noise=1)
    fates = {
        "accepted": 0,
        "blocked by accepted noise": 2,
        "blocked by other good edges": 0,
        "rejected although both ends were free": 0,
    }
    assert_has(trial["optimum"], **fates)

    noise, good, _ = trial["arrivals"]
    assert_fields(trial["arrivals"], {"element": str, "note": str})
    assert_has(noise, position=0, good=False, optimal=False, decision="accept", value=1)
    assert_has(good, position=1, good=True, optimal=True, decision="reject", time=None, memory=None)
    assert noise["element"] in good["note"]


def test_a_replay_with_times_and_memory(cli):
    duel = f"streaming-matching --adversary {PATH} --algorithm hoarder"
    run(cli, f"tournament {duel} --model byzantine --trials 2")
    arrivals = as_json(cli, f"replay {PATH} hoarder")["arrivals"]
    assert_fields(arrivals, {"time": float})
    assert [(a["decision"], a["memory"]) for a in arrivals] == [("keep", n) for n in (1, 2, 3)]


def test_a_listing(cli):
    fields = dict.fromkeys(["name", "side", "origin", "source", "description"], str)
    fields |= {"games": list, "parameters": list, "error": str | None}
    assert_fields(as_json(cli, "list"), fields)

    [share] = as_json(cli, "list share")
    assert_fields([share], fields | {"guarantee": NUMBER | None, "declines": str | None})
    assert_has(share, side="algorithm", origin="built-in", source="arena.algorithms.share")
    assert "fractional-matching" in share["games"]
    parameter = by("name", share["parameters"])["share"]
    assert_has(parameter, kind="float", default=0.5, has_default=True, optional=False)
    assert_has(parameter, choices=None, least=0, most=1)

    parameters = by("name", as_json(cli, "list graph-file")[0]["parameters"])
    assert_has(parameters["path"], kind="path", has_default=False)
    assert {"first", "last", "spread"} <= set(parameters["noise"]["choices"])


@pytest.mark.parametrize(
    ("source", "passed", "checks"),
    [
        (BLOCKER, True, {"streams": "ok"}),
        (GRABBER.replace("True", "False"), True, {"rules": "ok", "sealed": "ok"}),
        (GRABBER, False, {"rules": "foul"}),
    ],
    ids=["adversary", "algorithm", "fouler"],
)
def test_an_audit(cli, source, passed, checks):
    write("entry.py", source)
    report = as_json(cli, "check entry.py --game online-matching", 0 if passed else 1)
    assert report["passed"] is passed
    fields = dict.fromkeys(["entrant", "game", "check", "status", "message"], str)
    assert_fields(report["checks"], fields)
    assert checks.items() <= {(c["check"], c["status"]) for c in report["checks"]}
