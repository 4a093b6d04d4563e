"""What the streams of all problems share."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np

from arena.core.arrays import Flags, Floats
from arena.core.errors import IllegalStream
from arena.core.frozen import Draft, Names
from arena.core.rules import cap, check_cap


class Stream(ABC):
    """Good and noise elements, in the order written."""

    def __init__(self, horizon: int | None) -> None:
        self._horizon = declared_size("horizon", horizon)
        self._length = 0
        self._good: list[Flags] = [np.zeros(0, np.bool_)]
        self._blocks: list[tuple[int, int]] = []
        self._mixes: list[tuple[int, int, int]] = []
        self._times: list[tuple[int, Floats]] = []

    def __len__(self) -> int:
        return self._length

    def good(self, elements: Iterable[Any], shuffle: bool = False) -> None:
        """Appends good elements. The referee permutes all of them among the good positions."""
        self._append(elements, True, shuffle)

    def inject(
        self,
        elements: Iterable[Any],
        shuffle: bool = False,
        times: float | Iterable[float] | None = None,
    ) -> None:
        """Appends noise, which stays where it is written.

        With `shuffle`, the block is shuffled within itself in each trial. `times` are its arrival
        times in the Byzantine model: one for the whole block, or one for each element.
        """
        start = self._length
        self._append(elements, False, shuffle)
        if times is not None:
            self._times.append((start, _block_times(times, self._length - start)))

    def mix(self, good: Iterable[Any], noise: Iterable[Any]) -> None:
        """Appends both. Each trial draws anew, uniformly, which of their positions are good.

        The noise keeps its order.
        """
        start = self._length
        self._append(good, True, shuffle=False)
        count = self._length - start
        self._append(noise, False, shuffle=False)
        if 0 < count < self._length - start:
            self._mixes.append((start, count, self._length))

    def _append(self, elements: Iterable[Any], good: bool | Flags, shuffle: bool) -> None:
        if isinstance(elements, str | bytes) or not isinstance(elements, Iterable):
            raise IllegalStream(
                f"good(), inject() and mix() take a collection, not {elements!r}. "
                "Put a single element in a list."
            )
        start = self._length
        self._length += self._store(elements, room=cap("max_length") - start)
        check_cap("max_length", self._length)
        self._good.append(np.full(self._length - start, good))
        if shuffle and self._length - start > 1:
            self._blocks.append((start, self._length))

    @abstractmethod
    def _store(self, elements: Iterable[Any], room: int) -> int:
        """Keeps the elements and counts them. It may stop once there are more than `room`."""

    @abstractmethod
    def _content(self) -> tuple[Any, int, Names]:
        """The elements as arrays, the number of vertices, and the names."""

    def _own_names(self) -> list[Any]:
        """Each element as the adversary wrote it."""
        return list(self._content()[2])


def append_mixed(stream: Stream, elements: Iterable[Any], good: Flags) -> None:
    """Appends good elements and noise in one go, however finely they are interleaved."""
    stream._append(elements, good, shuffle=False)


def draft_of(stream: Stream) -> Draft:
    """A copy in plain data, which later changes to the stream do not reach."""
    content, vertices, names = stream._content()
    times = np.full(len(stream), np.nan) if stream._times else None
    if times is not None:
        for start, block_times in stream._times:
            times[start : start + len(block_times)] = block_times
    return Draft(
        content=content,
        good=np.concatenate(stream._good),
        blocks=np.array(stream._blocks, np.int64).reshape(-1, 2),
        mixes=np.array(stream._mixes, np.int64).reshape(-1, 3),
        times=times,
        vertices=vertices,
        horizon=len(stream) if stream._horizon is None else stream._horizon,
        names=names,
    )


def declared_size(name: str, value: int | None) -> int | None:
    try:
        return None if value is None else operator.index(value)
    except TypeError:
        raise IllegalStream(
            f"{name}= takes a whole number, not {type(value).__name__}. "
            "Elements go to good() and inject()."
        ) from None


def _block_times(times: float | Iterable[float], count: int) -> Floats:
    given = list(islice(times, count + 1)) if isinstance(times, Iterable) else [times] * count
    if len(given) != count:
        raise IllegalStream(f"times= needs one time for each of the block's {count} elements")
    block_times = np.array(given, np.float64)
    if not np.all(legal := (block_times >= 0) & (block_times <= 1)):
        raise IllegalStream(f"A time lies in [0, 1], and {block_times[~legal][0]} does not")
    return block_times
