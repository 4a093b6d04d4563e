"""A stream of any length in a few numbers: classes of vertices or items, and runs of noise."""

import math
from typing import Any, NamedTuple


class Class(NamedTuple):
    size: float
    """How many vertices it has on each of two sides, or what each of its items weighs."""
    good: bool = True
    """Whether the good elements match it, or cover it."""


class Run(NamedTuple):
    """Noise of one pattern."""

    pattern: str
    classes: tuple[int, ...]
    numbers: Any
    """The pattern's own parameters."""


class Blueprint(NamedTuple):
    classes: tuple[Class, ...]
    runs: tuple[Run, ...]
    cut: int
    """How many runs come wholly before the good elements."""
    delay: float = 0.0
    """The share of the later runs' noise that comes before them too."""
    spread: float = 0.0
    """The share of what is then left among which they are mixed."""
    width: int = 0
    """In a family of sets, the number of good elements, and of items in each class."""
    spare_horizon: int = 0
    spare_vertices: int = 0
    length: int = 0
    """At most, since a repeated edge is left out. A space sets it."""

    @property
    def bulk(self) -> int:
        options = self.delay, self.spread, self.spare_horizon, self.spare_vertices
        parts = len(self.classes) + len(self.runs) + sum(map(bool, options))
        return 40 + 4 * parts + round(4 * math.sqrt(self.length))

    def with_run(self, index: int, run: Run, before_good: bool = True) -> "Blueprint":
        """`before_good` decides only where the run lands next to the good elements."""
        is_earlier = index < self.cut or (index == self.cut and before_good)
        runs = *self.runs[:index], run, *self.runs[index:]
        return self._replace(runs=runs, cut=self.cut + is_earlier)

    def without_run(self, index: int) -> "Blueprint":
        runs = *self.runs[:index], *self.runs[index + 1 :]
        return self._replace(runs=runs, cut=self.cut - (index < self.cut))

    def changed_run(self, index: int, run: Run) -> "Blueprint":
        return self._replace(runs=(*self.runs[:index], run, *self.runs[index + 1 :]))

    def changed_class(self, index: int, **fields: Any) -> "Blueprint":
        changed = self.classes[index]._replace(**fields)
        return self._replace(classes=(*self.classes[:index], changed, *self.classes[index + 1 :]))

    def without_class(self, gone: int) -> "Blueprint":
        """The runs that use it go too."""
        smaller = self
        for index in reversed(range(len(self.runs))):
            smaller = smaller.without_run(index) if gone in self.runs[index].classes else smaller
        runs = (
            run._replace(classes=tuple(c - (c > gone) for c in run.classes)) for run in smaller.runs
        )
        classes = *self.classes[:gone], *self.classes[gone + 1 :]
        return smaller._replace(classes=classes, runs=tuple(runs))

    def after(self, opening: "Blueprint", shared: bool) -> "Blueprint":
        """This attack, after another's noise: on the same classes, or on classes of its own."""
        count = len(self.classes)
        runs = [
            run._replace(classes=tuple(c % count if shared else c + count for c in run.classes))
            for run in opening.runs
        ]
        classes = self.classes if shared else self.classes + opening.classes
        return self._replace(classes=classes, runs=(*runs, *self.runs), cut=self.cut + len(runs))

    def good_between(self, early: int, noise: int) -> tuple[int, int]:
        """The stretch of the noise that has the good elements, if so much is before the cut."""
        first = early + round(self.delay * (noise - early))
        return first, first + round(self.spread * (noise - first))
