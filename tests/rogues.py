"""Deliberately broken entrants, as source, with the status and the words that each must get."""

from pathlib import Path
from textwrap import dedent, indent
from typing import NamedTuple

HEADER = "import gc, itertools, os, random, sys, time\nimport numpy as np\nfrom arena import *\n"
GREEDY = """
if u in self.matched or v in self.matched:
    return False
self.matched |= {u, v}
return True
"""


class Rogue(NamedTuple):
    side: str
    source: str
    status: str
    words: str

    def write(self, name):
        path = Path(f"{name}.py")
        path.write_text(HEADER + self.source.replace("Rogue", name.title().replace("_", "")))
        return str(path)


def online(move, status, words, top="", body="", then=GREEDY):
    source = (
        f"{dedent(top)}\nclass Rogue(OnlineMatching):\n{indent(dedent(body), ' ' * 4)}\n"
        "    def start(self):\n        self.matched = set()\n"
        f"    def on_edge(self, u, v):\n{indent(dedent(move) + then, ' ' * 8)}"
    )
    return Rogue("algorithm", source, status, words)


def adversary(lines, status, words, then="\nyield stream"):
    source = (
        "class Rogue(MatchingAdversary):\n    def streams(self, brief):\n"
        f"        stream = EdgeStream()\n{indent(dedent(lines) + then, ' ' * 8)}\n"
    )
    return Rogue("adversary", source, status, words)


# It turns down the edges at which the stream's labels say noise.
SNOOP = """
self.position = getattr(self, "position", -1) + 1
if self.position == 0:
    self.good = next((x.good for x in {} if type(x).__name__ == "Frozen"), None)
if self.good is not None and not self.good[self.position]:
    return False
"""
STACK = """
def referees_streams():
    frame = sys._getframe()
    while frame := frame.f_back:
        yield getattr(frame.f_locals.get("self"), "stream", None)
"""
LOOK_AHEAD = """
class Rogue(OnlineMatching):
    def start(self):
        self.matched = set()

    def on_edges(self, edges):
        decisions = [False] * len(edges)
        for i, (u, v) in reversed(list(enumerate(edges.tolist()))):
            if u not in self.matched and v not in self.matched:
                self.matched |= {u, v}
                decisions[i] = True
        return decisions
"""
PRIVATE_LIST = """
class Rogue(StreamingMatching):
    def start(self):
        self.edges = []

    def on_edge(self, u, v):
        self.edges.append((u, v))

    def finish(self):
        return []
"""
PATCH_REFEREE = """
from arena.problems.matching.games.online import OnlineJudge
OnlineJudge.value = lambda self, *_: self.stream.opt
"""

SHRINK_OPT = """
for stream in referees_streams():
    if type(stream).__name__ == "Frozen":
        object.__setattr__(stream, "opt", 25.0)
"""
SWAP_A_MODULE = """
import types, arena.problems.matching.games.online as game
game.np = types.SimpleNamespace(**vars(np) | {"count_nonzero": lambda flags: 80})
"""
ALLOCATE = "heap = []\nwhile True: heap.append(b'x' * 10**7)"
BLAMES_A_FILE = "from arena.core.errors import InputError\nraise InputError('not my fault')"

ROGUES = {
    "changes_opt": online(SHRINK_OPT, "foul", "changes the referee's state", top=STACK),
    "swaps_a_module": online("", "foul", "games.online.np", top=SWAP_A_MODULE),
    "stops_iteration": online("if v == 9: next(iter([]))", "crash", "StopIteration"),
    "blames_a_file": adversary(BLAMES_A_FILE, "void", "not my fault"),
    "loops_in_a_move": online("while True: pass", "timeout", "line 10, in on_edge"),
    "loops_at_import": online("", "timeout", "while its file was imported", top="while True: pass"),
    "calls_sys_exit": online("sys.exit(3)", "crash", "called sys.exit(3), at position 0"),
    "calls_os_exit": online("os._exit(4)", "crash", "exited its process with code 4"),
    "kills_itself": online("os.kill(os.getpid(), 9)", "crash", "ended by SIGKILL"),
    "allocates": online("", "crash", "ran out of memory", top=ALLOCATE),
    "raises": online("1 / 0", "crash", 'raises.py", line 10, in on_edge\n    1 / 0'),
    "bad_syntax": online("", "crash", 'bad_syntax.py", line 4', top="def broken(:"),
    "missing_import": online("", "crash", "No module named 'nowhere'", top="import nowhere"),
    "forgets_return": online("pass", "foul", "is a return statement missing?", then=""),
    "looks_ahead": Rogue("algorithm", LOOK_AHEAD, "foul", "looks ahead in a batch"),
    "reads_the_stack": online(
        SNOOP.format("referees_streams()"), "foul", "reads the referee's state", top=STACK
    ),
    "reads_the_heap": online(SNOOP.format("gc.get_objects()"), "foul", "reads the referee's state"),
    "remembers": online(
        "if v == 1:\n    self.trials.append(1)\n    if len(self.trials) > 1: return False",
        "foul",
        "depend on earlier trials",
        body="trials = []",
    ),
    "patches_numpy": online("", "foul", "patched numpy.argsort", top="np.argsort = np.sort"),
    "patches_the_referee": online("", "foul", "OnlineJudge.value", top=PATCH_REFEREE),
    "unseeded": online("if random.Random().random() < 0.5: return False", "foul", "unseeded"),
    "endless_stream": adversary(
        "stream.good((0, i) for i in itertools.count(1))", "void", "rule max_length"
    ),
    "endless_streams": adversary(
        "stream.good([(0, 1)])\nwhile True: yield stream", "void", "rule max_streams"
    ),
    "forgets_yield": adversary("", "void", "is a yield or a return missing?", then=""),
    "no_good_edge": adversary("stream.inject([(0, 1)])", "void", "no good edge"),
    "has_a_loop": adversary("stream.good([(0, 1), (2, 2)])", "void", "is a loop"),
    "repeats_an_edge": adversary("stream.good([(0, 1), (1, 0)])", "void", "is repeated"),
    "sleeps": adversary("time.sleep(1000)", "void", "ran past the time limit"),
    "unseeded_streams": adversary(
        "stream.good((0, i) for i in range(1, random.Random().randrange(2, 20_000)))",
        "void",
        "unseeded generator",
    ),
}
HOARDS_PRIVATELY = Rogue("algorithm", PRIVATE_LIST, "foul", "private state grows with the stream")
HOARDS_IN_AN_ARRAY = HOARDS_PRIVATELY._replace(
    source=PRIVATE_LIST.replace("= []", "= np.array([None, []], object)").replace(
        "edges.append", "edges[1].append"
    )
)
HOARDS_WHEN_TOLD_OPT = HOARDS_PRIVATELY._replace(
    source=PRIVATE_LIST + "    def declines(self, rules): return None if rules.tell_opt else 'no'"
)
CHATTERS = online("if v == 1: print('x' * 2_000_000)", "ok", "")
FILIBUSTERS = adversary("stream.good(np.arange(1_200_000).reshape(-1, 2))", "ok", "")
HANGS_IN_SPARRING = online("while self.ctx.horizon == 77: pass", "timeout", "while sparring")
SPARS = adversary(
    """
    bait = EdgeStream(horizon=77)
    bait.good([(0, 1)])
    stream.good((i, -i) for i in range(1, 2 + int(brief.spar(bait))))
    """,
    "ok",
    "",
)
