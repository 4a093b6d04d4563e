"""The `arena` command."""

import atexit
import gc
import io
import sys
from functools import partial
from typing import Annotated

import typer

from arena.cli import entering, playing, research
from arena.cli.help import PlainHelp
from arena.core.errors import ArenaError
from arena.core.version import __version__

BAD_USAGE, INTERRUPTED = 2, 130

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
command = partial(app.command, cls=PlainHelp)
command()(playing.tournament)
command()(playing.leaderboard)
command()(playing.play)
command()(research.sweep)
command()(research.replay)
command("list")(entering.list_entrants)
command()(entering.new)
command()(entering.check)
command()(entering.submit)
command()(entering.withdraw)
command()(research.hunt)
command()(research.certify)
command()(research.reproduce)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"injection-arena {__version__}")
        raise typer.Exit


@app.callback()
def _arena(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Adversaries and algorithms compete in the adversarial injections model.

    An adversary writes a stream of good elements and noise, and the good ones are shuffled. An
    algorithm is scored against the best solution among the good ones.

    Start with: arena play middle-first greedy
    """


def main() -> None:
    atexit.register(gc.freeze)  # Collecting numba's objects one by one would delay the exit.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # An ASCII terminal still gets its tables.
    try:
        app(prog_name="arena")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except (ArenaError, OSError) as error:
        from arena.views.terminal.consoles import notify

        notify(f"Error: {error}", "red")
        sys.exit(BAD_USAGE)
