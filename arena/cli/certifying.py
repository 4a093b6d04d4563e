"""The command that proves a ceiling."""

from typing import Annotated

from typer import Option

from arena.cli import options as opt
from arena.cli.options import DEFAULT_LEAGUE, Format, request_from


def certify(
    adversary: opt.AdversarySpec,
    game: Annotated[
        str | None,
        Option(
            "--game", metavar="GAME", help="online-matching (the default) or fractional-matching."
        ),
    ] = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    seed: opt.Seed = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Prove a ceiling for every online matching algorithm."""
    from arena.league.store import Store
    from arena.research import certify as proving
    from arena.views.certificate import show_certificate
    from arena.views.terminal.progress import LiveDisplay

    request = request_from(game, [adversary], model=model, rules=rules, seed=seed)
    with Store(league) as store, LiveDisplay() as display:
        certificate = proving.certify(request, store, display)
    show_certificate(certificate, form)
