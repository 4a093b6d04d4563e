"""The recurrence R(k, h) that bounds the tree's ratio in Garg, Kale, Rohwedder and Svensson."""

import numpy as np

from arena.core.arrays import Floats


def diagonal_of_recurrence(most_k: int, t: float | None = 0.8) -> Floats:
    """R(k, k) for k = 1, ..., `most_k`.

    The paper fixes t = 0.8. None takes t = k / √(k² + h²), which gives 2 − √2. That choice is
    credited to arXiv 2602.03837; it was not checked against that text, and no guarantee uses it.
    """
    k = np.arange(1.0, most_k + 1)
    previous, diagonal = np.zeros(most_k + 1), np.zeros(most_k)
    for h in range(1, most_k + 1):
        ks = k[h - 1 :]
        ts = ks / np.hypot(ks, h) if t is None else np.full(len(ks), t)
        skipped = ts / ks + (1 - ts / ks) * previous[1:]
        taken = 1 / ks + (1 - (1 + ts) / ks) * previous[:-1]
        previous = np.minimum(np.minimum(skipped, taken), 1 / (1 + ts))
        diagonal[h - 1] = previous[0]
    return diagonal
