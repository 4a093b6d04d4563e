"""Confidence bounds on the mean of a ratio that lies between 0 and a known top.

The bound is Gaffke's: add one imagined trial at the far end of the range, weigh all trials by a
flat Dirichlet distribution, and take a quantile of the weighted mean. We approximate that mean's
distribution by the beta with the same two moments. On two-valued ratios this is exactly
Clopper–Pearson, on many trials it nears Student's t, and on equal trials it still has a width.
"""

from typing import NamedTuple

from arena.core.arrays import Floats


class Sample(NamedTuple):
    size: int
    mean: float
    variance: float
    least: float
    most: float

    @classmethod
    def of(cls, ratios: Floats) -> "Sample":
        least, most = float(ratios.min()), float(ratios.max())
        mean = min(max(float(ratios.mean()), least), most)
        return cls(len(ratios), mean, float(ratios.var()), least, most)

    @property
    def standard_error(self) -> float:
        return float((self.variance / self.size) ** 0.5)

    def lower(self, risk: float) -> float:
        """The mean is below this with probability at most `risk`."""
        return min(self.mean, self._quantile(risk, imagined=0.0))

    def upper(self, risk: float, top: float) -> float:
        return max(self.mean, self._quantile(1 - risk, imagined=max(top, self.most)))

    def _quantile(self, level: float, imagined: float) -> float:
        from scipy.special import betaincinv  # Slow to import, and a leaderboard never needs it.

        floor = min(self.least, imagined)
        span = max(self.most, imagined) - floor
        if span < 1e-12:
            return self.mean
        n, mean, extra = self.size, (self.mean - floor) / span, (imagined - floor) / span
        centre = (n * mean + extra) / (n + 1)
        squares = n * (self.variance / span**2 + (mean - centre) ** 2) + (extra - centre) ** 2
        strength = max(centre * (1 - centre) * (n + 1) * (n + 2) / squares - 1, n + 1)
        return floor + span * float(betaincinv(centre * strength, (1 - centre) * strength, level))
