"""The blocks of noise in a blueprint. A find's file has a copy of those that it uses."""


def rows(left: list[str], right: list[str], degree: int) -> list[tuple[str, str]]:
    """Each left vertex in turn gets `degree` neighbours, in a window that slides along."""
    m, n = len(left), len(right)
    return [(left[i], right[(i * n // m + j) % n]) for i in range(m) for j in range(degree)]


def layers(left: list[str], right: list[str], degree: int) -> list[tuple[str, str]]:
    """Every left vertex gets one neighbour, then every one a second, `degree` times in all."""
    m, n = len(left), len(right)
    return [(left[i], right[(i * n // m + j) % n]) for j in range(degree) for i in range(m)]


def groups(left: list[str], right: list[str], degree: int) -> list[tuple[str, str]]:
    """Groups of left vertices, each joined to all of its own `degree` right ones."""
    m, count = len(left), len(right) // degree
    return [(left[i], right[i * count // m * degree + j]) for i in range(m) for j in range(degree)]


def triangle(left: list[str], right: list[str], degree: int) -> list[tuple[str, str]]:
    """The first left vertex gets the first `degree` right ones, and each later one fewer."""
    m = len(left)
    return [(left[i], v) for i in range(m) for v in right[: degree - i * degree // m]]


def scattered(left: list[str], right: list[str], degree: int) -> list[tuple[str, str]]:
    """`degree` edges for each left vertex on average, which look random and are in no order."""
    m, n = len(left), len(right)
    ends = ((pow(5, t, 1_000_003), pow(11, t, 999_983)) for t in range(9, 9 + m * degree))
    return [(left[i % m], right[j % n]) for i, j in ends]


def side(letter: str, size: int) -> list[str]:
    return [f"{letter}{i}" for i in range(size)]


def new_edges(edges: list[tuple[str, str]], good: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Without loops, repeats and good edges."""
    firsts: dict[frozenset[str], tuple[str, str]] = {}
    for edge in good + edges:
        firsts.setdefault(frozenset(edge), edge)
    return [(u, v) for u, v in list(firsts.values())[len(good) :] if u != v]
