"""Users' files to graphs, sets and points."""

from arena.core.errors import InputError

__all__ = ["InputError"]
