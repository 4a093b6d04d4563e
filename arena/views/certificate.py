"""A proven ceiling, and the mix of streams that proves it."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from arena.league.ceilings.proof import Ceiling
from arena.referee.given_rules import shown_rules
from arena.research.certify import TAILORED, Certificate
from arena.views.output import show
from arena.views.terminal.consoles import plain_table, text
from arena.views.wording import ceiling_text, rules_text

_PLACES = 6


def show_certificate(certificate: Certificate, form: str) -> None:
    """As a flat table it has a row for each stream of the mix."""
    record = certificate.to_dict()
    common = {name: value for name, value in record.items() if name != "mix"}
    rows = [common | share for share in record["mix"]]
    show(form, _terminal(certificate), record, rows or [common])


def _terminal(certificate: Certificate) -> Iterator[RenderableType]:
    rules, ceiling = certificate.setting.rules, certificate.ceiling
    where = rules.game, rules.model, rules_text(shown_rules(rules))
    where_text = " · ".join([*filter(None, where), f"seed {certificate.setting.seed}"])
    yield Text.assemble(text(certificate.adversary, "bold"), text(f" · {where_text}", "dim"))
    if ceiling is None:
        yield text(f"No ceiling follows. {TAILORED}")
        return
    figure, trivial = ceiling_text(ceiling.ratio, _PLACES), ceiling_text(ceiling.trivial, _PLACES)
    if ceiling.ratio < ceiling.trivial:
        yield text(f"Ceiling {figure}", "bold")
        yield text("No algorithm beats it, even a fractional one. The dual was checked exactly.")
        yield text(f"The trivial ceiling, for an algorithm that knew the stream, is {trivial}.")
    else:
        yield text(f"Nothing below the trivial ceiling of {trivial} follows.", "bold")
    if ceiling.caveat:
        yield text(ceiling.caveat)
    if ceiling.ratio > 1:
        yield text("It is above 1 because an answer may use noise, which OPT does not count.")
    if ceiling.ratio < ceiling.trivial:
        yield from ("", _mix(certificate, ceiling))


def _mix(certificate: Certificate, ceiling: Ceiling) -> Table:
    table = plain_table("The adversary's mix", ">stream", ">length", ">OPT", ">weight", "exactly")
    for index, (facts, weight) in enumerate(zip(certificate.streams, ceiling.mix, strict=True)):
        if weight:
            sizes = index, f"{facts.length:,}", f"{facts.opt:,.0f}"
            table.add_row(*map(text, sizes), text(f"{float(weight):.4f}"), text(weight, "dim"))
    return table
