"""Help pages that name an argument as the manual does: PATH, where Typer has {PATH} <list[str]>."""

import re
from typing import Any

from typer.core import TyperCommand


class PlainHelp(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [re.sub(r"[{}]", "", piece) for piece in super().collect_usage_pieces(ctx)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                name, text = record
                if parameter.param_type_name == "argument":
                    sections.setdefault("Arguments", []).append((name.split()[0], text))
                else:
                    sections.setdefault("Options", []).append(record)
        for title, records in sorted(sections.items()):
            with formatter.section(title):
                formatter.write_dl(records)
