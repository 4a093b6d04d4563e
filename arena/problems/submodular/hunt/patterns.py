"""The runs of noise in a blueprint. A find's file has a copy of those that it uses."""


def twins(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers every item a little, with probabilities that add up to its value."""
    sets = {value: dict.fromkeys(items, min(value / len(items), 1)) for value in set(values)}
    return [sets[value] for value in values]


def parts(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers the next item in turn, with its value as the probability."""
    return [{items[i % len(items)]: min(value, 1)} for i, value in enumerate(values)]


def echoes(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers the first item, with its value as the probability."""
    return [{items[0]: min(value, 1)} for value in values]


def loners(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers an item of its own, with its value as the probability."""
    return [{f"{items[0]}.{i}": min(value, 1)} for i, value in enumerate(values)]


def crumbs(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers the first item, and one of its own with its value as the probability."""
    return [{items[0]: 1, f"{items[0]}.{i}": min(value, 1)} for i, value in enumerate(values)]


def pairs(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Each set covers an ever different pair of items, each with half of its value."""
    n = len(items)
    ends = ([items[i % n], items[i // n % n]] for i in range(len(values)))
    return [dict.fromkeys(two, min(v / 2, 1)) for two, v in zip(ends, values, strict=True)]


def junk(items: list[str], values: list[float]) -> list[dict[str, float]]:
    """Sets that cover nothing."""
    return [{}] * len(values)


def ladder(first: float, last: float, rungs: int, copies: int) -> list[float]:
    """Values from the first to the last by equal factors, each so many times."""
    steps = [last * (first / last) ** (rung / max(rungs - 1, 1)) for rung in range(rungs)]
    return [value for value in reversed(steps) for _ in range(copies)]


def named(letter: str, count: int) -> list[str]:
    return [f"{letter}{i}" for i in range(count)]
