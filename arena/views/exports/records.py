"""Records as JSON and as CSV."""

import csv
import io
import json
from collections.abc import Mapping, Sequence
from typing import Any

from arena.views.wording import printable

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t")


def json_text(value: object) -> str:
    return json.dumps(value, indent=2, allow_nan=False) + "\n"


def csv_text(records: Sequence[Mapping[str, Any]]) -> str:
    """A list or a mapping goes into its field as JSON."""
    output = io.StringIO()
    fields = list(dict.fromkeys(name for record in records for name in record))
    writer = csv.DictWriter(output, fields, lineterminator="\n")
    writer.writeheader()
    writer.writerows({name: _field(value) for name, value in r.items()} for r in records)
    return output.getvalue()


def _field(value: object) -> object:
    if isinstance(value, bool | list | dict):
        return json.dumps(value)
    if isinstance(value, str):
        # The apostrophe makes a spreadsheet take it as text.
        return "'" * value.lstrip(" \n").startswith(_STARTS_A_FORMULA) + printable(value)
    return value
