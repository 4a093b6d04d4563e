"""What every graph format is read into: the pairs as the file lists them."""

from dataclasses import dataclass, field

from arena.core.arrays import Ints


@dataclass
class Pairs:
    """Pairs of vertices, loops and repeats included."""

    kind: str
    ends: Ints  # (m, 2): positions in `labels` or, with no labels, the file's own numbers
    labels: list[str] | None = None
    sides: tuple[str, str] | None = None  # what to call the two sides, if they count separately
    directed: bool = False
    declared_vertices: int | None = None
    dropped: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
