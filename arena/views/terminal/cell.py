"""One cell in the terminal."""

from rich.console import Group
from rich.text import Text

from arena.execution.failures import OK
from arena.referee.cell import Cell
from arena.views.terminal.consoles import facts_table, text
from arena.views.wording import benchmark_name, interval_text, rounded_down, rules_text


def cell_view(cell: Cell) -> Group:
    facts = facts_table()
    for name, value in _facts(cell).items():
        if value is not None:
            facts.add_row(name, value if isinstance(value, Text) else text(value))
    return Group(pair_title(cell.adversary, cell.algorithm), facts)


def pair_title(adversary: str, algorithm: str) -> Text:
    return Text.assemble(text(adversary, "bold"), " against ", text(algorithm, "bold"))


def _facts(cell: Cell) -> dict[str, object]:
    stream = memory = None
    if cell.stream is not None:
        among = f" (the worst of {len(cell.streams)})" if len(cell.streams) > 1 else ""
        opt = f"{benchmark_name(cell.rules)} {cell.opt:,.10g}"
        stream = f"{cell.stream}{among}: length {cell.length:,}, {opt}"
    if cell.peak_memory is not None:
        memory = f"{cell.peak_memory:,} of {cell.memory_limit:,} at the peak"
    return {
        "game": f"{cell.game} · {cell.model} {rules_text(cell.rules)}".strip(),
        "status": None if cell.status == OK else text(cell.status, "bold red"),
        "cause": cell.message,
        "ratio": _ratio(cell),
        "guarantee": _guarantee(cell),
        "stream": stream,
        "memory": memory,
        "queries": None if cell.queries is None else f"up to {cell.queries:,} a trial",
        "seed": cell.seed,
        "printed": cell.output and cell.output.rstrip(),
    }


def _ratio(cell: Cell) -> Text | None:
    if cell.ratio is None or cell.status != OK:
        return None if cell.ratio is None else text("0")
    if cell.exact:
        draws = f"all {cell.trials:,} outcomes" if cell.trials > 1 else "the one outcome"
        basis = f"exact, over {draws}"
    elif cell.stream is not None and cell.streams[cell.stream].exact:
        basis = f"exact on this stream; {interval_text(cell)} (95%) allows for the sampled ones"
    else:
        basis = f"95% interval {interval_text(cell)}, from {cell.trials:,} trials"
    return Text.assemble((f"{cell.ratio:.4f}", "bold"), f"  {basis}")


def _guarantee(cell: Cell) -> Text | str | None:
    if cell.guarantee is None:
        return f"withdrawn: {cell.withdrawn_because}" if cell.guarantee_withdrawn else None
    if cell.below_guarantee:
        return text(
            f"{rounded_down(cell.guarantee)}, not met: a bug or a counterexample", "bold red"
        )
    return rounded_down(cell.guarantee)
